import type { Random } from '../../core/random.js';

/**
 * The race between the hypothesis that was sent and its rivals, in units of the noise. A decoder
 * errs only if some rival's margin over the truth is at least 0.
 */
export interface PairwiseEvents {
  readonly rivals: number;
  /** About how many nanoseconds a trial takes. */
  readonly cost: number;
  /** Draws a truth, writes its noise-free signal to `signal`, and returns its word. */
  send(channel: Float64Array, signal: Float64Array, random: Random): number;
  /** Each rival's margin for these decision variables; −∞ for one that means the word sent. */
  margins(received: Float64Array, out: Float64Array): void;
  prior(rival: number): number;
  /** The noise, tilted exponentially in one rival's margin until that has mean 0. */
  tilt(rival: number, signal: Float64Array): NoiseTilt;
}

/** At a `strength` from 0 to 1, its density over the true one is exp(strength·slope·margin − logMean). */
export interface NoiseTilt {
  readonly slope: number;
  logMean(strength: number): number;
  /** Turns a draw from the true density into one from the tilted density. */
  apply(received: Float64Array, strength: number): void;
}
