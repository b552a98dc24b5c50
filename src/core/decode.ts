import { type Arithmetic, plainArithmetic } from './arithmetic.js';
import { bitLogRatios } from './bits.js';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkLength,
  checkNumber,
  checkPositive,
  LIMITS,
} from './check.js';
import type { Decoder } from './code.js';
import { alphabetOf, type Code, symbolsPerBlock } from './code.js';
import { cellCount } from './codeword.js';
import type { Decider, DecoderSetup } from './decoder.js';
import { checkFrame, type EncoderOptions } from './encode.js';
import { InputError } from './errors.js';
import type { Random } from './random.js';

export interface DecoderOptions extends EncoderOptions {
  /** The name of one of the code's decoders, or one of your own. Default: the code's first. */
  readonly decoder?: string | Decoder;
  /** Real outputs of each cell, over all receive antennas: Q·L for a Rake. Default: 1. */
  readonly branches?: number;
  /** Whether the channel is given as a full matrix between slots. Always so in a complex code. */
  readonly coupled?: boolean;
  /** The weight that a channel estimate keeps from block to block. Default: 1. */
  readonly forgetting?: number;
  /** N0, for a decoder that needs it: each output has noise of variance N0/2. */
  readonly noiseDensity?: number;
  /** For a decoder that draws random numbers. Default: `Math.random`. */
  readonly random?: Random;
}

/**
 * Decodes any number of blocks in one call. `received` is [block][duration][slot][branch], and
 * opens with the reference block if the code is differential. A coherent decoder takes `channel` as
 * [antenna][branch], or if coupled as [antenna][slot sent][slot heard][branch].
 */
export interface BlockDecoder {
  /** The information symbols. */
  decode(received: ArrayLike<number>, channel?: ArrayLike<number>): Int32Array;
  /** The rule's metric as [block][word]. The decision has the largest. */
  metrics(received: ArrayLike<number>, channel?: ArrayLike<number>): Float64Array;
  /** ln(P(bit = 0)/P(bit = 1)) as [block][bit of the word, lowest first]. */
  llrs(
    received: ArrayLike<number>,
    noiseDensity: number,
    channel?: ArrayLike<number>,
  ): Float64Array;
  /** The symbols from a cross-correlator's outputs, as [block][earlier cell][later cell]. */
  decodeCorrelations(correlations: ArrayLike<number>): Int32Array;
  /** The symbols from an energy detector's outputs, as [block][cell]. */
  decodeEnergies(energies: ArrayLike<number>): Int32Array;
}

export function findDecoder(code: Code, wanted?: string | Decoder): Decoder {
  if (wanted === undefined) return code.decoders[0];
  if (typeof wanted === 'object' && typeof wanted?.prepare === 'function') return wanted;
  const names = code.decoders.map((decoder) => decoder.name);
  return code.decoders[names.indexOf(checkChoice('decoder', wanted, names))];
}

/** The checked settings that a decoder is prepared with. */
export function decoderSetup(
  code: Code,
  options: DecoderOptions,
  arithmetic: Arithmetic = plainArithmetic,
): DecoderSetup {
  const { noiseDensity, random = Math.random } = options;
  if (noiseDensity !== undefined) checkPositive('noiseDensity', noiseDensity);
  if (typeof random !== 'function') {
    throw new InputError('random', random, 'a function that gives uniform numbers in [0, 1)');
  }
  return {
    branches: checkInteger('branches', options.branches ?? 1, 1, LIMITS.branches),
    coupled: Boolean(code.complex || options.coupled),
    forgetting: checkNumber('forgetting', options.forgetting ?? 1, 0.01, 1),
    arithmetic,
    noiseDensity,
    random,
  };
}

/** The number of values in the channel that a coherent decoder is given. */
export function channelLength(
  code: Code,
  setup: Pick<DecoderSetup, 'branches' | 'coupled'>,
): number {
  return code.tx * setup.branches * (setup.coupled ? code.slots ** 2 : 1);
}

/**
 * A decoder for your own decision variables.
 *
 * @example
 * const decoder = createDecoder(unitaryCode({ tx: 1, ppm: 2 }));
 * decoder.decode([0.9, 0.1, -0.2, 1.1]); // Int32Array.of(1)
 */
