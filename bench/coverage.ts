// How often the 95% intervals of importance sampling hold the truth.
import { differentialPpmRates, energyPpmRates } from '../src/analysis/index.js';
import type { Choice } from '../src/scenario/scenario.js';
import { alikeLinksRate, correlatedQamRate, gammaGammaRate } from '../test/closed-forms.js';
import { library } from './built.js';
import { printTable, printText, verdict } from './report.js';
import type { BenchOptions } from './section.js';

const SEEDS = 200;
const [LEAST_SHARE, MOST_SHARE] = [0.92, 0.98];
const ONE = { tx: 1, ppm: 2, fingers: 1 };

/** How each chain fails, and its exact error rate where there is one. */
const CHAINS: readonly [string, Choice, number?][] = [
  [
    'all links weak: unitary 1×3, Rayleigh',
    { ...ONE, code: 'unitary', rx: 3, channel: 'rayleigh', snr: 40 },
    differentialPpmRates({ channel: 'rayleigh', snrDb: 40, rx: 3, branches: 3 }).ser,
  ],
  [
    'strong links alike: `spatial` 2×1, Rayleigh',
    { ...ONE, code: 'spatial', tx: 2, channel: 'rayleigh', snr: 120 },
    alikeLinksRate(120),
  ],
  [
    'mixed links: 4-QAM 1×4, ρ = 0.99',
    { code: 'rank', tx: 1, rx: 4, constellation: 'qam4', correlation: 0.99, snr: 30 },
    correlatedQamRate(4, 0.99, 30),
  ],
  [
    'two factors fade: 2-PPM, gamma-gamma',
    { ...ONE, code: 'rate-one', channel: 'optical-gamma-gamma', turbulence: 0.6, snr: 62 },
    gammaGammaRate(0.6, 62),
  ],
  [
    'noise alone: energy M = 4, L = 4, AWGN',
    { code: 'energy', tx: 1, ppm: 4, fingers: 4, channel: 'awgn', snr: 14 },
    energyPpmRates({ ppm: 4, branches: 4, channel: 'awgn', snrDb: 14 }).ser,
  ],
  ['a cancelled ray: unitary 1×1, one finger, CM2', { ...ONE, code: 'unitary', snr: 65 }],
  [
    'one weak antenna: scalable Θ = 2, 5 ns, CM2',
    { code: 'scalable', theta: 2, window: 5, snr: 36 },
  ],
  ['weak dense multipath: unitary 2×1, L = 6, CM4', { code: 'unitary', channel: 'cm4', snr: 60 }],
  ['weak multipath: unitary 2×1, L = 6, CM2', { code: 'unitary', snr: 36 }],
];

export async function benchCoverage({ length }: BenchOptions): Promise<void> {
  const seeds = Math.ceil(SEEDS * length);
  const rows: string[][] = [];
  for (const [name, chain, exact] of CHAINS) {
    const runs = Array.from({ length: seeds }, (_, i) => ({ ...chain, seed: i + 1 }));
    const { curves } = await library.simulate(
      runs.map((run) => ({ ...run, method: 'importance' })),
    );
    const points = curves.map((curve) => curve.points[0]);
    const total = (field: 'ser' | 'batches'): number =>
      points.reduce((sum, { sums }) => sum + sums[field], 0);
    const truth = exact ?? total('ser') / total('batches');
    const covered = points.filter(
      ({ serLow, serHigh }) => serLow <= truth && truth <= serHigh,
    ).length;
    rows.push([
      name,
      `${chain.snr} dB`,
      truth.toExponential(2) + (exact ? '' : ', pooled'),
      `${covered} of ${seeds}`,
      verdict('92 to 98%', covered >= LEAST_SHARE * seeds && covered <= MOST_SHARE * seeds),
    ]);
  }
  printTable(['how it fails', 'Eb/N0', 'SER', 'covered', 'target'], rows);
  printText('Each run stops at ±10%. A pooled truth is the mean over the batches of all seeds.');
}
