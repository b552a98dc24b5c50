import { expect, it } from 'vitest';
import { cellCount } from '../../src/core/codeword.js';
import { channelLength, decoderSetup } from '../../src/core/decode.js';
import { normal } from '../../src/core/random.js';
import {
  alamoutiCode,
  createRandom,
  energyCode,
  rateOneCode,
  repetitionCode,
  scalableCode,
  unitaryCode,
} from '../../src/index.js';
import { formsOf } from '../../src/kernels/real/forms.js';

function decideByForms({ width, pairs, lists, words, groups }, values) {
  const product = (i) =>
    values
      .subarray(pairs[2 * i], pairs[2 * i] + width)
      .reduce((sum, value, k) => sum + value * values[pairs[2 * i + 1] + k], 0);
  const scores = lists.map((list) =>
    list.reduce((sum, [i, weight]) => sum + weight * product(i), 0),
  );
  const size = lists.length / groups;
  let word = 0;
  for (let first = 0; first < lists.length; first += size) {
    const own = scores.slice(first, first + size);
    word += words[first + own.indexOf(Math.max(...own))];
  }
  return word;
}

it.each([
  unitaryCode({ tx: 3, ppm: 3 }),
  scalableCode({ ppm: 3, theta: 2 }),
  scalableCode({ ppm: 3, theta: 2, carry: false }),
  scalableCode({ ppm: 3, theta: 1 }),
  energyCode({ tx: 3, ppm: 7 }),
  rateOneCode({ ppm: 3, pam: 2 }),
  repetitionCode(),
  alamoutiCode({ ppm: 3 }),
])("the forms of $name's rules decide as its decoders do", (code) => {
  const random = createRandom('forms');
  let tried = 0;
  for (const decoder of code.decoders.filter(
    ({ name, rule }) => rule && name !== 'linear' && !(name === 'correlation' && code.size > 6),
  )) {
    for (const coupled of decoder.coherent ? [false, true] : [false]) {
      const setup = decoderSetup(code, { branches: 3, coupled });
      const knownAt = (code.differential ? 2 : 1) * cellCount(code) * 3;
      const forms = formsOf(code, decoder.rule, setup, knownAt);
      for (let i = 0; forms && i < 20; i++, tried++) {
        const values = new Float64Array(knownAt + channelLength(code, setup)).map(() =>
          normal(random),
        );
        const words = new Int32Array(1);
        decoder
          .prepare(code, setup)
          .decide(values.subarray(0, knownAt), words, values.subarray(knownAt));
        expect(decideByForms(forms, values), decoder.name).toBe(words[0]);
      }
    }
  }
  expect(tried).toBeGreaterThan(0);
});
