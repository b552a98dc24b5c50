import { PpmStcError } from '../../core/errors.js';
import { peakSize } from '../../core/peak.js';
import { rowEnergies } from './energies.js';
import { type BulkKernels, bulkKernels, PIECE_VALUES } from './instance.js';
import { BATCH, LANES, type Layout, layOut, writeNumber } from './layout.js';
import type { Network } from './network.js';

/** Below this, no score overflows. */
export const SAFE_SIZE = 1e250;
/** A lead below this share of a score's bound might come from rounding in 64 bits, here or in the decider. */
const ROUNDING = 2 ** -26;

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

/** Takes `count` decisions from number `first` on, whose blocks are in the layout's input. */
type Step = (kernels: BulkKernels, first: number, count: number) => boolean;

/**
 * `ROUNDING` for 32 bits. Each of two scores is off by at most 2^−24 of the bound for each of its
 * roundings (Higham, Accuracy and Stability of Numerical Algorithms, 3.1). The tenth more covers
 * the terms of second order, and the rounding of the bound itself.
 */
function narrowRounding({ shape, roundings }: Network): number {
  // The inner product, its two factors, the offset, and the comparison.
  return ROUNDING + 1.1 * 2 * 2 ** -24 * (roundings + shape.width + 4);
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
    this.capacity = BATCH * Math.ceil(PIECE_VALUES / (2 * BATCH * values));
  }

  /** Fills `words` with the word of the best score, or with −1 where rounding might change it. */
  best(received: Float64Array, words: Int32Array, channel?: KnownChannel): boolean {
    const narrow = narrowRounding(this.network);
    return this.run(received, channel, ({ wasm, integers }, first, count) => {
      const { input, words: found } = this.layout;
      if (!wasm.findBest(input, count, SAFE_SIZE, narrow, ROUNDING, found)) return false;
      words.set(integers.subarray(found >> 2, (found >> 2) + count), first);
      return true;
    });
  }

  /** Fills `out` as [decision][score]. */
  scores(received: Float64Array, out: Float64Array, channel?: KnownChannel): boolean {
    return this.fill(received, channel, out, this.network.scores.length, ({ wasm }, count) =>
      wasm.writeScores(this.layout.input, count, SAFE_SIZE, this.layout.output),
    );
  }

  /** Fills `out` with ln(P(bit = 0)/P(bit = 1)) as [decision][bit], for words of this many bits. */
  bitRatios(
    received: Float64Array,
    out: Float64Array,
    bits: number,
    { scale, dimensions = 0 }: Likelihood,
    channel?: KnownChannel,
  ): boolean {
    // A larger scale would show what underflows in the products.
    if (!(scale < SAFE_SIZE)) return false;
    const most = Math.min(SAFE_SIZE, 1e300 / scale);
    return this.fill(received, channel, out, bits, ({ wasm }, count) => {
      const { input, weights, output } = this.layout;
      return wasm.findBitRatios(input, count, most, scale, dimensions, bits, weights, output);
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

  private setChannel(kernels: BulkKernels, { gains, offsets }: KnownChannel): void {
    const { layout } = this;
    kernels.doubles.set(gains, layout.channel >> 3);
    for (let i = 0; offsets && i < offsets.length; i++) {
      writeNumber(kernels, layout.offsets[i], offsets[i]);
    }
    kernels.wasm.setChannel(layout.channel, offsets ? peakSize(offsets) : 0);
  }

  /** Collects what `write` leaves in the layout's output, `length` values a decision. */
  protected fill(
    received: Float64Array,
    channel: KnownChannel | undefined,
    out: Float64Array,
    length: number,
    write: (kernels: BulkKernels, count: number) => number,
  ): boolean {
    return this.run(received, channel, (kernels, first, count) => {
      if (!write(kernels, count)) return false;
      out.set(kernels.doublesAt(this.layout.output, count * length), first * length);
      return true;
    });
  }

  protected run(received: Float64Array, channel: KnownChannel | undefined, step: Step): boolean {
    const kernels = this.load();
    if (!kernels) return false;
    if (channel) this.setChannel(kernels, channel);
    const { blockLength, capacity, layout } = this;
    const { blocks, branches } = this.network.shape;
    const input = kernels.doubles.subarray(layout.input >> 3);
    const stride = blockLength * (branches ?? 1);
    const total = received.length / stride - blocks + 1;
    for (let first = 0; first < total; first += capacity) {
      const count = Math.min(capacity, total - first);
      const held = count + blocks - 1;
      const piece = received.subarray(first * stride, (first + held) * stride);
      if (branches) rowEnergies(kernels, piece, branches, input);
      else input.set(piece);
      // Lanes beyond the last block read zeros, and so does a vector that ends a row of odd width.
      const end = held * blockLength;
      input.fill(0, end, end + 1 + (-count & (LANES - 1)) * blockLength);
      if (!step(kernels, first, count)) return false;
    }
    return true;
  }
}
