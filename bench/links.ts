// The links that the benchmark measures.
import type { Choice } from '../src/scenario/scenario.js';

export type BenchLink = Choice & { readonly code: string; readonly snr: number };

/** The link of the main speed target, at an SER near 1e-3. */
export const HEADLINE: BenchLink = {
  code: 'unitary',
  tx: 4,
  ppm: 8,
  fingers: 20,
  channel: 'cm2',
  snr: 22,
};

const USUAL = { tx: 2, ppm: 4, channel: 'cm2' };

/** A two-antenna link of each PPM family, at an SER near 1e-6. */
export const RARE_ERRORS: readonly BenchLink[] = [
  { code: 'unitary', ...USUAL, fingers: 6, snr: 37.5 },
  { code: 'scalable', ...USUAL, theta: 1, window: 5, snr: 29 },
  { code: 'rate-one', ...USUAL, fingers: 5, snr: 33 },
  { code: 'energy', ...USUAL, window: 5, snr: 33.5 },
  { code: 'repetition', ...USUAL, fingers: 6, snr: 38 },
  { code: 'alamouti', ...USUAL, fingers: 6, snr: 37 },
];

/** A link of each code at an SER near 1e-3. */
export const COMMON_ERRORS: readonly BenchLink[] = [
  HEADLINE,
  { code: 'energy', tx: 3, ppm: 8, window: 5, channel: 'cm2', snr: 23.5 },
  { code: 'scalable', ...USUAL, theta: 2, window: 5, snr: 23.5 },
  { code: 'rate-one', ...USUAL, fingers: 5, snr: 23 },
  { code: 'rank', tx: 2, constellation: 'qam4', channel: 'rayleigh', snr: 18 },
  { code: 'repetition', ...USUAL, fingers: 6, snr: 28 },
  { code: 'alamouti', ...USUAL, fingers: 6, snr: 27 },
];
