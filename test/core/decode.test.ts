import { expect, test } from 'vitest';
import { createDecoder, createRandom, unitaryCode } from '../../src/index.js';

const unitary = unitaryCode({ tx: 2, ppm: 2 });

test('a custom decoder is given N0 and a random source', () => {
  const setups = [];
  const decoder = {
    name: 'custom',
    prepare(_code, setup) {
      setups.push(setup);
      return { decide() {} };
    },
  };
  const random = createRandom(1);
  createDecoder(unitary, { decoder, noiseDensity: 0.25, random });
  createDecoder(unitary, { decoder });
  expect(setups[0]).toMatchObject({ noiseDensity: 0.25, random });
  expect(setups[1]).toMatchObject({ noiseDensity: undefined, random: Math.random });
  expect(() => createDecoder(unitary, { noiseDensity: -1 })).toThrow(/noiseDensity must be/);
  expect(() => createDecoder(unitary, { random: 7 })).toThrow(/random must be a function/);
});