export function createDecoder(code: Code, options: DecoderOptions = {}): BlockDecoder {
  const decoder = findDecoder(code, options.decoder);
  const setup = decoderSetup(code, options);
  const frame = checkFrame(code, options.frame);
  const decider = decoder.prepare(code, setup);
  const cells = cellCount(code);
  const blockLength = cells * setup.branches;
  const references = code.differential ? 1 : 0;

  function checkChannel(channel: ArrayLike<number> | undefined): Float64Array {
    if (!decoder.coherent) return new Float64Array(0);
    const layout = setup.coupled ? 'tx × slots × slots × branches' : 'tx × branches';
    if (!channel) throw new InputError('channel', channel, `given to this decoder, as ${layout}`);
    const gains = checkFinite('channel', channel);
    checkLength('channel', gains, channelLength(code, setup), layout);
    return gains;
  }

  /** Runs `fill` on each frame, with `perWord` outputs for each of its words. */
  function byFrame<T extends Int32Array | Float64Array>(
    Output: new (length: number) => T,
    perWord: number,
    received: ArrayLike<number>,
    fill: (samples: Float64Array, out: T) => void,
  ): T {
    const samples = checkFinite('received', received);
    const blocks = wholeCount('received', samples, blockLength, 'durations × slots × branches');
    const span = frame ?? Math.max(blocks, 1);
    const out = new Output((blocks - references * Math.ceil(blocks / span)) * perWord);
    for (let first = 0, at = 0; first + references < blocks; first += span) {
      const end = Math.min(first + span, blocks);
      const length = (end - first - references) * perWord;
      const part = samples.subarray(first * blockLength, end * blockLength);
      fill(part, out.subarray(at, at + length) as T);
      at += length;
    }
    return out;
  }

  function offered<K extends keyof Decider>(method: K, output: string): NonNullable<Decider[K]> {
    const found = decider[method];
    if (!found) throw new InputError('decoder', decoder.name, `one that ${output}`);
    return found.bind(decider) as NonNullable<Decider[K]>;
  }

  function byBlock(
    field: string,
    values: ArrayLike<number>,
    length: number,
    decide: (block: Float64Array) => number,
  ): Int32Array {
    const checked = checkFinite(field, values);
    const words = new Int32Array(wholeCount(field, checked, length, 'one block'));
    for (let i = 0; i < words.length; i++) {
      words[i] = decide(checked.subarray(i * length, (i + 1) * length));
    }
    return wordsToSymbols(code, words);
  }

  return {
    decode(received, channel) {
      const gains = checkChannel(channel);
      const words = byFrame(Int32Array, 1, received, (y, out) => decider.decide(y, out, gains));
      return wordsToSymbols(code, words);
    },
    metrics(received, channel) {
      const fill = offered('metrics', 'gives a metric for each word');
      const gains = checkChannel(channel);
      return byFrame(Float64Array, code.size, received, (y, out) => fill(y, out, gains));
    },
    llrs(received, noiseDensity, channel) {
      const fill = offered('logLikelihoods', 'gives likelihoods');
      const gains = checkChannel(channel);
      checkPositive('noiseDensity', noiseDensity);
      const likelihoods = byFrame(Float64Array, code.size, received, (y, out) =>
        fill(y, out, gains, noiseDensity),
      );
      return bitLogRatios(likelihoods, code.size);
    },
    decodeCorrelations(correlations) {
      const decide = offered('decideCorrelations', 'works from correlations alone');
      return byBlock('correlations', correlations, cells * cells, decide);
    },
    decodeEnergies(energies) {
      const decide = offered('decideEnergies', 'works from energies alone');
      return byBlock('energies', energies, cells, decide);
    },
  };
}

function wholeCount(field: string, values: Float64Array, length: number, layout: string): number {
  if (values.length % length === 0) return values.length / length;
  throw new InputError(`${field}.length`, values.length, `a multiple of ${length} (${layout})`);
}

function wordsToSymbols(code: Code, words: Int32Array): Int32Array {
  const perBlock = symbolsPerBlock(code);
  if (perBlock === 1) return words;
  const alphabet = alphabetOf(code);
  const symbols = new Int32Array(words.length * perBlock);
  for (let block = 0; block < words.length; block++) {
    for (let k = 0, rest = words[block]; k < perBlock; k++, rest = Math.floor(rest / alphabet)) {
      symbols[block * perBlock + k] = rest % alphabet;
    }
  }
  return symbols;
}
