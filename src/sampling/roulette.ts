import type { Mixture } from './mixture.js';
import { BINS_AN_OCTAVE, type PilotLinks } from './pilot-links.js';
import type { Sampler } from './sampler.js';

/** As in kernels/assembly/rays.ts. It serves here to predict the cost only. */
const LEAST_CHANCE = 0.02;

/** Rough nanoseconds to make a link that has survived ready for the tilts. */
const HANDLING_COST = 50;
/** The links' variance is raised by this over the effective number of links behind its estimate. */
const UNSEEN = 100;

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
        const own = earlier.length > 0 ? 0 : Math.max(0, ...form);
        const a = own > 0 ? 2 ** Math.round(Math.log2(own)) : 0;
        found.set(a, (found.get(a) ?? 0) + (time * chance) / total / stages(direction).length);
      }
    }
  }
  return found;
}

/** Chooses, from the links that a pilot saw, the roulette with the least cost times variance. */
export function planRoulette(sampler: Sampler, seen: PilotLinks, mixture: Mixture): Roulette {
  const { pools } = sampler;
  if (pools.fixed) return { weak: 0, growth: 1, spread: 0 };
  const { law } = sampler.prepareTilts().proposal;
  const total = [...seen.bins.values()].reduce((sum, { weight }) => sum + weight, 0);
  const links = [...seen.bins].map(([bin, { weight, count }]) => ({
    energy: 2 ** (bin / BINS_AN_OCTAVE),
    share: weight / total,
    count,
    worth: 0,
  }));
  for (const [a, share] of linkTilts(sampler, mixture, seen.sigma)) {
    const logMeans = links.map(({ energy }) => law.logMean(a * energy, 0));
    const most = Math.max(...logMeans);
    const mean = links.reduce((sum, link, i) => sum + link.share * Math.exp(logMeans[i] - most), 0);
    for (const [i, link] of links.entries())
      link.worth += (share * Math.exp(logMeans[i] - most)) / mean;
  }
  // Where a few of the links seen carry the errors, weaker ones that were not seen carry more.
  const unsure = links.reduce(
    (sum, { share, worth, count }) => sum + (share * worth) ** 2 / count,
    0,
  );
  const allowance = 1 + UNSEEN * unsure;
  const handling = (HANDLING_COST * pools.count) / pools.cost;
  const options = Array.from({ length: pools.droppedShare < 1 ? 20 : 1 }, (_, step) => {
    const weak = step === 0 ? 0 : 2 ** -step;
    let [survivors, moment] = [0, 0];
    for (const { energy, share, worth } of links) {
      const chance = weak > 0 ? Math.max(LEAST_CHANCE, Math.min(1, weak / energy)) : 1;
      survivors += share * chance;
      moment += (share * worth ** 2) / chance;
    }
    const cost = pools.droppedShare + (1 - pools.droppedShare + handling) * survivors;
    const spread = Math.max(moment * survivors - survivors, 0) * pools.count * allowance;
    return { weak, growth: cost / survivors, spread, price: cost * moment };
  });
  return options.reduce((best, option) => (option.price < best.price ? option : best));
}
