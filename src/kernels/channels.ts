import type { Kernels } from './instance.js';

/** A Saleh–Valenzuela process with log-normal amplitudes. */
export interface ClusterProcess {
  readonly clusterRate: number;
  readonly rayRate: number;
  readonly clusterDecayNs: number;
  readonly rayDecayNs: number;
  readonly lineOfSight: boolean;
  /** Clusters and rays end after this many of their decay constants. */
  readonly decaysKept: number;
  readonly fadingNepers: number;
}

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

/**
 * Sets `drawLinks` up for an 802.15.3a model and a comb at each of these shifts. Returns about how
 * many nanoseconds a link takes, for the rays that are heard and for the rest.
 */
export function loadClusters(
  kernels: Kernels,
  clusters: ClusterProcess,
  align: boolean,
  comb: Comb,
  shiftsNs: readonly number[],
): { heard: number; rest: number } {
  const { clusterRate, rayRate, clusterDecayNs, rayDecayNs, lineOfSight } = clusters;
  const { decaysKept, fadingNepers } = clusters;
  const { wasm } = kernels;
  wasm.setClusters(
    clusterRate,
    rayRate,
    clusterDecayNs,
    rayDecayNs,
    decaysKept,
    fadingNepers,
    lineOfSight,
    align,
  );

  const half = Math.ceil(comb.reachNs / comb.spacingNs);
  const phases = Math.ceil(comb.spacingNs / PHASE_STEP_NS);
  const row = 2 * half + 4;
  const shapes = new Float32Array((phases + 1) * row).map((_, i) =>
    comb.shape(((i % row) - half + 1 - Math.floor(i / row) / phases) * comb.spacingNs),
  );
  const startsNs = shiftsNs.map((shiftNs) => comb.startNs + shiftNs);
  const spanNs = Math.max(...startsNs) + (comb.count - 1) * comb.spacingNs + comb.reachNs;
  const starts = kernels.storeFloats(startsNs);
  const table = kernels.storeFloats(shapes);
  wasm.setCombs(starts, startsNs.length, comb.count, comb.spacingNs, spanNs, table, phases, half);

  const raysWithin = (clustersNs: number, raysNs: number): number =>
    (1 + (clusterRate * clustersNs) / 2) * (1 + rayRate * raysNs);
  const [lastClusterNs, lastRayNs] = [decaysKept * clusterDecayNs, decaysKept * rayDecayNs];
  const heard = raysWithin(Math.min(spanNs, lastClusterNs), Math.min(spanNs, lastRayNs));
  const perHeard = startsNs.length * (8 + Math.min(2 * half, comb.count) / 2);
  return { heard: 50 + heard * perHeard, rest: 1.6 * raysWithin(lastClusterNs, lastRayNs) };
}
