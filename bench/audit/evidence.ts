// What a point's printed interval says, as a count of errors, and how far two of them disagree.
import tQuantile from '@stdlib/stats-base-dists-t-quantile';
import { poissonFactors } from '../../src/result/interval.js';
import type { Point } from '../../src/result/result.js';

/** A rate of count/trials, as sure as a Poisson count. */
export interface Evidence {
  readonly count: number;
  readonly trials: number;
  readonly batches: number;
}

export const FEWEST_BATCHES = 8;
/** An exact value is good to about 0.1%. */
const EXACT_COUNT = 1e6;

/** The normal deviate that is exceeded with this probability. */
export function deviateAt(tail: number): number {
  return -tQuantile(tail, 1e6);
}

/** Undefined where the point claims nothing. A plain count claims its interval even with few errors. */
export function evidenceOf(point: Point | undefined): Evidence | undefined {
  if (!point || point.sums.batches < FEWEST_BATCHES) return undefined;
  const { ser, serHigh, reliable, method, errors } = point;
  const { batches } = point.sums;
  if (ser === 0) return { count: 0, trials: -Math.log(0.025) / serHigh, batches };
  if (!reliable && (method !== 'plain' || errors > 1000)) return undefined;
  let [low, high] = [1e-2, 1e9];
  for (let i = 0; i < 40; i++) {
    const middle = Math.sqrt(low * high);
    if (poissonFactors(middle)[1] > serHigh / ser) low = middle;
    else high = middle;
  }
  return { count: low, trials: low / ser, batches };
}

export function exactly(rate: number): Evidence {
  return { count: EXACT_COUNT, trials: EXACT_COUNT / rate, batches: 1e6 };
}

export function scaled(evidence: Evidence, factor: number): Evidence {
  return { ...evidence, trials: evidence.trials / factor };
}

export function rateOf({ count, trials }: Evidence): number {
  return count / trials;
}

/**
 * By how many standard errors a's rate exceeds b's: the signed root of the likelihood ratio, made
 * normal by Wallace's formula for Student's law, since the variances are estimates.
 */
export function excess(a: Evidence, b: Evidence): number {
  const pooled = (a.count + b.count) / (a.trials + b.trials);
  const term = ({ count, trials }: Evidence): number =>
    count > 0 ? count * Math.log(count / (pooled * trials)) : 0;
  const square = Math.max(2 * (term(a) + term(b)), 0);
  // The side with the smaller count holds most of the variance.
  const degrees = (a.count < b.count ? a : b).batches - 1;
  const size = Math.sqrt(degrees * Math.log1p(square / degrees));
  return (Math.sign(rateOf(a) - rateOf(b)) * size * (8 * degrees + 1)) / (8 * degrees + 3);
}
