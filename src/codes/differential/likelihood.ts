import { unitOfEnergy } from '../../core/bessel.js';
import type { Code } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { sumOfSquares } from '../../kernels/bulk/energies.js';
import type { Likelihood } from '../../kernels/bulk/runner.js';

/**
 * The signal energy of a block: the mean energy received, less the noise's share. It is kept above
 * the standard error of that estimate, so that likelihoods never vanish or change sign.
 */
export function signalEnergy(
  received: Float64Array,
  blockLength: number,
  noiseDensity: number,
): number {
  const blocks = received.length / blockLength;
  const variance = noiseDensity / 2;
  const total = sumOfSquares(received);
  const standardError = variance * Math.sqrt((2 * blockLength) / blocks);
  return Math.max(total / blocks - blockLength * variance, standardError);
}

/**
 * The factor that turns a correlation with a noisy reference into a log-likelihood, for a signal of
 * independent normal values of variance `power`. The reference is `gain` times that signal, plus
 * `noiseGain` times the noise variance of one block.
 */
export function likelihoodScale(
  power: number,
  noiseDensity: number,
  gain = 1,
  noiseGain = 1,
): number {
  const variance = noiseDensity / 2;
  return gain / (variance * (gain ** 2 + noiseGain * (1 + variance / power)));
}

/**
 * A score of `glrt` is ‖Z‖²/2, with Z the sum of Cᵀ·Y over its blocks. For an H of known energy and
 * uniform direction, its log-likelihood ln E[exp(⟨H, Z⟩/σ²)] is the `logBessel` of ‖H‖²·‖Z‖²/σ⁴.
 */
export function glrtLikelihood(
  code: Code,
  { branches }: DecoderSetup,
  received: Float64Array,
  noiseDensity: number,
): Required<Likelihood> {
  const energy = signalEnergy(received, cellCount(code) * branches, noiseDensity);
  const variance = unitOfEnergy(noiseDensity, energy);
  const dimensions = (code.complex ? 2 : 1) * code.tx * branches;
  return { scale: (2 * (energy / variance)) / variance, dimensions };
}

/** ln(e^a + e^b). */
export function logAdd(a: number, b: number): number {
  const gap = Math.abs(a - b);
  // A term below e^−40 of the other is lost in rounding.
  return Math.max(a, b) + (gap < 40 ? Math.log1p(Math.exp(-gap)) : 0);
}
