import { powerOfTwoWithin } from '../chain/pools.js';
import type { Random } from '../core/random.js';
import type { Sampler } from './sampler.js';

export const BINS_AN_OCTAVE = 4;
/** A pilot's pools favour links of this many σ², which is about where most chains begin to fail. */
const FAVOURED = 16;
/** Links that are this strong are common. */
export const COMMON_ENERGY = 0.1;
const FIRST_POOL = 512;
/** Where links fail a chain in a direction, few even of the favoured ones do, and a pilot would fit those. */
const FIRST_BIASED_POOL = 2048;
/** Rough nanoseconds to see what a new aim yields. */
const AIMING_COST = 1e6;

/** The links that a point's pilot runs on, and a histogram of all that it has drawn. */
export class PilotLinks {
  readonly sigma: number;
  readonly random: Random;
  /** By their energy: the number of links, and the sums of their weights and of the squares of those. */
  readonly bins = new Map<number, { count: number; weight: number; square: number }>();
  private weak: number;

  constructor(
    private readonly sampler: Sampler,
    snrDb: number,
  ) {
    const { pools } = sampler;
    this.sigma = sampler.sigma(snrDb);
    const weak = FAVOURED * this.sigma ** 2;
    this.weak = pools.canAim && weak < COMMON_ENERGY ? weak : 0;
    const size = Math.min(pools.capacity, this.weak > 0 ? FIRST_BIASED_POOL : FIRST_POOL);
    this.random = sampler.start(snrDb, 'pilot', size, this.weak);
    this.count();
  }

  private count(): void {
    const { fixed, contents } = this.sampler.pools;
    const { energies } = contents;
    for (let i = 0; !fixed && i < energies.length; i++) {
      const key = Math.round(BINS_AN_OCTAVE * Math.log2(energies[i] + 1e-30));
      const bin = this.bins.get(key) ?? { count: 0, weight: 0, square: 0 };
      const weight = contents.weights[i];
      bin.count++;
      bin.weight += weight;
      bin.square += weight * weight;
      this.bins.set(key, bin);
    }
  }

  /** Starts again, with pools that favour links of this energy. */
  aimAt(weak: number): void {
    this.weak = weak;
    this.bins.clear();
    this.renew(AIMING_COST);
  }

  /** Draws fresh pools, for up to about this many nanoseconds. */
  renew(time: number): void {
    const { fixed, capacity, cost, contents } = this.sampler.pools;
    if (fixed) return;
    this.sampler.refill(
      powerOfTwoWithin(time / cost, contents.size, capacity),
      this.random,
      this.weak,
    );
    this.count();
  }
}
