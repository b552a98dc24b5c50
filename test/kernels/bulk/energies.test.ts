import { expect, test } from 'vitest';
import { plainArithmetic } from '../../../src/core/arithmetic.js';
import { LIMITS } from '../../../src/core/check.js';
import { rowEnergies, sumOfSquares } from '../../../src/kernels/bulk/energies.js';
import { bulkKernels } from '../../../src/kernels/bulk/instance.js';

const integers = (length) => Float64Array.from({ length }, (_, i) => ((7 * i) % 101) - 50);

test('a sum of squares takes every value once, over several pieces', () => {
  const values = integers(70_003);
  expect(sumOfSquares(values)).toBe(plainArithmetic.dot(values, 0, values, 0, values.length));
});

test.each([1, 2, 3, 4, 7, 50, 9001, LIMITS.branches])(
  'rows of %i values have their energies',
  (width) => {
    const found = new Float64Array(Math.ceil(70_003 / width));
    const values = integers(found.length * width);
    rowEnergies(bulkKernels(), values, width, found);
    const energyOf = (row) => plainArithmetic.dot(values, row * width, values, row * width, width);
    expect(found.findIndex((energy, row) => energy !== energyOf(row))).toBe(-1);
  },
);
