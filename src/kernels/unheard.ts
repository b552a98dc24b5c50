// The rays that no tap hears matter only by their energy, which normalises the link. Gaps are
// independent, so the energy from any ray on is R = A + D·R′, for the ray's fading A, the decay D
// over the next gap, and a copy R′ of R. The same holds for clusters. These laws are solved for
// once, and a link then draws one value for each cluster that it has heard, and one for the rest.
import { type ClusterProcess, meanRayRate } from './cluster-process.js';
import { type Law, LogGrid } from './log-grid.js';

/** A discrete law. */
export interface Table {
  readonly values: readonly number[];
  readonly masses: readonly number[];
}

/** Energies in units of the mean power at which the first ray or cluster in them stands. */
export interface UnheardLaws {
  /** From a ray to the end of its cluster. */
  readonly rays: Table;
  /** Of 1, 2, … clusters. The last serves for any more. */
  readonly clusters: readonly Table[];
  /** The number of clusters in a link. */
  readonly count: Table;
}

const LARGEST_STEP = 0.1;
const SMALLEST_STEP = 0.012;
/** Denser arrivals than these rounds settle give a law that is all but the one that they start from. */
const MOST_ROUNDS = 120;
const MANY_CLUSTERS = 1e9;

/** The law of exp(−gap/decay), for gaps that have each rate, in 1/decay, with its share. */
function decayLaw(grid: LogGrid, parts: readonly (readonly [rate: number, share: number])[]): Law {
  return grid.collect((put) => {
    for (const [rate, share] of parts.filter((part) => part[1] > 0)) {
      const width = Math.min(grid.step, 0.2 / rate);
      let from = 0;
      for (; from < Math.min(20 / rate, 30); from += width) {
        // Gauss–Legendre with two points.
        for (const place of [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)]) {
          const gap = from + place * width;
          put(-gap, ((share * rate * width) / 2) * Math.exp(-rate * gap));
        }
      }
      put(-from, share * Math.exp(-rate * from));
    }
  });
}

/** A gamma law of mean 1 whose shape m is log-normal. Its log u has the density exp(m(u − e^u)). */
function nakagamiPower(grid: LogGrid, mean: number, deviation: number): Law {
  return grid.collect((put) => {
    for (let z = -6; z <= 6; z += Math.min(0.75, 0.5 / deviation)) {
      const m = Math.exp(mean + deviation * z);
      const width = Math.min(grid.step, 0.5 / Math.sqrt(m));
      const least = -Math.min(30, 20 / m + 7 / Math.sqrt(m));
      const logs: number[] = [];
      for (let u = least; u < 0 || m * (Math.expm1(u) - u) < 32; u += width) logs.push(u);
      const masses = logs.map((u) => Math.exp(m * (u - Math.expm1(u))));
      // Further down, the masses fall as a geometric series.
      masses[0] /= -Math.expm1(-m * width);
      const scale = Math.exp((-z * z) / 2) / masses.reduce((a, b) => a + b);
      for (const [i, u] of logs.entries()) put(u, scale * masses[i]);
    }
  });
}

/** Solves X = own + decay·X, from the log-normal law that has the solution's mean and variance. */
function endless(grid: LogGrid, own: Law, decay: Law): Law {
  const [kept, keptSquare, keptCube] = [1, 2, 3].map((order) => grid.moment(decay, order));
  const mean = grid.moment(own, 1) / (1 - kept);
  const square = (grid.moment(own, 2) + 2 * grid.moment(own, 1) * kept * mean) / (1 - keptSquare);
  const variance = Math.log(square / mean ** 2);
  let law = grid.lognormal(Math.log(mean) - variance / 2, Math.sqrt(variance));
  // Each round shrinks the error of the third moment by `keptCube`, and of higher ones by more.
  const rounds = Math.min(8 + 5 / -Math.log(keptCube), MOST_ROUNDS);
  for (let i = 0; i < rounds; i++) law = grid.sum(own, grid.product(decay, law));
  return law;
}

function countLaw(mean: number): Table {
  const masses = [Math.exp(-mean)];
  for (let n = 1; n < mean || masses[n - 1] > 1e-10; n++) masses.push((masses[n - 1] * mean) / n);
  return { values: masses.map((_, n) => Math.max(1, n)), masses };
}

function solve(process: ClusterProcess): UnheardLaws {
  const { rayRates, rayDecayNs, rayFading, meanClusters } = process;
  const clustersADecay = process.clusterRate * process.clusterDecayNs;
  // A sum of n rays has a relative spread near 1/√n. A coarser grid rings in its steep upper tail.
  const arrivals = (1 + meanRayRate(process) * rayDecayNs) * (1 + clustersADecay / 4);
  const grid = new LogGrid(Math.max(SMALLEST_STEP, Math.min(LARGEST_STEP, 0.25 / arrivals ** 0.5)));
  const tableOf = (law: Law): Table => ({
    values: Array.from(law.masses, (_, i) => grid.value(law, i)),
    masses: Array.from(law.masses, (mass) => Math.max(mass, 0)),
  });

  const ray =
    rayFading.kind === 'lognormal'
      ? grid.lognormal(rayFading.mean, rayFading.deviation)
      : nakagamiPower(grid, rayFading.mean, rayFading.deviation);
  const rayDecay = decayLaw(grid, [
    [rayRates[0] * rayDecayNs, rayRates[2]],
    [rayRates[1] * rayDecayNs, 1 - rayRates[2]],
  ]);
  const rays = endless(grid, ray, rayDecay);
  const cluster = grid.product(grid.lognormal(0, process.clusterNepers), rays);
  const decay = decayLaw(grid, [[clustersADecay, 1]]);
  if (meanClusters === undefined) {
    const count = { values: [MANY_CLUSTERS], masses: [1] };
    return { rays: tableOf(rays), clusters: [tableOf(endless(grid, cluster, decay))], count };
  }
  const count = countLaw(meanClusters);
  // From here on, further clusters are past their end in the mean.
  const most = Math.min(count.values.length, process.decaysKept / -Math.log(grid.moment(decay, 1)));
  const laws = [cluster];
  while (laws.length < most)
    laws.push(grid.sum(cluster, grid.product(decay, laws[laws.length - 1])));
  return { rays: tableOf(rays), clusters: laws.map(tableOf), count };
}

const solved = new Map<string, UnheardLaws>();

export function unheardLaws(process: ClusterProcess): UnheardLaws {
  const key = JSON.stringify(process);
  const laws = solved.get(key) ?? solve(process);
  solved.set(key, laws);
  return laws;
}

export function meanOf({ values, masses }: Table): number {
  return masses.reduce((sum, mass, i) => sum + mass * values[i], 0);
}
