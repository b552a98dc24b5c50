// The `feedback` rule of core/rule.ts. The network scores a block against `channel`, which holds F.
import { blockBytes, channel, copyLane, pitch, scoreCount, scoreOne, scores } from './network';
import { NODE } from './products';
import { all, mulAdd } from './vector';

/** The best state of a block, or −1 where it leads by no more than `margin`. */
function decide(block: usize, margin: f64, out: usize): i32 {
  scoreOne(block);
  if (out) copyLane(0, out);
  let largest = all(-f64.MAX_VALUE);
  let next = largest;
  let best = 0;
  for (let i = 0, p = scores, count = scoreCount; i < count; i++, p += NODE) {
    const score = v128.load64_splat(p);
    best = select<i32>(i, best, f64x2.extract_lane(score, 0) > f64x2.extract_lane(largest, 0));
    next = f64x2.pmax(next, f64x2.pmin(largest, score));
    largest = f64x2.pmax(largest, score);
  }
  return f64x2.extract_lane(largest, 0) - f64x2.extract_lane(next, 0) > margin ? best : -1;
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
 * estimate ← forgetting·estimate + C_stateᵀ·block. `list` holds the start and the end of the
 * state's pulses, each an offset in the block, an offset in the estimate and an amplitude.
 */
function learn(estimate: usize, bytes: usize, forgetting: f64, list: usize, block: usize): void {
  for (let p = estimate; forgetting < 1 && p < estimate + bytes; p += 8) {
    store<f64>(p, load<f64>(p) * forgetting);
  }
  for (let p = load<u32>(list), end = load<u32>(list, 4); p < end; p += 16) {
    addScaled(estimate + load<u32>(p, 4), block + load<u32>(p), load<f64>(p, 8), pitch);
  }
}

/**
 * Writes the states of `count` blocks, and unless they are 0 each block's F to `history` and its
 * scores to `out`. If the blocks open a frame, the first is in state 0. False on a close decision.
 */
export function trackForwards(
  block: usize,
  count: i32,
  opens: bool,
  bytes: usize,
  forgetting: f64,
  pulses: usize,
  margin: f64,
  states: usize,
  history: usize,
  out: usize,
): bool {
  if (opens) memory.fill(channel, 0, bytes);
  for (let t = 0; t < count; t++, block += blockBytes) {
    if (history) memory.copy(history + t * bytes, channel, bytes);
    const state =
      opens && t === 0 ? 0 : decide(block, margin, out ? out + t * (scoreCount << 3) : 0);
    if (state < 0) return false;
    store<i32>(states + (t << 2), state);
    learn(channel, bytes, forgetting, pulses + (state << 2), block);
  }
  return true;
}

/** The second pass over a whole frame. The first block's place in `history`, all 0, gathers B. */
export function trackBackwards(
  first: usize,
  count: i32,
  bytes: usize,
  forgetting: f64,
  pulses: usize,
  margin: f64,
  states: usize,
  history: usize,
  out: usize,
): bool {
  for (let t = count - 2; t > 0; t--) {
    const block = first + t * blockBytes;
    const later = load<i32>(states + (t << 2), 4);
    learn(history, bytes, forgetting, pulses + (later << 2), block + blockBytes);
    memory.copy(channel, history, bytes);
    addScaled(channel, history + t * bytes, 1, bytes);
    const state = decide(block, margin, out ? out + t * (scoreCount << 3) : 0);
    if (state < 0) return false;
    store<i32>(states + (t << 2), state);
  }
  return true;
}
