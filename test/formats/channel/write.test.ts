import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type ImpulseResponse, withUnitEnergy } from '../../../src/channel/response.js';
import { FileError, InputError } from '../../../src/core/errors.js';
import { EXPORT_FORMATS } from '../../../src/formats/channel/options.js';
import { writeChannel } from '../../../src/formats/channel/write.js';
import { expectResponses, read } from './helpers.js';

const amplitude = fc.integer({ min: -9, max: 9 }).filter(Boolean);

test.each(EXPORT_FORMATS)('responses of any kind come back from %s with no option', (format) => {
  const shape = fc.record({
    count: fc.integer({ min: 1, max: 4 }),
    taps: fc.integer({ min: 2, max: 5 }),
    sampled: fc.boolean(),
    complex: fc.boolean(),
    values: fc.array(amplitude, { minLength: 40, maxLength: 40 }),
  });
  const property = fc.property(shape, ({ count, taps, sampled, complex, values: all }) => {
    const values = [...all];
    const responses = Array.from({ length: count }, (_, k): ImpulseResponse => {
      // Rays come in unequal numbers, down to one.
      const real = values.splice(0, sampled ? taps : Math.max(1, taps - 1 - k));
      const time = sampled ? { sampleNs: 0.3 } : { delaysNs: real.map((_, i) => i * (i + k)) };
      const imag = complex && { imag: values.splice(0, real.length) };
      return withUnitEnergy({ ...time, real, ...imag });
    });
    const file = read(writeChannel(responses, format));
    // A square array of samples is written with a row of zeros below it.
    const cut = file.responses.map((response) => ({
      ...response,
      real: Array.from(response.real).slice(0, taps),
      ...(response.imag && { imag: Array.from(response.imag).slice(0, taps) }),
    }));
    expectResponses({ ...file, responses: cut }, responses);
  });
  fc.assert(property);
});

test('rays are written in the order of their delays', () => {
  const bytes = writeChannel([{ delaysNs: [2, 0], real: [-0.8, 0.6] }], 'csv');
  expect(new TextDecoder().decode(bytes)).toBe('response,delay_ns,amplitude\n0,0,0.6\n0,2,-0.8\n');
});

test('mixed kinds, no responses and an export too large to read again are refused', () => {
  const ray = { delaysNs: [0], real: [1] };
  expect(() => writeChannel([ray, { sampleNs: 1, real: [1] }], 'mat')).toThrow(InputError);
  expect(() => writeChannel([], 'npz')).toThrow(InputError);
  const long = { sampleNs: 1, real: new Float64Array(2 ** 20) };
  expect(() => writeChannel(Array(33).fill(long), 'mat')).toThrow(FileError);
});
