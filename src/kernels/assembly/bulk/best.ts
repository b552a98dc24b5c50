import { blockBytes, labels, scoreCount, scoreLanes, scores } from './network';
import { LANES, NODE } from './products';
import { all, sub } from './vector';

/** Scores carry their own numbers in these low bits, which saves a comparison and a choice. */
const NUMBER_BITS = 0x3fff;

// inline
function writeWord(out: usize, largest: i64, lead: f64, margin: f64): void {
  store<i32>(out, lead > margin ? load<i32>(labels + ((<i32>largest & NUMBER_BITS) << 2)) : -1);
}

// inline
function writeWords(out: usize, largest: v128, next: v128, margin: f64): void {
  const lead = sub(largest, next);
  writeWord(out, i64x2.extract_lane(largest, 0), f64x2.extract_lane(lead, 0), margin);
  writeWord(out + 4, i64x2.extract_lane(largest, 1), f64x2.extract_lane(lead, 1), margin);
}

/** The words of four lanes. */
function bestOfLanes(first: usize, margin: f64, out: usize): void {
  let largestA = all(-f64.MAX_VALUE);
  let largestB = largestA;
  let nextA = largestA;
  let nextB = largestA;
  let number = i64x2.splat(0);
  const kept = i64x2.splat(~(<i64>NUMBER_BITS));
  for (let p = first, end = first + <usize>scoreCount * NODE; p < end; p += NODE) {
    const a = v128.or(v128.and(v128.load(p), kept), number);
    const b = v128.or(v128.and(v128.load(p, 16), kept), number);
    nextA = f64x2.pmax(nextA, f64x2.pmin(largestA, a));
    nextB = f64x2.pmax(nextB, f64x2.pmin(largestB, b));
    largestA = f64x2.pmax(largestA, a);
    largestB = f64x2.pmax(largestB, b);
    number = i64x2.add(number, i64x2.splat(1));
  }
  writeWords(out, largestA, nextA, margin);
  writeWords(out + 8, largestB, nextB, margin);
}

/** Writes each block's best word, or −1 where it leads by no more than `margin`. */
export function findBest(block: usize, count: i32, margin: f64, out: usize): void {
  for (; count > 0; count -= LANES, block += LANES * blockBytes, out += LANES << 2) {
    scoreLanes(block, count);
    bestOfLanes(scores, margin, out);
    bestOfLanes(scores + 32, margin, out + 16);
  }
}
