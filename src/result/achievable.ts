// The achievable rate is the code's rate less what the receiver loses. That loss is never negative,
// and rare where errors are, so it gets the interval of an error rate.
import { boundWithoutErrors, effectiveErrors, poissonFactors } from './interval.js';
import type { Point, Sums } from './result.js';

/** Below this share of the code's rate, the precision asked for is a share of it, not of the estimate. */
const SMALL_SHARE = 0.1;

/** The share of the code's rate that is achieved, with its 95% interval. */
function achievedShare(sums: Sums): { value: number; low: number; high: number } {
  const { batches, independent, loss = 0, lossSquares = 0 } = sums;
  const mean = loss / batches;
  const count = effectiveErrors(batches, loss, lossSquares);
  const [least, most] = count > 0 ? poissonFactors(count) : [0, 1];
  // An event too rare to have been seen. True likelihoods lose more than t nats with a probability
  // of at most size·e^−t, which bounds what it can cost.
  const rare = boundWithoutErrors(independent);
  const unseen = batches < 2 ? Number.POSITIVE_INFINITY : rare * (1 + Math.log2(Math.E / rare));
  const [value, low, high] = [mean, Math.max(mean * most, mean + unseen), mean * least].map(
    (lost) => Math.max(0, 1 - lost),
  );
  return { value, low, high };
}

/** How far the interval reaches from the rate, as a share of it. */
export function rateWidth(sums: Sums): number {
  const { value, low, high } = achievedShare(sums);
  return Math.max(value - low, high - value) / Math.max(value, SMALL_SHARE);
}

export function rateFields(
  sums: Sums,
  rateLimit: number,
): Pick<Point, 'rate' | 'rateLow' | 'rateHigh' | 'rateLimit'> {
  const { value, low, high } = achievedShare(sums);
  const [rate, rateLow, rateHigh] = [value, low, high].map((share) =>
    Math.min(rateLimit, Number((share * rateLimit).toPrecision(6))),
  );
  return { rate, rateLow, rateHigh, rateLimit };
}
