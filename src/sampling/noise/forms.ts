// Each noncoherent rule scores its hypotheses by a quadratic form in the rows of a trial: the cells
// of its first block, then those of its second.

import type { Chain } from '../../chain/chain.js';
import { type Codeword, cellCount, cellOf } from '../../core/codeword.js';
import type { Rule } from '../../core/rule.js';
import { wordBetween } from '../../core/state.js';
import type { Direction, Term } from './eigen.js';

export interface Forms {
  readonly count: number;
  terms(hypothesis: number): Term[];
  /** The word that a hypothesis stands for. */
  word(hypothesis: number): number;
  /** The blocks that are sent when it is true. `state` is a random one, for rules that ignore it. */
  blocks(hypothesis: number, state: number): Codeword[];
  /** Below 1 for a rival that wins less often than its distance suggests. */
  prior?(truth: number, rival: number): number;
  /** The eigenvectors of the rival's form less the truth's, where they are known in closed form. */
  directions?(truth: number, rival: number): Direction[];
}

/** The terms of weight·⟨C_aᵀ·Y_first, C_bᵀ·Y_second⟩, for blocks that start at these rows. */
function products(
  { code }: Chain,
  a: number,
  first: number,
  b: number,
  second: number,
  weight: number,
): Term[] {
  const later = code.codeword(b);
  return code
    .codeword(a)
    .flatMap((one) =>
      later
        .filter((other) => other.antenna === one.antenna)
        .map(
          (other): Term => [
            first + cellOf(code, one),
            second + cellOf(code, other),
            weight * one.amplitude * other.amplitude,
          ],
        ),
    );
}

function pairForms(chain: Chain, cross: number, own: number): Forms {
  const { code } = chain;
  const { size } = code;
  const cells = cellCount(code);
  const states = (hypothesis: number): number[] => [
    Math.floor(hypothesis / size),
    hypothesis % size,
  ];
  return {
    count: size * size,
    terms(hypothesis) {
      const [a, b] = states(hypothesis);
      const all = [
        ...products(chain, a, 0, b, cells, cross),
        ...products(chain, a, 0, a, 0, own),
        ...products(chain, b, cells, b, cells, own),
      ];
      return all.filter(([, , weight]) => weight !== 0);
    },
    word: (hypothesis) => wordBetween(code, states(hypothesis)[0], states(hypothesis)[1]),
    blocks: (hypothesis) => states(hypothesis).map((state) => code.codeword(state)),
    prior: (truth, rival) =>
      Math.floor(truth / size) === Math.floor(rival / size) || (truth - rival) % size === 0
        ? 1
        : 1 / size,
  };
}

function shiftForms({ code }: Chain): Forms {
  const { size, durations, slots } = code;
  const ring = Array.from(
    { length: size },
    (_, n) => (n % durations) * slots + Math.floor(n / durations),
  );
  const rows = [...ring, ...ring.map((cell) => size + cell)];
  // The real Fourier basis, in which every shift is a rotation within one frequency.
  const basis = ring.slice(1).map((_, i) => {
    const frequency = (i >> 1) + 1;
    const wave = i % 2 === 0 ? Math.cos : Math.sin;
    const scale = Math.sqrt((2 * frequency === size ? 1 : 2) / size);
    return ring.map((_, n) => scale * wave((2 * Math.PI * frequency * n) / size));
  });
  const weights = basis.flatMap(() => [new Float64Array(2 * size), new Float64Array(2 * size)]);
  const image = new Float64Array(size);
  return {
    count: size,
    terms: (shift) => ring.map((cell, n) => [cell, size + ring[(n + shift) % size], 1]),
    word: (shift) => shift,
    blocks: (shift, state) => [code.codeword(state), code.codeword((state + shift) % size)],
    directions(truth, rival) {
      return basis.flatMap((wave, i) => {
        let square = 0;
        for (let n = 0; n < size; n++) {
          image[n] = wave[(n + size - rival) % size] - wave[(n + size - truth) % size];
          square += image[n] ** 2;
        }
        if (square < 1e-12) return [];
        const norm = Math.sqrt(square);
        return [1, -1].map((sign, side) => {
          const vector = weights[2 * i + side];
          for (let n = 0; n < size; n++) {
            vector[n] = Math.SQRT1_2 * wave[n];
            vector[size + n] = (Math.SQRT1_2 * sign * image[n]) / norm;
          }
          return { value: (sign * norm) / 2, rows, weights: vector };
        });
      });
    },
  };
}

/** The forms of a rule, or undefined if it has none. */
export function formsOf(chain: Chain, rule: Rule): Forms | undefined {
  const { code } = chain;
  const byWord = { count: code.size, word: (word: number) => word };
  switch (rule.kind) {
    case 'shift':
      return shiftForms(chain);
    case 'pair':
      return pairForms(chain, 1, rule.glrt ? 0.5 : 0);
    case 'strongest-slot':
      return code.tx === 1 ? pairForms(chain, 0, 1) : undefined;
    case 'energy':
      return {
        ...byWord,
        terms: (word) =>
          code.codeword(word).map((pulse) => [cellOf(code, pulse), cellOf(code, pulse), 1]),
        blocks: (word) => [code.codeword(word)],
      };
    case 'correlation':
      return {
        ...byWord,
        terms: (word) =>
          rule.terms(word).map((term) => [term.earlier, cellCount(code) + term.later, term.weight]),
        blocks: (word) => [code.recursion?.reference ?? code.codeword(0), code.codeword(word)],
      };
    default:
      return undefined;
  }
}
