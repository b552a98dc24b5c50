import { complex, matrix } from 'mathjs';
import { expect, test } from 'vitest';
import { codeFromMatrices } from '../../src/codebook/matrices.js';
import { generalDecoders } from '../../src/codes/general/table.js';
import { rankCode } from '../../src/codes/rank/code.js';
import { complexCodeword } from '../../src/codes/rank/complex.js';
import { rateOneCode } from '../../src/codes/rate-one/code.js';
import { unitaryCode } from '../../src/codes/unitary/code.js';
import { createDecoder } from '../../src/core/decode.js';
import { encode } from '../../src/core/encode.js';
import { indices, rowsOf } from '../../src/reference/algebra.js';
import { codewordMatrix } from '../../src/reference/matrix.js';

const printed = (code, blocks = indices(code.size).map((word) => code.codeword(word))) =>
  blocks.map((block) => codewordMatrix(code, block));
const values = (...call) =>
  printed(...call).flatMap((one) =>
    rowsOf(one)
      .flat()
      .map((x) => Math.round(x * 1e9) + 0),
  );

test('mathjs matrices at any scale give the code back, with a note and its diversity', () => {
  const original = rateOneCode({ tx: 2, ppm: 2, pam: 2 });
  const code = codeFromMatrices(
    printed(original).map((one) => one.map((x) => 3 * x)),
    { ppm: 2 },
  );
  expect(values(code)).toEqual(values(original));
  expect(code.diversity).toBe(1);
  expect(code.notes).toEqual([
    expect.stringContaining('multiplied by 0.3333'),
    expect.stringContaining('transmit diversity 1 of 2'),
  ]);
});

test('complex matrices are antennas × durations', () => {
  const original = rankCode({ durations: 3 });
  const words = indices(original.size).map((word) =>
    matrix(
      complexCodeword(original, original.codeword(word)).map((row) =>
        row.map(({ re, im }) => complex(re, im)),
      ),
    ),
  );
  const code = codeFromMatrices(words);
  expect(values(code)).toEqual(values(original));
  expect([code.complex, code.diversity, code.notes.length]).toEqual([true, 2, 1]);
});

test('the powers of a shift, on a reference block, send what the unitary code sends', () => {
  const original = unitaryCode({ tx: 2, ppm: 2 });
  const order = [0, 2, 1, 3];
  const power = (z) =>
    indices(4).map((row) =>
      indices(4).map((column) => 2 * +(order[(order[column] + z) % 4] === row)),
    );
  const code = codeFromMatrices(indices(4).map(power), { ppm: 2, reference: printed(original)[0] });
  const symbols = [1, 3, 2, 2, 0, 1];
  expect(values(code, encode(code, symbols))).toEqual(values(original, encode(original, symbols)));
});

test.each([
  [[[[[1, 0]]]], {}, 'the number of words must be an integer from 2'],
  [[[[[1, 0]]], [[[1, 0]]]], {}, 'word 1 like word 0'],
  [[[[[1, 0]]], [[[0, 1, 0]]]], {}, 'matrices[1][0][0] must be an array of 2'],
  [[[[[1, 0]]], [[[0, Number.NaN]]]], {}, 'matrices[1][0][0][1] must be a finite number'],
  [[[[[0, 0]]], [[[0, 0]]]], {}, "the code's energy"],
  [
    [
      [[1], [0]],
      [[0], [1]],
    ],
    {},
    'ppm must be given',
  ],
  [
    [
      [[1], [0]],
      [[0], [1]],
    ],
    { ppm: 3 },
    'a multiple of ppm',
  ],
  [[[[[1, 0]]], [[[0, 1]]]], { alphabet: 3 }, 'alphabet'],
  [
    [
      [
        [1, 0],
        [0, 1],
      ],
      [
        [1, 1],
        [0, 1],
      ],
    ],
    { reference: [[[1, 0]]] },
    'U must be unitary',
  ],
  ['words', {}, 'an array of matrices'],
])('%j with %j is refused', (matrices, options, message) => {
  expect(() => codeFromMatrices(matrices, options)).toThrow(message);
});

test.each([
  ['energy', 'words 0 and 1 of the custom code fill the cells alike'],
  ['glrt', 'only the channel tells words 0 and 1'],
  ['feedback', 'is not differential'],
])('%s says why it cannot decode antipodal words', (name, message) => {
  const code = codeFromMatrices([[[[1, 0]]], [[[-1, 0]]]]);
  expect(() => createDecoder(code, { decoder: generalDecoders[name] })).toThrow(message);
});

test('a note tells when the block before a word matters', () => {
  const swap = (a, b) =>
    indices(3).map((row) =>
      indices(3).map((column) => +(row === ({ [a]: b, [b]: a }[column] ?? column))),
    );
  const notes = (...matrices) =>
    codeFromMatrices(matrices, { ppm: 3, reference: [[3], [2], [0]] }).notes.join();
  expect(notes(swap(0, 0), swap(0, 1), swap(1, 2))).toContain('depend on the block before');
  expect(notes(swap(0, 0), swap(0, 1))).not.toContain('depend on the block before');
});
