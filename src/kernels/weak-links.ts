// How far assembly/weak-links.ts biases a cluster process. The aim is the true law of a link times
// exp(−captured energy/weak). These are rough guides to that, and the weights are right whatever they are.
import { type ClusterProcess, meanRayRate } from './cluster-process.js';
import { type Comb, capturedOf, tapsOf } from './comb.js';
import { meanOf, type UnheardLaws } from './unheard.js';

export interface WeakLinkBias {
  /** The factor on the rates of arrival, and the delay up to which it holds. */
  readonly thinning: number;
  readonly horizonNs: number;
  /** Of the first cluster's level and of its ray's log Nakagami m, in standard deviations. */
  readonly shifts: readonly [level: number, shape: number];
  /** The mean gap to an arrival that is to cancel the first. */
  readonly shortGapNs: number;
  /** Of the links with a lower first cluster, with a close second ray, and with a close second cluster. */
  readonly shares: readonly [number, number, number];
}

/** The other links have their arrivals as they are, and cover what these ways miss. */
const THINNED_SHARE = 0.66;
/** Of the thinned links, a lower first cluster gets from this share to 1 minus it. */
const LEAST_SHARE = 0.15;
const LEAST_THINNING = 0.15;
/** The power of a later ray in a weak link, as against that of a first ray in any link. */
const LATER_POWER = 0.15;
/** Arrivals are thinned up to the last delay at which the tilt would keep less than this of them. */
const FEARED = 0.7;
const MOST_PULL = 50;
const SHAPE_SHIFTS = [0, -0.5, -1, -1.5, -2, -2.5];
const DELAYS = 128;
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const LEAST_GAP_NS = 1e-5;
const MOST_GAP_NS = 0.06;

/** The delay up to which a first ray can cancel a second of unit power in all combs, but for this energy. */
function cancellingGap(comb: Comb, startsNs: readonly number[], energy: number): number {
  const near = startsNs.filter((startNs) => Math.abs(startNs) < 2 * comb.reachNs);
  const product = (delayNs: number, otherNs: number): number =>
    near.reduce((sum, startNs) => {
      const other = tapsOf(comb, startNs, otherNs);
      return tapsOf(comb, startNs, delayNs).reduce((part, tap, i) => part + tap * other[i], sum);
    }, 0);
  const residual = (gapNs: number): number =>
    product(gapNs, gapNs) - product(0, gapNs) ** 2 / product(0, 0);
  let gapNs = LEAST_GAP_NS;
  while (gapNs < MOST_GAP_NS && residual(1.5 * gapNs) < energy) gapNs *= 1.5;
  return gapNs;
}

/**
 * The mode of a first ray's law times exp(−steepness·power), at one shift of its Nakagami m: the
 * shifts there, and about the mean of that tilt.
 */
function faintRay(
  { clusterNepers, rayFading: { kind, mean, deviation } }: ClusterProcess,
  steepness: number,
  shapeShift: number,
): Pick<WeakLinkBias, 'shifts'> & { mass: number } {
  const isNakagami = kind === 'nakagami';
  const shape = Math.exp(mean + deviation * shapeShift);
  // The tilt's exponent at the mode pulls both the level and the fading down.
  const fadingAt = (pull: number): number =>
    isNakagami ? Math.log(1 - pull / shape) : -pull * deviation ** 2;
  let [pull, above] = [0, isNakagami ? Math.min(shape, MOST_PULL) : MOST_PULL];
  for (let step = 0; step < 30; step++) {
    const middle = (pull + above) / 2;
    if (steepness * Math.exp(fadingAt(middle) - middle * clusterNepers ** 2) > middle)
      pull = middle;
    else above = middle;
  }
  const ofFading = isNakagami ? shape * fadingAt(pull) : pull * (fadingAt(pull) / 2 - 1);
  const levelShift = -pull * clusterNepers;
  const mass = Math.exp(ofFading - (levelShift ** 2 + shapeShift ** 2) / 2) / Math.sqrt(1 + pull);
  return { shifts: [levelShift, shapeShift], mass };
}

/** The bias for each energy, given the combs that open at `startsNs` and hear rays up to `spanNs`. */
export function weakLinkBias(
  process: ClusterProcess,
  laws: UnheardLaws,
  comb: Comb,
  startsNs: readonly number[],
  main: number,
  spanNs: number,
): (weak: number) => WeakLinkBias {
  const { clusterRate, meanClusters } = process;
  const clusters = Math.min(Math.ceil(meanClusters ?? 1), laws.clusters.length);
  const total = meanOf(laws.clusters[clusters - 1]);
  const rate = clusterRate + meanRayRate(process);
  const none = { thinning: 1, horizonNs: 0, shifts: [0, 0], shortGapNs: 1 } as const;
  const known = new Map<number, WeakLinkBias>([[0, { ...none, shares: [0, 0, 0] }]]);
  let arrivals: { delayNs: number; captured: number }[] | undefined;

  function biasAt(weak: number): WeakLinkBias {
    arrivals ??= Array.from({ length: DELAYS }, (_, i) => {
      const delayNs = spanNs * ((i * GOLDEN) % 1);
      return { delayNs, captured: capturedOf(comb, startsNs[main], delayNs) };
    });
    const energy = weak * total;
    // Such a tilt keeps each arrival of a Poisson process with the mean of its own factor.
    const keptOf = (captured: number): number => 1 / (1 + (LATER_POWER * captured) / energy);
    const feared = arrivals.filter(({ captured }) => keptOf(captured) < FEARED);
    const horizonNs = Math.max(0, ...feared.map(({ delayNs }) => delayNs));
    const within = arrivals.filter(({ delayNs }) => delayNs <= horizonNs);
    const kept = within.reduce((sum, { captured }) => sum + keptOf(captured), 0) / within.length;

    const steepness = capturedOf(comb, startsNs[main], 0) / energy;
    const { shifts, mass } = SHAPE_SHIFTS.map((shift) =>
      faintRay(process, steepness, shift),
    ).reduce((best, other) => (other.mass > best.mass ? other : best));
    const shortGapNs = cancellingGap(comb, startsNs, energy);
    const cancelling = Math.min(1, rate * shortGapNs) / Math.sqrt(1 + steepness);
    const faint = Math.min(1 - LEAST_SHARE, Math.max(LEAST_SHARE, mass / (mass + cancelling)));
    const close = (THINNED_SHARE * (1 - faint)) / rate;
    return {
      thinning: Math.max(kept, LEAST_THINNING),
      horizonNs,
      shifts,
      shortGapNs: 2 * shortGapNs,
      shares: [THINNED_SHARE * faint, close * (rate - clusterRate), close * clusterRate],
    };
  }

  return (weak) => {
    const bias = known.get(weak) ?? biasAt(weak);
    known.set(weak, bias);
    return bias;
  };
}
