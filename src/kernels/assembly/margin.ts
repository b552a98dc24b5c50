// 32-bit scores carry a rounding error in proportion to the channel's energy. Where that could reach
// the noise, a trial whose best scores lie close together is left to a 64-bit decoder.
import { all, get, mulAdd, sub } from './vector';

/** Up to this energy over σ², rounding is a hundredth of the least noise in a margin. */
const SAFE_ENERGY: f32 = 1e5;
/**
 * The trial is made again with fresh noise, so a margin counts as close if the noise could decide
 * it: up to this many σ², plus some hundred roundings.
 */
const NOISE_REACH: f32 = 1000;
const ROUNDING: f32 = 1e-5;

/** Whether margins are watched in the four trials that are running. */
export let watching = false;
/** The lanes that have met a close margin. */
export let close = i32x4.splat(0);
let tolerance = all(0);

/** `energy` bounds the scores of the four trials. */
export function watchMargins(energy: v128): void {
  const strong = f32x4.gt(energy, all(SAFE_ENERGY));
  watching = v128.any_true(strong);
  tolerance = v128.and(strong, mulAdd(energy, all(ROUNDING), all(NOISE_REACH)));
  close = i32x4.splat(0);
}

export function stopWatching(): void {
  watching = false;
}

/** Notes the margin between the best score and the second best. */
export function noteMargin(best: v128, second: v128): void {
  close = v128.or(close, f32x4.gt(second, sub(best, tolerance)));
}

function secondLargest(values: usize, length: i32): v128 {
  let largest = get(values, 0);
  let second = all(-f32.MAX_VALUE);
  for (let i = 1; i < length; i++) {
    second = f32x4.pmax(second, f32x4.pmin(largest, get(values, i)));
    largest = f32x4.pmax(largest, get(values, i));
  }
  return second;
}

/** For each lane, the first index of the largest value. */
export function argmax(values: usize, length: i32): v128 {
  let largest = get(values, 0);
  let best = i32x4.splat(0);
  for (let i = 1; i < length; i++) {
    const value = get(values, i);
    best = v128.bitselect(i32x4.splat(i), best, f32x4.gt(value, largest));
    largest = f32x4.pmax(largest, value);
  }
  if (watching) noteMargin(largest, secondLargest(values, length));
  return best;
}
