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
const LADDER_COST = 6e4;
const TEST_COST = 1e6;
const REFINING_COST = 1e8;
/** A tilt that makes this share of the symbols wrong is steep enough. */
const COMMON = 0.15;
const STEEPEST = 2 ** 12;
const WIDENINGS = [1.4, 2, 2.8, 4];

function setsFor({ trials }: Pilot, cost: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, Math.ceil(cost / (trials.cost + 500))));
}

/** Halves the tilt while there are errors, and then takes longer steps, until it changes nothing. */
function descend(pilot: Pilot, top: Component, count: number, step: number): void {
  const { meanSquare, meanEnergy } = pilot.sampler.prepareTilts().proposal.scale;
  const { tx, rx } = pilot.sampler.pools.sets.layout;
  const gentlest = pilot.sigma ** 2 / (4 * tx * rx * meanSquare * meanEnergy);
  let clean = 0;
  for (let tilt = top.tilt / step; tilt > gentlest; tilt /= clean >= 2 ? 4 : step) {
    const rate = pilot.run({ ...top, tilt }, clean >= 2 ? count / 4 : count, 8);
    clean = rate > 0 ? 0 : clean + 1;
  }
}

function explore(pilot: Pilot): void {
  const { sampler, trials } = pilot;
  const count = setsFor(pilot, LADDER_COST, 16, 64);
  pilot.run(UNBIASED, count, 8);
  let steep = sampler.varies ? 1 : 0;
  while (
    steep > 0 &&
    pilot.run({ ...UNBIASED, tilt: steep }, count, 8) < COMMON &&
    steep < STEEPEST
  ) {
    steep *= 4;
  }
  if (steep > 0) descend(pilot, { ...UNBIASED, tilt: 1 }, count, 2);
  const { families } = sampler.prepareTilts();
  for (let family = 1; steep > 0 && family < families.length; family++) {
    // Steeper still, as the links that the direction leaves strong may lend the decoder a hand.
    const top = { ...UNBIASED, family, tilt: 4 * Math.min(steep, 16) };
    let rate = pilot.run(top, count, 8);
    if (rate === 0) rate = pilot.run(top, setsFor(pilot, TEST_COST, 128, 1024), 8);
    if (rate > 0) descend(pilot, top, Math.min(8, Math.max(1, 0.1 / rate)) * count, 2);
  }
  for (const widening of trials.variates ? WIDENINGS : []) {
    pilot.run({ ...UNBIASED, widening }, 8 * count, 16);
    descend(pilot, { ...UNBIASED, tilt: steep, widening }, 2 * count, 4);
  }
}

/** Components near a good one: half a step away, and with all links weaker besides. */
function neighbours(pilot: Pilot, { family, tilt, weak, widening }: Component): Component[] {
  if (tilt === 0) return [];
  const near = [{ family, tilt: tilt * Math.SQRT1_2, weak: weak * Math.SQRT1_2, widening }];
  const weaker = family === 0 || weak > 0 ? [] : [4, 16, 64];
  near.push(...weaker.map((ratio) => ({ family, tilt, weak: tilt / ratio, widening })));
  return near.filter((component) => !pilot.find(component));
}

/** Runs the best mixture so far, again and again, until its errors bear it out. */
export function search(pilot: Pilot): Search {
  explore(pilot);
  let findings = pilot.findings();
  let mixture = chooseMixture(pilot, findings);
  const count = setsFor(pilot, LADDER_COST, 16, 64);
  const best = [...mixture.shares].sort((a, b) => b.time - a.time).slice(0, 3);
  for (const near of best.flatMap(({ tried }) => neighbours(pilot, tried)))
    pilot.run(near, count, 16);
  let [time, spent] = [Math.max(1e6, 100 * pilot.trials.cost), 0];
  do {
    for (const { tried, time: share } of mixture.shares) {
      pilot.run(tried, (share * time) / (tried.setCost + tried.repeats * pilot.trials.cost), 48);
    }
    findings = pilot.findings();
    mixture = chooseMixture(pilot, findings);
    spent += time;
    time *= 3;
  } while (
    findings.evidence < EVIDENCE &&
    spent + time < Math.max(REFINING_COST, 2000 * pilot.trials.cost)
  );
  return { ser: findings.ser, evidence: findings.evidence, ...mixture };
}
