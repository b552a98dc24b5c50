import type { Random } from '../core/random.js';
import { loadFading } from '../kernels/channels.js';
import type { Kernels } from '../kernels/instance.js';
import type { Chain } from './chain.js';
import { linkSourceOf } from './link-sources.js';

export const SMALLEST_POOL = 16;
const LARGEST_POOL = 1024;
/** A batch spends about this many nanoseconds on drawing links, and this many floats on them. */
const DRAW_BUDGET = 4e6;
const FLOAT_BUDGET = 2 ** 20;
/** Rough nanoseconds to hand a link that exists already to a pool. */
const PLACING = 10;

/** The links from which a batch puts its antenna sets together: a pool for each pair of antennas. */
export interface Pools {
  /** Antenna sets in a trial: a changing channel turns from one into a second. */
  readonly sets: number;
  /** The most links in one pool. */
  readonly capacity: number;
  /** About how many nanoseconds it takes to add one link to every pool. */
  readonly cost: number;
  /** Whether every link is the same but for its gain, so that trials are independent. */
  readonly fixed: boolean;
  /** The share of that time that a link costs if the roulette drops it; 1 if there is none. */
  readonly droppedShare: number;
  /**
   * Draws `size` fresh links, a power of two, for each pool. With `weak` above 0, links that look
   * stronger than that energy are thinned out, and the others weigh more.
   */
  fill(size: number, random: Random, weak: number): void;
  /** The captured energies of the links in the pools. */
  energies(size: number): Float32Array;
}

export function powerOfTwoWithin(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, 2 ** Math.floor(Math.log2(value))));
}

export function createPools(kernels: Kernels, chain: Chain): Pools {
  const { code, settings, model, observation, width } = chain;
  const sets = settings.coherence === undefined ? 1 : 2;
  const pools = sets * code.tx * settings.rx;
  const source = linkSourceOf(kernels, chain, pools);
  const cost = pools * (PLACING + source.cost);
  const affordable = Math.min(
    DRAW_BUDGET / cost,
    FLOAT_BUDGET / (pools * observation.rows * width),
  );
  const capacity = powerOfTwoWithin(1.5 * affordable, SMALLEST_POOL, LARGEST_POOL);
  const signed = model?.zeroMean ?? false;
  const inStep = settings.links === 'sets';
  const rho = settings.correlation ?? 0;
  kernels.wasm.setPools(
    sets,
    code.tx,
    settings.rx,
    observation.rows,
    width,
    capacity,
    signed,
    inStep,
    rho,
  );
  loadFading(kernels, chain.fading);
  const fill = source.open(capacity);
  return {
    sets,
    capacity,
    cost,
    droppedShare: source.droppedShare ?? 1,
    fixed: model?.fixed ?? false,
    fill(size, random, weak) {
      kernels.wasm.setPoolSize(size, weak > 0);
      fill(size, random, weak);
    },
    energies: (size) => kernels.floats(kernels.wasm.poolEnergies.value, pools * size),
  };
}
