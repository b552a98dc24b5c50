import { checkSearchable } from '../codes/coherent/scorer.js';
import type { Family } from '../codes/family.js';
import { transitionsOf } from '../codes/general/transitions.js';
import { bitsOf } from '../core/bits.js';
import type { Code } from '../core/code.js';
import { InputError } from '../core/errors.js';
import { codeFromData, type ListedCode } from './build.js';
import { confusionOf } from './confusion.js';
import { type CodeData, dataOf } from './data.js';
import { chooseWords, orderWords } from './search.js';

/** The searches hold a weight for each pair of words. */
const MOST_WORDS = 2048;

export interface SubsetCode extends ListedCode {
  /** For each of its words, that word's number in the whole code. */
  readonly words: readonly number[];
}

function checkCount(code: Code, wanted: number | 'max'): number {
  const most = 2 ** Math.floor(Math.log2(code.size));
  if (wanted === 'max') return most;
  if (typeof wanted === 'number' && wanted >= 2 && wanted <= most && bitsOf(wanted)) return wanted;
  const allowed = `max, or a power of two from 2 to ${most}: the ${code.name} code has ${code.size} words`;
  throw new InputError('subset', wanted, allowed);
}

/** Some of a differential code's words may still lead to any state, so they need its matrices. */
export function subsetData(
  code: Code,
  wanted: number | 'max',
  usual?: Partial<Family>,
): { data: CodeData; words: number[] } {
  checkSearchable(code, MOST_WORDS, 'to search for a subset');
  const count = checkCount(code, wanted);
  const transitions = transitionsOf(code);
  if (code.differential && !transitions) {
    const reason = `no orthogonal matrix takes each block of the ${code.name} code to the next`;
    throw new InputError('subset', wanted, `left out: ${reason}`);
  }
  const { codewords, receiver, alphabet: _alphabet, cycle: _cycle, ...rest } = dataOf(code, usual);
  const weights = confusionOf(code, receiver?.decoder === 'energy');
  const words = orderWords(weights, code.size, chooseWords(weights, code.size, count));
  const content = transitions
    ? {
        reference: rest.reference ?? codewords[0],
        transitions: words.map((word) => transitions[word]),
        receiver: { ...receiver, decoder: 'correlation' as const },
      }
    : { codewords: words.map((word) => codewords[word]), receiver };
  return { data: { ...rest, ...content }, words };
}

/**
 * `size` of a code's words, a power of two, so that they carry bits and have LLRs. One search picks
 * words that are seldom taken for each other, and another numbers them so that such a mistake costs
 * few bits. Both repeat exactly. The subset has the general decoders, and one symbol a block.
 *
 * @example
 * const code = bestSubset(energyCode({ tx: 3, ppm: 8 }));
 * code.size; // 32
 */
export function bestSubset(code: Code, size: number | 'max' = 'max'): SubsetCode {
  const { data, words } = subsetData(code, size);
  return Object.assign(codeFromData(data), { words });
}
