import { type GainFactor, loadFading } from './fading.js';
import type { Kernels } from './instance.js';
import type { LinkStore } from './links.js';

/** How the antenna sets of a trial are put together. Pools are numbered [set][tx][rx][part]. */
export interface SetLayout {
  /** Antenna sets in a trial: a changing channel turns from one into a second. */
  readonly sets: number;
  readonly tx: number;
  readonly rx: number;
  /** The picks that add up to one link: 2 for the parts of a complex normal gain, or else 1. */
  readonly parts: number;
  /** A stored link opens with its gains, `rows` rows of `width` values. A tail may follow. */
  readonly rows: number;
  readonly width: number;
  /** The most links in a pool, and the most sets that are picked at once. */
  readonly capacity: number;
  /** Whether each link gets a random sign. */
  readonly signed: boolean;
  /** Whether a set takes the same place in all pools. */
  readonly inStep: boolean;
  /** Antennas i and j of an array are correlated by this to the power |i − j|. */
  readonly correlation: number;
  readonly fading: readonly GainFactor[];
}

export function poolCount({ sets, tx, rx, parts }: Omit<SetLayout, 'capacity'>): number {
  return sets * tx * rx * parts;
}

/** Mixes each run of `length` values with the run before it, within groups of `count` runs. */
function mixRuns(values: Float64Array, length: number, count: number, rho: number): void {
  const kept = Math.sqrt(1 - rho * rho);
  for (let run = 0; run * length < values.length; run++) {
    if (run % count === 0) continue;
    for (let i = run * length; i < (run + 1) * length; i++) {
      values[i] = rho * values[i - length] + kept * values[i];
    }
  }
}

/**
 * The antenna sets that the next trials run on. Each pool gives a trial one stored link and a signed
 * gain over σ. The rules' kernels assemble the same sets in 32 bits.
 */
export class AntennaSets {
  /** The gains that `put` was given, before rounding, or none after `pick`. */
  private exact?: Float64Array;
  private readonly exactStore: Float64Array;
  private readonly gains: () => Float32Array;
  private addressView: Int32Array = new Int32Array(0);

  constructor(
    private readonly kernels: Kernels,
    readonly layout: SetLayout,
    readonly links: LinkStore,
  ) {
    const { sets, tx, rx, parts, rows, width, capacity, signed, inStep, correlation } = layout;
    kernels.wasm.setPools(sets, tx, rx, parts, rows, width, capacity, signed, inStep, correlation);
    loadFading(kernels, layout.fading);
    this.exactStore = new Float64Array(poolCount(layout) * capacity);
    this.gains = kernels.lastingFloats(kernels.wasm.pickedGains.value, this.exactStore.length);
  }

  private get addresses(): Int32Array {
    if (this.addressView.length === 0) {
      const { kernels, exactStore } = this;
      this.addressView = kernels.integers(kernels.wasm.pickedLinks.value, exactStore.length);
    }
    return this.addressView;
  }

  /** `members` holds the indices of the stored links in the pools, as [pool][place]. */
  setPools(members: Int32Array): void {
    const { kernels, layout, links } = this;
    const size = members.length / poolCount(layout);
    const addresses = kernels.integers(kernels.wasm.poolLinks.value, this.exactStore.length);
    for (let pool = 0, i = 0; i < members.length; pool++) {
      for (let place = 0; place < size; place++) {
        addresses[pool * layout.capacity + place] = links.address + 4 * links.length * members[i++];
      }
    }
  }

  /** Picks `count` sets without bias, a multiple of four, from pools of this size. */
  pick(count: number, poolSize: number, sigma: number): void {
    this.exact = undefined;
    this.kernels.wasm.pickSets(count, poolSize, 1 / sigma);
  }

  /** Gives one pool of one trial a stored link and its gain over σ, in place of `pick`. */
  put(trial: number, pool: number, link: number, gain: number): void {
    const at = pool * this.layout.capacity + trial;
    this.exact = this.exactStore;
    this.exact[at] = this.gains()[at] = gain;
    this.addresses[at] = this.links.address + 4 * this.links.length * link;
  }

  /** Gives one trial the set that another was given by `put`. */
  copy(from: number, to: number): void {
    const { addresses, exactStore } = this;
    const gains = this.gains();
    for (let at = 0; at < exactStore.length; at += this.layout.capacity) {
      exactStore[at + to] = gains[at + to] = exactStore[at + from];
      addresses[at + to] = addresses[at + from];
    }
  }

  /** Writes the first `rows` × `width` values of a trial's links, as [set][tx][row][rx][value]. */
  private gather(trial: number, rows: number, width: number, out: Float64Array): Float64Array {
    const { sets, tx, rx, parts, capacity, correlation } = this.layout;
    const { addresses, links } = this;
    const { values } = links;
    const gains = this.exact ?? this.gains();
    for (let p = 0, pick = trial; p < sets * tx; p++) {
      for (let q = 0; q < rx; q++) {
        for (let part = 0; part < parts; part++, pick += capacity) {
          const gain = gains[pick];
          let from = (addresses[pick] - links.address) >> 2;
          for (let row = 0; row < rows; row++) {
            const to = ((p * rows + row) * rx + q) * width;
            if (part === 0) for (let i = 0; i < width; i++) out[to + i] = gain * values[from++];
            else for (let i = 0; i < width; i++) out[to + i] += gain * values[from++];
          }
        }
      }
    }
    if (correlation !== 0) {
      mixRuns(out, width, rx, correlation);
      mixRuns(out, rows * rx * width, tx, correlation);
    }
    return out;
  }

  /** A trial's gains over σ, as [set][tx][row][rx][width]: the layout of a decoder's channel. */
  read(trial: number, out: Float64Array): Float64Array {
    return this.gather(trial, this.layout.rows, this.layout.width, out);
  }

  /** A trial's whole links over σ, tails included, as [set][tx][rx][value]. */
  readWhole(trial: number, out: Float64Array): Float64Array {
    return this.gather(trial, 1, this.links.length, out);
  }
}
