import { checkNumber } from '../core/check.js';
import type { Decoder } from '../core/code.js';
import { alphabetOf, type Code, noiseDensity, symbolsPerBlock } from '../core/code.js';
import { cellCount } from '../core/codeword.js';
import { channelLength, type DecoderOptions, decoderSetup, findDecoder } from '../core/decode.js';
import type { Decider, DecoderSetup } from '../core/decoder.js';
import { checkFrame, encode } from '../core/encode.js';
import { InputError } from '../core/errors.js';
import { createRandom, normal, type Random, randomIndex } from '../core/random.js';
import { transmit } from '../receiver/transmit.js';

/** The most decision variables in a stream: 32 MB. */
const MOST_VALUES = 2 ** 22;

export const DEFAULT_SNR_DB = 15;

export interface WorkloadOptions extends DecoderOptions {
  /** Eb/N0 of the input, which matters to a decoder that prunes its search. Default: 15. */
  readonly snrDb?: number;
  /** Default: 1. */
  readonly seed?: number | string;
}

/** Noisy blocks of random words over one channel. */
export interface Stream {
  readonly received: Float64Array;
  /** Empty unless the decoder is coherent. */
  readonly channel: Float64Array;
  /** Room for the decisions. */
  readonly words: Int32Array;
}

/** A decoder with input to run it on. */
export interface Workload {
  readonly decoder: Decoder;
  readonly setup: DecoderSetup;
  /** The decoder on plain arithmetic. */
  readonly decider: Decider;
  /** The words in a frame, where the decoder works on frames. */
  readonly frameWords: number | undefined;
  /** The longest stream that `draw` takes. */
  readonly mostWords: number;
  /** A stream over a fresh channel of independent normal gains, with mean energy 1 a link. */
  draw(words: number): Stream;
}

export function createWorkload(code: Code, options: WorkloadOptions): Workload {
  const decoder = findDecoder(code, options.decoder);
  const setup = decoderSetup(code, options);
  const frame = checkFrame(code, options.frame ?? decoder.frame);
  const frameWords = frame && decoder.frame ? frame - 1 : undefined;
  const density = noiseDensity(
    code,
    checkNumber('snrDb', options.snrDb ?? DEFAULT_SNR_DB, -50, 300),
  );
  const blocks = (frameWords ?? 2) + 1;
  const values = Math.max(cellCount(code) * setup.branches * blocks, channelLength(code, setup));
  if (values > MOST_VALUES) {
    const allowed = `at most ${MOST_VALUES} to count or time a decoder`;
    throw new InputError(
      `the number of values in ${blocks} blocks or the channel`,
      values,
      allowed,
    );
  }
  const random = createRandom(options.seed ?? 1, 'workload');
  return {
    decoder,
    setup,
    decider: decoder.prepare(code, setup),
    frameWords,
    mostWords: Math.floor(MOST_VALUES / (cellCount(code) * setup.branches)) - 1,
    draw(words) {
      const gains = drawGains(code, setup, random);
      const symbols = Array.from({ length: words * symbolsPerBlock(code) }, () =>
        randomIndex(random, alphabetOf(code)),
      );
      const noise = { noiseDensity: density, random, coupled: setup.coupled };
      return {
        received: transmit(code, encode(code, symbols), gains, noise),
        channel: decoder.coherent ? gains : new Float64Array(0),
        words: new Int32Array(words),
      };
    },
  };
}

/** Independent normal gains in the layout that `transmit` takes, with mean energy 1 a link. */
export function drawGains(
  code: Code,
  setup: Pick<DecoderSetup, 'branches' | 'coupled'>,
  random: Random,
): Float64Array {
  const { branches, coupled } = setup;
  const deviation = 1 / Math.sqrt(coupled ? branches * code.slots : branches);
  const gains = new Float64Array(channelLength(code, setup)).map(() => deviation * normal(random));
  if (!code.complex) return gains;
  // A complex gain a + ib turns the real part into (a, b) and the imaginary part into (−b, a).
  for (let at = 0; at < gains.length; at += 4 * branches) {
    for (let i = at; i < at + branches; i++) {
      gains[i + 2 * branches] = -gains[i + branches];
      gains[i + 3 * branches] = gains[i];
    }
  }
  return gains;
}
