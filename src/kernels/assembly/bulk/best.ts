import { bounds, multiplyBatch, vectorsFor } from './batch';
import { addUp, blockBytes, labels, largest, scores, storeNode } from './network';
import { NODE } from './products';
import { all, mul, sub } from './vector';

/** Each score near the largest adds this and its number to a tally, so one alone leaves less than twice this. */
const MARK = 1 << 14;

/** Below this bound, nothing overflows in 32 bits. */
const NARROW_SIZE: f64 = 1e30;

// inline
function lowered<T>(vector: usize, share: v128): v128 {
  return sub<T>(v128.load(largest + vector), mul<T>(v128.load(bounds + vector), share));
}

// inline
function tallied<T>(tally: v128, score: v128, least: v128, mark: v128): v128 {
  return i32x4.add(tally, v128.and(v128.le<T>(least, score), mark));
}

/** Replaces the largest score by the tally of those within `share` of the bound from it. */
function tallyLeaders<T>(share: f64): void {
  const leastA = lowered<T>(0, all<T>(share));
  const leastB = lowered<T>(16, all<T>(share));
  const leastC = lowered<T>(32, all<T>(share));
  const leastD = lowered<T>(48, all<T>(share));
  let a = all(0);
  let b = a;
  let c = a;
  let d = a;
  let mark = i32x4.splat(MARK);
  for (let p = scores, end = largest; p < end; p += NODE) {
    a = tallied<T>(a, v128.load(p), leastA, mark);
    b = tallied<T>(b, v128.load(p, 16), leastB, mark);
    c = tallied<T>(c, v128.load(p, 32), leastC, mark);
    d = tallied<T>(d, v128.load(p, 48), leastD, mark);
    mark = i32x4.add(mark, i32x4.splat(1));
  }
  storeNode(largest, a, b, c, d);
}

/** Writes a batch's words, with −1 for a close decision. Returns how many were close, or −1. */
function decideBatch<T>(block: usize, count: i32, most: f64, share: f64, out: usize): i32 {
  if (!multiplyBatch<T>(block, count, most)) return -1;
  addUp<T>();
  tallyLeaders<T>(share);
  let close = 0;
  const end = out + (count << 2);
  const wrap = (<usize>vectorsFor<T>(count)) << 4;
  const words = labels;
  for (let lane = largest; out < end; lane += sizeof<T>()) {
    for (let p = lane; p < lane + wrap && out < end; p += 16, out += 4) {
      const number = load<u32>(p) - MARK;
      if (number < <u32>MARK) store<i32>(out, load<i32>(words + (number << 2)));
      else {
        store<i32>(out, -1);
        close++;
      }
    }
  }
  return close;
}

/**
 * Writes each decision's best word, or −1 where it leads by no more than `share` of the bound. A
 * batch is first tried in 32 bits, and stands if every lead exceeds `narrowShare` of its bound.
 */
export function findBest(
  block: usize,
  count: i32,
  most: f64,
  narrowShare: f64,
  share: f64,
  out: usize,
): bool {
  // With a coarser share, as on very many branches, most batches would run twice.
  const isWorthTrying = narrowShare < 1e-4;
  for (; count > 0; count -= 16, block += 16 * blockBytes, out += 64) {
    const size = min(count, 16);
    if (isWorthTrying && decideBatch<f32>(block, size, NARROW_SIZE, narrowShare, out) === 0)
      continue;
    for (let i = 0; i < size; i += 8) {
      const first = block + i * blockBytes;
      if (decideBatch<f64>(first, min(count - i, 8), most, share, out + (i << 2)) < 0) return false;
    }
  }
  return true;
}
