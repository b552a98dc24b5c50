// The bulk paths of the built-in deciders: a network scores the blocks, and the decider itself
// takes every decision that rounding might change.
import { bitsOf } from '../../core/bits.js';
import { type Bulk, offerBulk } from '../../core/bulk.js';
import type { Code } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { type Network, NetworkTooLarge } from '../../kernels/bulk/network.js';
import { type KnownChannel, type Likelihood, NetworkRunner } from '../../kernels/bulk/runner.js';
import { matchNetwork } from './networks.js';

/** With more close decisions than this share, as in quantised input, the decider takes them all. */
const MOST_CLOSE = 0.25;

/** Makes it at the first call. Undefined where its network is too large for the kernels. */
export function onFirstUse<T>(make: () => T): () => T | undefined {
  let made: T | null | undefined;
  return () => {
    try {
      if (made === undefined) made = make();
    } catch (error) {
      if (!(error instanceof NetworkTooLarge)) throw error;
      made = null;
    }
    return made ?? undefined;
  };
}

export function runnerOf(make: () => Network): () => NetworkRunner | undefined {
  return onFirstUse(() => new NetworkRunner(make()));
}

export interface Scoring {
  /** The best score must be the decider's choice. */
  network(): Network;
  /** The scores behind its likelihoods, if they are others. */
  softNetwork?(): Network;
  likelihood?(received: Float64Array, noiseDensity: number): Likelihood;
  known?(channel: Float64Array): KnownChannel;
}

/** For a decider whose word depends on its own block alone, and on the one before if differential. */
export function blockwiseBulk(
  code: Code,
  setup: DecoderSetup,
  decider: Decider,
  { network, softNetwork, likelihood, known }: Scoring,
): Bulk {
  const blockLength = cellCount(code) * setup.branches;
  const span = code.differential ? 2 : 1;
  const hard = runnerOf(network);
  const soft = softNetwork ? runnerOf(softNetwork) : hard;
  const bits = bitsOf(code.size);
  return {
    decide(received, words, channel) {
      if (!hard()?.best(received, words, known?.(channel))) return false;
      for (let i = words.indexOf(-1), close = 1; i >= 0; i = words.indexOf(-1, i + 1), close++) {
        if (close > 16 + MOST_CLOSE * i) return false;
        const blocks = received.subarray(i * blockLength, (i + span) * blockLength);
        decider.decide(blocks, words.subarray(i, i + 1), channel);
      }
      return true;
    },
    llrs(received, out, channel, noiseDensity) {
      if (!likelihood || bits === null) return false;
      const runner = soft();
      if (!runner) return false;
      return runner.bitRatios(
        received,
        out,
        bits,
        likelihood(received, noiseDensity),
        known?.(channel),
      );
    },
  };
}

/** For a decider whose metric is ⟨Y, C·H⟩ − ‖C·H‖²/2: its offsets are those of a silent block. */
export function offsetsOf(
  code: Code,
  setup: DecoderSetup,
  decider: Decider,
): (gains: Float64Array) => KnownChannel {
  return (gains) => {
    const offsets = new Float64Array(code.size);
    decider.metrics?.(new Float64Array(cellCount(code) * setup.branches), offsets, gains);
    return { gains, offsets };
  };
}

/** Gives such a decider, on a block code, its bulk path. */
export function withNearestBulk(code: Code, setup: DecoderSetup, decider: Decider): Decider {
  const bulk = blockwiseBulk(code, setup, decider, {
    network: () => matchNetwork(code, setup),
    likelihood: (_received, noiseDensity) => ({ scale: 2 / noiseDensity }),
    known: offsetsOf(code, setup, decider),
  });
  return offerBulk(decider, bulk);
}
