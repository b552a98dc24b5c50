import { expect, test } from 'vitest';
import type { ImpulseResponse } from '../../../src/channel/response.js';
import type { ChannelFileOptions } from '../../../src/formats/channel/options.js';
import { expectResponses, read, sample } from './helpers.js';

const expected = JSON.parse(new TextDecoder().decode(sample('expected.json')));
const columns = { sampleNs: 0.5, layout: 'columns' };
const sampled = { sampleNs: 0.5 };
const timed = { delaysNs: expected.delaysNs };

/** The responses of samples/make.py, as NumPy scaled them. */
function responses(kind: 'real' | 'imag' | 'complex', time: object): ImpulseResponse[] {
  return expected[kind].real.map((real: number[], i: number) => ({
    ...time,
    real,
    ...(kind === 'complex' && { imag: expected.complex.imag[i] }),
  }));
}

const real = responses('real', sampled);
const complex = responses('complex', sampled);

test.each<[string, ChannelFileOptions, ImpulseResponse[]]>([
  ['real-c-order.npy', columns, real],
  ['real-fortran-order.npy', columns, real],
  ['real-big-endian.npy', columns, real],
  ['real-half.npy', columns, real],
  ['real-int8.npy', columns, real],
  ['real-int64-big-endian.npy', columns, real],
  ['real-version-2.npy', columns, real],
  ['real-version-3.npy', columns, real],
  ['complex64.npy', columns, complex],
  ['complex-fortran-big-endian.npy', columns, complex],
  ['tx-rx-time.npy', { ...sampled, layout: 'rows' }, [...real, ...responses('imag', sampled)]],
  ['delays.npz', {}, responses('complex', timed)],
  ['delays.npz', { variable: 'h' }, responses('complex', timed)],
  ['delays.npz', { variable: 'delay_s,h' }, responses('complex', timed)],
  ['compressed.npz', { layout: 'columns' }, real],
  ['parts.npz', sampled, [complex[0]]],
  ['complex-savetxt.txt', columns, complex],
  ['delay-savetxt.txt', {}, responses('real', timed)],
  ['real.mat', columns, real],
  ['real-int16.mat', columns, real],
  ['complex-compressed.mat', columns, complex],
  ['one-row.mat', sampled, [real[0]]],
  ['two-variables.mat', { ...sampled, variable: 'hall' }, [real[1]]],
  ['struct.mat', {}, responses('real', timed)],
  ['cells.mat', sampled, real],
  ['committee.mat', {}, responses('real', timed)],
])('%s with %o has the values that NumPy gives', (name, options, values) => {
  expectResponses(read(sample(name), options), values);
});

test('a big-endian MAT-file with small elements and doubles stored as bytes is read', () => {
  const header = Buffer.from(`${'MATLAB 5.0 MAT-file'.padEnd(124)}\x01\0MI`, 'latin1');
  const matrix = ['0000000e00000030', '00000006000000080000000600000000'];
  const parts = ['00000005000000080000000200000001', '0001000168000000', '0002000203040000'];
  const bytes = Buffer.concat([header, Buffer.from([...matrix, ...parts].join(''), 'hex')]);
  expectResponses(read(bytes, sampled), [{ ...sampled, real: [0.6, 0.8] }]);
});

test.each<[string, ChannelFileOptions, RegExp]>([
  ['two-variables.mat', sampled, /kitchen \(1×5\), hall \(1×5\); name the channel with --variable/],
  ['two-variables.mat', { variable: 'h' }, /no numeric variable "h"; it holds kitchen/],
  ['complex-compressed.mat', { variable: 'room' }, /room \(text\)/],
  ['one-row.mat', {}, /--sample-ns/],
  ['real.mat', sampled, /5 × 3 numbers.*--layout columns/],
  ['tx-rx-time.npy', sampled, /2×3×5; give --layout/],
  ['delays.npz', { layout: 'columns' }, /delay_s \(5\) does not fit h \(3×5\)/],
  ['objects.npy', sampled, /pickled objects/],
  ['version-4.mat', sampled, /version 4; save it again with save\(…, '-v7'\)/],
])('%s with %o is refused with the way out', (name, options, message) => {
  expect(() => read(sample(name), options)).toThrow(message);
});
