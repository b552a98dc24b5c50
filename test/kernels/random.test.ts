import erfc from '@stdlib/math-base-special-erfc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import { test } from 'vitest';
import { createRandom } from '../../src/core/random.js';
import { Kernels } from '../../src/kernels/instance.js';
import { expectMean, expectSame } from '../agree.js';

const LENGTH = 2 ** 16;

function source(fill) {
  const kernels = new Kernels();
  const address = kernels.allocate(LENGTH);
  kernels.seed(createRandom('kernels'));
  return () => {
    fill(kernels.wasm, address, LENGTH / 4);
    return kernels.floats(address, LENGTH);
  };
}

function expectCount(count, total, probability) {
  const mean = total * probability;
  expectSame({ mean: count, error: 0 }, { mean, error: Math.sqrt(mean * (1 - probability)) });
}

test('normal variates have the right tails on both sides, out to 5σ', () => {
  const next = source((wasm, ...target) => wasm.fillNormals(...target));
  const rounds = 4096;
  // Bins of half a σ, from −8σ.
  const bins = new Float64Array(32);
  for (let round = 0; round < rounds; round++) {
    const values = next();
    for (let i = 0; i < LENGTH; i++) bins[(2 * values[i] + 16) | 0]++;
  }
  for (let edge = 0; edge <= 10; edge++) {
    const tail = erfc(edge / 2 / Math.SQRT2) / 2;
    expectCount(
      bins.subarray(16 + edge).reduce((a, b) => a + b),
      rounds * LENGTH,
      tail,
    );
    expectCount(
      bins.subarray(0, 16 - edge).reduce((a, b) => a + b),
      rounds * LENGTH,
      tail,
    );
  }
});

test('neither they nor their squares are correlated across lanes or within a pair', () => {
  const values = [...source((wasm, ...target) => wasm.fillNormals(...target))()];
  for (const lag of [1, 2, 3, 4, 8]) {
    expectMean(
      values.slice(lag).map((x, i) => x * values[i]),
      0,
    );
    expectMean(
      values.slice(lag).map((x, i) => (x * x - 1) * (values[i] ** 2 - 1)),
      0,
    );
  }
});

test.each([1, 2, 3, 7, 8, 9, 49, 800])(
  'chi-square variates of %i degrees have the right quantiles',
  (degrees) => {
    const next = source((wasm, ...target) => wasm.fillChiSquares(...target, degrees));
    const levels = [1e-4, 0.01, 0.3, 0.7, 0.99, 1 - 1e-4];
    const edges = levels.map((level) => 2 * gammaincinv(level, degrees / 2));
    const below = levels.map(() => 0);
    const rounds = 32;
    for (let round = 0; round < rounds; round++) {
      for (const value of next())
        for (let i = 0; i < edges.length; i++) if (value < edges[i]) below[i]++;
    }
    for (const [i, level] of levels.entries()) expectCount(below[i], rounds * LENGTH, level);
  },
);
