// Each code's matrices and rule, from the mathjs reference.
import { type Matrix, multiply, transpose } from 'mathjs';
import type { Chain } from '../../src/chain/chain.js';
import type { DifferentialReference } from '../../src/reference/index.js';
import { loadReference } from '../built.js';

const reference = await loadReference();

export interface Literal {
  readonly rule: 'differential' | 'energy' | 'coherent';
  /** Cells × antennas. */
  readonly codewords: readonly Matrix[];
  /** The blocks that may come first. After number s, word w is sent as codeword s + w. */
  readonly openings?: readonly Matrix[];
  /** A differential rule picks the candidate with the largest ⟨weights, Y0·Y1ᵀ⟩. */
  readonly candidates?: readonly { word: number; weights: Matrix }[];
  decide(blocks: Matrix[], channel: ArrayLike<number>): number;
}

function byTransitions(
  { code }: Chain,
  { codewords, transitions, ml }: DifferentialReference,
): Literal {
  return {
    rule: 'differential',
    codewords,
    openings: code.recursion
      ? [reference.codewordMatrix(code, code.recursion.reference)]
      : codewords,
    candidates: transitions.map((matrix, word) => ({ word, weights: transpose(matrix) })),
    decide: ([earlier, later]) => ml(earlier, later),
  };
}

function scalable({ settings }: Chain): Literal {
  const { codewords, ml } = reference.scalableReference(settings);
  const size = codewords.length;
  return {
    rule: 'differential',
    codewords,
    openings: codewords,
    candidates: codewords.flatMap((earlier, a) =>
      codewords.map((later, b) => ({
        word: (b - a + size) % size,
        weights: multiply(earlier, transpose(later)),
      })),
    ),
    decide: ([earlier, later]) => ml(earlier, later),
  };
}

function energy({ settings: { tx, ppm } }: Chain): Literal {
  const { codewords, ml } = reference.energyReference({ tx, ppm });
  return { rule: 'energy', codewords, decide: ([block]) => ml(block) };
}

function coherent({
  codewords,
  ml,
}: ReturnType<typeof reference.rankReference | typeof reference.rateOneReference>): Literal {
  return { rule: 'coherent', codewords, decide: (blocks, channel) => ml(blocks, channel)[0] };
}

const LITERALS: Record<string, (chain: Chain) => Literal> = {
  unitary: (chain) => byTransitions(chain, reference.unitaryReference(chain.settings)),
  repetition: (chain) => byTransitions(chain, reference.repetitionReference(chain.settings)),
  alamouti: (chain) => byTransitions(chain, reference.alamoutiReference(chain.settings)),
  scalable,
  energy,
  'rate-one': ({ settings }) => coherent(reference.rateOneReference(settings)),
  rank: ({ settings }) => coherent(reference.rankReference(settings)),
};

export function literalOf(chain: Chain): Literal {
  return LITERALS[chain.settings.code](chain);
}
