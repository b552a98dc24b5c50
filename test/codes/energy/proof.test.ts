// The steps of the proof in docs/energy-codes.md, against the conjugates that the criteria give.
import { expect, it } from 'vitest';
import { conjugatesOf } from '../../../src/codes/energy/conjugates.js';
import { admissibleTuples } from '../../../src/codes/energy/constructions.js';
import { mod } from '../../../src/core/ppm.js';

const sum = ([a, b, c]) => a + b + c;

it.each([5, 6, 9])('the lemma on slot sums holds for M = %i', (ppm) => {
  const rises = ([a, b, c]) => mod(b - a, ppm) < mod(c - a, ppm);
  for (const word of admissibleTuples(3, ppm)) {
    for (const other of conjugatesOf(word, { ppm })) {
      const step = Math.min(mod(sum(word) - sum(other), ppm), mod(sum(other) - sum(word), ppm));
      expect(rises(word) === rises(other) ? [1, 2] : [0, 1]).toContain(step);
    }
  }
});

it.each([5, 6, 9])('each pair of patterns gives two cliques of four for M = %i', (ppm) => {
  const wordAt = (points, turn) => {
    const cells = points.map((point) => mod(point + turn, 3 * ppm));
    return [0, 1, 2].map((j) => Math.floor(cells.find((cell) => cell % 3 === j) / 3));
  };
  for (let first = 1; first <= ppm - 4; first++) {
    for (let second = 0; first + second <= ppm - 4; second++) {
      const a = [0, 3 * first + 4, 3 * (first + second) + 8];
      const b = [a[0] + 1, a[1] - 1, a[2]];
      for (const [three, one] of [
        [a, b],
        [b, a],
      ]) {
        const clique = [...[-1, 0, 1].map((turn) => wordAt(three, turn)), wordAt(one, 0)];
        for (const [i, word] of clique.entries()) {
          expect(conjugatesOf(word, { ppm })).toEqual(expect.arrayContaining(clique.slice(i + 1)));
        }
      }
    }
  }
});
