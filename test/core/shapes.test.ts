import { matrix } from 'mathjs';
import { expect, test } from 'vitest';
import { energyCode } from '../../src/codes/energy/code.js';
import { rateOneCode } from '../../src/codes/rate-one/code.js';
import { unitaryCode } from '../../src/codes/unitary/code.js';
import { createDecoder } from '../../src/core/decode.js';
import { encode } from '../../src/core/encode.js';
import { transmit } from '../../src/receiver/transmit.js';

function nest(values, [side, ...rest]) {
  if (rest.length === 0) return [...values];
  const step = values.length / side;
  return Array.from({ length: side }, (_, i) => nest(values.slice(i * step, (i + 1) * step), rest));
}

const code = unitaryCode({ tx: 2, ppm: 4 });
const symbols = Int32Array.of(5, 0, 3, 6);
const channel = [
  [1, 0.2, -0.4, 0.1, 0.3, 0.5],
  [0.3, -1, 0.2, 0.6, 0.1, -0.2],
];
const received = transmit(code, encode(code, symbols), channel);
const data = received.slice();
const shape = [5, 2, 4, 6];
const byColumn = data.map(
  (_, i) => data[(i % 5) * 48 + (Math.floor(i / 5) % 8) * 6 + Math.floor(i / 40)],
);

test.each([
  ['what transmit gave', received],
  ['nested arrays', nest(data, shape)],
  ['nested arrays by cell', nest(data, [5, 8, 6])],
  ['nested arrays by antenna and finger', nest(data, [5, 2, 4, 2, 3])],
  ['typed rows', nest(data, [5, 8, 6]).map((block) => block.map((row) => Float32Array.from(row)))],
  ['a shape', { shape, data }],
  ['a typed array with a shape', Object.assign(data.slice(), { shape })],
  ['Fortran order', { shape: [5, 8, 6], data: byColumn, fortranOrder: true }],
  ['strides', { shape: [5, 8, 6], data: data.toReversed(), stride: [-48, -6, -1], offset: 239 }],
  ['a mathjs matrix', matrix(nest(data, shape))],
])('the branches are found in %s', (_name, input) => {
  expect(createDecoder(code).decode(input)).toEqual(symbols);
  expect(createDecoder(code, { branches: 6 }).decode(input)).toEqual(symbols);
  expect(() => createDecoder(code, { branches: 5 }).decode(input)).toThrow(
    'the shape of received must be blocks × 2 durations × 4 slots × 5 branches; got "5 × ',
  );
});

test('two axes need the branches, and a flat array without them has one', () => {
  const decoder = createDecoder(code);
  for (const sides of [
    [5, 48],
    [40, 6],
  ]) {
    expect(createDecoder(code, { branches: 6 }).decode(nest(data, sides))).toEqual(symbols);
    expect(() => decoder.decode(nest(data, sides))).toThrow('the shape of received');
  }
  decoder.decode(received);
  expect(decoder.decode(data)).toHaveLength(29);
});

const circular = [];
circular.push(circular);

test.each([
  [nest(data, [5, 4, 2, 6]), 'got "5 × 4 × 2 × 6"'],
  [{ shape: [5, 6, 8], data }, 'got "5 × 6 × 8"'],
  [{ shape: [4, 8, 6], data }, 'received.data.length must be 192'],
  [{ shape: [5, 8, 6], data, strides: [384, 48, 8] }, 'received.strides must be counted in values'],
  [{ shape: [5, 8, 0], data: [] }, 'got "5 × 8 × 0"'],
  [[[[1, 2]], [[1]]], 'received[1][0].length must be 2'],
  [[[[1, '2']]], 'received[0][0][1] must be a finite number'],
  [[[[1]], 2], 'received[1] must be an array of 1'],
  [circular, 'the depth of received'],
  [{ data }, 'nested arrays, or { shape, data }'],
])('misshapen input %# is refused', (input, message) => {
  expect(() => createDecoder(code).decode(input)).toThrow(message);
});

test('a channel and the outputs of detectors have their shapes checked too', () => {
  const coherent = rateOneCode({ ppm: 4 });
  const heard = transmit(coherent, encode(coherent, [1, 3]), channel);
  expect(createDecoder(coherent).decode(heard, channel)).toEqual(Int32Array.of(1, 3));
  const turned = nest(channel.flat(), [6, 2]);
  expect(() => createDecoder(coherent).decode(heard, turned)).toThrow('2 antennas × branches');
  expect(() => transmit(coherent, [], turned)).toThrow('the shape of channel');
  const { decodeEnergies } = createDecoder(energyCode({ tx: 2, ppm: 4 }));
  const energies = data.slice(0, 24).map(Math.abs);
  expect(decodeEnergies(nest(energies, [3, 2, 4]))).toEqual(decodeEnergies(energies));
  expect(() => decodeEnergies(nest(energies, [8, 3]))).toThrow('blocks × 8 cells');
  const { decodeCorrelations } = createDecoder(code);
  const correlations = data.slice(0, 128);
  expect(decodeCorrelations(nest(correlations, [2, 8, 8]))).toEqual(
    decodeCorrelations(correlations),
  );
  expect(() => decodeCorrelations(nest(correlations, [8, 8, 2]))).toThrow('8 cells × 8 cells');
});
