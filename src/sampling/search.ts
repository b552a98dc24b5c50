// Learns where a chain fails, from its errors alone. Under a steep tilt a direction's part of the
// channel sinks into the noise, so errors are common there whatever the SNR. Each family of directions
// is followed from there down a ladder of gentler tilts.
import { chooseMixture, type Mixture } from './mixture.js';
import type { Findings, Pilot } from './pilot.js';
import { type Component, UNBIASED } from './sampler.js';

export interface Search extends Omit<Findings, 'errors'>, Mixture {}

/** A pilot goes on below this evidence, while it may. */
export const EVIDENCE = 30;
/** Rough nanoseconds for one tilt of a ladder, and for all refinement. */
const LADDER_COST = 5e4;
const REFINING_COST = 1e8;
/** A tilt that matters is run until its sets are worth this many even ones, or have taken this long. */
const FEWEST_EVEN_SETS = 10;
const EVENING_COST = 3e6;
/** Where the only other way is plain sampling, a search may take this many times as long. */
const LAST_RESORT = 4;
/** Refinement goes on for about the time of this many independent errors; ±10% takes 400. */
const REFINING_ERRORS = 40;
/** A tilt that makes this share of the symbols wrong is steep enough. */
const COMMON = 0.15;
const STEEPEST = 2 ** 12;
/** A tilt whose sets are this much rarer than the errors can add nothing to them. */
const NEGLIGIBLE = 1e-3;
const POOL_BOLDNESS = 0.7;
const BOLDNESS = [0, 0.6, 0.85];
/** What a widening adds to the sum of the variates' squares. An event of 1e-9 takes about 36. */
const EXCESSES = [6, 14, 28, 56, 112];

/** The sets for one tilt of a ladder, and the trials on each. */
function ladderSize({ trials }: Pilot): [sets: number, repeats: number] {
  const sets = Math.min(32, Math.max(12, LADDER_COST / (trials.cost + 500)));
  return [sets, Math.min(8, Math.ceil(400 / trials.cost))];
}

/**
 * Uneven weights hide most of a tilt's errors from a few sets, so it gets more until enough of them
 * count. Returns 0 if those gave no error.
 */
function evenOut(pilot: Pilot, component: Component): number {
  const tried = pilot.find(component);
  let rate = 0;
  while (tried && tried.sets * tried.efficiency < FEWEST_EVEN_SETS) {
    if (tried.sets * tried.setCost + tried.trials * pilot.trials.cost > EVENING_COST) break;
    rate += pilot.run(component, tried.sets, 8, tried.repeats);
  }
  return rate;
}

/**
 * Lowers the tilt until it changes nothing: by `step` where there are errors that matter, and by
 * longer steps with fewer sets elsewhere.
 */
function descend(pilot: Pilot, top: Component, growth: number, step: number): void {
  const { meanSquare, meanEnergy } = pilot.sampler.prepareTilts().proposal.scale;
  const { tx, rx } = pilot.sampler.pools.sets.layout;
  const gentlest = pilot.links.sigma ** 2 / (4 * tx * rx * meanSquare * meanEnergy);
  const [sets, repeats] = ladderSize(pilot);
  let clean = 0;
  for (let tilt = top.tilt / step; tilt > gentlest; ) {
    const component = { ...top, tilt };
    let rate = pilot.run(component, 8, 4, repeats);
    const share = Math.exp(pilot.find(component)?.logMean ?? 0) / pilot.leastRate;
    const matters = share > NEGLIGIBLE && clean < 2;
    if (matters) rate += pilot.run(component, growth * sets - 8, 8, repeats);
    if (matters) rate += evenOut(pilot, component);
    clean = rate > 0 || share <= NEGLIGIBLE ? 0 : clean + 1;
    tilt /= clean >= 2 || share < NEGLIGIBLE ** 3 ? 4 : step;
  }
}

