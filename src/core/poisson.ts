import { InputError } from './errors.js';
import type { Random } from './random.js';

/** Below this mean, inversion is the quicker way. The rejection method needs at least 10. */
const LEAST_FOR_REJECTION = 16;

/** Stirling's series for ln k! − ln(√(2πk)·(k/e)^k); good to 1e-10 from 10 on. */
function stirlingError(k: number): number {
  const inverse = 1 / (k * k);
  return (1 / 12 - (1 / 360 - inverse / 1260) * inverse) / k;
}

/** ln P(k), in a form that loses no digits where k and the mean are large and close. */
export function logPoisson(k: number, mean: number): number {
  if (k < 10) {
    let factorial = 1;
    for (let i = 2; i <= k; i++) factorial *= i;
    return (k === 0 ? 0 : k * Math.log(mean)) - mean - Math.log(factorial);
  }
  const excess = k - mean;
  const deviance = k * Math.log1p(excess / mean) - excess;
  return -deviance - Math.log(2 * Math.PI * k) / 2 - stirlingError(k);
}

/** `none` is e^−mean. */
function byInversion(random: Random, mean: number, none: number): number {
  let count = 0;
  let probability = none;
  // Rounding may leave a rest that the tail never uses up.
  for (let rest = random() - none; rest >= 0 && probability > 1e-18; rest -= probability) {
    probability *= mean / ++count;
  }
  return count;
}

/** PTRS: Hörmann, "The Transformed Rejection Method for Generating Poisson Random Variables". */
function byRejection(random: Random, mean: number): number {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random() - 0.5;
    const v = random();
    const edge = 0.5 - Math.abs(u);
    const k = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) return k;
    if (k < 0 || (edge < 0.013 && v >= edge)) continue;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
    if (Math.log(v * hat) <= logPoisson(k, mean)) return k;
  }
}

/** A Poisson variate of any finite mean from 0 up. */
export function poissonCount(random: Random, mean: number): number {
  if (!(mean >= 0 && mean < Number.POSITIVE_INFINITY)) {
    throw new InputError('the mean of a count', mean, 'a finite number of at least 0');
  }
  return mean < LEAST_FOR_REJECTION
    ? byInversion(random, mean, Math.exp(-mean))
    : byRejection(random, mean);
}

/** Replaces each signal by a count whose mean is that signal plus the background. */
export function drawCounts(signals: Float64Array, background: number, random: Random): void {
  const none = Math.exp(-background);
  const isFaint = background < LEAST_FOR_REJECTION;
  for (let i = 0; i < signals.length; i++) {
    signals[i] =
      signals[i] === 0 && isFaint
        ? byInversion(random, background, none)
        : poissonCount(random, signals[i] + background);
  }
}
