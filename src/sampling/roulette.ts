import type { Mixture } from './mixture.js';
import type { Sampler } from './sampler.js';

/** As in kernels/assembly/rays.ts. It serves here to predict the cost only. */
const LEAST_CHANCE = 0.02;

export interface Roulette {
  /** The energy above which links are thinned out, or 0. */
  readonly weak: number;
  /** How much more a surviving link costs than one without the roulette. */
  readonly growth: number;
  /** The relative variance that the links would give an estimate, with one in each pool. */
  readonly spread: number;
}

/** For each octave of the tilt on a single link's energy, the share of the mixture's links under it. */
function linkTilts(sampler: Sampler, { shares }: Mixture, sigma: number): Map<number, number> {
  const { proposal } = sampler.prepareTilts();
  const found = new Map<number, number>();
  for (const { tried, time } of shares) {
    const { chances, stages } = proposal.stagedTilt(tried, sigma);
    const sample = chances.subarray(0, 8);
    const total = sample.reduce((a, b) => a + b);
    for (const [direction, chance] of sample.entries()) {
      for (const { form, earlier } of stages(direction)) {
        const a = earlier.length > 0 || !(form[0] > 0) ? 0 : 2 ** Math.round(Math.log2(form[0]));
        found.set(a, (found.get(a) ?? 0) + (time * chance) / total / stages(direction).length);
      }
    }
  }
  return found;
}

/** Chooses, from the links now in the pools, the roulette with the least cost times variance. */
export function planRoulette(sampler: Sampler, mixture: Mixture, sigma: number): Roulette {
  const { pools } = sampler;
  if (pools.fixed) return { weak: 0, growth: 1, spread: 0 };
  const { law } = sampler.prepareTilts().proposal;
  // The links by quarter octaves of energy, and how much each matters to the errors.
  const bins = new Map<number, number>();
  let total = 0;
  for (const [i, energy] of pools.contents.energies.entries()) {
    const bin = Math.round(4 * Math.log2(energy + 1e-30));
    const weight = Math.exp(pools.contents.logWeights[i]);
    bins.set(bin, (bins.get(bin) ?? 0) + weight);
    total += weight;
  }
  const links = [...bins].map(([bin, weight]) => ({
    energy: 2 ** (bin / 4),
    share: weight / total,
    worth: 0,
  }));
  for (const [a, share] of linkTilts(sampler, mixture, sigma)) {
    const logMeans = links.map(({ energy }) => law.logMean(a * energy));
    const most = Math.max(...logMeans);
    const mean = links.reduce((sum, link, i) => sum + link.share * Math.exp(logMeans[i] - most), 0);
    for (const [i, link] of links.entries())
      link.worth += (share * Math.exp(logMeans[i] - most)) / mean;
  }
  const options = Array.from({ length: pools.droppedShare > 0.5 ? 1 : 20 }, (_, step) => {
    const weak = step === 0 ? 0 : 2 ** -step;
    let [survivors, moment] = [0, 0];
    for (const { energy, share, worth } of links) {
      const chance = weak > 0 ? Math.max(LEAST_CHANCE, Math.min(1, weak / energy)) : 1;
      survivors += share * chance;
      moment += (share * worth ** 2) / chance;
    }
    const cost = pools.droppedShare + (1 - pools.droppedShare) * survivors;
    const spread = Math.max(moment * survivors - survivors, 0) * pools.count;
    return { weak, growth: cost / survivors, spread, price: cost * moment };
  });
  return options.reduce((best, option) => (option.price < best.price ? option : best));
}

/** A roulette for the pilot, so that its pools hold some of the links that are down near the noise. */
export function pilotRoulette({ pools }: Sampler, sigma: number): number {
  const weak = 64 * sigma ** 2;
  return pools.droppedShare <= 0.5 && weak < 0.1 ? weak : 0;
}
