// The shares of a point's time that its components get.
import type { Findings, Pilot, Tried } from './pilot.js';

export interface Share {
  readonly tried: Tried;
  /** Of the time. */
  readonly time: number;
  /** Trials on each set, and rough nanoseconds for a set with its trials. */
  readonly repeats: number;
  readonly cost: number;
}

export interface Mixture {
  readonly shares: readonly Share[];
  /** The relative variance of the estimate, times the nanoseconds spent on it. */
  readonly work: number;
}

const STEPS = 10;
/** A pilot misses the rarer errors on stronger links, so its tilts pass this much on to gentler ones. */
const EASING = 0.45;
/** The shares of the unbiased component, and of the tilts between it and those chosen. */
const UNBIASED_SHARE = 0.05;
const DEFENSIVE_SHARE = 0.1;
/** Every family gets its part of this share, even if the pilot saw it add nothing. */
const FAMILY_SHARE = 0.3;
const USUAL_TILT = 1 / 8;
const LEAST_SHARE = 0.02;
/** Rough nanoseconds to weigh an error. */
const WEIGHING_COST = 2000;

/** Repeats are worth as much as fresh sets only while they seldom err twice. */
function priceOf(tried: Tried, trialCost: number): Pick<Share, 'repeats' | 'cost'> {
  const rate = tried.erred / tried.trials;
  const repeats = Math.max(1, Math.min(tried.repeats, Math.floor(0.25 / rate)));
  return { repeats, cost: tried.setCost + repeats * (trialCost + rate * WEIGHING_COST) };
}

/** The second moment for a nanosecond of trials, and each component's pull on it, in `slopes`. */
function secondMoment(
  { errors }: Findings,
  speeds: Float64Array,
  times: Float64Array,
  slopes: Float64Array,
): number {
  let moment = 0;
  slopes.fill(0);
  for (const { share, value, ratios } of errors) {
    let density = 0;
    for (let k = 0; k < times.length; k++) density += times[k] * speeds[k] * ratios[k];
    if (density === 0) continue;
    const term = (share * value) / density;
    moment += term;
    for (let k = 0; k < times.length; k++) slopes[k] += (term * speeds[k] * ratios[k]) / density;
  }
  return moment;
}

/** The components of the same kind with a gentler tilt, the nearest first. */
function gentlerThan(tried: readonly Tried[], { family, tilt, weak, widening }: Tried): number[] {
  const isAkin = (other: Tried): boolean =>
    other.widening === widening &&
    other.tilt < tilt / 1.5 &&
    (other.tilt === 0 || (other.family === family && other.weak * tilt <= weak * other.tilt));
  return [...tried.keys()]
    .filter((k) => isAkin(tried[k]))
    .sort((a, b) => tried[b].tilt - tried[a].tilt || tried[b].weak - tried[a].weak);
}

function normalised(times: Float64Array): Float64Array {
  const total = times.reduce((a, b) => a + b);
  return times.map((time) => time / total);
}

/** Eases the best shares, and adds components that would show what the pilot has missed. */
function hedged(tried: readonly Tried[], best: Float64Array, slopes: Float64Array): Float64Array {
  const least = Math.min(LEAST_SHARE, Math.max(...best));
  const chosen = normalised(best.map((time) => (time >= least ? time : 0)));
  const all = new Set(tried.map(({ family }) => family));
  for (const family of all) {
    const own = [...tried.keys()].filter((k) => tried[k].family === family && tried[k].tilt > 0);
    const owed = FAMILY_SHARE / all.size - own.reduce((sum, k) => sum + chosen[k], 0);
    const worth = (k: number): number =>
      slopes[k] - 1e-9 * Math.abs(Math.log(tried[k].tilt / USUAL_TILT));
    if (owed > 0 && own.length > 0)
      chosen[own.reduce((a, b) => (worth(b) > worth(a) ? b : a))] += owed;
  }
  const times = chosen.map((time) => time * (1 - EASING));
  for (const [k, time] of chosen.entries()) {
    if (time > 0) times[gentlerThan(tried, tried[k])[0] ?? k] += time * EASING;
  }
  const families = new Set(tried.filter((_, k) => chosen[k] > 0).map(({ family }) => family));
  const defensive = [...families].flatMap((family) => {
    const used = tried.filter((one, k) => times[k] > 0 && one.family === family && one.tilt > 0);
    let level = used.reduce((a, b) => (a.tilt < b.tilt ? a : b), used[0]);
    const steps: number[] = [];
    for (const k of level ? gentlerThan(tried, level) : []) {
      if (tried[k].tilt > level.tilt / 3 && steps.length > 0) continue;
      steps.push(k);
      level = tried[k];
    }
    return steps;
  });
  for (const k of defensive) times[k] += DEFENSIVE_SHARE / defensive.length;
  times[0] += UNBIASED_SHARE;
  return normalised(times);
}

/**
 * The mixture that would have given the pilot's errors the least variance for the time, by
 * multiplicative steps (Douc, Guillin, Marin and Robert, 2007). The first component is unbiased.
 */
export function chooseMixture({ tried, trials }: Pilot, findings: Findings): Mixture {
  const prices = tried.map((one) => priceOf(one, trials.cost));
  const speeds = Float64Array.from(prices, ({ repeats, cost }) => repeats / cost);
  let times: Float64Array = new Float64Array(tried.length).fill(1 / tried.length);
  const slopes = new Float64Array(tried.length);
  for (let step = 0; step < STEPS && secondMoment(findings, speeds, times, slopes) > 0; step++) {
    times = normalised(times.map((time, k) => time * slopes[k] ** 0.75));
  }
  times = hedged(tried, times, slopes);
  const shares = tried.flatMap((one, k) =>
    times[k] > 0 ? { tried: one, time: times[k], ...prices[k] } : [],
  );
  return { shares, work: secondMoment(findings, speeds, times, slopes) };
}
