// A network in the kernels' memory, as assembly/bulk/network.ts reads it.
import { type BulkKernels, LINE_OFFSET } from './instance.js';
import type { Network } from './network.js';

export const NODE = 64;
/** The most decisions that run side by side, and the most lanes of a vector. */
export const BATCH = 16;
export const LANES = 4;

export interface Layout {
  readonly input: number;
  readonly channel: number;
  /** Room for every score of each block of `input`. */
  readonly output: number;
  /** Room for a word of each block of `input`. */
  readonly words: number;
  /** Room for two nodes a score. */
  readonly weights: number;
  /** The entries that hold the scores' offsets. */
  readonly offsets: readonly number[];
}

/** Writes the weight or the offset of an entry in the list of sums. */
export function writeNumber({ floats, doubles }: BulkKernels, entry: number, value: number): void {
  floats[(entry >> 2) + 1] = value;
  doubles[(entry >> 3) + 1] = value;
}

/** Stores the network, with room for `capacity` decisions at a time, and makes it the one that runs. */
export function layOut(kernels: BulkKernels, network: Network, capacity: number): Layout {
  const { shape, gridRows, gridColumns, pairs, scores } = network;
  const pitch = 8 * shape.width;
  const blockBytes = shape.rows * pitch;
  const hasChannel = shape.against !== 'next' && gridColumns > 0;
  const pairCount = 4 * Math.ceil(pairs.length / 4);
  const products = gridRows * gridColumns + pairCount;
  const sums = [...network.sums, ...scores];
  const nodes = kernels.allocate((products + sums.length + 1) * NODE);
  const pairList = kernels.allocate(8 * pairCount);
  const sumList = kernels.allocate(16 * (sums.length + network.termCount));
  const words = kernels.storeIntegers(network.words);
  // A tile of four rows may read past the last block.
  const padding = 4 * pitch;
  // A block for each vector of a node and one more, with a vector in place of each value.
  const interleaved = kernels.allocate(2 * ((NODE / 16 + 1) * blockBytes + padding));
  const channels = hasChannel ? kernels.allocate(4 * gridColumns * pitch) : 0;
  const bounds = kernels.allocate(NODE);
  const layout = {
    channel: hasChannel ? kernels.allocate(gridColumns * pitch + 8) : 0,
    input:
      kernels.reserve(LINE_OFFSET + (capacity + 1 + LANES) * blockBytes + padding) + LINE_OFFSET,
    output: kernels.reserve(8 * (capacity + LANES) * scores.length),
    words: kernels.reserve(4 * capacity),
    weights: kernels.reserve(2 * NODE * scores.length),
  };

  const { integers, doubles, wasm } = kernels;
  integers.set(pairs.flat(), pairList >> 2);
  let at = sumList;
  const heads = sums.map((terms) => {
    const head = at;
    for (const [node, weight] of terms) {
      at += 16;
      integers[at >> 2] = nodes + (node < 0 ? products - node - 1 : node) * NODE;
      writeNumber(kernels, at, weight);
    }
    at += 16;
    integers[head >> 2] = at;
    return head;
  });
  const offsets = heads.slice(network.sums.length);
  const { blocks } = shape;
  wasm.setProducts(pitch, blockBytes, blocks, gridRows, gridColumns, pairList, pairCount, nodes);
  const firstSum = nodes + products * NODE;
  const firstScore = firstSum + network.sums.length * NODE;
  wasm.setSums(sumList, offsets[0], at, firstSum, firstScore, scores.length, words);
  wasm.setBatches(interleaved, channels, bounds, network.gain, shape.against === 'one');
  if (shape.against === 'one') {
    doubles[layout.channel >> 3] = 1;
    wasm.setChannel(layout.channel, 0);
  }
  return { ...layout, offsets };
}
