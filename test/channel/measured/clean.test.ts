import { expect, test } from 'vitest';
import { cleanResponse } from '../../../src/channel/measured/clean.js';
import { InputError } from '../../../src/core/errors.js';
import { createRandom, normal } from '../../../src/core/random.js';
import { range, withNoise } from '../../formats/channel/writers.js';

const random = createRandom('clean');
const paths = { 300: 1, 304: -0.7, 400: 0.5 };
const real = range(600, (i) => paths[i] ?? 0);
const KINDS = {
  real: () => withNoise({ real }, 25, random),
  complex: () => withNoise({ real, imag: real }, 25, random),
  magnitudes() {
    const { real, imag } = KINDS.complex();
    return { real: real.map((value, i) => Math.hypot(value, imag[i])) };
  },
};

test.each(Object.keys(KINDS))('the floor and the first path of %s records are found', (kind) => {
  const all = range(200, () => cleanResponse({ sampleNs: 1, ...KINDS[kind]() }));
  // Noise moves an edge in 0.3% of records, and then by a sample or two.
  expect(all.filter(({ firstPath }) => firstPath !== 300).length).toBeLessThan(5);
  expect(Math.min(...all.map(({ firstPath }) => firstPath))).toBeGreaterThan(296);
  // One floor scatters by 0.6 dB, with its peak.
  expect(Math.abs(all.reduce((sum, { floorDb }) => sum + floorDb, 0) / 200 + 25)).toBeLessThan(0.2);
  expect(all.every(({ response }) => response.real.length > 100)).toBe(true);
  expect(all.filter(({ response }) => response.real[50] !== 0).length).toBeLessThan(5);
});

test('a gate is a plain threshold above the floor, and no-align keeps the delay', () => {
  const record = { sampleNs: 1, ...KINDS.complex() };
  const kept = (options) =>
    [...cleanResponse(record, options).response.real].flatMap((value, i) => (value ? i : []));
  expect(kept({ gateDb: 14 })).toEqual([0, 4, 100]);
  expect(kept({ gateDb: 20.5, align: false })).toEqual([300, 304]);
});

test.each([30, 60, 120])('a decay of %i dB with no noise stays whole', (fallDb) => {
  const decay = () => range(400, (i) => normal(random) * 10 ** ((-fallDb * i) / 400 / 20));
  const all = range(50, () => cleanResponse({ sampleNs: 1, real: decay(), imag: decay() }));
  // By chance the last few dB may be level. What is then cut is far below anything that counts.
  expect(all.filter(({ floorDb }) => floorDb !== null).length).toBeLessThan(fallDb > 30 ? 8 : 3);
  expect(all.filter(({ floorDb }) => floorDb !== null && floorDb > 10 - fallDb)).toEqual([]);
});

test("a converter's offset and its last bit are not taken for channel", () => {
  const counts = real.map((value) => 128 + Math.round(90 * value + 0.3 * normal(random)));
  const { response, offset, firstPath } = cleanResponse({ sampleNs: 1, real: counts });
  expect([offset, firstPath, response.real.length < 110]).toEqual([128, 300, true]);
});

test.each([
  [{ real: [0, 0] }],
  [{ real: [1, NaN] }],
  [{ real: [1], imag: [] }],
  [{ real: [1] }, { gateDb: -1 }],
])('%j is refused', (record, options) => {
  expect(() => cleanResponse({ sampleNs: 1, ...record }, options)).toThrow(InputError);
});
