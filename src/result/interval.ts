import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import tQuantile from '@stdlib/stats-base-dists-t-quantile';

const TAIL = 0.025;
const NORMAL_QUANTILE = 1.959963984540054;
const quantiles: number[] = [];

/** How much wider Student's interval is than the normal one. Within 0.3% of 1 from 500 on. */
function studentFactor(batches: number): number {
  const degrees = Math.min(batches - 1, 500);
  quantiles[degrees] ??= tQuantile(1 - TAIL, degrees);
  return quantiles[degrees] / NORMAL_QUANTILE;
}

/**
 * The number of independent errors that would make a mean of batches as sure as it is: its square
 * over its variance, with Student's allowance for an estimated variance (Korn and Graubard, 1998).
 */
export function effectiveErrors(batches: number, sum: number, squares: number): number {
  if (batches < 2 || sum <= 0) return 0;
  const relativeVariance = Math.max(batches * (squares / sum / sum) - 1, 0) / (batches - 1);
  return 1 / Math.max(relativeVariance * studentFactor(batches) ** 2, 1e-18);
}

/** The exact 95% interval of a Poisson count, as factors of the count. It leans upward. */
export function poissonFactors(count: number): [low: number, high: number] {
  if (count > 1e6) {
    const half = NORMAL_QUANTILE / Math.sqrt(count);
    return [1 - half, 1 + half];
  }
  return [gammaincinv(TAIL, count) / count, gammaincinv(1 - TAIL, count + 1) / count];
}

/** The upper end of the 95% interval when none of these independent trials erred. */
export function boundWithoutErrors(trials: number): number {
  return -Math.expm1(Math.log(TAIL) / trials);
}
