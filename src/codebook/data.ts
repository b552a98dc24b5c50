import { checkedCodeword } from '../codes/coherent/checked-codeword.js';
import { MOST_LISTED_WORDS } from '../codes/coherent/exhaustive.js';
import { checkSearchable } from '../codes/coherent/scorer.js';
import type { Family } from '../codes/family.js';
import { type GeneralName, matchingGeneral } from '../codes/general/table.js';
import { type Transition, transitionsOf } from '../codes/general/transitions.js';
import type { Code } from '../core/code.js';
import type { BlockShape, Codeword } from '../core/codeword.js';
import { InputError } from '../core/errors.js';

/** How a code's words are numbered and chained, and how its Rake is spaced. See `Code`. */
export type CodeTraits = Pick<
  Code,
  'complex' | 'differential' | 'cycle' | 'alphabet' | 'fingerSpacing'
>;

/** What a scenario that names no receiver gets with a code. */
export interface UsualReceiver {
  readonly decoder?: GeneralName;
  readonly fingers?: number;
  readonly window?: number;
  readonly channel?: string;
}

/** A code as plain data, which a file can hold and a thread can be sent. */
export interface CodeData extends BlockShape, CodeTraits {
  readonly name: string;
  /** At any scale. Left out where `transitions` give them. */
  readonly codewords?: readonly Codeword[];
  /** For S(t) = U_z·S(t−1): the first block, and the matrix of each word. */
  readonly reference?: Codeword;
  readonly transitions?: readonly Transition[];
  readonly receiver?: UsualReceiver;
}

export function receiverOf(code: Code, usual?: Partial<Family>): UsualReceiver {
  const channel = usual?.channel;
  return {
    decoder: matchingGeneral(code.decoders[0]),
    ...usual?.frontEnd,
    ...(channel && { channel }),
  };
}

/** What a code's list of words does not tell, but for its transitions. */
export function factsOf(code: Code, usual?: Partial<Family>): Omit<CodeData, 'codewords'> {
  const { name, tx, durations, slots, complex, differential, cycle, alphabet } = code;
  return {
    name,
    tx,
    durations,
    slots,
    complex,
    differential,
    cycle,
    alphabet: alphabet === code.size ? undefined : alphabet,
    fingerSpacing: code.fingerSpacing,
    receiver: receiverOf(code, usual),
  };
}

/** A whole code as data. */
export function dataOf(
  code: Code,
  usual?: Partial<Family>,
): Required<Pick<CodeData, 'codewords'>> & CodeData {
  checkSearchable(code, MOST_LISTED_WORDS, 'to be listed as data');
  const reference = code.recursion?.reference;
  const transitions = reference && transitionsOf(code);
  if (reference && !transitions) {
    throw new InputError(
      'code',
      code.name,
      'one whose recursion multiplies by orthogonal matrices',
    );
  }
  const codewords = Array.from({ length: code.size }, (_, word) => checkedCodeword(code, word));
  return { ...factsOf(code, usual), reference, transitions, codewords };
}
