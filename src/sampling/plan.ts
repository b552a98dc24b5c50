import { powerOfTwoWithin, SMALLEST_POOL } from '../chain/pools.js';
import type { Trials } from '../chain/trials.js';
import type { Part, Plan } from './batch.js';
import { likelihoodScale } from './likelihood-scale.js';
import { Pilot } from './pilot.js';
import { PilotLinks } from './pilot-links.js';
import { planPools } from './pool-bias.js';
import { type Sampler, UNBIASED } from './sampler.js';
import { EVIDENCE, type Search, search } from './search.js';

/** Above this error rate the plain method is quick, and `auto` keeps to it. */
const COMMON = 3e-3;
/** Below this, a point is left to the plain method, which gives an upper bound. */
const NEGLIGIBLE = 1e-30;
/** Beyond this 1/σ², rounding in 64 bits would show among the errors that a tilt finds. */
const LARGEST_SNR = 1e14;
/** A batch takes about this many nanoseconds at least, unless it sees this many errors sooner. */
const BATCH_COST = 1e6;
const BATCH_ERRORS = 32;
/** The relative variance that a batch aims at under importance sampling, as pilots reckon it. */
const BATCH_VARIANCE = 0.05;
/** Nanoseconds. Longer batches would be too few to tell their variance when the time runs out. */
const LONGEST_BATCH = 8e6;
/** Biased noise is tried too where a search leaves more work than this, and than so many of its trials. */
const LITTLE_WORK = 1e6;
const NOISE_TRIALS = 40;
/** Two pilots' error rates differ by more than chance allows from this ratio on. */
const DISAGREEMENT = 4;

/** Larger pools cost a plain run more in the cache than they save. Smaller ones leave a tilt no choice. */
const LARGEST_PLAIN_POOL = 1024;
const SMALLEST_BIASED_POOL = 128;

/** Rough nanoseconds to set one pool up for one part of a batch. */
const PART_COST = 3e3;
/** A batch takes at least this many times as long as that set-up. */
const PART_MARGIN = 6;
/** Nanoseconds. A search would save nothing on a point that plain sampling finishes in this time. */
const QUICK_POINT = 1e8;
const ERRORS_A_POINT = 400;
const PROBE_ERRORS = 8;

function inFours(count: number, min: number, max: number): number {
  return 4 * Math.ceil(Math.min(max, Math.max(min, count)) / 4);
}

function sizesOf(
  { pools, symbolsPerTrial }: Sampler,
  parts: readonly Part[],
  poolSize: number,
): Pick<Plan, 'parts' | 'poolSize' | 'symbols' | 'independent'> {
  const trials = parts.reduce((sum, { count, repeats }) => sum + count * repeats, 0);
  // Four trials send the same word, and only the unbiased part speaks for all channels.
  const unbiased = parts[0].count / 4;
  const independent = pools.fixed ? unbiased : Math.min(poolSize, unbiased);
  return { parts, poolSize, symbols: trials * symbolsPerTrial, independent };
}

function plainPlan(sampler: Sampler, ser: number, plainBecause?: string): Plan {
  const { pools, trials } = sampler;
  const capacity = Math.min(pools.capacity, LARGEST_PLAIN_POOL);
  // Links get a fifth of the time, which is within a small factor of the best share at any SNR.
  const usual =
    Math.max(BATCH_COST, 4 * (capacity * pools.cost + (trials.startCost ?? 0))) / trials.cost;
  const enough = inFours(BATCH_ERRORS / (ser * sampler.symbolsPerTrial), 64, 2 ** 20);
  // Trials that only spread the cost of a start need no more links.
  const fewest = (4 * (trials.startCost ?? 0)) / trials.cost;
  const count = inFours(Math.min(usual, Math.max(enough, fewest)), 4, 2 ** 20);
  const poolSize = powerOfTwoWithin(Math.min(count, enough) / 4, SMALLEST_POOL, capacity);
  const part = { ...UNBIASED, count, repeats: 1, logMean: 0, efficiency: 1 };
  const cost = 2e4 + (trials.startCost ?? 0) + poolSize * pools.cost + count * trials.cost;
  return { method: 'plain', weak: 0, cost, plainBecause, ...sizesOf(sampler, [part], poolSize) };
}

