import { powerOfTwoWithin } from '../chain/pools.js';
import type { Random } from '../core/random.js';
import type { Sampler } from './sampler.js';

export const BINS_AN_OCTAVE = 4;
/** A pilot's roulette spares the links up to this many σ², so that its pools hold some. */
const SPARED = 64;
const FIRST_POOL = 512;

/** The links that a point's pilot runs on, and a histogram of all that it has drawn. */
export class PilotLinks {
  readonly sigma: number;
  readonly random: Random;
  /** By the energy that the roulette goes by: the number of links, and the sum of their weights. */
  readonly bins = new Map<number, { count: number; weight: number }>();
  private readonly weak: number;

  constructor(
    private readonly sampler: Sampler,
    snrDb: number,
  ) {
    const { pools } = sampler;
    this.sigma = sampler.sigma(snrDb);
    const weak = SPARED * this.sigma ** 2;
    this.weak = pools.droppedShare < 1 && weak < 0.1 ? weak : 0;
    this.random = sampler.start(snrDb, 'pilot', Math.min(pools.capacity, FIRST_POOL), this.weak);
    this.count();
  }

  private count(): void {
    const { fixed, contents, droppedShare } = this.sampler.pools;
    const energies = droppedShare < 1 ? contents.judged : contents.energies;
    for (let i = 0; !fixed && i < energies.length; i++) {
      const key = Math.round(BINS_AN_OCTAVE * Math.log2(energies[i] + 1e-30));
      const bin = this.bins.get(key) ?? { count: 0, weight: 0 };
      bin.count++;
      bin.weight += Math.exp(contents.logWeights[i]);
      this.bins.set(key, bin);
    }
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
