import { expect } from 'vitest';
import { pmf } from './photons.js';

export const MEANS = [1e-3, 0.2, 1, 1.6, 7, 15.9, 16, 47.9, 48, 300.5, 1e4, 2.1e4];
/** Chance fails one such check in two million. */
const SIGMAS = 5;

/** Holds counts to the mean, the variance, both tails and the whole shape of the Poisson law. */
export function expectPoisson(counts: ArrayLike<number>, mean: number): void {
  const n = counts.length;
  const last = Math.ceil(mean + 10 * Math.sqrt(mean) + 12);
  const seen = new Float64Array(last + 1);
  for (let i = 0; i < n; i++) seen[counts[i]]++;
  const sum = (f: (k: number) => number): number =>
    seen.reduce((s, times, k) => s + times * f(k), 0);
  expect(
    sum(() => 1),
    'whole counts within reach',
  ).toBe(n);
  expect(Math.abs(sum((k) => k) / n - mean), 'mean').toBeLessThan(SIGMAS * Math.sqrt(mean / n));
  expect(Math.abs(sum((k) => (k - mean) ** 2) / n - mean), 'variance').toBeLessThan(
    SIGMAS * Math.sqrt((mean + 2 * mean ** 2) / n),
  );

  // From each end inwards, every tail that should hold 25 counts or more.
  const expected = seen.map((_, k) => n * pmf(k, mean));
  for (const order of [[...seen.keys()], [...seen.keys()].reverse()]) {
    let [got, due, worst] = [0, 0, 0];
    for (const k of order) {
      [got, due] = [got + seen[k], due + expected[k]];
      if (due > n / 2) break;
      if (due >= 25) worst = Math.max(worst, Math.abs(got - due) / Math.sqrt(due));
    }
    expect(worst, 'tails').toBeLessThan(SIGMAS);
  }

  const cells = [...seen.keys()].filter((k) => expected[k] >= 25);
  const chiSquare = cells.reduce((s, k) => s + (seen[k] - expected[k]) ** 2 / expected[k], 0);
  // Wilson and Hilferty's normal form.
  const variance = 2 / (9 * cells.length);
  const z = (Math.cbrt(chiSquare / cells.length) - 1 + variance) / Math.sqrt(variance);
  expect(z, 'shape').toBeLessThan(SIGMAS);
}
