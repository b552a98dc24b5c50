import { checkInteger } from './check.js';
import type { BlockShape, Codeword } from './codeword.js';
import type { Decider, DecoderSetup } from './decoder.js';
import { InputError } from './errors.js';
import type { Rule } from './rule.js';

/**
 * A space-time block code, as a plain object.
 *
 * A block carries one *word*, a number below `size`. Its digits in base `alphabet`, lowest first,
 * are the block's information symbols; most codes carry one, so that word and symbol are the same.
 */
export interface Code extends BlockShape {
  readonly name: string;
  /** The number of codewords. */
  readonly size: number;
  /** The number of values that an information symbol takes. Default: `size`. */
  readonly alphabet?: number;
  /**
   * A differential code opens with a reference block, `codeword(0)`, and then sends the codeword
   * whose index is the running sum of the words, modulo `size`.
   */
  readonly differential?: boolean;
  /**
   * A divisor of `size` at which that sum drops its carry: the remainders by `cycle` are added
   * modulo `cycle`, and the quotients apart from them. Default: `size`.
   */
  readonly cycle?: number;
  /** Replaces that rule for a differential code whose blocks do not stay within its codebook. */
  readonly recursion?: Recursion;
  /** Whether the two slots are the real and imaginary parts of a complex symbol. */
  readonly complex?: boolean;
  /** The transmit diversity that the code promises. Default: `tx`. */
  readonly diversity?: number;
  /** The distance between the Rake's fingers, in pulse widths. Default: 1. */
  readonly fingerSpacing?: number;
  /** The code's own decoders. The first is the default. */
  readonly decoders: readonly Decoder[];
  codeword(index: number): Codeword;
}

/** A differential rule on whole blocks. `next(reference, word)` must equal `codeword(word)`. */
export interface Recursion {
  readonly reference: Codeword;
  next(previous: Codeword, word: number): Codeword;
}

/**
 * A way to decode, as a plain object. Its inputs are checked before they reach it.
 *
 * `received` holds whole blocks as [block][duration][slot][branch]. A branch is one real output of
 * one receive antenna: a Rake finger or a sample of the window. `channel` holds the gains as
 * [antenna][branch], or where slots are coupled as [antenna][slot sent][slot heard][branch].
 */
export interface Decoder {
  readonly name: string;
  /** Whether it must be given the channel. */
  readonly coherent?: boolean;
  /** Set by a decoder that works on frames: the simulator's default length, reference included. */
  readonly frame?: number;
  /** The simulator's kernel that decides as this decoder does. Without one it calls `decide`. */
  readonly rule?: Rule;
  /** In place of `rule`, for a decoder whose rule depends on the code that it is given. */
  ruleFor?(code: Code): Rule | undefined;
  /** Allocates the working memory. Throws an `InputError` where the decoder does not apply. */
  prepare(code: Code, setup: DecoderSetup): Decider;
}

export function alphabetOf(code: Code): number {
  return code.alphabet ?? code.size;
}

export function symbolsPerBlock(code: Code): number {
  return Math.round(Math.log(code.size) / Math.log(alphabetOf(code)));
}

/** Refuses an `alphabet` or a `cycle` that does not fit the size. */
export function checkNumbering(code: Code): void {
  checkInteger('code.alphabet', alphabetOf(code), 2, code.size);
  if (alphabetOf(code) ** symbolsPerBlock(code) !== code.size) {
    throw new InputError('code.size', code.size, `a power of code.alphabet, ${code.alphabet}`);
  }
  const { cycle = code.size } = code;
  if (code.size % checkInteger('code.cycle', cycle, 1, code.size) !== 0) {
    throw new InputError('code.cycle', cycle, `a divisor of code.size, ${code.size}`);
  }
}

/** Bits a symbol duration, R = log2(size) / durations. */
export function rateOf(code: Code): number {
  return Math.log2(code.size) / code.durations;
}

/**
 * The noise density N0 at an Eb/N0 in dB, from Eb/N0 = 1/(R·N0). Each real decision variable
 * carries noise of variance N0/2. With a `frame`, its reference block is charged to Eb.
 */
export function noiseDensity(code: Code, snrDb: number, frame?: number): number {
  const share = frame === undefined ? 1 : (frame - 1) / frame;
  return 10 ** (-snrDb / 10) / (rateOf(code) * share);
}