function importancePlan(sampler: Sampler, found: Search, links: PilotLinks, noise?: number): Plan {
  const { pools } = sampler;
  const { weak, growth, spread } = planPools(sampler, links, found);
  const fullPool = pools.fixed ? SMALLEST_POOL : pools.capacity;
  const drawing = Math.max(BATCH_COST / 2, fullPool * pools.cost * growth);
  // Time is best shared between links and trials as the roots of their variances times their costs.
  const balanced = Math.sqrt((drawing * found.work * fullPool) / (spread + 1e-9));
  const fullTime = Math.min(6 * drawing, Math.max(drawing / 8, balanced));
  // Where the fewest batches allowed would be far more precise than needed, they are made smaller.
  const variance = found.work / fullTime + spread / fullPool;
  const whole = drawing + fullTime;
  const setUp = pools.fixed ? 0 : found.shares.length * pools.count * PART_COST;
  const shortest = (PART_MARGIN * setUp) / whole;
  const wanted = Math.min(Math.max(variance / BATCH_VARIANCE, shortest), LONGEST_BATCH / whole);
  const size = powerOfTwoWithin(Math.SQRT2 * wanted, 1 / 32, 1);
  const poolSize = Math.max(Math.min(fullPool, SMALLEST_BIASED_POOL), size * fullPool);
  let cost = 2e4 + (sampler.trials.startCost ?? 0) + poolSize * pools.cost * growth;
  const parts = found.shares.map(({ tried, time, repeats, cost: setCost }): Part => {
    const { family, tilt, weak: common, boldness, widening, logMean, efficiency } = tried;
    const count = inFours((size * fullTime * time) / setCost, 4, 2 ** 17);
    cost += (pools.fixed ? 1 : pools.count) * PART_COST + count * setCost;
    return { family, tilt, weak: common, boldness, widening, logMean, efficiency, count, repeats };
  });
  return { method: 'importance', noise, weak, cost, ...sizesOf(sampler, parts, poolSize) };
}

/** The share of wrong symbols in a few plain trials, and how many trials erred. */
function probe(sampler: Sampler, snrDb: number, boost: number): { ser: number; erred: number } {
  const { pools, trials, symbolsPerTrial } = sampler;
  const count = 2 * inFours(BATCH_COST / 8 / trials.cost, boost > 1 ? 128 : 16, 1024);
  const random = sampler.start(snrDb, 'probe', Math.min(pools.capacity, 128));
  let [total, erred] = [0, 0];
  const report = (_: number, symbolErrors: number): void => {
    total += symbolErrors;
    if (symbolErrors > 0) erred++;
  };
  sampler.runPlain(count, sampler.sigma(snrDb), random, report, boost);
  return { ser: total / (count * symbolsPerTrial), erred };
}

/** Every tilt makes links weaker, so none would find the errors of a decoder that clips, say. */
function failsWhenStrong(sampler: Sampler, snrDb: number, ser: number): boolean {
  if (sampler.chain.decoder.rule || !sampler.varies) return false;
  return [4, 64].some((boost) => {
    const strong = probe(sampler, snrDb, boost);
    return strong.erred >= 3 && strong.ser > 4 * ser;
  });
}

/** Why no search is worth making, if so. */
function obstacleOf(sampler: Sampler, sigma: number): string | undefined {
  if (sigma ** -2 > LARGEST_SNR) return 'the noise is too near the rounding of 64-bit floats';
  return sampler.chain.plainBecause ?? sampler.prepareTilts().plainBecause;
}

/** What a search's `work` would be under the plain method, whose errors cluster a little. */
function plainWork({ trials, symbolsPerTrial }: Sampler, ser: number): number {
  return (1.5 * trials.cost) / (ser * symbolsPerTrial);
}

