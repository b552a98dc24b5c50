// The law of the logarithm of a product of gain factors, by convolution on a fine grid.
import type { GainFactor } from '../../kernels/fading.js';

export type TabledFactor = Exclude<GainFactor, { kind: 'normal' }>;

/** The masses of cells that are `step` wide. The first has its middle at `start`. */
export interface GainTable {
  readonly start: number;
  readonly step: number;
  readonly masses: Float64Array;
}

/** Taking the density as even within a cell moves a probability 8 deviations out by about 0.1%. */
const CELLS_A_DEVIATION = 50;
/** The table ends where the density is e^−92, or 1e-40, of its peak. */
const DEPTH = 92;

/** About the standard deviation of a factor's logarithm. */
function deviationOf(factor: TabledFactor): number {
  if (factor.kind === 'lognormal') return factor.deviation;
  return factor.kind === 'power' ? 1 / factor.shape : factor.exponent / Math.sqrt(factor.shape);
}

/** The peak of the logarithm's density, and the log of that density at an offset from there. */
function shapeOf(factor: TabledFactor, step: number): [number, (offset: number) => number] {
  if (factor.kind === 'lognormal') return [factor.mean, (x) => -((x / factor.deviation) ** 2) / 2];
  const { shape } = factor;
  if (factor.kind === 'gamma') {
    return [0, (x) => shape * (x / factor.exponent - Math.expm1(x / factor.exponent))];
  }
  // The last cell is placed so that the mean is right, however few cells the law fills.
  const last = Math.log1p(1 / shape) - 1 / shape + step / Math.expm1(shape * step);
  return [last, (x) => (x > 0 ? Number.NEGATIVE_INFINITY : shape * x)];
}

function tabulate(factor: TabledFactor, step: number): GainTable {
  const [peak, logDensity] = shapeOf(factor, step);
  let [first, last] = [0, 0];
  while (logDensity((first - 1) * step) > -DEPTH) first--;
  while (logDensity((last + 1) * step) > -DEPTH) last++;
  const densities = Float64Array.from({ length: last - first + 1 }, (_, i) =>
    Math.exp(logDensity((first + i) * step)),
  );
  const total = densities.reduce((a, b) => a + b);
  return { start: peak + first * step, step, masses: densities.map((value) => value / total) };
}

function convolve(a: GainTable, b: GainTable): GainTable {
  const [left, right] = [a.masses, b.masses];
  const masses = new Float64Array(left.length + right.length - 1);
  for (let i = 0; i < left.length; i++) {
    const mass = left[i];
    for (let j = 0; j < right.length; j++) masses[i + j] += mass * right[j];
  }
  const first = masses.findIndex((mass) => mass > Math.exp(-DEPTH));
  return {
    start: a.start + b.start + first * a.step,
    step: a.step,
    masses: masses.subarray(first),
  };
}

export function gainTable(factors: readonly TabledFactor[]): GainTable {
  const step = Math.hypot(...factors.map(deviationOf)) / CELLS_A_DEVIATION;
  return factors.map((factor) => tabulate(factor, step)).reduce(convolve);
}
