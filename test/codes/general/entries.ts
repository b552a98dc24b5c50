// Codes from data, and the general decoders' rules as plain least squares on mathjs matrices.
import { add, concat, type Matrix, matrix, multiply, pinv, subtract, transpose } from 'mathjs';
import { codeFromData } from '../../../src/codebook/build.js';
import { dataOf } from '../../../src/codebook/data.js';
import { codeFromMatrices } from '../../../src/codebook/matrices.js';
import { bestSubset } from '../../../src/codebook/subset.js';
import { alamoutiCode } from '../../../src/codes/baselines/alamouti.js';
import { energyCode } from '../../../src/codes/energy/code.js';
import { rankCode } from '../../../src/codes/rank/code.js';
import { scalableCode } from '../../../src/codes/scalable/code.js';
import { unitaryCode } from '../../../src/codes/unitary/code.js';
import type { Code } from '../../../src/core/code.js';
import { nextState, wordBetween } from '../../../src/core/state.js';
import { readCode } from '../../../src/formats/code/read.js';
import { firstLargest, indices, rowsOf, squaredNorm } from '../../../src/reference/algebra.js';
import { codewordMatrix } from '../../../src/reference/matrix.js';
import type { Reference } from '../contract-entries.js';

const listed = (code: Code) => codeFromData(dataOf(code));
const one = (cell, amplitude = 1) => indices(4).map((i) => (i === cell ? amplitude : 0));
const turn = (k, n) => ({
  re: Math.cos((2 * Math.PI * k) / n),
  im: Math.sin((2 * Math.PI * k) / n),
});

const TABLE = 'word,antenna,duration,slot\n0,0,0,0\n0,1,0,1\n1,0,0,2\n1,1,0,0\n2,0,0,3\n2,1,0,4\n';
const fromFile = await readCode(Buffer.from(TABLE), 'table.csv');

/** Each code, with the decoders that must refuse it. */
export const LISTED: Record<string, [() => Code, string[]]> = {
  'a table of pulses in a file': [() => fromFile, []],
  'the unitary code': [() => listed(unitaryCode({ tx: 2, ppm: 2 })), []],
  'the scalable code without carry': [
    () => listed(scalableCode({ ppm: 3, theta: 2, carry: false })),
    ['correlation'],
  ],
  'Alamouti, by its matrices': [() => listed(alamoutiCode({ ppm: 2 })), []],
  'the energy code': [() => listed(energyCode({ tx: 2, ppm: 4 })), []],
  'a complex code': [() => listed(rankCode({ durations: 3, constellation: 'psk2' })), ['glrt']],
  'a subset of differential words': [() => bestSubset(unitaryCode({ tx: 2, ppm: 3 })), []],
  'words of unequal weight': [
    () => codeFromMatrices([[[one(0)]], [[one(1, 2)]], [[[0, 0, 1, 1]]], [[[1, 0.5, 0, 0]]]]),
    [],
  ],
  'differential words that are not unitary': [
    () =>
      codeFromMatrices(
        indices(4).map((k) => [
          [one(k), one((k + 1) % 4, 0.5)],
          [one(k, 0.2), one((k + 2) % 4, k + 1)],
        ]),
        { differential: true },
      ),
    ['correlation', 'pair'],
  ],
  'a cyclic group of complex matrices': [
    () =>
      codeFromMatrices(
        indices(4).map((k) => [
          [turn(k, 4), 0],
          [0, turn(3 * k, 4)],
        ]),
        {
          reference: [
            [1, 1],
            [1, -1],
          ],
        },
      ),
    [],
  ],
};

/** A complex antenna has two columns, x and i·x. */
function realMatrix(code: Code, block): Matrix {
  const plain = codewordMatrix(code, block);
  if (!code.complex) return plain;
  const rows = rowsOf(plain);
  return concat(plain, matrix(rows.map((_, i) => multiply(i % 2 ? 1 : -1, rows[i ^ 1])))) as Matrix;
}

const stack = (parts: Matrix[]): Matrix => matrix(parts.flatMap(rowsOf));
const inverse = (c: Matrix): Matrix => matrix(pinv(rowsOf(c)));

/** −‖Y − C·H‖² at the best H, up to a constant. */
const fit = (c: Matrix, y: Matrix): number => squaredNorm(multiply(c, multiply(inverse(c), y)));

