// A network in the kernels' memory, as assembly/bulk/network.ts reads it.
import type { BulkKernels } from './instance.js';
import type { Network } from './network.js';

const NODE = 64;
export const LANES = 8;

export interface Layout {
  readonly input: number;
  readonly channel: number;
  /** Room for every score of each block of `input`. */
  readonly output: number;
  /** Room for a word of each block of `input`. */
  readonly words: number;
  /** Room for a vector a score. */
  readonly weights: number;
  /** Where each score has its offset, in `doubles`. */
  readonly offsets: readonly number[];
}

/** Stores the network, with room for `blocks` decisions at a time, and makes it the one that runs. */
export function layOut(kernels: BulkKernels, network: Network, blocks: number): Layout {
  const { shape, gridRows, gridColumns, pairs, scores } = network;
  const pitch = 8 * shape.width;
  const pairCount = 4 * Math.ceil(pairs.length / 4);
  const products = gridRows * gridColumns + pairCount;
  const sums = [...network.sums, ...scores];
  const nodes = kernels.allocate((products + sums.length) * NODE);
  const pairList = kernels.allocate(8 * pairCount);
  const sumList = kernels.allocate(16 * (sums.length + network.termCount));
  const words = kernels.storeIntegers(network.words);
  const channel = shape.against === 'next' ? 0 : kernels.allocate(gridColumns * pitch + 8);
  const layout = {
    channel,
    // The padding of a tile reads past the last block.
    input: kernels.allocate(((blocks + 1) * shape.rows + 4) * pitch),
    output: kernels.allocate(8 * (blocks + LANES) * scores.length),
    words: kernels.allocate(4 * (blocks + LANES)),
    weights: kernels.allocate(16 * scores.length),
  };

  const { integers, doubles, wasm } = kernels;
  if (shape.against === 'one') doubles[channel >> 3] = 1;
  integers.set(
    pairs.flat().map((row) => row * pitch),
    pairList >> 2,
  );
  let at = sumList;
  const offsets = sums.map((terms) => {
    const head = at;
    for (const [node, weight] of terms) {
      at += 16;
      integers[at >> 2] = nodes + (node < 0 ? products - node - 1 : node) * NODE;
      doubles[(at >> 3) + 1] = weight;
    }
    at += 16;
    integers[head >> 2] = at;
    return (head >> 3) + 1;
  });
  const blockBytes = shape.rows * pitch;
  wasm.setProducts(pitch, blockBytes, gridRows, gridColumns, channel, pairList, pairCount, nodes);
  const firstSum = nodes + products * NODE;
  wasm.setSums(sumList, at, firstSum, firstSum + network.sums.length * NODE, scores.length, words);
  return { ...layout, offsets: offsets.slice(network.sums.length) };
}
