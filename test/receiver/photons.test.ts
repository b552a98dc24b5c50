import { describe, expect, test } from 'vitest';
import {
  countPhotons,
  createPhotonDecoder,
  createRandom,
  encode,
  energyCode,
  InputError,
  lightScale,
  rateOf,
  rateOneCode,
  scalableCode,
  simultaneousCode,
  spatialCode,
  unitaryCode,
} from '../../src/index.js';
import { expectMean } from '../agree.js';
import { exactSer, pmf } from '../photons.js';

const CODES = [
  rateOneCode({ tx: 2, ppm: 4 }),
  simultaneousCode({ tx: 3, ppm: 4 }),
  spatialCode({ tx: 2, ppm: 4 }),
  energyCode({ tx: 2, ppm: 4 }),
  unitaryCode({ tx: 2, ppm: 4 }),
  scalableCode({ ppm: 4, theta: 2, carry: false }),
];
const INTENSITIES = [0.6, 1.1, 1.5, 0.3, 0.9, 2];

describe.each(CODES)('the $name code', (code) => {
  const intensities = INTENSITIES.slice(0, 2 * code.tx);
  const alphabet = code.alphabet ?? code.size;
  const symbols = Array.from({ length: 4 * alphabet }, (_, i) => (i * i + (i >> 2)) % alphabet);

  test('sends the photons a bit that were asked for, at each aperture', () => {
    const blocks = Array.from({ length: code.size }, (_, word) => code.codeword(word));
    const options = { photonsPerBit: 1e6, random: createRandom(1) };
    const counts = countPhotons(code, blocks, new Array(2 * code.tx).fill(1), options);
    const due = 2 * code.size * Math.log2(code.size) * 1e6;
    expect(Math.abs(counts.reduce((a, b) => a + b) - due)).toBeLessThan(4 * Math.sqrt(due));
  });

  test.each([0, 2])('decodes in bright light, with finite LLRs, at background %d', (background) => {
    const options = { photonsPerBit: 500, background, apertures: 2, random: createRandom(2) };
    const counts = countPhotons(code, encode(code, symbols), intensities, options);
    const decoder = createPhotonDecoder(code, options);
    expect([...decoder.decode(counts, intensities)]).toEqual(symbols);
    const llrs = decoder.llrs(counts, intensities);
    const bits = Math.log2(alphabet);
    expect(llrs.every(Number.isFinite)).toBe(true);
    expect(Array.from(llrs, (llr) => Number(llr < 0))).toEqual(
      symbols.flatMap((symbol) => Array.from({ length: bits }, (_, bit) => (symbol >> bit) & 1)),
    );
  });

  if (code.differential) return;
  test('has the LLRs of the Poisson law', () => {
    const options = { photonsPerBit: 1.5, background: 0.7, apertures: 2, random: createRandom(3) };
    const counts = countPhotons(code, [code.codeword(1)], intensities, options);
    const likelihoods = Array.from({ length: code.size }, (_, word) => {
      const means = Array.from(counts, () => 0.7);
      for (const { antenna, duration, slot, amplitude } of code.codeword(word)) {
        for (const q of [0, 1]) {
          means[2 * (duration * code.slots + slot) + q] +=
            1.5 * rateOf(code) * lightScale(code) * amplitude * intensities[2 * antenna + q];
        }
      }
      return means.reduce((product, mean, i) => product * pmf(counts[i], mean), 1);
    });
    const mass = (bit, value) =>
      likelihoods.reduce((sum, p, word) => sum + (((word >> bit) & 1) === value ? p : 0), 0);
    const llrs = [...createPhotonDecoder(code, options).llrs(counts, intensities)];
    expect(llrs).toHaveLength(Math.log2(code.size));
    expect(llrs).toEqual(
      llrs.map((_, bit) => expect.closeTo(Math.log(mass(bit, 0) / mass(bit, 1)), 9)),
    );
  });
});

test.each(['ml', 'count'])('%s breaks ties evenly, so that no word is favoured', (decoder) => {
  const code = simultaneousCode({ tx: 3, ppm: 4 });
  const options = { photonsPerBit: 0.5, background: 0.2, decoder, random: createRandom(4) };
  for (const word of [0, 3]) {
    const counts = countPhotons(code, encode(code, new Array(5000).fill(word)), [1, 1, 1], options);
    const decided = createPhotonDecoder(code, options).decode(counts, [1, 1, 1]);
    expectMean(
      Array.from(decided, (one) => Number(one !== word)),
      exactSer(4, 1, 0.2),
    );
  }
});

test('bad input is refused by name', () => {
  const code = spatialCode();
  const decoder = createPhotonDecoder(code, { photonsPerBit: 3 });
  const calls = {
    'counts[1]': () => decoder.decode([0, -1, 0, 0], [1, 2]),
    'counts.length': () => decoder.decode([0, 1, 0], [1, 2]),
    intensities: () => decoder.decode([0, 1, 0, 0]),
    'intensities[0]': () => countPhotons(code, [], [-1, 1], { photonsPerBit: 1 }),
    'intensities.length': () => decoder.decode([0, 1, 0, 0], [1]),
    photonsPerBit: () => createPhotonDecoder(code),
    background: () => createPhotonDecoder(code, { photonsPerBit: 1, background: -1 }),
    blocks: () => countPhotons(code, [1, 2], [1, 1], { photonsPerBit: 1 }),
    code: () => createPhotonDecoder(rateOneCode({ pam: 2 }), { photonsPerBit: 1 }),
    decoder: () =>
      createPhotonDecoder(code, { photonsPerBit: 1, decoder: 'count' }).llrs([0, 1, 0, 0]),
  };
  for (const [field, call] of Object.entries(calls)) {
    expect(call).toThrow(InputError);
    expect(call).toThrow(`${field} must be`);
  }
});
