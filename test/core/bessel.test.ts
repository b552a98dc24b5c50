import { expect, test } from 'vitest';
import { logBessel } from '../../src/core/bessel.js';

test.each([2, 12, 100])('logBessel follows the power series in %i dimensions', (dimensions) => {
  // Amos's is a lower bound, so its gap grows from 0 to that between the two asymptotes: 0.15 to 0.24.
  let widest =
    (dimensions + 1 - (dimensions - 1) * Math.log(dimensions) - Math.log(2 * Math.PI)) / 2;
  for (let k = 1; k < dimensions / 2; k++) widest += Math.log(2 * k);
  for (const x of [0.1, 1, 5, 30, 200]) {
    let sum = 1;
    for (let k = 1, term = 1; k < 500; k++) {
      term *= (x * x) / (4 * k * (dimensions / 2 + k - 1));
      sum += term;
    }
    const found = logBessel(x * x, dimensions) - logBessel(0, dimensions);
    expect(Math.log(sum) - found).toBeGreaterThan(0);
    expect(Math.log(sum) - found).toBeLessThan(Math.min(widest, x ** 4 / dimensions ** 3));
  }
});
