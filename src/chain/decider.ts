import type { Decider } from '../core/decoder.js';
import type { Random } from '../core/random.js';
import type { Chain } from './chain.js';

/** Deciders that were prepared for one N0 each. */
const MOST_KEPT = 16;

/**
 * Gives a chain's decider for noise of deviation σ, which draws from the given stream. It is
 * prepared anew for each σ only if the decoder reads N0 while it is prepared.
 */
export function deciderSource(chain: Chain): (sigma: number, random: Random) => Decider {
  const { code, decoder, setup } = chain;
  const kept = new Map<number, Decider>();
  let general: Decider | undefined;
  let deviation = 0;
  let stream: Random = Math.random;
  return (sigma, random) => {
    [deviation, stream] = [sigma, random];
    let decider = general ?? kept.get(sigma);
    if (decider) return decider;
    let isBound = false;
    decider = decoder.prepare(code, {
      ...setup,
      random: () => stream(),
      get noiseDensity() {
        isBound = true;
        return 2 * deviation ** 2;
      },
    });
    if (kept.size >= MOST_KEPT) kept.clear();
    if (isBound) kept.set(sigma, decider);
    else general = decider;
    return decider;
  };
}
