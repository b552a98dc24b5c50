import { expect, test } from 'vitest';
import { CountingArithmetic, noOperations } from '../../src/analysis/counting.js';
import { countOperations } from '../../src/analysis/operations.js';
import { scalableCode } from '../../src/codes/scalable/code.js';
import { unitaryCode } from '../../src/codes/unitary/code.js';
import { plainArithmetic } from '../../src/core/arithmetic.js';
import type { Decoder } from '../../src/core/code.js';

const paperTable = (decoder: string) =>
  [2, 3, 4].map((tx) =>
    countOperations(unitaryCode({ tx, ppm: 2 }), { decoder, branches: 5 * tx }),
  );

test("the unitary paper's table comes out of its formulas", () => {
  const printed = (decoder: string): string[] =>
    paperTable(decoder).map(({ printed }) => `${printed?.multiplications} ${printed?.additions}`);
  expect(printed('ml')).toEqual(['160 112', '540 426', '1280 1072']);
  expect(printed('simplified')).toEqual(['80 89', '225 238', '480 497']);
});

test('the counted products are the printed ones, and ml takes more additions than printed', () => {
  for (const counts of [...paperTable('ml'), ...paperTable('simplified')]) {
    expect(counts.multiplications).toBe(counts.printed?.multiplications);
  }
  expect(paperTable('ml').map((counts) => counts.additions + counts.comparisons)).toEqual([
    159, 539, 1279,
  ]);
});

test('glrt costs QL·N² + QL·N + N products and feedback (P + 1)·QL·N + N, with N = PM', () => {
  const code = unitaryCode({ tx: 4, ppm: 8 });
  const products = (decoder: string): number =>
    countOperations(code, { decoder, branches: 4 }).multiplications;
  expect(products('glrt')).toBe(4 * 32 ** 2 + 4 * 32 + 32);
  expect(products('feedback')).toBe(5 * 4 * 32 + 32);
});

test("work that two decisions share shows in the first word's cost", () => {
  const counts = countOperations(unitaryCode(), { decoder: 'simplified', branches: 6 });
  expect(counts.firstWord?.multiplications).toBe(counts.multiplications + 6 * 8);
});

test('after a cross-correlator the pair rule multiplies only to normalise runs', () => {
  const products = (theta: number): number | undefined =>
    countOperations(scalableCode({ ppm: 4, theta })).afterDetector?.multiplications;
  expect([products(1), products(2)]).toEqual([0, 3 * 64]);
});

test('counting arithmetic counts each kind of operation and returns the plain result', () => {
  const tally = noOperations();
  const a = new CountingArithmetic(tally);
  const values = Float64Array.of(1, 5, 2);
  a.accumulate(values, 0, values, 2, 1);
  const scalars = [a.add(6, 2), a.subtract(6, 2), a.multiply(6, 2), a.divide(6, 2), a.sqrt(4)];
  expect(scalars).toEqual([8, 4, 12, 3, 2]);
  expect([a.greater(6, 2), a.dot(values, 0, values, 0, 3), a.argmax(values, 0, 3)]).toEqual([
    true,
    38,
    1,
  ]);
  expect(tally).toEqual({ multiplications: 6, additions: 5, comparisons: 3 });
});

/** Takes the largest of a block's first two values, or what `cheat` says. */
function ownDecoder(cheat?: (isCounted: boolean) => number): Decoder {
  return {
    name: 'own',
    prepare: (_code, { arithmetic }) => ({
      decide(received, words) {
        for (let i = 0; i < words.length; i++) {
          const word = arithmetic.argmax(received, 8 * i, 2);
          words[i] = cheat?.(arithmetic !== plainArithmetic) ?? word;
        }
      },
    }),
  };
}

test("a user's decoder is counted too", () => {
  expect(countOperations(unitaryCode(), { decoder: ownDecoder() })).toMatchObject({
    decoder: 'own',
    multiplications: 0,
    comparisons: 1,
    printed: null,
  });
});

test('a decoder that decides otherwise when counted, or bypasses the arithmetic, is refused', () => {
  expect(() => countOperations(unitaryCode(), { decoder: ownDecoder(Number) })).toThrow(
    /decides differently/,
  );
  const decoder: Decoder = {
    name: 'own',
    prepare: () => ({ decide: (_y, words) => words.fill(0) }),
  };
  expect(() => countOperations(unitaryCode(), { decoder })).toThrow(/through setup.arithmetic/);
});

test('a size too large to count is refused at once', () => {
  expect(() => countOperations(unitaryCode({ tx: 16, ppm: 1024 }), { branches: 1000 })).toThrow(
    /at most 4194304/,
  );
});
