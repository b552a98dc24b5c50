import { type Arithmetic, plainArithmetic } from './arithmetic.js';
import { type NumberArray, readArray } from './array.js';
import { bitLogRatios, checkBits } from './bits.js';
import { type Bulk, bulkOf } from './bulk.js';
import {
  checkChoice,
  checkInteger,
  checkLength,
  checkMultipliable,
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
import { peakSize } from './peak.js';
import type { Random } from './random.js';
import { branchesIn, readChannel, readDetected, wholeCount } from './shapes.js';

/** The fewest blocks in a call, and in a frame, for which a decider's bulk path pays. */
const BULK_BLOCKS = 16;
const BULK_FRAME = 4;
/** Its tables cost about as much as this many plain decisions, so `decode` waits for as many. */
const BULK_WAIT = 128;

export interface DecoderOptions extends EncoderOptions {
  /** The name of one of the code's decoders, or one of your own. Default: the code's first. */
  readonly decoder?: string | Decoder;
  /**
   * Real outputs of each cell, over all receive antennas: Q·L for a Rake. Default: what the shape
   * of `received` says, and 1 for a flat array that did not come from `transmit`.
   */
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
 * [antenna][branch], or if coupled as [antenna][slot sent][slot heard][branch]. Each array may be flat,
 * nested or have a shape, which is then checked.
 */
export interface BlockDecoder {
  /** The information symbols. */
  decode(received: NumberArray, channel?: NumberArray): Int32Array;
  /** The rule's metric as [block][word]. The decision has the largest. */
  metrics(received: NumberArray, channel?: NumberArray): Float64Array;
  /** ln(P(bit = 0)/P(bit = 1)) as [block][bit of the word, lowest first]. */
  llrs(received: NumberArray, noiseDensity: number, channel?: NumberArray): Float64Array;
  /** The symbols from a cross-correlator's outputs, as [block][earlier cell][later cell]. */
  decodeCorrelations(correlations: NumberArray): Int32Array;
  /** The symbols from an energy detector's outputs, as [block][cell]. */
  decodeEnergies(energies: NumberArray): Int32Array;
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
 * decoder.decode({ shape: [2, 1, 2, 2], data: [1, 1, 0, 0, 0, 0, 1, 1] }); // Int32Array.of(1)
 */
export function createDecoder(code: Code, options: DecoderOptions = {}): BlockDecoder {
  const decoder = findDecoder(code, options.decoder);
  const setup = decoderSetup(code, options);
  const frame = checkFrame(code, options.frame);
  const given = options.branches ?? undefined;
  const cells = cellCount(code);
  const references = code.differential ? 1 : 0;
  let { branches } = setup;
  let decider = decoder.prepare(code, setup);
  let decoded = 0;

  /** The blocks, with the decider made ready for their branches. */
  function take(received: NumberArray): Float64Array {
    const { values, shape } = readArray('received', received);
    const found = shape ? branchesIn(code, shape, given) : setup.branches;
    if (found !== branches) {
      checkInteger('branches', found, 1, LIMITS.branches);
      decider = decoder.prepare(code, { ...setup, branches: found });
      branches = found;
    }
    return values;
  }

  function checkChannel(channel: NumberArray | undefined): Float64Array {
    if (!decoder.coherent) return new Float64Array(0);
    const { coupled } = setup;
    const layout = coupled ? 'tx × slots × slots × branches' : 'tx × branches';
    if (!channel) throw new InputError('channel', channel, `given to this decoder, as ${layout}`);
    const gains = readChannel(code, channel, coupled);
    checkLength('channel', gains, channelLength(code, { branches, coupled }), layout);
    return gains;
  }

  /** Runs `inBulk` or else `fill` on each frame, with `perWord` outputs for each of its words. */
  function byFrame<T extends Int32Array | Float64Array>(
    Output: new (length: number) => T,
    perWord: number,
    samples: Float64Array,
    gains: Float64Array,
    fill: (part: Float64Array, out: T) => void,
    inBulk?: (bulk: Bulk, part: Float64Array, out: T) => boolean | undefined,
  ): T {
    const blockLength = cells * branches;
    const blocks = wholeCount('received', samples, blockLength, 'durations × slots × branches');
    const span = frame ?? Math.max(blocks, 1);
    const bulk = blocks >= BULK_BLOCKS && span >= BULK_FRAME ? bulkOf(decider) : undefined;
    const out = new Output((blocks - references * Math.ceil(blocks / span)) * perWord);
    // The bulk path notices a value that is not finite, or too large, without a pass of its own.
    let isChecked = false;
    for (let first = 0, at = 0; first < blocks; first += span) {
      const end = Math.min(first + span, blocks);
      const part = samples.subarray(first * blockLength, end * blockLength);
      const outputs = out.subarray(at, at + (end - first - references) * perWord) as T;
      at += outputs.length;
      if (bulk && outputs.length > 0 && inBulk?.(bulk, part, outputs)) continue;
      if (!isChecked)
        checkMultipliable('received', samples, decoder.coherent ? peakSize(gains) : undefined);
      isChecked = true;
      if (outputs.length > 0) fill(part, outputs);
    }
    return out;
  }

  function offered<K extends keyof Decider>(method: K, output: string): NonNullable<Decider[K]> {
    const found = decider[method];
    if (!found) throw new InputError('decoder', decoder.name, `one that ${output}`);
    return found.bind(decider) as NonNullable<Decider[K]>;
  }

  function byBlock(
    values: Float64Array,
    length: number,
    decide: (block: Float64Array) => number,
  ): Int32Array {
    const words = new Int32Array(values.length / length);
    for (let i = 0; i < words.length; i++) {
      words[i] = decide(values.subarray(i * length, (i + 1) * length));
    }
    return wordsToSymbols(code, words);
  }

  return {
    decode(received, channel) {
      const samples = take(received);
      const gains = checkChannel(channel);
      decoded += samples.length / (cells * branches);
      const words = byFrame(
        Int32Array,
        1,
        samples,
        gains,
        (y, out) => decider.decide(y, out, gains),
        (bulk, y, out) => decoded >= BULK_WAIT && bulk.decide(y, out, gains),
      );
      return wordsToSymbols(code, words);
    },
    metrics(received, channel) {
      const samples = take(received);
      const fill = offered('metrics', 'gives a metric for each word');
      const gains = checkChannel(channel);
      return byFrame(Float64Array, code.size, samples, gains, (y, out) => fill(y, out, gains));
    },
    llrs(received, noiseDensity, channel) {
      const samples = take(received);
      const fill = offered('logLikelihoods', 'gives likelihoods');
      const gains = checkChannel(channel);
      checkPositive('noiseDensity', noiseDensity);
      const bits = checkBits(code.size);
      function fillRatios(y: Float64Array, out: Float64Array): void {
        const logs = new Float64Array((out.length / bits) * code.size);
        fill(y, logs, gains, noiseDensity);
        bitLogRatios(logs, code.size, out);
      }
      return byFrame(Float64Array, bits, samples, gains, fillRatios, (bulk, y, out) =>
        bulk.llrs?.(y, out, gains, noiseDensity),
      );
    },
    decodeCorrelations(correlations) {
      const decide = offered('decideCorrelations', 'works from correlations alone');
      return byBlock(readDetected('correlations', code, correlations, 2), cells * cells, decide);
    },
    decodeEnergies(energies) {
      const decide = offered('decideEnergies', 'works from energies alone');
      return byBlock(readDetected('energies', code, energies, 1), cells, decide);
    },
  };
}

function wordsToSymbols(code: Code, words: Int32Array): Int32Array {
  const perBlock = symbolsPerBlock(code);
  if (perBlock === 1) return words;
  const alphabet = alphabetOf(code);
  const symbols = new Int32Array(words.length * perBlock);
  for (let block = 0; block < words.length; block++) {
    let at = block * perBlock;
    let rest = words[block];
    for (const last = at + perBlock - 1; at < last; at++) {
      const higher = (rest / alphabet) | 0;
      symbols[at] = rest - higher * alphabet;
      rest = higher;
    }
    symbols[at] = rest;
  }
  return symbols;
}