/** The way to draw a family that gives the most even weights. */
function bestBoldness(pilot: Pilot, usual: Component): number {
  const { pools } = pilot.sampler;
  const { families, proposal } = pilot.sampler.prepareTilts();
  if (proposal.law.exact || !families[usual.family].isDefinite) return 0;
  // Links that cannot match would set the unevenness, though they do no harm.
  if (!pools.fixed) return POOL_BOLDNESS;
  const unevenness = BOLDNESS.map((boldness) => pilot.unevenness({ ...usual, boldness }, 64));
  return BOLDNESS[unevenness.indexOf(Math.min(...unevenness))];
}

/** The first of 1, 4, 16, … at which errors are common. */
function steepTilt(pilot: Pilot): number {
  const [sets] = ladderSize(pilot);
  let tilt = 1;
  while (pilot.run({ ...UNBIASED, tilt }, sets, 4) < COMMON && tilt < STEEPEST) tilt *= 4;
  return tilt;
}

function explore(pilot: Pilot): void {
  const { sampler, trials } = pilot;
  const [sets, repeats] = ladderSize(pilot);
  pilot.run(UNBIASED, sets, 8, repeats);
  const steep = sampler.varies ? steepTilt(pilot) : 0;
  descend(pilot, { ...UNBIASED, tilt: Math.min(steep, 1) }, 2, 2);
  for (let family = 1; family < sampler.prepareTilts().families.length; family++) {
    const boldness = bestBoldness(pilot, { ...UNBIASED, family, tilt: steep / 8 });
    const top = { ...UNBIASED, family, boldness, tilt: 2 * Math.min(steep, 16) };
    // Where few words can fail in this way, it takes more trials to see how often.
    const rate = pilot.run(top, sets, 4, repeats);
    descend(pilot, top, Math.min(6, Math.max(1.5, 0.15 / rate)), 2);
  }
  for (const excess of trials.variates ? EXCESSES : []) {
    const widening = Math.sqrt(1 + excess / (trials.variates ?? 1));
    pilot.run({ ...UNBIASED, widening }, 16 * sets, 16, repeats);
    descend(pilot, { ...UNBIASED, tilt: steep, widening }, 2, 4);
  }
}

/** Components near a good one: half a step away, and with all links weaker besides. */
function neighbours(good: Component): Component[] {
  const { family, tilt, weak } = good;
  if (tilt === 0) return [];
  const half = { ...good, tilt: tilt * Math.SQRT1_2, weak: weak * Math.SQRT1_2 };
  return family === 0 || weak > 0 ? [half] : [half, { ...good, weak: tilt / 8 }];
}

/** The nanoseconds that refinement may take in all, given what it has found so far. */
function budgetFor(
  { ser, evidence }: Findings,
  { work }: Mixture,
  trialCost: number,
  isLastResort: boolean,
): number {
  const most = Math.max(REFINING_COST, 500 * trialCost);
  if (evidence >= EVIDENCE) return Math.min(most, REFINING_ERRORS * work);
  if (ser === 0) return most / 20;
  return isLastResort && evidence < EVIDENCE / 2 ? LAST_RESORT * most : most;
}

/**
 * Tries every family, and then runs the best mixture so far, again and again: until its errors bear
 * it out, and for a share of the time that the point will take.
 */
export function search(pilot: Pilot, isLastResort: boolean): Search {
  explore(pilot);
  let findings = pilot.findings();
  let mixture = chooseMixture(pilot, findings);
  const [sets, repeats] = ladderSize(pilot);
  const { cost } = pilot.trials;
  let [time, spent] = [Math.max(1e6, 50 * cost), 0];
  for (let budget = time; spent + time <= budget; time *= 2.5) {
    if (spent > 0) pilot.links.renew(time);
    const best = [...mixture.shares].sort((a, b) => b.time - a.time).slice(0, 2);
    for (const near of spent > 0 ? [] : best.flatMap(({ tried }) => neighbours(tried))) {
      if (!pilot.find(near)) pilot.run(near, 2 * sets, 12, repeats);
    }
    for (const share of mixture.shares) {
      pilot.run(share.tried, (share.time * time) / share.cost, 48, share.repeats);
    }
    findings = pilot.findings();
    mixture = chooseMixture(pilot, findings);
    spent += time;
    budget = budgetFor(findings, mixture, cost, isLastResort);
  }
  return { ser: findings.ser, evidence: findings.evidence, ...mixture };
}
