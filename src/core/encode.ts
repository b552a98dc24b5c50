import { checkInteger, LIMITS } from './check.js';
import { alphabetOf, type Code, symbolsPerBlock } from './code.js';
import type { Codeword } from './codeword.js';
import { InputError } from './errors.js';
import { nextState } from './state.js';

export interface EncoderOptions {
  /**
   * For a differential code: start again with the reference block after this many blocks, itself
   * included. Frames keep the mistakes of `feedback` and `two-pass` from spreading. Give the
   * decoder the same value. Default: one unbroken stream.
   */
  readonly frame?: number;
}

/** Encodes a stream piece by piece. */
export interface Encoder {
  /** The blocks that these symbols complete, with any reference block that is due before them. */
  push(symbols: ArrayLike<number>): Codeword[];
  /** The index of the last codeword sent, or for a code with its own recursion the last word. */
  readonly state: number;
}

export function checkFrame(code: Code, frame: number | undefined): number | undefined {
  if (frame === undefined) return undefined;
  if (!code.differential) {
    throw new InputError('frame', frame, `left out: the ${code.name} code is not differential`);
  }
  return checkInteger('frame', frame, 2, LIMITS.frame);
}

/**
 * A streaming encoder.
 *
 * @example
 * const encoder = createEncoder(unitaryCode({ tx: 2, ppm: 4 }));
 * encoder.push([1, 3]);
 * encoder.state; // 4
 */
export function createEncoder(code: Code, options: EncoderOptions = {}): Encoder {
  const frame = checkFrame(code, options.frame) ?? Number.POSITIVE_INFINITY;
  if (code.size > Number.MAX_SAFE_INTEGER) {
    throw new InputError('code.size', code.size, 'below 2^53 to number the words; encode bits');
  }
  const alphabet = alphabetOf(code);
  const perBlock = symbolsPerBlock(code);
  let pending: number[] = [];
  let state = 0;
  let sent = 0;
  let previous: Codeword = [];

  function send(word: number, blocks: Codeword[]): void {
    if (code.differential && sent % frame === 0) {
      state = 0;
      previous = code.recursion?.reference ?? code.codeword(0);
      blocks.push(previous);
      sent++;
    }
    state = code.differential && !code.recursion ? nextState(code, state, word) : word;
    previous = code.recursion ? code.recursion.next(previous, word) : code.codeword(state);
    blocks.push(previous);
    sent++;
  }

  return {
    get state() {
      return state;
    },
    push(symbols) {
      if (typeof symbols?.length !== 'number') throw new InputError('symbols', symbols, 'an array');
      // Checked first, so that a refused call leaves the stream as it was.
      const checked = Array.from(symbols, (symbol, i) =>
        checkInteger(`symbols[${i}]`, symbol, 0, alphabet - 1),
      );
      const blocks: Codeword[] = [];
      for (const symbol of checked) {
        if (pending.push(symbol) < perBlock) continue;
        const word = pending.reduceRight((higher, digit) => higher * alphabet + digit, 0);
        send(word, blocks);
        pending = [];
      }
      return blocks;
    },
  };
}

/** The blocks that carry the symbols. Those of a differential code open with the reference. */
export function encode(
  code: Code,
  symbols: ArrayLike<number>,
  options: EncoderOptions = {},
): Codeword[] {
  const blocks = createEncoder(code, options).push(symbols);
  const perBlock = symbolsPerBlock(code);
  if (symbols.length % perBlock !== 0) {
    throw new InputError('symbols.length', symbols.length, `a multiple of ${perBlock}`);
  }
  return blocks;
}
