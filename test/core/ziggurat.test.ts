import erfc from '@stdlib/math-base-special-erfc';
import { expect, test } from 'vitest';
import { createRandom } from '../../src/core/random.js';
import { fillNormals } from '../../src/core/ziggurat.js';

const COUNT = 4e6;
const values = new Float64Array(COUNT);
fillNormals(values, 2, createRandom('ziggurat'));

test('the variates follow the normal law, in the wedges and in both tails', () => {
  const counts = new Float64Array(72);
  for (const x of values) counts[Math.min(71, Math.max(0, Math.floor(4 * x + 36)))]++;
  const below = (bin) => (bin === 0 ? 0 : bin === 72 ? 1 : erfc((36 - bin) / 8 / Math.SQRT2) / 2);
  const chiSquare = counts.reduce((sum, count, bin) => {
    const expected = COUNT * (below(bin + 1) - below(bin));
    return sum + (count - expected) ** 2 / expected;
  }, 0);
  expect(chiSquare).toBeLessThan(71 + 4 * Math.sqrt(2 * 71));
});

test('neighbours are uncorrelated, also at the start of a call', () => {
  const random = createRandom('short');
  const short = values.slice(0, 2e5);
  for (let at = 0; at < short.length; at += 2) fillNormals(short.subarray(at, at + 2), 2, random);
  for (const series of [values, short]) {
    let [plain, squared] = [0, 0];
    for (let i = 1; i < series.length; i++) {
      plain += (series[i] * series[i - 1]) / 4;
      squared += ((series[i] ** 2 - 4) * (series[i - 1] ** 2 - 4)) / 32;
    }
    expect(Math.max(Math.abs(plain), Math.abs(squared))).toBeLessThan(4 * Math.sqrt(series.length));
  }
});

test('a constant source still ends', () => {
  const out = new Float64Array(1e5);
  fillNormals(out, 1, () => 0.9999999);
  expect(out.every(Number.isFinite)).toBe(true);
});