function pearson(a: number[], b: number[]): number {
  const [x, y] = [a, b].map((v) => subtract(v, v.reduce((s, t) => s + t) / v.length) as number[]);
  return (multiply(x, y) as unknown as number) / Math.hypot(...x);
}

export function generalReference(code: Code): Reference {
  const { size, tx, recursion } = code;
  const words = indices(size);
  const c = words.map((word) => realMatrix(code, code.codeword(word)));
  const best = (score: (word: number) => number): number => firstLargest(words.map(score));
  const changes = (states: number[]) =>
    states.slice(1).map((b, t) => wordBetween(code, states[t], b));
  const energies = (m: Matrix) => rowsOf(m).map((row) => Math.hypot(...row) ** 2);
  const byPairs = (score) => (blocks: Matrix[]) =>
    blocks.slice(1).map((y, t) => {
      const pair = firstLargest(words.flatMap((a) => words.map((b) => score(a, b, blocks[t], y))));
      return wordBetween(code, Math.floor(pair / size), pair % size);
    });

  function transition(word: number): Matrix {
    const lone = indices(code.durations * code.slots).map((cell) => [
      {
        antenna: 0,
        duration: Math.floor(cell / code.slots),
        slot: cell % code.slots,
        amplitude: 1,
      },
    ]);
    if (recursion) {
      const images = lone.map((block) => codewordMatrix(code, recursion.next(block, word)));
      return transpose(matrix(images.map((image) => rowsOf(image).map((row) => row[0]))));
    }
    const after = words.map((state) => c[nextState(code, state, word)]);
    const [from, to] = [c, after].map((list) => concat(...list) as Matrix);
    return multiply(multiply(to, transpose(from)), inverse(multiply(from, transpose(from))));
  }

  function correlate(blocks: Matrix[], memory: number): number[] {
    const u = words.map(transition);
    let reference = blocks[0];
    return blocks.slice(1).map((y) => {
      const word = best((z) => -squaredNorm(subtract(y, multiply(u[z], reference))));
      reference = add(y, multiply(memory, multiply(u[word], reference)));
      return word;
    });
  }

  function feedback(blocks: Matrix[], passes: number): number[] {
    const states = [0];
    const decide = (t: number, others: [number, number][]): number =>
      best((b) =>
        fit(
          stack([c[b], ...others.map(([, state]) => c[state])]),
          stack([blocks[t], ...others.map(([at]) => blocks[at])]),
        ),
      );
    for (let t = 1; t < blocks.length; t++) states[t] = decide(t, [...states.entries()]);
    for (let t = blocks.length - 2; passes === 2 && t > 0; t--) {
      states[t] = decide(
        t,
        [...states.entries()].filter(([at]) => at !== t),
      );
    }
    return changes(states);
  }

  const decoders: Reference['decoders'] = {
    coherent(blocks, channel) {
      const branches = blocks[0].size()[1];
      const row = (i: number) => [...channel.subarray(i * branches, (i + 1) * branches)];
      const h = matrix(
        code.complex
          ? [0, 1].flatMap((part) => indices(tx).map((p) => row(4 * p + part)))
          : indices(tx).map(row),
      );
      const states = blocks.map((y) => best((a) => -squaredNorm(subtract(y, multiply(c[a], h)))));
      return code.differential ? changes(states) : states;
    },
    energy: (blocks) => blocks.map((y) => best((a) => pearson(energies(c[a]), energies(y)))),
    correlation: (blocks) => correlate(blocks, 0),
    pair: byPairs((a, b, y0, y1) => {
      const [z0, z1] = [multiply(transpose(c[a]), y0), multiply(transpose(c[b]), y1)];
      return squaredNorm(add(z0, z1)) - squaredNorm(subtract(z0, z1));
    }),
    glrt(blocks) {
      if (recursion) return correlate(blocks, 0);
      if (!code.differential) return blocks.map((y) => best((a) => fit(c[a], y)));
      return byPairs((a, b, y0, y1) => fit(stack([c[a], c[b]]), stack([y0, y1])))(blocks);
    },
    feedback: (blocks) => (recursion ? correlate(blocks, 1) : feedback(blocks, 1)),
    'two-pass': (blocks) => feedback(blocks, 2),
  };
  return { codewords: c, decoders };
}
