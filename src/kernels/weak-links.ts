// How far assembly/weak-links.ts biases a cluster process. The aim is the true law of a link times
// exp(−captured energy/weak). These are rough guides to that, and the weights are right whatever they are.
import { type ClusterProcess, meanRayRate } from './cluster-process.js';
import { type Comb, capturedOf, tapsOf } from './comb.js';
import type { Kernels } from './instance.js';
import { meanOf, type UnheardLaws } from './unheard.js';

export interface WeakLinkBias {
  /** The factor on the rates of arrival, for each cell of delays. */
  readonly thinning: readonly number[];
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
/** An arrival that proves harmless weighs 1/this, so a lower value gives the weights a heavy tail. */
const LEAST_THINNING = 0.2;
/** The power of a later ray in a weak link, as against that of a first ray in any link. */
const LATER_POWER = 0.12;
/** Arrivals are thinned in cells of this width, for up to 100 ns. */
const CELL_NS = 0.05;
const MOST_CELLS = 2000;
/** So that three steps of the kernel's guide are shorter than the most thinned cell. */
const GUIDE_STEPS = Math.ceil(3 / LEAST_THINNING);
const MOST_PULL = 50;
const SHAPE_SHIFTS = [0, -0.5, -1, -1.5, -2, -2.5];
const LEAST_GAP_NS = 1e-5;
const MOST_GAP_NS = 0.06;

function cellsIn(spanNs: number): number {
  return Math.min(Math.ceil(spanNs / CELL_NS), MOST_CELLS);
}

/** What combs capture of a unit ray at this delay, once a first ray has cancelled all that it can. */
function residualOf(comb: Comb, startsNs: readonly number[], delayNs: number): number {
  let [captured, overlap, first] = [0, 0, 0];
  for (const startNs of startsNs) {
    captured += capturedOf(comb, startNs, delayNs);
    for (const [i, tap] of tapsOf(comb, startNs, 0).entries()) {
      overlap += tap * comb.shape(startNs + i * comb.spacingNs - delayNs);
      first += tap * tap;
    }
  }
  return Math.max(captured - overlap ** 2 / first, 0);
}

/** The delay up to which that stays below an energy. */
function cancellingGap(comb: Comb, startsNs: readonly number[], energy: number): number {
  const near = startsNs.filter((startNs) => Math.abs(startNs) < 2 * comb.reachNs);
  let gapNs = LEAST_GAP_NS;
  while (gapNs < MOST_GAP_NS && residualOf(comb, near, 1.5 * gapNs) < energy) gapNs *= 1.5;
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
  const decayNs = Math.min(process.clusterDecayNs, process.rayDecayNs);
  const known = new Map<number, WeakLinkBias>();
  /** For each cell, the least that an arrival in it adds to a weak link. */
  let added: number[] | undefined;

  function biasAt(weak: number): WeakLinkBias {
    added ??= Array.from({ length: cellsIn(spanNs) }, (_, cell) => {
      const delaysNs = [0.25, 0.75].map((place) => (cell + place) * CELL_NS);
      const residuals = delaysNs.map((delayNs) => residualOf(comb, [startsNs[main]], delayNs));
      return LATER_POWER * Math.exp(-delaysNs[0] / decayNs) * Math.min(...residuals);
    });
    const energy = weak * total;
    // Such a tilt keeps each arrival of a Poisson process with the mean of its own factor.
    const thinning = added.map((one) => Math.max(1 / (1 + one / energy), LEAST_THINNING));
    const steepness = capturedOf(comb, startsNs[main], 0) / energy;
    const { shifts, mass } = SHAPE_SHIFTS.map((shift) =>
      faintRay(process, steepness, shift),
    ).reduce((best, other) => (other.mass > best.mass ? other : best));
    const shortGapNs = cancellingGap(comb, startsNs, energy);
    const cancelling = Math.min(1, rate * shortGapNs) / Math.sqrt(1 + steepness);
    const faint = Math.min(1 - LEAST_SHARE, Math.max(LEAST_SHARE, mass / (mass + cancelling)));
    const close = (THINNED_SHARE * (1 - faint)) / rate;
    return {
      thinning,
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

/** The call that aims the cluster kernel at an energy, or with 0 ends its bias. */
export function loadWeakLinks(
  kernels: Kernels,
  spanNs: number,
  biasAt: (weak: number) => WeakLinkBias,
): (weak: number) => void {
  const count = cellsIn(spanNs);
  const steps = GUIDE_STEPS * count;
  const [table, guide] = [kernels.allocate(4 * (count + 1)), kernels.allocate(steps + 1)];
  let loaded = 0;

  function loadThinning(thinning: readonly number[]): void {
    const cells = kernels.floats(table, 4 * (count + 1));
    let total = 0;
    for (const [cell, factor] of thinning.entries()) {
      cells.set([factor, Math.log(factor), total, total + factor * CELL_NS], 4 * cell);
      total += factor * CELL_NS;
    }
    cells.set([1, 0, total, Number.POSITIVE_INFINITY], 4 * count);
    const firsts = kernels.integers(guide, steps + 1);
    for (let step = 0, cell = 0; step <= steps; step++) {
      // A step early, so that rounding cannot put a delay before its guide.
      while (cells[4 * cell + 3] <= (total * (step - 1)) / steps) cell++;
      firsts[step] = cell;
    }
    kernels.wasm.setThinning(table, count, CELL_NS, guide, steps);
  }

  return (weak) => {
    if (weak === 0) {
      kernels.wasm.setWeakLinks(0, 0, 0, 0, 0, 0, 0);
      return;
    }
    const { thinning, shifts, shortGapNs, shares } = biasAt(weak);
    if (weak !== loaded) loadThinning(thinning);
    loaded = weak;
    kernels.wasm.setWeakLinks(weak, ...shifts, shortGapNs, ...shares);
  };
}
