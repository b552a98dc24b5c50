import { expect, test } from 'vitest';
import { repetitionCode } from '../../../src/codes/baselines/repetition.js';
import { scalableCode } from '../../../src/codes/scalable/code.js';
import { scalableFamily } from '../../../src/codes/scalable/family.js';
import { createDecoder } from '../../../src/core/decode.js';
import { createEncoder, encode } from '../../../src/core/encode.js';
import { createRandom, randomIndex } from '../../../src/core/random.js';
import { transmit } from '../../../src/receiver/transmit.js';
import { errorsAt } from '../link.js';

test("the paper's symbols 1, 7, 10 give the states 1, 8, 2 and its matrices", () => {
  const encoder = createEncoder(scalableCode({ ppm: 4, theta: 2 }));
  const sent = [1, 7, 10].map((symbol) => {
    const block = encoder.push([symbol]).at(-1) ?? [];
    return [encoder.state, ...block.map(({ duration, slot }) => `${duration}:${slot}`)].join(' ');
  });
  expect(sent).toEqual(['1 1:0 0:1', '8 0:0 0:1 1:0 1:1', '2 0:1 1:1']);
});

test('without carry the same symbols give the states 1, 0, 10', () => {
  const encoder = createEncoder(scalableCode({ ppm: 4, theta: 2, carry: false }));
  expect([1, 7, 10].map((symbol) => encoder.push([symbol]) && encoder.state)).toEqual([1, 0, 10]);
});

test.each([
  [3, 2],
  [4, 3],
])('at M = %i and Θ = %i, a dead link makes errors only with the carry', (ppm, theta) => {
  const random = createRandom('dead link');
  const symbols = Array.from({ length: 400 }, () => randomIndex(random, 2 * ppm * theta));
  const errors = (carry, decoder, channel) => {
    const code = scalableCode({ ppm, theta, carry });
    const received = transmit(code, encode(code, symbols), channel);
    return errorsAt(symbols, createDecoder(code, { decoder }).decode(received)).length;
  };
  for (const decoder of ['ml', 'glrt']) {
    expect(errors(true, decoder, [1, 0]) + errors(true, decoder, [0, 1])).toBeGreaterThan(20);
    expect(errors(false, decoder, [1, 0]) + errors(false, decoder, [0, 1])).toBe(0);
  }
});

test('the carry is a setting only where it is dropped and there are runs to carry into', () => {
  expect(scalableFamily.complete({ theta: 2, carry: false })).toHaveProperty('carry', false);
  expect(scalableFamily.complete({ theta: 2, carry: true })).not.toHaveProperty('carry');
  expect(scalableFamily.complete({ carry: false })).not.toHaveProperty('carry');
});

test('one antenna drops theta from its settings', () => {
  expect(scalableFamily.complete({ tx: 1, theta: 3 })).toEqual({ tx: 1, ppm: 4 });
  expect(scalableFamily.complete({})).toEqual({ tx: 2, ppm: 4, theta: 1 });
});

test.each([
  [{ ppm: 4, theta: 4 }, 'theta must be an integer from 1 to 3; got 4'],
  [{ tx: 1, theta: 2 }, 'theta must be 1; got 2'],
  [{ carry: 'no' }, 'carry must be true or false; got "no"'],
  [{ tx: 3 }, 'tx must be an integer from 1 to 2; got 3'],
])('the options %o are refused by name', (options, message) => {
  expect(() => scalableCode(options)).toThrow(message);
});

test('the printed decoder refuses the runs on which it fails', () => {
  expect(() => createDecoder(scalableCode({ theta: 2 }), { decoder: 'correlation' })).toThrow(
    /theta must be 1 for the correlation decoder/,
  );
});

test('its decoders refuse a code of another structure', () => {
  const [decoder] = scalableCode().decoders;
  expect(() => createDecoder(repetitionCode(), { decoder })).toThrow(/unitary or the scalable/);
});

test('with runs, glrt needs more than the correlations between blocks and the slot energies', () => {
  // The blocks lie in different branches, so all their correlations are 0. A change of sign keeps
  // each slot's energy too, but turns the later block's run of two into two pulses that cancel.
  const decoder = createDecoder(scalableCode({ ppm: 3, theta: 2 }), {
    decoder: 'glrt',
    branches: 2,
  });
  const earlier = [1, 0, 0, 1, 0, 0].flatMap((value) => [value, 0]);
  const later = (sign: number): number[] =>
    [1, 0.9 * sign, 0, 1, 0.9 * sign, 0].flatMap((value) => [0, value]);
  expect(decoder.decode([...earlier, ...later(1)])).toEqual(Int32Array.of(6));
  expect(decoder.decode([...earlier, ...later(-1)])).toEqual(Int32Array.of(0));
});