/** The error rate, if a few milliseconds show that plain sampling will soon be done. */
function quickRate(sampler: Sampler, snrDb: number): number | undefined {
  const { pools, trials, symbolsPerTrial } = sampler;
  const count = inFours((QUICK_POINT * PROBE_ERRORS) / ERRORS_A_POINT / trials.cost, 4, 2 ** 16);
  const random = sampler.start(snrDb, 'quick', Math.min(pools.capacity, LARGEST_PLAIN_POOL));
  let [total, erred] = [0, 0];
  sampler.runPlain(count, sampler.sigma(snrDb), random, (_, symbolErrors) => {
    total += symbolErrors;
    erred++;
  });
  // A bound is reported for every trial, however small it is.
  return Math.min(erred, total) >= PROBE_ERRORS ? total / (count * symbolsPerTrial) : undefined;
}

/** With the noise as it is, or biased in the sampler's way number `noise`. */
type NoiseSearch = Search & { noise?: number };

/** The best of the searches that are believed. */
function bestSearch(sampler: Sampler, links: PilotLinks): NoiseSearch | undefined {
  const isAuto = sampler.chain.settings.method === 'auto';
  let best: NoiseSearch | undefined;
  function consider(trials: Trials, noise?: number): void {
    const isLastResort = !best && noise !== undefined && noise === sampler.noiseTrials.length - 1;
    const found = search(new Pilot(sampler, trials, links), isLastResort);
    if (found.evidence < EVIDENCE / 3 || !(found.ser > NEGLIGIBLE)) return;
    // A search can miss errors but not invent them, so one that finds far more is the right one.
    const ratio = found.ser / (best?.ser ?? 0);
    const isAlike = ratio > 1 / DISAGREEMENT;
    if (ratio > DISAGREEMENT || (isAlike && found.work < (best?.work ?? 0)))
      best = { ...found, noise };
  }
  function isQuickerThan(work: number): boolean {
    if (!best) return false;
    const isComplete = sampler.varies || best.noise !== undefined;
    return (isComplete && best.work < work) || (isAuto && plainWork(sampler, best.ser) < work);
  }

  const { tilted } = sampler.trials;
  if (tilted) consider(tilted, sampler.noiseTrials.indexOf(tilted));
  if (best) return best;
  if (isAuto || sampler.varies || sampler.trials.variates) consider(sampler.trials);
  if (isQuickerThan(LITTLE_WORK)) return best;
  // Where even weak links seldom err, the fading is mild and the noise has to do it.
  for (const [noise, trials] of sampler.noiseTrials.entries()) {
    if (!isQuickerThan(NOISE_TRIALS * trials.cost)) consider(trials, noise);
  }
  return best;
}

/** Chooses a point's method and batch size by a pilot run. */
export function planPoint(sampler: Sampler, snrDb: number): Plan {
  const { chain } = sampler;
  const { method } = chain.settings;
  const sigma = sampler.sigma(snrDb);
  const { ser, erred } = probe(sampler, snrDb, 1);
  if (method === 'plain' || (method === 'auto' && ser >= 2 * COMMON && erred >= 4)) {
    return { ...plainPlan(sampler, ser), likelihoodScale: likelihoodScale(sampler, snrDb) };
  }
  const quick = method === 'auto' ? quickRate(sampler, snrDb) : undefined;
  if (quick) return plainPlan(sampler, quick);
  const obstacle = obstacleOf(sampler, sigma);
  if (obstacle) return plainPlan(sampler, ser, obstacle);

  const links = new PilotLinks(sampler, snrDb);
  const found = bestSearch(sampler, links);
  if (!found) return plainPlan(sampler, ser, 'no bias brought out enough errors to be trusted');
  const isPlainQuick = found.ser >= COMMON || plainWork(sampler, found.ser) < found.work;
  if (method === 'auto' && isPlainQuick) return plainPlan(sampler, found.ser);
  const plan = importancePlan(sampler, found, links, found.noise);
  return failsWhenStrong(sampler, snrDb, found.ser)
    ? plainPlan(sampler, ser, `the ${chain.decoder.name} decoder also fails on strong links`)
    : plan;
}
