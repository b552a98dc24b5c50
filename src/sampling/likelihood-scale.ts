// Approximate likelihoods are often too sure of themselves. A pilot finds the power that suits them.
import { hasTrueLikelihoods } from '../chain/loss.js';
import type { Sampler } from './sampler.js';

/** A scale that is fitted to n words costs about 1/(2n) nats a word. */
const MOST_WORDS = 4096;
const FEWEST_TRIALS = 64;
const MOST_RATIOS = 2 ** 18;
const LEAST_SCALE = 1e-9;
const LARGEST_SCALE = 1e3;
const BISECTIONS = 14;
/** With fewer wrong words, any larger scale would seem better. */
const FEWEST_ERRORS = 50;

/** The slope of the sample's loss, which is convex in the scale. */
function slopeAt(sample: readonly Float64Array[], peaks: readonly number[], scale: number): number {
  let slope = 0;
  for (const [k, ratios] of sample.entries()) {
    let [total, moment] = [0, 0];
    for (let i = 0; i < ratios.length; i++) {
      const weight = Math.exp(scale * (ratios[i] - peaks[k]));
      total += weight;
      if (weight > 0) moment += weight * ratios[i];
    }
    slope += moment / total;
  }
  return slope;
}

/** The scale on a decoder's log-likelihoods that gives the highest rate, where one is wanted. */
export function likelihoodScale(sampler: Sampler, snrDb: number): number | undefined {
  const { chain, loaded, pools } = sampler;
  const { loss } = loaded;
  if (!loss || hasTrueLikelihoods(chain)) return undefined;
  const words = Math.min(MOST_WORDS, MOST_RATIOS / chain.code.size);
  const trials = 4 * Math.ceil(Math.max(FEWEST_TRIALS, words / chain.words) / 4);
  const sample: Float64Array[] = [];
  loss.watch = (ratios) => {
    if (sample.length * ratios.length < 16 * MOST_RATIOS) sample.push(ratios.slice());
  };
  const random = sampler.start(snrDb, 'scale', Math.min(pools.capacity, 256));
  sampler.runPlain(trials, sampler.sigma(snrDb), random, () => {});
  loss.watch = undefined;

  const peaks = sample.map((ratios) => ratios.reduce((a, b) => Math.max(a, b)));
  const errors = peaks.filter((peak) => peak > 0).length;
  let [low, high] = [LEAST_SCALE, errors < FEWEST_ERRORS ? 1 : LARGEST_SCALE];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = Math.sqrt(low * high);
    if (slopeAt(sample, peaks, middle) > 0) high = middle;
    else low = middle;
  }
  return high;
}
