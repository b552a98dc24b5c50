import { type ClusterProcess, meanRayRate } from './cluster-process.js';
import type { Kernels } from './instance.js';
import { meanOf, type Table, unheardLaws } from './unheard.js';

/** Evenly spaced taps. A ray at delay d gives the tap at time t the output shape(t − d). */
export interface Comb {
  readonly startNs: number;
  readonly spacingNs: number;
  readonly count: number;
  /** `shape` is 0 from this distance on. */
  readonly reachNs: number;
  shape(lagNs: number): number;
}

/** Interpolating a pulse's shape over this step is good to 3e-4 of its peak. */
const PHASE_STEP_NS = 0.002;
/** A ray that gives less than this share of the first one's taps is not feared to cancel it. */
const CANCELLING = 0.15;
/** The roulette judges a first ray as if the rest of the link were this much stronger than usual. */
const CAUTION = 1.25;

/** Walker's alias tables, one after the other, as `fromAliasTable` reads them. */
function storeAliasTables(kernels: Kernels, tables: readonly Table[], columns: number): number {
  const length = 3 * columns * tables.length;
  const address = kernels.allocate(length);
  const [integers, floats] = [kernels.integers(address, length), kernels.floats(address, length)];
  for (const [t, { values, masses }] of tables.entries()) {
    const total = masses.reduce((a, b) => a + b);
    const shares = Array.from({ length: columns }, (_, i) => ((masses[i] ?? 0) * columns) / total);
    const small = [...shares.keys()].filter((i) => shares[i] < 1);
    const large = [...shares.keys()].filter((i) => shares[i] >= 1);
    while (small.length + large.length > 0) {
      const own = small.pop() ?? (large.pop() as number);
      // A column without a donor is full, but for rounding.
      const donor = shares[own] < 1 ? (large.at(-1) ?? own) : own;
      const at = 3 * (t * columns + own);
      integers[at] = Math.min(shares[own] * 2 ** 32, 2 ** 32 - 1);
      floats.set([values[own] ?? 0, values[donor] ?? 0], at + 1);
      if (donor === own) continue;
      shares[donor] -= 1 - shares[own];
      if (shares[donor] < 1) small.push(large.pop() as number);
    }
  }
  return address;
}

/** The energy that a comb captures of a ray at time 0, and the delay up to which another can cancel it. */
function firstRayOf(comb: Comb, startNs: number): [captured: number, clearNs: number] {
  const timesNs = Array.from(
    { length: comb.count },
    (_, tap) => startNs + tap * comb.spacingNs,
  ).filter((timeNs) => Math.abs(timeNs) < comb.reachNs);
  const overlap = (delayNs: number): number =>
    timesNs.reduce((sum, timeNs) => sum + comb.shape(timeNs) * comb.shape(timeNs - delayNs), 0);
  const captured = overlap(0);
  let clearNs = Math.min(comb.reachNs, 1);
  while (clearNs > 0 && Math.abs(overlap(clearNs - 0.01)) < CANCELLING * captured) clearNs -= 0.01;
  return [captured, clearNs];
}

/** Returns the delay from which rays reach no tap. */
function loadCombs(
  kernels: Kernels,
  comb: Comb,
  startsNs: readonly number[],
  main: number,
): number {
  const { count, spacingNs, reachNs } = comb;
  const half = Math.ceil(reachNs / spacingNs);
  const phases = Math.ceil(spacingNs / PHASE_STEP_NS);
  const row = 2 * half + 4;
  const shapes = new Float32Array((phases + 1) * row).map((_, i) =>
    comb.shape(((i % row) - half + 1 - Math.floor(i / row) / phases) * spacingNs),
  );
  const spanNs = Math.max(...startsNs) + (count - 1) * spacingNs + reachNs;
  const starts = kernels.storeFloats(startsNs);
  const table = kernels.storeFloats(shapes);
  kernels.wasm.setCombs(
    starts,
    startsNs.length,
    main,
    count,
    spacingNs,
    spanNs,
    table,
    phases,
    half,
  );
  return spanNs;
}

/**
 * Sets `drawLinks` up for a cluster process and a comb at each of these shifts. A link's energy, and
 * so the roulette, goes by the least shifted comb. Returns about how many nanoseconds a link takes
 * even if the roulette drops it, and how many more if it is kept.
 */
export function loadClusters(
  kernels: Kernels,
  process: ClusterProcess,
  align: boolean,
  comb: Comb,
  shiftsNs: readonly number[],
): { heard: number; rest: number } {
  const { clusterRate, clusterDecayNs, rayDecayNs, rayFading, decaysKept, meanClusters } = process;
  const startsNs = shiftsNs.map((shiftNs) => comb.startNs + shiftNs);
  const distances = shiftsNs.map(Math.abs);
  const main = distances.indexOf(Math.min(...distances));
  const spanNs = loadCombs(kernels, comb, startsNs, main);
  const laws = unheardLaws(process);
  const tables = [laws.count, laws.rays, ...laws.clusters];
  const columns = Math.max(...tables.map(({ values }) => values.length));
  const [captured, clearNs] =
    align || process.lineOfSight ? firstRayOf(comb, startsNs[main]) : [0, 0];
  const rayRate = meanRayRate(process);
  const keptOver = (arrivals: number): number => arrivals / (1 + arrivals);
  const later = laws.clusters[Math.min(Math.ceil(meanClusters ?? 1), laws.clusters.length) - 1];
  const laterRays = meanOf(laws.rays) * keptOver(rayRate * rayDecayNs);
  const laterClusters = meanOf(later) * keptOver(clusterRate * clusterDecayNs);
  const isNakagami = rayFading.kind === 'nakagami';
  kernels.wasm.setClusters(
    ...[clusterRate, clusterDecayNs, process.clusterNepers],
    ...[...process.rayRates, rayDecayNs, isNakagami, rayFading.mean, rayFading.deviation],
    ...[decaysKept, process.lineOfSight, meanClusters === undefined, align],
    ...[storeAliasTables(kernels, tables, columns), columns, laws.clusters.length],
    ...[captured, clearNs, CAUTION * laterRays, CAUTION * laterClusters],
  );

  const clusters = Math.min(
    1 + clusterRate * Math.min(spanNs, decaysKept * clusterDecayNs),
    meanClusters ?? Number.POSITIVE_INFINITY,
  );
  const rays =
    ((1 + clusters) / 2) * rayRate * Math.min(spanNs, decaysKept * rayDecayNs) + clusters;
  const taps = Math.min((2 * comb.reachNs) / comb.spacingNs, comb.count);
  const perRay = (isNakagami ? 22 : 10) + startsNs.length * (4 + taps / 3);
  const opening = isNakagami ? 25 : 14;
  const body = 25 + rays * perRay + 0.5 * startsNs.length * comb.count;
  // A link is dropped on its first ray only if that stands clear, and holds much of what is captured.
  const early = Math.exp(-clearNs * (rayRate + clusterRate)) * Math.min(1, (3 * captured) / rays);
  return { heard: opening + (1 - early) * body, rest: early * body };
}
