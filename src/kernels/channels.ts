import { type ClusterProcess, meanRayRate } from './cluster-process.js';
import { type Comb, capturedOf, tapsOf } from './comb.js';
import type { Kernels } from './instance.js';
import { type Table, unheardLaws } from './unheard.js';
import { loadWeakLinks, weakLinkBias } from './weak-links.js';

/** Interpolating a pulse's shape over this step is good to 3e-4 of its peak. */
const PHASE_STEP_NS = 0.002;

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

export interface LoadedClusters {
  /** About how many nanoseconds a link takes. */
  readonly cost: number;
  /**
   * Biases the links towards those that capture no more than this energy, or with 0 ends that. It is
   * there only if first rays arrive at time 0: other links are often weak as they are.
   */
  readonly aimAt?: (weak: number) => void;
}

/**
 * Sets `drawLinks` up for a cluster process and a comb at each of these shifts. A link's energy goes
 * by the least shifted comb.
 */
export function loadClusters(
  kernels: Kernels,
  process: ClusterProcess,
  align: boolean,
  comb: Comb,
  shiftsNs: readonly number[],
): LoadedClusters {
  const { clusterRate, clusterDecayNs, rayDecayNs, rayFading, decaysKept, meanClusters } = process;
  const startsNs = shiftsNs.map((shiftNs) => comb.startNs + shiftNs);
  const distances = shiftsNs.map(Math.abs);
  const main = distances.indexOf(Math.min(...distances));
  const spanNs = loadCombs(kernels, comb, startsNs, main);
  const laws = unheardLaws(process);
  const tables = [laws.count, laws.rays, ...laws.clusters];
  const columns = Math.max(...tables.map(({ values }) => values.length));
  const firstTaps = tapsOf(comb, startsNs[main], 0);
  const captured = capturedOf(comb, startsNs[main], 0);
  const rayRate = meanRayRate(process);
  const isNakagami = rayFading.kind === 'nakagami';
  kernels.wasm.setClusters(
    ...[clusterRate, clusterDecayNs, process.clusterNepers],
    ...[...process.rayRates, rayDecayNs, isNakagami, rayFading.mean, rayFading.deviation],
    ...[decaysKept, process.lineOfSight, meanClusters === undefined, align],
    ...[storeAliasTables(kernels, tables, columns), columns, laws.clusters.length],
    ...[kernels.storeFloats(firstTaps), firstTaps.length, captured],
  );

  const clusters = Math.min(
    1 + clusterRate * Math.min(spanNs, decaysKept * clusterDecayNs),
    meanClusters ?? Number.POSITIVE_INFINITY,
  );
  const rays =
    ((1 + clusters) / 2) * rayRate * Math.min(spanNs, decaysKept * rayDecayNs) + clusters;
  const taps = Math.min((2 * comb.reachNs) / comb.spacingNs, comb.count);
  const perRay = (isNakagami ? 22 : 10) + startsNs.length * (4 + taps / 3);
  const cost = (isNakagami ? 50 : 39) + rays * perRay + 0.5 * startsNs.length * comb.count;
  if (!(align || process.lineOfSight) || captured === 0) return { cost };
  const biasAt = weakLinkBias(process, laws, comb, startsNs, main, spanNs);
  return { cost, aimAt: loadWeakLinks(kernels, spanNs, biasAt) };
}
