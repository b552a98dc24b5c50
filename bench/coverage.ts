// How often the 95% intervals of importance sampling hold the truth.
import type { Choice } from '../src/scenario/scenario.js';
import { library } from './built.js';
import { linkName, printTable, printText, verdict } from './report.js';
import type { BenchOptions } from './section.js';

const SEEDS = 200;
const LEAST_SHARE = 0.9;
const LINKS: readonly Choice[] = [
  { code: 'unitary', tx: 1, ppm: 2, fingers: 1, channel: 'cm2', snr: 45 },
  { code: 'unitary', tx: 1, ppm: 2, fingers: 1, channel: 'cm2', snr: 65 },
  { code: 'unitary', tx: 2, ppm: 4, fingers: 1, channel: 'cm2', snr: 48 },
  { code: 'unitary', tx: 2, ppm: 4, fingers: 6, channel: 'cm2', snr: 36 },
  { code: 'unitary', tx: 4, ppm: 8, fingers: 4, channel: 'cm2', snr: 30 },
  { code: 'energy', tx: 2, ppm: 4, window: 5, channel: 'cm2', snr: 31 },
  { code: 'energy', tx: 1, ppm: 4, fingers: 4, channel: 'awgn', snr: 14 },
];

export async function benchCoverage({ length }: BenchOptions): Promise<void> {
  const seeds = Math.ceil(SEEDS * length);
  const rows: string[][] = [];
  for (const link of LINKS) {
    const runs = Array.from({ length: seeds }, (_, i) => ({ ...link, seed: i + 1 }));
    const { curves } = await library.simulate(
      runs.map((run) => ({ ...run, method: 'importance' })),
    );
    const points = curves.map((curve) => curve.points[0]);
    const total = (field: 'ser' | 'batches'): number =>
      points.reduce((sum, { sums }) => sum + sums[field], 0);
    const truth = total('ser') / total('batches');
    const covered = points.filter(
      ({ serLow, serHigh }) => serLow <= truth && truth <= serHigh,
    ).length;
    rows.push([
      `${linkName(link)}, ${link.snr} dB`,
      truth.toExponential(2),
      `${covered} of ${seeds}`,
      verdict(`≥ ${100 * LEAST_SHARE}%`, covered >= LEAST_SHARE * seeds),
    ]);
  }
  printTable(['link', 'SER', 'covered', 'target'], rows);
  printText('Each run stops at ±10%. The truth is the mean over the batches of all seeds.');
}
