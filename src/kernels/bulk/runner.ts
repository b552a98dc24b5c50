import { PpmStcError } from '../../core/errors.js';
import { type BulkKernels, bulkKernels } from './instance.js';
import { LANES, type Layout, layOut } from './layout.js';
import type { Network } from './network.js';

/** Blocks are copied to the kernels in pieces of about this many values, which stay in the cache. */
const PIECE_VALUES = 4096;
/** A lead below this share of the largest possible score might come from rounding. */
const ROUNDING = 2 ** -36;
/** Between these, no product of the input overflows or loses digits. */
const LEAST_SCORE = 1e-250;
const MOST_SCORE = 1e250;

/** The known side of a coherent rule. */
export interface KnownChannel {
  readonly gains: Float64Array;
  /** What each score starts from. Default: 0. */
  readonly offsets?: Float64Array;
}

/** A log-likelihood is `scale` times a score, or with `dimensions` the `logBessel` of that. */
export interface Likelihood {
  readonly scale: number;
  readonly dimensions?: number;
}

/** Takes `count` decisions from number `first` on. No score of theirs exceeds `reach`. */
type Step = (kernels: BulkKernels, first: number, count: number, reach: number) => boolean;

/** The least lead that rounding cannot explain, among scores within ±`reach`. */
export function marginOf(reach: number): number {
  return ROUNDING * reach + LEAST_SCORE;
}

/**
 * Runs a network on any number of blocks. Each call returns false, with its output unfinished,
 * if the kernels cannot load or a value is not finite or too large to square.
 */
export class NetworkRunner {
  protected layout!: Layout;
  protected readonly blockLength: number;
  /** Decisions in a piece. */
  protected capacity: number;
  protected name = Symbol();

  constructor(protected readonly network: Network) {
    this.blockLength = network.shape.rows * network.shape.width;
    const values = Math.max(this.blockLength, network.scores.length);
    this.capacity = LANES * Math.ceil(PIECE_VALUES / (LANES * values));
  }

  /** Fills `words` with the word of the best score, or with −1 where rounding might change it. */
  best(received: Float64Array, words: Int32Array, channel?: KnownChannel): boolean {
    return this.run(received, channel, (kernels, first, count, reach) => {
      const { input, words: found } = this.layout;
      kernels.wasm.findBest(input, count, marginOf(reach), found);
      words.set(kernels.integers.subarray(found >> 2, (found >> 2) + count), first);
      return true;
    });
  }

  /** Fills `out` as [decision][score]. */
  scores(received: Float64Array, out: Float64Array, channel?: KnownChannel): boolean {
    const { length } = this.network.scores;
    return this.run(received, channel, (kernels, first, count) => {
      const { input, output } = this.layout;
      kernels.wasm.writeScores(input, count, output);
      out.set(kernels.doublesAt(output, count * length), first * length);
      return true;
    });
  }

  /** Fills `out` with ln(P(bit = 0)/P(bit = 1)) as [decision][bit], for words of this many bits. */
  bitRatios(
    received: Float64Array,
    out: Float64Array,
    bits: number,
    { scale, dimensions = 0 }: Likelihood,
    channel?: KnownChannel,
  ): boolean {
    return this.run(received, channel, (kernels, first, count, reach) => {
      if (!(reach > LEAST_SCORE && scale * reach < 1e300)) return false;
      const { input, weights, output } = this.layout;
      kernels.wasm.findBitRatios(input, count, scale, dimensions, bits, weights, output);
      out.set(kernels.doublesAt(output, count * bits), first * bits);
      return true;
    });
  }

  protected store(kernels: BulkKernels): void {
    this.layout = layOut(kernels, this.network, this.capacity);
  }

  /** The kernels, with this network in them. */
  private load(): BulkKernels | undefined {
    const kernels = bulkKernels();
    if (!kernels || kernels.owner === this.name) return kernels;
    kernels.clear();
    try {
      this.store(kernels);
    } catch (error) {
      if (error instanceof PpmStcError) return undefined;
      throw error;
    }
    kernels.owner = this.name;
    return kernels;
  }

  protected run(received: Float64Array, channel: KnownChannel | undefined, step: Step): boolean {
    const kernels = this.load();
    if (!kernels) return false;
    const { blockLength, capacity, layout, network } = this;
    const { doubles, wasm } = kernels;
    let known = 0;
    if (channel) {
      doubles.set(channel.gains, layout.channel >> 3);
      known = wasm.sumOfSquares(layout.channel, channel.gains.length);
      for (let i = 0; channel.offsets && i < layout.offsets.length; i++) {
        doubles[layout.offsets[i]] = channel.offsets[i];
      }
    }
    const isLinear = network.shape.against === 'one';
    const overlap = network.shape.blocks - 1;
    const total = received.length / blockLength - overlap;
    for (let first = 0; first < total; first += capacity) {
      const count = Math.min(capacity, total - first);
      const piece = received.subarray(first * blockLength, (first + count + overlap) * blockLength);
      doubles.set(piece, layout.input >> 3);
      // A row of one value is read together with the value after it.
      doubles[(layout.input >> 3) + piece.length] = 0;
      const energy = wasm.sumOfSquares(layout.input, piece.length);
      const largest = isLinear ? Math.sqrt(energy + LEAST_SCORE) : energy + network.gain * known;
      const reach = network.gain * largest;
      if (!(reach < MOST_SCORE) || !step(kernels, first, count, reach)) return false;
    }
    return true;
  }
}
