// Log-likelihood ratios of bits, from the scores of two lanes at a time.
import { exp, log, logBessels } from './math';
import { blockBytes, labels, scoreCount, scoreLanes, scores } from './network';
import { LANES, NODE } from './products';
import { add, all, mul, scatter, sub } from './vector';

/** A sum of weights below this may have lost terms to underflow. */
const FAINT = 1e-280;

/** ln Σ e^(scale·score) over the words whose bit has this value. */
function logSumWhere(first: usize, scale: v128, bit: i32, value: i32): v128 {
  let largest = all(-f64.MAX_VALUE);
  for (let i = 0, p = first; i < scoreCount; i++, p += NODE) {
    if (((load<i32>(labels + (i << 2)) >> bit) & 1) !== value) continue;
    largest = f64x2.pmax(largest, v128.load(p));
  }
  let sum = all(0);
  for (let i = 0, p = first; i < scoreCount; i++, p += NODE) {
    if (((load<i32>(labels + (i << 2)) >> bit) & 1) !== value) continue;
    sum = add(sum, exp(mul(sub(v128.load(p), largest), scale)));
  }
  return add(mul(largest, scale), log(sum));
}

function ratiosOfLanes(first: usize, scale: v128, bits: i32, weights: usize, out: usize): void {
  const end = first + <usize>scoreCount * NODE;
  let largest = v128.load(first);
  for (let p = first; p < end; p += NODE) largest = f64x2.pmax(largest, v128.load(p));
  for (let word = 0; word < 1 << bits; word++) v128.store(weights + (word << 4), all(0));
  for (let p = first, label = labels; p < end; p += NODE, label += 4) {
    const weight = weights + (load<i32>(label) << 4);
    v128.store(weight, add(v128.load(weight), exp(mul(sub(v128.load(p), largest), scale))));
  }
  // Adding neighbours drops the lowest bit, which makes the next one the lowest.
  for (let bit = 0; bit < bits; bit++, out += 8) {
    let zeros = all(0);
    let ones = all(0);
    for (let i = 0; i < 1 << (bits - bit - 1); i++) {
      const even = v128.load(weights + (i << 5));
      const odd = v128.load(weights + (i << 5), 16);
      zeros = add(zeros, even);
      ones = add(ones, odd);
      v128.store(weights + (i << 4), add(even, odd));
    }
    const ratio = v128.any_true(f64x2.lt(f64x2.pmin(zeros, ones), all(FAINT)))
      ? sub(logSumWhere(first, scale, bit, 0), logSumWhere(first, scale, bit, 1))
      : log(f64x2.div(zeros, ones));
    scatter(out, out + (bits << 3), ratio);
  }
}

/**
 * Writes [block][bit]. A log-likelihood is `scale` times a score, or with `dimensions` the
 * `logBessel` of that. `weights` has room for a vector a word.
 */
export function findBitRatios(
  block: usize,
  count: i32,
  scale: f64,
  dimensions: i32,
  bits: i32,
  weights: usize,
  out: usize,
): void {
  for (; count > 0; count -= LANES, block += LANES * blockBytes) {
    scoreLanes(block, count);
    if (dimensions) logBessels(scores, scoreCount * LANES, scale, dimensions);
    for (let lane = 0; lane < min(count, LANES); lane += 2, out += bits << 4) {
      ratiosOfLanes(scores + (lane << 3), all(dimensions ? 1 : scale), bits, weights, out);
    }
  }
}
