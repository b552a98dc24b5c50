import { type Chain, streamName } from '../chain/chain.js';
import { chooseTrials } from '../chain/choose-trials.js';
import { noiseDeviation } from '../chain/light.js';
import { LossMeter } from '../chain/loss.js';
import { Pools } from '../chain/pools.js';
import type { LoadedChain, Report, Trials } from '../chain/trials.js';
import { symbolsPerBlock } from '../core/code.js';
import { createRandom, type Random } from '../core/random.js';
import { Kernels } from '../kernels/instance.js';
import { type Directions, directionsOf } from './channel/directions.js';
import { errsWithoutNoise } from './channel/noise-free.js';
import { ChannelProposal } from './channel/proposal.js';
import { type ChannelTilt, energyReader, logTilt, type SetEnergies } from './channel/tilts.js';
import { noiseProposals } from './noise/trials.js';
import { resample } from './resample.js';

/** One component of a mixture: a tilt on the channel, and a factor on the trials' own variates. */
export interface Component extends ChannelTilt {
  readonly widening: number;
}

export const UNBIASED: Component = { family: 0, tilt: 0, weak: 0, boldness: 0, widening: 1 };

/** What the densities of all components at a trial depend on. */
export interface Outcome {
  readonly energies: SetEnergies;
  /** The variates that a component can widen, and the sum of their squares. */
  readonly variates: number;
  readonly squares: number;
}

/** A trial that erred: its errors, the log weight of its set, and a way to read it while it runs. */
export type OnError = (
  symbolErrors: number,
  bitErrors: number,
  logWeight: number,
  outcome: () => Outcome,
) => void;

/** Beyond this, noise is lost in rounding anyway, and squares would leave 32-bit floats. */
const LEAST_SIGMA = 1e-12;
const SAMPLE_LINKS = 64;

/** One chain on one thread: its kernels, its pools of links, and its ways to run trials. */
export class Sampler {
  readonly loaded: LoadedChain;
  readonly pools: Pools;
  /** The trials with the noise as it is. */
  readonly trials: Trials;
  readonly symbolsPerTrial: number;
  private readonly stream: string;
  private readonly logWeights: Float64Array;
  private biasedNoise?: readonly Trials[];
  private tilting?: Directions & {
    proposal: ChannelProposal;
    read(trial: number): SetEnergies;
  };

  constructor(readonly chain: Chain) {
    const kernels = new Kernels();
    this.pools = new Pools(kernels, chain);
    const loss = chain.settings.estimate === 'rate' ? new LossMeter(chain) : undefined;
    this.loaded = { chain, kernels, sets: this.pools.sets, loss };
    this.trials = chooseTrials(this.loaded);
    this.symbolsPerTrial = chain.words * symbolsPerBlock(chain.code);
    this.stream = streamName(chain);
    this.logWeights = new Float64Array(this.pools.capacity);
  }

  release(): void {
    this.loaded.kernels.release();
  }

  /** The standard deviation of the noise. */
  sigma(snrDb: number): number {
    return Math.max(noiseDeviation(this.chain, snrDb), LEAST_SIGMA);
  }

  /** Whether one antenna set can differ from another in more than its signs. */
  get varies(): boolean {
    return (
      !this.pools.fixed || this.chain.fading.length > 0 || Boolean(this.chain.settings.correlation)
    );
  }

  /** The trials that bias the noise towards errors, each in a way of its own. */
  get noiseTrials(): readonly Trials[] {
    this.biasedNoise ??= noiseProposals(this.loaded, this.trials);
    return this.biasedNoise;
  }

  /** Sets the channel's tilts up. It spoils the pools, so call it before `start`. */
  prepareTilts(): Directions & { proposal: ChannelProposal } {
    if (this.tilting) return this.tilting;
    const { pools, chain, loaded } = this;
    const random = createRandom('sample');
    loaded.kernels.seed(random);
    this.refill(Math.min(SAMPLE_LINKS, pools.capacity), random, 0);
    const signed = chain.settings.noise !== 'poisson';
    const directions = directionsOf(chain, this.varies, (family) =>
      errsWithoutNoise(pools, this.trials, family, signed, random),
    );
    const proposal = new ChannelProposal(pools, directions.families);
    this.tilting = { ...directions, proposal, read: energyReader(pools.sets, directions.families) };
    return this.tilting;
  }

  /** Seeds the kernels for one batch or pilot, and draws its links. Returns its stream. */
  start(snrDb: number, label: number | string, poolSize: number, weak = 0): Random {
    const random = createRandom(this.chain.settings.seed, this.stream, snrDb, label);
    this.loaded.kernels.seed(random);
    this.refill(poolSize, random, weak);
    return random;
  }

  refill(poolSize: number, random: Random, weak: number): void {
    this.pools.fill(poolSize, random, weak);
    this.trials.start?.(random);
  }

  /** Runs trials, a multiple of four, with no bias. `boost` makes the links that much stronger. */
  runPlain(count: number, sigma: number, random: Random, report: Report, boost = 1): void {
    const { size } = this.pools.contents;
    for (let done = 0; done < count; done += size) {
      const share = Math.min(size, count - done);
      this.pools.sets.pick(share, size, sigma / boost);
      this.trials.run(share, sigma, random, report, 1);
    }
  }

  /**
   * Draws `count` sets, a multiple of four, under one component, and runs `repeats` trials on each.
   * `onWeights` sees the log weights of all sets, a share at a time.
   */
  runBiased(
    trials: Trials,
    component: Component,
    { count, repeats }: { count: number; repeats: number },
    sigma: number,
    random: Random,
    onError: OnError,
    onWeights?: (logWeights: Float64Array) => void,
  ): void {
    const { logWeights, tilting } = this;
    if (!tilting) throw new TypeError('the tilts are not prepared');
    const report: Report = (trial, symbolErrors, bitErrors, squares = 0) =>
      onError(symbolErrors, bitErrors, logWeights[trial], () => ({
        energies: tilting.read(trial),
        variates: trials.variates ?? 0,
        squares,
      }));
    for (let done = 0; done < count; done += logWeights.length) {
      const share = Math.min(logWeights.length, count - done);
      tilting.proposal.draw(component, sigma, random, logWeights.subarray(0, share));
      onWeights?.(logWeights.subarray(0, share));
      resample(this.pools.sets, logWeights.subarray(0, share), random);
      for (let i = 0; i < repeats; i++)
        trials.run(share, sigma, random, report, component.widening);
    }
  }

  /** The log of a component's density over the true one, but for the mean of its channel's tilt. */
  logRatio(component: Component, { energies, variates, squares }: Outcome): number {
    const { widening } = component;
    const channel = logTilt(this.tilting?.families ?? [], component, energies);
    if (widening === 1) return channel;
    return channel + (squares * (1 - widening ** -2)) / 2 - variates * Math.log(widening);
  }
}
