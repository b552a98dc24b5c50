import { expect, test, vi } from 'vitest';
import { logBessel } from '../../../src/core/bessel.js';
import { bulkKernels } from '../../../src/kernels/bulk/instance.js';
import { logBessels, sumOfSquares, takeExponentials } from '../../../src/kernels/bulk/values.js';

const grid = (from, to) =>
  Float64Array.from({ length: 5001 }, (_, i) => from + ((to - from) * i) / 5000);
const worst = (found, wanted) => Math.max(...found.map((x, i) => Math.abs(x / wanted[i] - 1)));

test('the kernels load, and their functions are good to 1e-13', () => {
  expect(bulkKernels()).toBeDefined();
  const powers = grid(-700, 10);
  takeExponentials(powers);
  expect(worst(powers, grid(-700, 10).map(Math.exp))).toBeLessThan(1e-13);
  const squares = grid(-30, 600).map(Math.exp);
  const wanted = squares.map((square) => logBessel(square, 2));
  logBessels(squares, 1, 2, squares);
  expect(worst(squares, wanted)).toBeLessThan(1e-13);
  expect(sumOfSquares(grid(0, 5000))).toBe((5000 * 5001 * 10001) / 6);
});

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

test('without WebAssembly the decoders give the same, in plain code', async () => {
  async function outputs() {
    vi.resetModules();
    const { createDecoder } = await import('../../../src/core/decode.js');
    const { energyCode } = await import('../../../src/codes/energy/code.js');
    const decoder = createDecoder(energyCode({ tx: 2, ppm: 4 }), { branches: 2 });
    const received = grid(0, 5000).subarray(0, 3200).map(Math.sin);
    return [decoder.decode(received), decoder.llrs(received, 0.5).map((x) => +x.toFixed(9))];
  }
  const quick = await outputs();
  vi.stubGlobal('WebAssembly', undefined);
  const plain = await outputs().finally(() => vi.unstubAllGlobals());
  expect(plain).toEqual(quick);
});
