// The time to ±10% on chains that fail in different ways, against that of an easy one.
import type { Choice } from '../src/scenario/scenario.js';
import { library } from './built.js';
import { runImportance } from './measure.js';
import { figure, printTable, printText, verdict } from './report.js';
import type { BenchOptions } from './section.js';

const SEEDS = 5;
const MOST_RATIO = 5;
const MOST_CUSTOM_RATIO = 20;

const FIRST: Choice = { code: 'unitary', tx: 2, ppm: 4, fingers: 6, channel: 'cm2', snr: 37.5 };
const [ml] = library.unitaryCode({ tx: 2, ppm: 4 }).decoders;

const CHAINS: Readonly<Record<string, Choice>> = {
  'unitary P = 2, M = 4, L = 6, CM2': FIRST,
  'the same decoder, with no `rule`': { ...FIRST, decoder: { ...ml, rule: undefined } },
  '`simplified`, 3×3, M = 2, L = 5': {
    decoder: 'simplified',
    tx: 3,
    rx: 3,
    ppm: 2,
    fingers: 5,
    snr: 22,
  },
  'scalable, Θ = 2, 5 ns': { code: 'scalable', theta: 2, window: 5, snr: 36 },
  'the first on `4a-cm1`': { ...FIRST, channel: '4a-cm1', snr: 34 },
  'the first on `4a-cm3`': { ...FIRST, channel: '4a-cm3', snr: 37 },
  'the first with `--coherence 1000`': { ...FIRST, coherence: 1000 },
  'rate-one, P = 3': { code: 'rate-one', tx: 3, snr: 30 },
  'unitary, P = 8, M = 2, one finger, Rayleigh': {
    tx: 8,
    ppm: 2,
    fingers: 1,
    channel: 'rayleigh',
    snr: 24,
  },
  'rate-one, `--slot 0.5`, one finger': { code: 'rate-one', slot: 0.5, fingers: 1, snr: 70 },
  'energy, P = 1, M = 512, AWGN': {
    code: 'energy',
    tx: 1,
    ppm: 512,
    fingers: 1,
    channel: 'awgn',
    snr: 7,
  },
  'rank, `--diversity 1`': { code: 'rank', diversity: 1, snr: 55 },
};

/** Real links have to reach about 1e-7, in whatever time. */
const REAL_LINKS: Readonly<Record<string, Choice>> = {
  'rate-one, `--pilots 2`': { code: 'rate-one', pilots: 2, snr: 38 },
  'the first with `--jitter 0.001`': { ...FIRST, jitter: 0.001, snr: 43 },
  'the first with `--rake selective`': { ...FIRST, rake: 'selective', snr: 28 },
};

export async function benchRare({ length }: BenchOptions): Promise<void> {
  const seeds = Math.ceil(SEEDS * length);
  const rows: string[][] = [];
  let unit: number | undefined;
  for (const [name, chain] of Object.entries({ ...CHAINS, ...REAL_LINKS })) {
    const { ser, seconds, precise } = await runImportance(chain, seeds);
    unit ??= seconds;
    const most = typeof chain.decoder === 'object' ? MOST_CUSTOM_RATIO : MOST_RATIO;
    rows.push([
      name,
      `${chain.snr} dB`,
      ser.toExponential(1),
      figure(seconds) + (precise ? '' : ', short of ±10%'),
      figure(seconds / unit),
      name in REAL_LINKS
        ? verdict('±10%', precise)
        : verdict(`≤ ${most}`, precise && seconds <= most * unit),
    ]);
  }
  printTable(['chain', 'Eb/N0', 'SER', 'seconds', 'times the first', 'target'], rows);
  printText(
    `Time to ±10% on one thread, its start and the pilot included: the median over seeds 1 to ${seeds}.`,
  );
}
