// What a symbol costs on a real link, against an ideal one.
import type { Impairment } from '../src/receiver/real/impairment.js';
import type { Choice } from '../src/scenario/scenario.js';
import { library } from './built.js';
import { median, timePoint, UNREACHED_PRECISION } from './measure.js';
import { figure, printTable, printText, verdict } from './report.js';
import type { BenchOptions } from './section.js';

const LINK: Choice = {
  code: 'unitary',
  tx: 2,
  ppm: 4,
  fingers: 6,
  channel: 'cm2',
  snr: 26,
  method: 'plain',
  precision: UNREACHED_PRECISION,
};
const MOST_TIMES = 20;
const ROUNDS = 3;
const SYMBOLS = 3e5;
/** The ideal link runs this many times longer, so that setting it up counts as little. */
const IDEAL_LENGTH = 5;

const clipping: Impairment = {
  name: 'clipping',
  afterNoise(received) {
    for (let i = 0; i < received.length; i++)
      received[i] = Math.max(-0.2, Math.min(0.2, received[i]));
  },
};

const drift: Impairment = {
  name: 'drift',
  reachNs: 0.1,
  beforeChannel(pulses) {
    for (const pulse of pulses) pulse.delayNs += 2e-5 * pulse.timeNs;
  },
};

/** Each row's name, its settings, and whether the target holds for it. */
const ROWS: readonly [string, Choice, boolean][] = [
  ['ideal', {}, false],
  ['jitter 0.03 ns', { jitter: 0.03 }, true],
  ['selective Rake', { rake: 'selective' }, true],
  ['8 users', { users: 8 }, true],
  ['all three', { jitter: 0.03, rake: 'selective', users: 8 }, false],
  ['echoes, δ = 10 ns, Tf = 40 ns', { slot: 10, frameNs: 40 }, false],
  ["a user's afterNoise", { impairment: clipping }, false],
  ["a user's beforeChannel", { impairment: drift }, false],
];

/** CPU time, so that other work on the machine does not count. */
async function nanosecondsEach(run: () => Promise<number> | number): Promise<number> {
  const before = process.cpuUsage();
  const symbols = await run();
  const { user, system } = process.cpuUsage(before);
  return (1e3 * (user + system)) / symbols;
}

/** A user's own loop over `receive`, with new links for every hundred symbols. */
function runLoop(count: number): number {
  const { channelModel, createDecoder, createRandom, drawLink, encode, receive } = library;
  const code = library.unitaryCode({ tx: 2, ppm: 4 });
  const random = createRandom('loop');
  const options = { fingers: 6, jitterNs: 0.03, noiseDensity: 0.01, random };
  const decoder = createDecoder(code, { branches: 6 });
  let symbols = 0;
  for (; symbols < count; symbols += 100) {
    const links = [0, 1].map(() => [drawLink(channelModel('cm2'), random)]);
    const sent = Array.from({ length: 100 }, () => Math.floor(8 * random()));
    decoder.decode(receive(code, encode(code, sent), links, options).received);
  }
  return symbols;
}

export async function benchRealLinks({ length }: BenchOptions): Promise<void> {
  const times = ROWS.map((): number[] => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, [, link]] of ROWS.entries()) {
      const share = (round === 0 ? 0.2 : length) * (i === 0 ? IDEAL_LENGTH : 1);
      const scenario = { ...LINK, ...link, maxSymbols: Math.ceil(SYMBOLS * share) };
      const time = await nanosecondsEach(async () => (await timePoint(scenario)).point.symbols);
      if (round > 0) times[i].push(time);
    }
  }
  runLoop(5000);
  const loop = await nanosecondsEach(() => runLoop(2e4 * length));
  const ideal = median(times[0]);
  printTable(
    ['link', 'ns a symbol', 'times ideal', 'target'],
    ROWS.map(([name, , isHeld], i) => {
      const ratio = median(times[i]) / ideal;
      const target = isHeld ? verdict(`≤ ${MOST_TIMES}`, ratio <= MOST_TIMES) : '';
      return [name, figure(median(times[i])), figure(ratio), target];
    }),
  );
  printText(
    `Unitary P = 2, M = 4, L = 6 on CM2 at ${LINK.snr} dB: the plain method on one thread, links included. CPU time, median of ${ROUNDS} rounds.`,
    `A loop over receive with jitter, and new links for every 100 symbols, decodes ${figure(1e9 / loop)} symbols a second.`,
  );
}
