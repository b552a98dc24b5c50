// Log-likelihood ratios of bits, from the scores of a batch.
import { multiplyBatch, vectorsFor } from './batch';
import { exp, log, logBessels } from './math';
import { addUp, blockBytes, labels, largest, scores } from './network';
import { NODE } from './products';
import { add, all, mul, scatter, sub } from './vector';

/** A sum of weights below this may have lost terms to underflow. */
const FAINT = 1e-280;

/** Writes e^(scale·(score − largest)), as a node for each score. */
export function weigh(scale: f64, weights: usize): void {
  const top = largest;
  const bytes = top - scores;
  for (let i: usize = 0, first = scores; i < bytes; i += 16) {
    const below = sub(v128.load(first + i), v128.load(top + (i & 48)));
    v128.store(weights + i, exp(mul(below, all(scale))));
  }
}

/** ln Σ e^(scale·score) over the words whose bit has this value. */
function logSumWhere(vector: usize, scale: v128, bit: i32, value: i32): v128 {
  let most = all(-f64.MAX_VALUE);
  for (let p = scores, label = labels; p < largest; p += NODE, label += 4) {
    if (((load<i32>(label) >> bit) & 1) !== value) continue;
    most = f64x2.pmax(most, v128.load(p + vector));
  }
  let sum = all(0);
  for (let p = scores, label = labels; p < largest; p += NODE, label += 4) {
    if (((load<i32>(label) >> bit) & 1) !== value) continue;
    const below = mul(sub(v128.load(p + vector), most), scale);
    // All terms below e^−50 together are lost in rounding.
    if (v128.any_true(f64x2.gt(below, all(-50)))) sum = add(sum, exp(below));
  }
  return add(mul(most, scale), log(sum));
}

// inline
function addNodes(a: usize, b: usize, out: usize): void {
  v128.store(out, add(v128.load(a), v128.load(b)));
  v128.store(out, add(v128.load(a, 16), v128.load(b, 16)), 16);
  v128.store(out, add(v128.load(a, 32), v128.load(b, 32)), 32);
  v128.store(out, add(v128.load(a, 48), v128.load(b, 48)), 48);
}

/**
 * Writes a batch's ratios as [decision][bit], where a log-likelihood is `scale` times a score.
 * `weights` has room for two nodes a score.
 */
export function writeRatios(count: i32, scale: f64, bits: i32, weights: usize, out: usize): void {
  weigh(scale, weights);
  const byWord = weights + (largest - scores);
  memory.fill(byWord, 0, NODE << bits);
  for (let p = weights, label = labels; p < byWord; p += NODE, label += 4) {
    const node = byWord + load<u32>(label) * NODE;
    addNodes(node, p, node);
  }
  const vectors = <usize>vectorsFor<f64>(count);
  // Adding neighbours drops the lowest bit, which makes the next one the lowest.
  for (let bit = 0; bit < bits; bit++, out += 8) {
    const end = byWord + (NODE << (bits - bit));
    for (let t: usize = 0; t < vectors; t++) {
      let zeros = all(0);
      let ones = all(0);
      for (let p = byWord + (t << 4), to = p; p < end; p += 2 * NODE, to += NODE) {
        const even = v128.load(p);
        const odd = v128.load(p, NODE);
        zeros = add(zeros, even);
        ones = add(ones, odd);
        v128.store(to, add(even, odd));
      }
      const ratio = v128.any_true(f64x2.lt(f64x2.pmin(zeros, ones), all(FAINT)))
        ? sub(logSumWhere(t << 4, all(scale), bit, 0), logSumWhere(t << 4, all(scale), bit, 1))
        : log(f64x2.div(zeros, ones));
      scatter(out + t * (bits << 3), out + (t + vectors) * (bits << 3), ratio);
    }
  }
}

/** The same for any number of decisions. With `dimensions`, a log-likelihood is the `logBessel` of that. */
export function findBitRatios(
  block: usize,
  count: i32,
  most: f64,
  scale: f64,
  dimensions: i32,
  bits: i32,
  weights: usize,
  out: usize,
): bool {
  for (; count > 0; count -= 8, block += 8 * blockBytes, out += bits << 6) {
    if (!multiplyBatch<f64>(block, count, most)) return false;
    addUp<f64>();
    if (dimensions) logBessels(scores, largest + NODE, scale, dimensions);
    writeRatios(count, dimensions ? 1 : scale, bits, weights, out);
  }
  return true;
}
