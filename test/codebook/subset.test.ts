import { expect, test } from 'vitest';
import { codeFromData } from '../../src/codebook/build.js';
import { confusionOf } from '../../src/codebook/confusion.js';
import { dataOf } from '../../src/codebook/data.js';
import { chooseWords, orderWords } from '../../src/codebook/search.js';
import { bestSubset } from '../../src/codebook/subset.js';
import { energyCode } from '../../src/codes/energy/code.js';
import { rankCode } from '../../src/codes/rank/code.js';
import { scalableCode } from '../../src/codes/scalable/code.js';
import { unitaryCode } from '../../src/codes/unitary/code.js';
import { bitDistance } from '../../src/core/bits.js';
import { createRandom } from '../../src/core/random.js';
import { indices } from '../../src/reference/algebra.js';
import { pointOf } from '../agree.js';

function randomWeights(size, seed) {
  const random = createRandom(seed);
  const weights = new Float64Array(size * size);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < a; b++) weights[a * size + b] = weights[b * size + a] = random() ** 4;
  }
  return weights;
}

function costOf(weights, size, words, factor = (_a, _b) => 1) {
  let cost = 0;
  for (let a = 0; a < words.length; a++) {
    for (let b = 0; b < a; b++) cost += weights[words[a] * size + words[b]] * factor(a, b);
  }
  return cost;
}

const orders = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

test.each([1, 2, 3])('the searches find what trying everything finds (seed %i)', (seed) => {
  const weights = randomWeights(13, seed);
  const subsets = indices(2 ** 13)
    .filter((mask) => bitDistance(mask, 0) === 8)
    .map((mask) => indices(13).filter((word) => (mask >> word) & 1));
  const words = chooseWords(weights, 13, 8);
  const least = Math.min(...subsets.map((subset) => costOf(weights, 13, subset)));
  expect(costOf(weights, 13, words)).toBeCloseTo(least, 12);
  // Any word can be given the label 0.
  const bitCost = (order) => costOf(weights, 13, order, bitDistance);
  const fewest = Math.min(...orders(words.slice(1)).map((rest) => bitCost([words[0], ...rest])));
  expect(bitCost(orderWords(weights, 13, words))).toBeCloseTo(fewest, 12);
});

test("the labelling of 16-PSK comes out as good as Gray's", () => {
  const natural = rankCode({ tx: 1, constellation: 'psk16', labelling: 'natural' });
  const weights = confusionOf(natural, false);
  const gray = indices(16).toSorted((a, b) => (a ^ (a >> 1)) - (b ^ (b >> 1)));
  const cost = (order) => costOf(weights, 16, order, bitDistance);
  expect(cost(bestSubset(natural).words)).toBeLessThanOrEqual(cost(gray) * (1 + 1e-9));
});

test('a subset keeps the words that it names, and repeats', () => {
  const whole = energyCode({ tx: 3, ppm: 8 });
  const code = bestSubset(whole);
  expect(new Set(code.words).size).toBe(32);
  expect(indices(32).map((word) => code.codeword(word))).toEqual(
    code.words.map((word) => whole.codeword(word)),
  );
  expect(bestSubset(whole, 32).words).toEqual(code.words);
  expect(code.decoders[0].name).toBe('energy');
});

test('it makes fewer bit errors than the first words in their order', async () => {
  const whole = energyCode({ tx: 3, ppm: 8 });
  const data = dataOf(whole);
  const first = codeFromData({ ...data, codewords: data.codewords.slice(0, 16) });
  const link = { channel: 'rayleigh', fingers: 1, snr: 14, precision: 0.05 };
  const searched = await pointOf({ ...link, code: 'energy', tx: 3, ppm: 8, subset: 16 });
  expect(searched.berHigh).toBeLessThan((await pointOf({ ...link, code: first })).berLow);
});

test('a size that is no power of two, or a code that it cannot serve, is refused', () => {
  for (const size of [6, 16, 1]) {
    expect(() => bestSubset(unitaryCode({ tx: 3, ppm: 5 }), size)).toThrow(
      'power of two from 2 to 8',
    );
  }
  expect(() => bestSubset(scalableCode({ ppm: 3, theta: 2 }))).toThrow('no orthogonal matrix');
});
