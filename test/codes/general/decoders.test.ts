import { expect, test } from 'vitest';
import { codeFromData } from '../../../src/codebook/build.js';
import { dataOf } from '../../../src/codebook/data.js';
import { codeFromMatrices } from '../../../src/codebook/matrices.js';
import { generalDecoders } from '../../../src/codes/general/table.js';
import { unitaryCode } from '../../../src/codes/unitary/code.js';
import { noiseDensity } from '../../../src/core/code.js';
import { createDecoder } from '../../../src/core/decode.js';
import { createRandom } from '../../../src/core/random.js';
import { indices } from '../../../src/reference/algebra.js';
import { expectSameRates, pointOf } from '../../agree.js';
import { noisyLink } from '../link.js';
import { LISTED } from './entries.js';

const unitary = unitaryCode({ tx: 2, ppm: 2 });

test.each([
  ['ml', 'correlation'],
  ['glrt', 'glrt'],
  ['feedback', 'feedback'],
  ['two-pass', 'two-pass'],
  ['coherent', 'coherent'],
])("the LLRs of the unitary code's %s are those of the general %s", (own, general) => {
  const { received, channel } = noisyLink(unitary, createRandom(1), {
    branches: 3,
    words: 10,
    snrDb: 4,
  });
  const llrs = (code, decoder) => [
    ...createDecoder(code, { decoder, branches: 3, forgetting: 0.8 }).llrs(received, 0.4, channel),
  ];
  expect(llrs(codeFromData(dataOf(unitary)), general)).toEqual(
    llrs(unitary, own).map((llr) => expect.closeTo(llr, 8)),
  );
});

test.each([
  ['words of unequal weight', 'energy'],
  ['words of unequal weight', 'glrt'],
  ['Alamouti, by its matrices', 'correlation'],
])('on %s, the LLRs of %s foretell their own errors, or are refused', (entry, decoder) => {
  const code = LISTED[entry][0]();
  const { symbols, received } = noisyLink(code, createRandom(2), {
    branches: 8,
    words: 3000,
    snrDb: 8,
  });
  const llrs = () =>
    createDecoder(code, { decoder, branches: 8 }).llrs(received, noiseDensity(code, 8));
  if (decoder === 'glrt') return expect(llrs).toThrow('gives likelihoods');
  const bits = [...symbols].flatMap((symbol) =>
    code.alphabet ? [symbol] : [symbol & 1, symbol >> 1],
  );
  const ratios = llrs();
  const errors = bits.filter((bit, i) => bit !== +(ratios[i] < 0)).length;
  const foretold = ratios.reduce((sum, llr) => sum + 1 / (1 + Math.exp(Math.abs(llr))), 0);
  // The count has a deviation below 7%; the rest is room for likelihoods that are approximate.
  expect(errors).toBeGreaterThan(200);
  expect(Math.abs(Math.log(foretold / errors))).toBeLessThan(Math.log(1.4));
});

// Three durations on one antenna, so that CᵀC is 3·I; no matrix takes each block to the next.
const tall = codeFromMatrices(
  indices(5).map((k) => [
    [k, 2 * k, k * k].map((slot) => indices(5).map((i) => +(i === slot % 5))),
  ]),
  { differential: true },
);

test.each([
  ['pair', tall],
  ['glrt', tall],
  ['two-pass', tall],
  ['energy', LISTED['a table of pulses in a file'][0]()],
  ['correlation', LISTED['a subset of differential words'][0]()],
])('the kernel that %s names gives the error rate of the decoder itself', async (name, code) => {
  const decoder = generalDecoders[name];
  expect(decoder.ruleFor(code)).toBeDefined();
  const link = { code, channel: 'rayleigh', fingers: 2, snr: 10, precision: 0.05, method: 'plain' };
  const called = { ...decoder, ruleFor: undefined };
  expectSameRates(await pointOf({ ...link, decoder }), await pointOf({ ...link, decoder: called }));
});
