import type { Random } from '../core/random.js';
import type { Kernels } from '../kernels/instance.js';
import { AntennaSets, poolCount, type SetLayout } from '../kernels/sets.js';
import type { Chain } from './chain.js';
import { linkSourceOf, type PoolContents } from './link-sources.js';

export const SMALLEST_POOL = 16;
const LARGEST_POOL = 4096;
/** A batch spends about this many nanoseconds on drawing links, and this many floats on them. */
const DRAW_BUDGET = 4e6;
const FLOAT_BUDGET = 2 ** 20;
/** Rough nanoseconds to hand a link that exists already to a pool. */
const PLACING = 10;

export function powerOfTwoWithin(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, 2 ** Math.floor(Math.log2(value))));
}

/** The links from which a batch puts its antenna sets together: a pool for each pair of antennas. */
export class Pools {
  readonly sets: AntennaSets;
  readonly count: number;
  /** The most links in one pool. */
  readonly capacity: number;
  /** About how many nanoseconds it takes to add one link to every pool. */
  readonly cost: number;
  /** Whether a pool's links are all the same, so that trials are independent. */
  readonly fixed: boolean;
  /** What the last `fill` drew. */
  contents: PoolContents;
  private readonly room: PoolContents;
  private readonly draw: (contents: PoolContents, random: Random) => void;
  private readonly aimAt?: (weak: number) => void;

  constructor(kernels: Kernels, chain: Chain) {
    const { code, settings, model, observation, width, fading } = chain;
    const layout: Omit<SetLayout, 'capacity'> = {
      sets: settings.coherence === undefined ? 1 : 2,
      tx: code.tx,
      rx: settings.rx,
      parts: fading[0]?.kind === 'normal' ? 2 : 1,
      rows: observation.rows,
      width,
      signed: model?.zeroMean ?? false,
      inStep: settings.links === 'sets',
      correlation: settings.correlation ?? 0,
      fading,
    };
    this.count = poolCount(layout);
    const source = linkSourceOf(kernels, chain, this.count);
    this.cost = this.count * (PLACING + source.cost);
    this.fixed = source.fixed ?? false;
    this.aimAt = source.aimAt;
    const affordable = Math.min(
      DRAW_BUDGET / this.cost,
      FLOAT_BUDGET / (this.count * source.length),
    );
    const capacity = powerOfTwoWithin(1.5 * affordable, SMALLEST_POOL, LARGEST_POOL);
    this.capacity = capacity;
    const { links, draw } = source.open(capacity);
    this.draw = draw;
    this.sets = new AntennaSets(kernels, { ...layout, capacity }, links);
    this.contents = this.room = {
      size: capacity,
      members: new Int32Array(this.count * capacity),
      energies: new Float32Array(this.count * capacity),
      weights: new Float32Array(this.count * capacity).fill(1),
      isWeighted: false,
    };
  }

  /** Whether `fill` can favour weak links. */
  get canAim(): boolean {
    return this.aimAt !== undefined;
  }

  /**
   * Draws `size` fresh links, a power of two, for each pool. With `weak` above 0, links of about that
   * energy or less are favoured, and weigh less.
   */
  fill(size: number, random: Random, weak = 0): void {
    const end = this.count * size;
    this.contents = {
      size,
      members: this.room.members.subarray(0, end),
      energies: this.room.energies.subarray(0, end),
      weights: this.room.weights.subarray(0, end),
      isWeighted: this.canAim && weak > 0,
    };
    this.aimAt?.(weak);
    this.draw(this.contents, random);
    // Others draw links from the same kernel, and take no weights.
    this.aimAt?.(0);
    this.sets.setPools(this.contents.members);
  }
}
