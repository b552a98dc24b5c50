import type { BatchRates } from '../result/point.js';
import { ALL, type Sampler, type Tilt } from './sampler.js';

/** One part of a batch: trials that share a tilt. */
export interface Part extends Tilt {
  readonly trials: number;
  /** The pilot's estimate of ln E[exp(−tilt·energy/σ²)]. Any value leaves the batch unbiased. */
  readonly logMean: number;
}

/** How every batch of a point is run. It is a function of the link, the seed and the SNR. */
export interface Plan {
  readonly method: 'plain' | 'importance';
  readonly poolSize: number;
  /** The energy above which the roulette thins links out, or 0. */
  readonly weak: number;
  readonly parts: readonly Part[];
  readonly biasedNoise: boolean;
  /** For one batch: its symbols, its trials that are surely independent, and rough nanoseconds. */
  readonly symbols: number;
  readonly independent: number;
  readonly cost: number;
}

/**
 * One batch, a pure function of the link, the seed, the SNR and its index.
 *
 * The parts are combined by the balance heuristic: an error weighs 1/Σ share·(tilted density over
 * true density). The part without a tilt keeps that below 1/its share.
 */
export function runBatch(sampler: Sampler, plan: Plan, snrDb: number, index: number): BatchRates {
  const { parts } = plan;
  const trials = (plan.biasedNoise && sampler.noiseTrials()) || sampler.plainTrials(snrDb);
  const random = sampler.start(snrDb, index, plan.poolSize, plan.weak);
  const rates: BatchRates = [0, 0, 0];
  // For each part: its trials over its mean factor, in units that keep them within range.
  const unit = Math.min(...parts.map((part) => part.logMean));
  const scales = Float64Array.from(parts, (part) => part.trials * Math.exp(unit - part.logMean));
  for (const part of parts) {
    sampler.run(trials, part.trials, part, sampler.sigma(snrDb), random, (logMean) => {
      const energy = sampler.energyReader();
      // This batch's own mean factor corrects for the links that it happened to draw.
      const factor = Math.exp(logMean - part.logMean + unit) / sampler.symbolsPerTrial;
      return (trial, symbolErrors, bitErrors) => {
        const total = energy(trial, ALL);
        let density = 0;
        for (let k = 0; k < parts.length; k++) {
          const { tilt, antenna } = parts[k];
          const leaning =
            tilt > 0 ? Math.exp(-tilt * (antenna === ALL ? total : energy(trial, antenna))) : 1;
          density += scales[k] * leaning;
        }
        rates[0] += (symbolErrors * factor) / density;
        rates[1] += (bitErrors * factor) / density;
        rates[2] += plan.biasedNoise ? 1 : symbolErrors;
      };
    });
  }
  return rates;
}
