// Photon counting against vectorised NumPy: trials in a second of CPU time.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { Code } from '../src/core/code.js';
import type { Choice } from '../src/scenario/scenario.js';
import { library } from './built.js';
import { timePoint, UNREACHED_PRECISION } from './measure.js';
import { deviation, type Estimate, MOST_DEVIATION, ourEstimate } from './peers/estimate.js';
import { env, openNumpy } from './peers/programs.js';
import { atLeast, figure, linkName, printTable, printText } from './report.js';
import type { BenchOptions } from './section.js';

const LEAST_RATIO = 3;
/** NumPy runs on batches of each of these numbers of cells, and its best time counts. */
const BATCH_CELLS = [2 ** 15, 2 ** 18];

interface PhotonLink extends Choice {
  code: keyof typeof CODES;
  snr: number;
}

const CODES = {
  'rate-one': library.rateOneCode,
  simultaneous: library.simultaneousCode,
  spatial: library.spatialCode,
};
const TURBULENT = { channel: 'optical-lognormal', turbulence: 0.3 };
const LINKS: readonly PhotonLink[] = [
  { code: 'rate-one', tx: 1, ppm: 2, channel: 'awgn', background: 1, snr: 7 },
  { code: 'rate-one', tx: 1, ppm: 16, channel: 'awgn', background: 0.2, snr: 4 },
  { code: 'simultaneous', tx: 2, ppm: 4, ...TURBULENT, background: 0.5, snr: 10 },
  { code: 'simultaneous', tx: 4, ppm: 16, ...TURBULENT, background: 0.2, snr: 6 },
  { code: 'simultaneous', tx: 2, ppm: 4, ...TURBULENT, background: 100, snr: 16 },
  { code: 'rate-one', tx: 2, ppm: 4, ...TURBULENT, background: 1, snr: 11 },
  { code: 'spatial', tx: 4, rx: 2, ppm: 4, ...TURBULENT, background: 1, snr: 13 },
];

const symbolsOf = (code: Code): number =>
  Math.round(Math.log(code.size) / Math.log(code.alphabet ?? code.size));

function runNumpy(link: PhotonLink, code: Code, batchCells: number, seconds: number): Estimate {
  const { rx = 1, background, turbulence = 0, snr } = link;
  const photons = 10 ** (snr / 10) * library.rateOf(code) * library.lightScale(code);
  const cells = code.durations * code.slots;
  const book = Array.from({ length: code.size }, (_, word) => {
    const rows = Array.from({ length: cells }, () => new Array<number>(code.tx).fill(0));
    for (const { duration, slot, antenna, amplitude } of code.codeword(word)) {
      rows[duration * code.slots + slot][antenna] += amplitude * photons;
    }
    return rows;
  });
  const [batch, symbols] = [Math.ceil(batchCells / (cells * rx)), symbolsOf(code)];
  const alphabet = code.alphabet ?? code.size;
  const job = { book, rx, background, turbulence, batch, alphabet, symbols, seconds };
  const script = fileURLToPath(new URL('peers/photons.py', import.meta.url));
  const [spent, ...errors] = execFileSync('python3', [script], { env, input: JSON.stringify(job) })
    .toString()
    .split(' ')
    .map(Number);
  const total = batch * symbols * errors.length;
  const ser = errors.reduce((a, b) => a + b) / total;
  // A block's symbols may all err together, which this allows for.
  return { ser, variance: (symbols * ser) / total, symbols: total, seconds: spent };
}

/** Ever longer runs, until one takes this much CPU time. */
async function runOurs(link: PhotonLink, seconds: number, maxSymbols = 2 ** 20): Promise<Estimate> {
  const run: Choice = { ...link, noise: 'poisson', method: 'plain', maxSymbols };
  const before = process.cpuUsage();
  const { point } = await timePoint({ ...run, precision: UNREACHED_PRECISION });
  const { user, system } = process.cpuUsage(before);
  const spent = (user + system) / 1e6;
  if (spent >= seconds) return ourEstimate({ point, seconds: spent });
  return runOurs(link, seconds, Math.ceil((1.5 * maxSymbols * seconds) / spent));
}

export async function benchPhotons({ length }: BenchOptions): Promise<void> {
  const numpy = openNumpy();
  if (typeof numpy === 'string') return printText(numpy);
  const rows: string[][] = [];
  for (const link of LINKS) {
    const code = CODES[link.code](link);
    const pace = ({ symbols, seconds }: Estimate): number => symbols / symbolsOf(code) / seconds;
    const ours = await runOurs(link, length);
    const [peer] = BATCH_CELLS.map((cells) => runNumpy(link, code, cells, 0.8 * length)).sort(
      (a, b) => pace(b) - pace(a),
    );
    const name = `${linkName(link)}, Q = ${link.rx ?? 1}, background ${link.background}, ${link.snr} dB`;
    if (!(Math.abs(deviation(peer, ours)) <= MOST_DEVIATION)) {
      throw new Error(`${name}: NumPy's SER is ${peer.ser}, and ours ${ours.ser}`);
    }
    const ratio = pace(ours) / pace(peer);
    rows.push([
      name,
      ours.ser.toExponential(1),
      ...[pace(ours) / 1e6, pace(peer) / 1e6, ratio].map(figure),
      atLeast(ratio, LEAST_RATIO),
    ]);
  }
  printTable(['link', 'SER', 'ppm-stc, M/s', 'NumPy, M/s', 'ratio', 'target'], rows);
  printText(
    `Millions of trials in a second of CPU time on one thread, by the plain method, against NumPy ${numpy.version}.`,
    'Our time includes the set-up and the pilot. The two error rates must agree.',
  );
}
