// Learns where a chain fails, from its errors alone. Under a steep tilt a direction's part of the
// channel sinks into the noise, so the chain errs there if it can fail that way at all, whatever the
// SNR. Each such direction is then followed down a ladder of gentler tilts.
import { chooseMixture, type Mixture } from './mixture.js';
import type { Findings, Pilot } from './pilot.js';
import { type Component, UNBIASED } from './sampler.js';

export interface Search extends Omit<Findings, 'errors'>, Mixture {}

/** A pilot goes on below this evidence, while it may. */
export const EVIDENCE = 30;
/** Rough nanoseconds for one tilt of a ladder, for the test of a family, and for all refinement. */
const LADDER_COST = 5e4;
const TEST_COST = 5e5;
const REFINING_COST = 5e7;
/** A tilt that makes this share of the symbols wrong is steep enough. */
const COMMON = 0.15;
const STEEPEST = 2 ** 12;
/** A tilt whose sets are this much rarer than the errors can add nothing to them. */
const NEGLIGIBLE = 1e-3;
const WIDENINGS = [1.4, 2, 2.8, 4];

/** The sets for one tilt of a ladder, and the trials on each. */
function ladderSize({ trials }: Pilot): [sets: number, repeats: number] {
  const sets = Math.min(32, Math.max(12, LADDER_COST / (trials.cost + 500)));
  return [sets, Math.min(8, Math.ceil(400 / trials.cost))];
}

/**
 * Lowers the tilt until it changes nothing: by `step` where there are errors that matter, and by
 * longer steps with fewer sets elsewhere.
 */
function descend(pilot: Pilot, top: Component, growth: number, step: number): void {
  const { meanSquare, meanEnergy } = pilot.sampler.prepareTilts().proposal.scale;
  const { tx, rx } = pilot.sampler.pools.sets.layout;
  const gentlest = pilot.sigma ** 2 / (4 * tx * rx * meanSquare * meanEnergy);
  const [sets, repeats] = ladderSize(pilot);
  let clean = 0;
  for (let tilt = top.tilt / step; tilt > gentlest; ) {
    const component = { ...top, tilt };
    let rate = pilot.run(component, 8, 4, repeats);
    const share = Math.exp(pilot.find(component)?.logMean ?? 0) / pilot.leastRate;
    const matters = share > NEGLIGIBLE && clean < 2;
    if (matters) rate += pilot.run(component, growth * sets - 8, 8, repeats);
    clean = rate > 0 || share <= NEGLIGIBLE ? 0 : clean + 1;
    tilt /= clean >= 2 || share < NEGLIGIBLE ** 3 ? 4 : step;
  }
}

function explore(pilot: Pilot, families: readonly number[]): void {
  const { sampler, trials } = pilot;
  const [sets, repeats] = ladderSize(pilot);
  pilot.run(UNBIASED, sets, 8, repeats);
  let steep = sampler.varies ? 1 : 0;
  while (steep > 0 && pilot.run({ ...UNBIASED, tilt: steep }, sets, 4) < COMMON && steep < STEEPEST) {
    steep *= 4;
  }
  descend(pilot, { ...UNBIASED, tilt: Math.min(steep, 1) }, 2, 2);
  for (const family of families) {
    // Steeper still, as the links that the direction leaves strong may lend the decoder a hand.
    const top = { ...UNBIASED, family, tilt: 4 * Math.min(steep, 16) };
    let rate = pilot.run(top, sets, 4, repeats);
    const more = Math.max(4 * sets, TEST_COST / (1000 + repeats * trials.cost));
    if (rate === 0) rate = pilot.run(top, more, 8, repeats);
    if (rate > 0) descend(pilot, top, Math.min(8, Math.max(1, 0.1 / rate)), 2);
  }
  for (const widening of trials.variates ? WIDENINGS : []) {
    pilot.run({ ...UNBIASED, widening }, 16 * sets, 16, repeats);
    descend(pilot, { ...UNBIASED, tilt: steep, widening }, 2, 4);
  }
}

/** Components near a good one: half a step away, and with all links weaker besides. */
function neighbours({ family, tilt, weak, widening }: Component): Component[] {
  if (tilt === 0) return [];
  const weaker = family === 0 || weak > 0 ? [] : [4, 24];
  return [
    { family, tilt: tilt * Math.SQRT1_2, weak: weak * Math.SQRT1_2, widening },
    ...weaker.map((ratio) => ({ family, tilt, weak: tilt / ratio, widening })),
  ];
}

/**
 * Tries all links weak and these other families, and then runs the best mixture so far, again and
 * again, until its errors bear it out.
 */
export function search(pilot: Pilot, families: readonly number[]): Search {
  explore(pilot, families);
  let findings = pilot.findings();
  let mixture = chooseMixture(pilot, findings);
  const [sets, repeats] = ladderSize(pilot);
  const best = [...mixture.shares].sort((a, b) => b.time - a.time).slice(0, 2);
  for (const near of best.flatMap(({ tried }) => neighbours(tried))) {
    if (!pilot.find(near)) pilot.run(near, 2 * sets, 12, repeats);
  }
  const budget = Math.max(REFINING_COST, 500 * pilot.trials.cost);
  let [time, spent] = [Math.max(1e6, 50 * pilot.trials.cost), 0];
  do {
    for (const share of mixture.shares) {
      pilot.run(share.tried, (share.time * time) / share.cost, 32, share.repeats);
    }
    findings = pilot.findings();
    mixture = chooseMixture(pilot, findings);
    spent += time;
    time *= 3;
  } while (findings.evidence < EVIDENCE && spent + time < budget);
  return { ser: findings.ser, evidence: findings.evidence, ...mixture };
}
