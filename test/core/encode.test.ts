import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bitLogRatios } from '../../src/core/bits.js';
import { gamma, normal } from '../../src/core/random.js';
import * as api from '../../src/index.js';
import { expectMean } from '../agree.js';

const { createDecoder, createEncoder, createRandom, encode, InputError, transmit } = api;
const unitary = api.unitaryCode({ tx: 2, ppm: 4 });
const rateOne = api.rateOneCode({ tx: 2, ppm: 3 });

test('a stream pushed in pieces gives the blocks of one call', () => {
  const pairs = fc.array(fc.tuple(fc.nat(2), fc.nat(2)), { maxLength: 12 });
  fc.assert(
    fc.property(pairs, fc.nat(24), (blocks, cut) => {
      const symbols = blocks.flat();
      for (const [code, options] of [
        [unitary, {}],
        [unitary, { frame: 4 }],
        [rateOne, {}],
      ]) {
        const encoder = createEncoder(code, options);
        const pieces = [
          ...encoder.push(symbols.slice(0, cut)),
          ...encoder.push(symbols.slice(cut)),
        ];
        expect(pieces).toEqual(encode(code, symbols, options));
      }
    }),
  );
});

test('a refused symbol leaves the stream as it was', () => {
  const encoder = createEncoder(unitary);
  encoder.push([1]);
  expect(() => encoder.push([3, 8])).toThrow('symbols[1] must be an integer from 0 to 7; got 8');
  expect(encoder.state).toBe(1);
});

test('frames of any length decode, with a short last one', () => {
  const symbols = [1, 3, 6, 5, 0, 7, 2];
  for (const frame of [2, 3, 7, 8, 30]) {
    const received = transmit(unitary, encode(unitary, symbols, { frame }), [0.3, -1, 0.8, 0.1]);
    const decoder = createDecoder(unitary, { decoder: 'feedback', branches: 2, frame });
    expect([...decoder.decode(received)]).toEqual(symbols);
  }
});

test.each([
  [
    () => createDecoder(unitary).decode(new Float32Array(15)),
    /received.length must be a multiple of 8/,
  ],
  [
    () => createDecoder(unitary).decode(new Array(16).fill(Number.NaN)),
    /received\[0\] must be a finite/,
  ],
  [() => createDecoder(unitary, { decoder: 'sphere' }), /one of ml, simplified.*got "sphere"/],
  [() => createDecoder(rateOne).decode(new Float64Array(6)), /channel must be given/],
  [() => createDecoder(rateOne).decode(new Float64Array(6), [1]), /channel.length must be 2/],
  [() => createDecoder(unitary).decodeEnergies([]), /works from energies alone/],
  [() => createDecoder(unitary).decode([0, '1']), /received\[1\] must be a finite number; got "1"/],
  [() => createDecoder(unitary).decode(Float32Array.of(0, 0, 1e99)), /received\[2\].*Infinity/],
  [() => encode(rateOne, [1]), /symbols.length must be a multiple of 2/],
  [() => encode(rateOne, [], { frame: 5 }), /not differential/],
  [() => api.unitaryCode({ ppm: 1 }), /ppm must be an integer from 2/],
  [() => api.unitaryCode({ tx: 1.5 }), /tx must be an integer from 1 to 16; got 1.5/],
])('bad input is refused by name: %#', (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});

test('the powers of Ω compose, and its M-th is the signal set', () => {
  const apply = (matrix, vector) =>
    matrix.map((row) => row.reduce((sum, x, i) => sum + x * vector[i], 0));
  expect(apply(api.omega(4), [1, 0, 0, 0])).toEqual([0, 1, 0, 0]);
  expect(apply(api.omega(4, -3), apply(api.omega(4, 5), [1, 2, 3, 4]))).toEqual([3, 4, 1, 2]);
  expect(api.omega(4, 4)).toEqual(api.ppmSignalSet(4));
});

test('bit ratios sum the likelihoods, however large their logs', () => {
  const logs = Float64Array.from([1, 2, 3, 4], (likelihood) => 5000 + Math.log(likelihood));
  const ratios = new Float64Array(2);
  bitLogRatios(logs, 4, ratios);
  const [low, high] = ratios;
  expect(low).toBeCloseTo(Math.log(4 / 6), 9);
  expect(high).toBeCloseTo(Math.log(3 / 7), 9);
});

test('streams with neighbouring seeds and labels are uncorrelated', () => {
  const products = Array.from(
    { length: 20_000 },
    (_, i) => normal(createRandom(1, i)) * normal(createRandom(1, i + 1)),
  );
  expectMean(products, 0);
  expect(createRandom('1', 'a')()).toBe(createRandom(1, 'a')());
  expect(createRandom('1a')()).not.toBe(createRandom(1, 'a')());
});

test.each([0.4, 1, 7.5])('gamma variates of shape %s have that mean and variance', (shape) => {
  const random = createRandom('gamma');
  const values = Array.from({ length: 50_000 }, () => gamma(random, shape));
  expectMean(values, shape);
  expectMean(
    values.map((value) => (value - shape) ** 2),
    shape,
  );
});
