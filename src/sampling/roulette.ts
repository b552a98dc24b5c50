import type { Pools } from '../chain/pools.js';

/** As in kernels/assembly/rays.ts. It serves here to predict the cost only. */
const LEAST_CHANCE = 0.02;

export interface Roulette {
  /** The energy above which links are thinned out, or 0. */
  readonly weak: number;
  /** How much more a surviving link costs than one without the roulette. */
  readonly growth: number;
  /** The relative variance that the links would give an estimate, with one in each pool. */
  readonly spread: number;
}

/**
 * Chooses, from the links now in the pools, the roulette with the least cost times variance. A link
 * of energy e is taken to matter as exp(−pull·e), smoothed by shadowing.
 */
export function planRoulette(pools: Pools, pull: number): Roulette {
  const energies = pools.energies(pools.capacity);
  const worths = Float64Array.from(energies, (energy) => (1 + (pull * energy) / 3) ** -2);
  const mean = worths.reduce((a, b) => a + b) / worths.length;
  const steps = pools.droppedShare > 0.5 || pull === 0 ? 1 : 16;
  const options = Array.from({ length: steps }, (_, step) => {
    const weak = step === 0 ? 0 : 2 ** -step;
    let survivors = 0;
    let moment = 0;
    for (let i = 0; i < energies.length; i++) {
      const chance = weak > 0 ? Math.max(LEAST_CHANCE, Math.min(1, weak / energies[i])) : 1;
      survivors += chance / energies.length;
      moment += (worths[i] / mean) ** 2 / chance / energies.length;
    }
    const cost = pools.droppedShare + (1 - pools.droppedShare) * survivors;
    const spread = ((moment - 1) * survivors * energies.length) / pools.capacity;
    return { weak, growth: cost / survivors, spread: Math.max(spread, 0), price: cost * moment };
  });
  return options.reduce((best, option) => (option.price < best.price ? option : best));
}
