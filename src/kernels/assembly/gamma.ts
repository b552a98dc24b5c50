import { log } from './math';
import { exponential, normal } from './random';
import { add, all, mul, mulAdd, set, sub } from './vector';

// Marsaglia and Tsang's method: with d = shape − 1/3 and y = N/√(9d), take d·(1 + y)³ where an
// exponential variate exceeds 3d·(y − y²/2 + y³/3 − ln(1 + y)).

// inline
function candidate(d: v128, y: v128): v128 {
  const v = add(all(1), y);
  return mul(mul(d, v), mul(v, v));
}

/** The full test, for the few draws that the quick one leaves open. */
function settle(d: v128, spread: v128, firstY: v128, firstLevel: v128): v128 {
  let y = firstY;
  let level = firstLevel;
  let result = all(0);
  let done = i32x4.splat(0);
  while (true) {
    const v = add(all(1), y);
    const series = mul(y, mulAdd(y, mulAdd(y, all(1.0 / 3), all(-0.5)), all(1)));
    const bar = mul(mul(d, all(3)), sub(series, log(f32x4.pmax(v, all(1e-20)))));
    const accepted = v128.and(f32x4.gt(v, all(0)), f32x4.gt(level, bar));
    result = v128.bitselect(result, candidate(d, y), done);
    done = v128.or(done, accepted);
    if (i32x4.all_true(done)) break;
    y = mul(normal(), spread);
    level = exponential();
  }
  return result;
}

/** `spread` is 1/√(9d). */
// inline
function draw(d: v128, spread: v128): v128 {
  const y = mul(normal(), spread);
  const level = exponential();
  const y2 = mul(y, y);
  // For y > −½ the bar lies below 1.5·d·y⁴.
  const bound = mul(mul(d, all(1.5)), mul(y2, y2));
  const clear = v128.and(f32x4.gt(y, all(-0.5)), f32x4.gt(level, bound));
  return i32x4.all_true(clear) ? candidate(d, y) : settle(d, spread, y, level);
}

/** A gamma variate of scale 1 in each lane, with the lane's own shape of at least 1. */
// inline
export function gamma(shapes: v128): v128 {
  const d = sub(shapes, all(1.0 / 3));
  return draw(d, f32x4.div(all(1.0 / 3), f32x4.sqrt(d)));
}

/** `count` vectors of gamma variates, times `scale`, with a shape of at least 1. */
export function fillGammas(out: usize, count: i32, shape: f32, scale: f32): void {
  const d = all(shape - <f32>1 / 3);
  const spread = all(1 / Mathf.sqrt(9 * shape - 3));
  for (let i = 0; i < count; i++) set(out, i, mul(draw(d, spread), all(scale)));
}

/** `count` vectors of chi-square variates. */
export function fillChiSquares(out: usize, count: i32, degrees: i32): void {
  if (degrees > 7) {
    fillGammas(out, count, <f32>degrees / 2, 2);
    return;
  }
  for (let i = 0; i < count; i++) {
    let sum = all(0);
    for (let k = 1; k < degrees; k += 2) sum = mulAdd(exponential(), all(2), sum);
    if (degrees & 1) {
      const x = normal();
      sum = mulAdd(x, x, sum);
    }
    set(out, i, sum);
  }
}
