// A built-in decider may have a quicker way through many blocks. That belongs to the very object,
// so a decoder that a user derives from it runs the user's code.
import type { Decider } from './decoder.js';

/**
 * Each call covers one frame or stream, whose values are not yet known to be finite. It returns
 * false where it leaves the work to the decider, and so for any value that is not.
 */
export interface Bulk {
  /** The decider's own decisions. */
  decide(received: Float64Array, words: Int32Array, channel: Float64Array): boolean;
  /** The ratios that its log-likelihoods give, but for rounding, as [block][bit]. */
  llrs?(
    received: Float64Array,
    out: Float64Array,
    channel: Float64Array,
    noiseDensity: number,
  ): boolean;
}

const offers = new WeakMap<Decider, Bulk>();

/** Returns the decider. */
export function offerBulk<T extends Decider>(decider: T, bulk: Bulk): T {
  offers.set(decider, bulk);
  return decider;
}

export function bulkOf(decider: Decider): Bulk | undefined {
  return offers.get(decider);
}
