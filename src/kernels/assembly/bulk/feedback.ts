// The `feedback` rule of core/rule.ts. The network scores a block against the estimate F.
import { addUpFirst, blockBytes, largest, multiply, pitch, scoreBytes, scores } from './network';
import { NODE } from './products';
import { all, laneSums, mulAdd } from './vector';

let estimate: usize = 0;
let estimateBytes: usize = 0;
let forgetting: f64 = 1;
/** For each state, where its pulses start; the next entry is where they end. */
let pulseLists: usize = 0;

export function setFeedback(address: usize, bytes: usize, kept: f64, lists: usize): void {
  estimate = address;
  estimateBytes = bytes;
  forgetting = kept;
  pulseLists = lists;
}

/** The best state of a block, or −1 where it leads by no more than `margin`. */
function decide(block: usize, margin: f64, out: usize): i32 {
  // Each decision waits for the last, so the two lanes share one block's branches.
  multiply<f64>(block, estimate, pitch, 0);
  addUpFirst();
  let first = all(-f64.MAX_VALUE);
  let next = first;
  let best = 0;
  for (let i = 0, p = scores, end = largest; p < end; i++, p += NODE) {
    const score = laneSums(v128.load(p), v128.load(p));
    if (out) v128.store64_lane(out + (i << 3), score, 0);
    best = select<i32>(i, best, f64x2.extract_lane(score, 0) > f64x2.extract_lane(first, 0));
    next = f64x2.pmax(next, f64x2.pmin(first, score));
    first = f64x2.pmax(first, score);
  }
  return f64x2.extract_lane(first, 0) - f64x2.extract_lane(next, 0) > margin ? best : -1;
}

// inline
function addScaled(target: usize, source: usize, factor: f64, bytes: usize): void {
  let i = bytes & 8;
  if (i) store<f64>(target, load<f64>(target) + factor * load<f64>(source));
  for (; i < bytes; i += 16) {
    v128.store(target + i, mulAdd(v128.load(source + i), all(factor), v128.load(target + i)));
  }
}

/**
 * sum ← forgetting·sum + C_stateᵀ·block. Each pulse of the state is an offset in the block, an
 * offset in the sum and an amplitude.
 */
function learn(sum: usize, state: i32, block: usize): void {
  for (let p = sum; forgetting < 1 && p < sum + estimateBytes; p += 8) {
    store<f64>(p, load<f64>(p) * forgetting);
  }
  const list = pulseLists + (state << 2);
  for (let p = load<u32>(list), end = load<u32>(list, 4); p < end; p += 16) {
    addScaled(sum + load<u32>(p, 4), block + load<u32>(p), load<f64>(p, 8), pitch);
  }
}

// inline
function scoresAt(out: usize, t: i32): usize {
  return out ? out + t * scoreBytes() : 0;
}

/**
 * Writes the states of `count` blocks, and unless they are 0 each block's F to `history` and its
 * scores to `out`. If the blocks open a frame, the first is in state 0. False on a close decision.
 */
export function trackForwards(
  block: usize,
  count: i32,
  opens: bool,
  margin: f64,
  states: usize,
  history: usize,
  out: usize,
): bool {
  if (opens) memory.fill(estimate, 0, estimateBytes);
  for (let t = 0; t < count; t++, block += blockBytes) {
    if (history) memory.copy(history + t * estimateBytes, estimate, estimateBytes);
    const state = opens && t === 0 ? 0 : decide(block, margin, scoresAt(out, t));
    if (state < 0) return false;
    store<i32>(states + (t << 2), state);
    learn(estimate, state, block);
  }
  return true;
}

/** The second pass over a whole frame. The first block's place in `history`, all 0, gathers B. */
export function trackBackwards(
  first: usize,
  count: i32,
  margin: f64,
  states: usize,
  history: usize,
  out: usize,
): bool {
  for (let t = count - 2; t > 0; t--) {
    const block = first + t * blockBytes;
    learn(history, load<i32>(states + (t << 2), 4), block + blockBytes);
    memory.copy(estimate, history, estimateBytes);
    addScaled(estimate, history + t * estimateBytes, 1, estimateBytes);
    const state = decide(block, margin, scoresAt(out, t));
    if (state < 0) return false;
    store<i32>(states + (t << 2), state);
  }
  return true;
}
