import type { Arithmetic } from './arithmetic.js';
import type { Random } from './random.js';

export interface DecoderSetup {
  /** Real outputs of each cell, over all receive antennas: Q·L for a Rake. */
  readonly branches: number;
  /** Whether a pulse is heard in other slots of its duration. Always so in a complex code. */
  readonly coupled: boolean;
  /** The weight, above 0 and at most 1, that a channel estimate keeps from block to block. */
  readonly forgetting: number;
  /** Arithmetic on signal values goes through this, so that it can be counted. */
  readonly arithmetic: Arithmetic;
  /** N0: each output has noise of variance N0/2. Missing where the caller has not given it. */
  readonly noiseDensity?: number;
  /**
   * Set where the outputs are counted photons: the mean count of a dark slot. The channel then holds
   * the mean count that a pulse of amplitude 1 adds.
   */
  readonly background?: number;
  /** For ties and random searches. The simulator gives a seeded stream, so that a run repeats. */
  readonly random?: Random;
}

/**
 * A decoder that is ready to run. Each call stands alone and covers one frame or stream over one
 * channel: a block for each word, after the reference block if the code is differential.
 */
export interface Decider {
  /** Fills `words`. `channel` is empty unless the decoder is coherent. */
  decide(received: Float64Array, words: Int32Array, channel: Float64Array): void;
  /** Fills `out`, as [block][word], with the rule's metric. The decision has the largest. */
  metrics?(received: Float64Array, out: Float64Array, channel: Float64Array): void;
  /** Fills `out`, as [block][word], with natural log-likelihoods up to a constant for each block. */
  logLikelihoods?(
    received: Float64Array,
    out: Float64Array,
    channel: Float64Array,
    noiseDensity: number,
  ): void;
  /** One word from a cross-correlator's outputs, as [cell of the earlier block][cell of the later]. */
  decideCorrelations?(correlations: Float64Array): number;
  /** One word from an energy detector's outputs, one for each cell. */
  decideEnergies?(energies: Float64Array): number;
}
