import { type Chain, streamName } from '../chain/chain.js';
import { noiseDeviation } from '../chain/light.js';
import { createPools, type Pools } from '../chain/pools.js';
import {
  boundTrials,
  decoderTrials,
  kernelTrials,
  type Report,
  type Trials,
} from '../chain/trials.js';
import { symbolsPerBlock } from '../core/code.js';
import { createRandom, type Random } from '../core/random.js';
import { Kernels } from '../kernels/instance.js';
import { biasedTrials } from './noise/trials.js';

/** A lean towards weak links: they are picked in proportion to exp(−tilt·energy/σ²). */
export interface Tilt {
  readonly tilt: number;
  /** The one transmit antenna whose links lean, or `ALL`, or `ALIKE`. */
  readonly antenna: number;
}

export const ALL = -1;
/** All links lean, and only sets are drawn whose links to each receive antenna share their sign. */
export const ALIKE = -2;

/** Beyond this, noise is lost in rounding anyway, and squares would leave 32-bit floats. */
const LARGEST_SCALE = 1e12;
/** Beyond this 1/σ², 32-bit sums cannot tell words apart that a strong channel nearly merges. */
const LARGEST_KERNEL_SNR = 3e4;

/** One link on one thread: its kernels, its pools of links, and its ways to run trials. */
export class Sampler {
  readonly pools: Pools;
  readonly symbolsPerTrial: number;
  readonly kernels = new Kernels();
  private readonly stream: string;
  private readonly fast: Trials | undefined;
  private slow: Trials | undefined;
  private biased: Trials | undefined;
  private size = 0;

  constructor(readonly chain: Chain) {
    this.pools = createPools(this.kernels, chain);
    this.symbolsPerTrial = chain.words * symbolsPerBlock(chain.code);
    this.stream = streamName(chain);
    this.fast =
      chain.settings.estimate === 'bound'
        ? boundTrials(this.kernels, chain)
        : kernelTrials(this.kernels, chain, this.pools.capacity);
  }

  /** The standard deviation of the noise. */
  sigma(snrDb: number): number {
    return noiseDeviation(this.chain, snrDb);
  }

  /** The trials with the noise as it is. */
  plainTrials(snrDb: number): Trials {
    const { decoder, failsWhenWeak } = this.chain;
    const delicate = decoder.rule?.kind === 'nearest' && !failsWhenWeak;
    if (this.fast && !(delicate && this.sigma(snrDb) ** -2 > LARGEST_KERNEL_SNR)) return this.fast;
    this.slow ??= decoderTrials(this.kernels, this.chain);
    return this.slow;
  }

  /** The trials with the noise biased towards errors, where the decoder's rule allows them. */
  noiseTrials(): Trials | undefined {
    this.biased ??= biasedTrials(this.kernels, this.chain);
    return this.biased;
  }

  /** Seeds the kernels for one batch or pilot, and draws its links. Returns its stream. */
  start(snrDb: number, label: number | string, poolSize: number, weak = 0): Random {
    const random = createRandom(this.chain.settings.seed, this.stream, snrDb, label);
    this.kernels.seed(random);
    this.size = poolSize;
    this.pools.fill(poolSize, random, weak);
    return random;
  }

  /**
   * Runs trials, a multiple of four, on sets picked with a tilt. `round` is told the log of the
   * tilt's mean factor before each share of them, and returns where their errors go.
   */
  run(
    trials: Trials,
    count: number,
    { tilt, antenna }: Tilt,
    sigma: number,
    random: Random,
    round: (logMean: number) => Report,
  ): void {
    const scale = tilt > 0 ? 1 / sigma : Math.min(1 / sigma, LARGEST_SCALE);
    for (let done = 0; done < count; done += this.size) {
      const share = Math.min(this.size, count - done);
      const logMean = this.kernels.wasm.pickSets(share, scale, tilt, antenna);
      trials.run(share, 1 / scale, random, round(logMean));
    }
  }

  /** For the round that is running: the energy over σ² that a tilt acts on in one trial. */
  energyReader(): (trial: number, antenna: number) => number {
    const { size } = this;
    const { tx } = this.chain.code;
    const signs = this.pools.sets * tx * size;
    const energies = this.kernels.floats(this.kernels.wasm.setEnergies.value, signs + size);
    return (trial, antenna) => {
      if (antenna >= 0) return energies[antenna * size + trial];
      if (antenna === ALIKE && energies[signs + trial] < 0) return Number.POSITIVE_INFINITY;
      let sum = 0;
      for (let p = 0; p < tx; p++) sum += energies[p * size + trial];
      return sum;
    };
  }
}
