import { expect, test } from 'vitest';
import { drawCounts, logPoisson } from '../../src/core/poisson.js';
import { createRandom } from '../../src/core/random.js';
import { pmf } from '../photons.js';
import { expectPoisson, MEANS } from '../poisson-law.js';

test.each(MEANS)('counts of mean %d follow the Poisson law, as signal or background', (mean) => {
  // Half the cells are dark, and the others hold a signal.
  const counts = new Float64Array(400_000);
  drawCounts(counts.subarray(0, 200_000), mean, createRandom('dark', mean));
  drawCounts(counts.subarray(200_000).fill(0.75 * mean), 0.25 * mean, createRandom('lit', mean));
  expectPoisson(counts, mean);
});

test('a mean of 0 gives 0, and one of 1e13 keeps its variance', () => {
  const counts = new Float64Array(20_000);
  drawCounts(counts, 0, createRandom(1));
  expect(counts.some((count) => count !== 0)).toBe(false);
  drawCounts(counts.fill(1e13), 0, createRandom(2));
  const variance = counts.reduce((sum, count) => sum + (count - 1e13) ** 2 / 1e13, 0) / 20_000;
  expect(Math.abs(variance - 1)).toBeLessThan(4 * Math.sqrt(2 / 20_000));
});

test('the probabilities are those of the gamma function', () => {
  for (const mean of [0.3, 16, 250]) {
    for (const k of [0, 1, 9, 10, 11, 40, 100]) {
      expect(logPoisson(k, mean)).toBeCloseTo(Math.log(pmf(k, mean)), 8);
    }
  }
});

test.each([-1, Number.NaN, Number.POSITIVE_INFINITY])('a mean of %d is refused', (mean) => {
  expect(() => drawCounts(Float64Array.of(mean), 0, createRandom(3))).toThrow(
    /the mean of a count/,
  );
});
