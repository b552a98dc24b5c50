// What the SNR means on light.
import { noiseDensity } from '../core/code.js';
import { lightScale } from '../core/light.js';
import type { Chain } from './chain.js';

type Lit = Pick<Chain, 'code' | 'settings'>;

/** Under photon counting: the mean count of a unit pulse on a link whose gain over σ is 1. */
export function photonsPerDeviation({ settings }: Lit): number {
  return Math.sqrt(1 + (settings.background ?? 0));
}

/**
 * σ, the deviation of the noise, against the amplitudes as the code has them. Equal light leaves
 * those alone and scales σ instead. For counted photons, σ is about the intensity at which errors
 * become common, as it is in Gaussian noise.
 */
export function noiseDeviation(chain: Lit, snrDb: number): number {
  const { code, settings } = chain;
  const density = noiseDensity(code, snrDb, settings.frame);
  const scale = settings.power === 'light' ? lightScale(code) : 1;
  // 1/N0 is the SNR times the bits of a duration: here, its signal photons.
  if (settings.noise === 'poisson') return (photonsPerDeviation(chain) * density) / scale;
  return Math.sqrt(density / 2) / scale;
}
