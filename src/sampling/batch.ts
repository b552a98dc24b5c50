import type { BatchRates } from '../result/point.js';
import type { Component, Sampler } from './sampler.js';

/** One part of a batch: trials that share a component of the mixture. */
export interface Part extends Component {
  /** Its antenna sets, and the trials on each. */
  readonly count: number;
  readonly repeats: number;
  /**
   * From the pilot: the log of the tilt's mean, and the share of its sets that count as exact draws.
   * Any values leave the batch unbiased.
   */
  readonly logMean: number;
  readonly efficiency: number;
}

/** How every batch of a point is run. It is a function of the chain, the seed and the SNR. */
export interface Plan {
  readonly method: 'plain' | 'importance';
  readonly poolSize: number;
  /** The energy of the links that the pools favour, or 0. */
  readonly weak: number;
  readonly parts: readonly Part[];
  /** Which of the sampler's `noiseTrials` run, if any. */
  readonly noise?: number;
  /** For one batch: its symbols, its trials that are surely independent, and rough nanoseconds. */
  readonly symbols: number;
  readonly independent: number;
  readonly cost: number;
  /** Why a point that needs importance sampling does without: a clause after "because". */
  readonly plainBecause?: string;
  /** For an achievable rate: the factor on the decoder's log-likelihoods. Default: 1. */
  readonly likelihoodScale?: number;
}

function plainBatch(sampler: Sampler, plan: Plan, snrDb: number, index: number): BatchRates {
  const random = sampler.start(snrDb, index, plan.poolSize);
  if (sampler.loaded.loss) sampler.loaded.loss.scale = plan.likelihoodScale ?? 1;
  let [symbols, bits] = [0, 0];
  sampler.runPlain(
    plan.parts[0].count,
    sampler.sigma(snrDb),
    random,
    (_, symbolErrors, bitErrors) => {
      symbols += symbolErrors;
      bits += bitErrors;
    },
  );
  return [symbols / plan.symbols, bits / plan.symbols, symbols];
}

/**
 * One batch, a pure function of the chain, the seed, the SNR and its index.
 *
 * The parts are combined by the balance heuristic (Veach and Guibas, 1995): an error weighs
 * 1/Σ trials·(biased density over true density). The unbiased part bounds that.
 */
export function runBatch(sampler: Sampler, plan: Plan, snrDb: number, index: number): BatchRates {
  if (plan.method === 'plain') return plainBatch(sampler, plan, snrDb, index);
  const { parts, noise } = plan;
  sampler.prepareTilts();
  const trials = noise === undefined ? sampler.trials : sampler.noiseTrials[noise];
  const random = sampler.start(snrDb, index, plan.poolSize, plan.weak);
  const rates: BatchRates = [0, 0, 0];
  const logScales = parts.map(
    ({ count, repeats, efficiency, logMean }) => Math.log(count * repeats * efficiency) - logMean,
  );
  for (const part of parts) {
    const scale = part.efficiency / sampler.symbolsPerTrial;
    sampler.runBiased(
      trials,
      part,
      part,
      sampler.sigma(snrDb),
      random,
      (symbolErrors, bitErrors, logWeight, read) => {
        const outcome = read();
        const level = logWeight - part.logMean;
        let density = 0;
        for (let k = 0; k < parts.length; k++) {
          density += Math.exp(logScales[k] + sampler.logRatio(parts[k], outcome) - level);
        }
        rates[0] += (symbolErrors * scale) / density;
        rates[1] += (bitErrors * scale) / density;
        rates[2] += noise === undefined ? symbolErrors : 1;
      },
    );
  }
  return rates;
}
