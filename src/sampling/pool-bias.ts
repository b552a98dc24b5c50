// Whether a point's pools favour weak links, and how much of its variance they then give it.
import type { Mixture } from './mixture.js';
import { BINS_AN_OCTAVE, COMMON_ENERGY, type PilotLinks } from './pilot-links.js';
import type { Sampler } from './sampler.js';

/** The links' variance is raised by this over the effective number of links behind its estimate. */
const UNSEEN = 100;
/** The links that a tilt picks are about this much stronger than the best aim for it. */
const OVERSHOOT = 1.4;
/** A link takes this much longer under the bias. */
const BIAS_COST = 1.6;

export interface PoolBias {
  /** The energy of the links that are favoured, or 0. */
  readonly weak: number;
  /** How much more a link then costs. */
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

/** The links seen, each with its worth: how much more often the tilts pick it than the true law does. */
function worthsOf(
  sampler: Sampler,
  { bins }: PilotLinks,
  tilts: Map<number, number>,
): { energy: number; share: number; square: number; count: number; worth: number }[] {
  const { law } = sampler.prepareTilts().proposal;
  const [total, drawn] = [...bins.values()].reduce(
    ([weights, counts], { weight, count }) => [weights + weight, counts + count],
    [0, 0],
  );
  const links = [...bins].map(([bin, { weight, square }]) => ({
    energy: 2 ** (bin / BINS_AN_OCTAVE),
    share: weight / total,
    square: (square * drawn) / total ** 2,
    count: weight ** 2 / square,
    worth: 0,
  }));
  for (const [a, share] of tilts) {
    const logMeans = links.map(({ energy }) => law.logMean(a * energy, 0));
    const most = Math.max(...logMeans);
    const mean = links.reduce((sum, link, i) => sum + link.share * Math.exp(logMeans[i] - most), 0);
    for (const [i, link] of links.entries())
      link.worth += (share * Math.exp(logMeans[i] - most)) / mean;
  }
  return links;
}

/** The aim that suits the links which the tilts pick, or 0 if those are common. */
function aimFor(sampler: Sampler, seen: PilotLinks, tilts: Map<number, number>): number {
  // A mean of the log energies, in which a link counts more the more that a tilt favours it.
  let [sum, total] = [0, 0];
  for (const [a, share] of tilts) {
    for (const link of worthsOf(sampler, seen, new Map([[a, 1]]))) {
      const part = share * link.share * link.worth * Math.log1p(link.worth) ** 2;
      sum += part * Math.log(link.energy);
      total += part;
    }
  }
  const weak = Math.exp(sum / total) / OVERSHOOT;
  return weak < COMMON_ENERGY ? Number(weak.toPrecision(2)) : 0;
}

/** Chooses, from the links that a pilot sees, the way to draw them with the least cost times variance. */
export function planPools(sampler: Sampler, seen: PilotLinks, mixture: Mixture): PoolBias {
  const { pools } = sampler;
  if (pools.fixed) return { weak: 0, growth: 1, spread: 0 };
  const tilts = linkTilts(sampler, mixture, seen.sigma);
  const weak = pools.canAim ? aimFor(sampler, seen, tilts) : 0;
  if (weak > 0) seen.aimAt(weak);
  let [plain, biased, unsure] = [0, 0, 0];
  for (const { share, square, count, worth } of worthsOf(sampler, seen, tilts)) {
    plain += share * worth ** 2;
    biased += square * worth ** 2;
    unsure += (share * worth) ** 2 / count;
  }
  // Where a few of the links seen carry the errors, weaker ones that were not seen carry more.
  const spreadOf = (moment: number): number =>
    Math.max(moment - 1, 0) * pools.count * (1 + UNSEEN * unsure);
  return weak > 0 && BIAS_COST * biased < plain
    ? { weak, growth: BIAS_COST, spread: spreadOf(biased) }
    : { weak: 0, growth: 1, spread: spreadOf(plain) };
}
