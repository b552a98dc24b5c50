// The likelihoods of codes/energy/likelihood.ts. The grid holds each cell's energy times each
// antenna's strength, and a word's log-likelihood is the sum of their `logBessel` over its pulses.
import { multiplyBatch, vectorsFor } from './batch';
import { logBessels } from './math';
import {
  addUp,
  blockBytes,
  gridColumns,
  gridRows,
  largest,
  nodes,
  scoreSums,
  scores,
  sumsEnd,
} from './network';
import { NODE } from './products';
import { weigh, writeRatios } from './ratios';
import { add, all, mul, mulAdd } from './vector';

let branches = 0;
/** Room for two nodes a score, and twice for the grid. */
let weights: usize = 0;
let copy: usize = 0;
let totals: usize = 0;

export function setNoncentral(
  dimensions: i32,
  weightRoom: usize,
  copyRoom: usize,
  totalRoom: usize,
): void {
  branches = dimensions;
  weights = weightRoom;
  copy = copyRoom;
  totals = totalRoom;
}

// inline
function gridBytes(): usize {
  return <usize>(gridRows * gridColumns) * NODE;
}

function scoreWords(): void {
  logBessels(nodes, nodes + gridBytes(), 1, branches);
  addUp<f64>();
}

/**
 * Adds each entry of the grid, times the probability that its pulse was sent, to the first vector
 * of that entry's node in `totals`.
 */
export function addExpectedProducts(block: usize, count: i32, most: f64): bool {
  const toCopy = copy - nodes;
  const toTotals = totals - nodes;
  for (; count > 0; count -= 8, block += 8 * blockBytes) {
    if (!multiplyBatch<f64>(block, count, most)) return false;
    memory.copy(copy, nodes, gridBytes());
    scoreWords();
    weigh(1, weights);
    for (let vector: usize = 0; vector < (<usize>vectorsFor<f64>(count)) << 4; vector += 16) {
      let sum = all(0);
      for (let p = weights, end = p + (largest - scores); p < end; p += NODE) {
        sum = add(sum, v128.load(p + vector));
      }
      const inverse = f64x2.div(all(1), sum);
      for (let p = scoreSums, last = sumsEnd, weight = weights; p < last; weight += NODE) {
        const probability = mul(v128.load(weight + vector), inverse);
        const end = load<u32>(p);
        for (p += 16; p < end; p += 16) {
          const node = load<u32>(p);
          const product = v128.load(node + toCopy + vector);
          v128.store(node + toTotals, mulAdd(product, probability, v128.load(node + toTotals)));
        }
      }
    }
  }
  return true;
}

/** Writes the ratios as [decision][bit]. */
export function findNoncentralRatios(
  block: usize,
  count: i32,
  most: f64,
  bits: i32,
  out: usize,
): bool {
  for (; count > 0; count -= 8, block += 8 * blockBytes, out += bits << 6) {
    if (!multiplyBatch<f64>(block, count, most)) return false;
    scoreWords();
    writeRatios(count, 1, bits, weights, out);
  }
  return true;
}
