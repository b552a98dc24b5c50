// Arrivals whose rate is multiplied by a factor that depends on the delay. The factor is constant
// within cells, and 1 after the last. Its integral is a time in which the arrivals keep their rate.
import { add, all, gather, mul, mulAdd, sub } from './vector';

// A cell has its factor, the log of that, and the integral up to its start and up to its end.
const FACTOR = 0;
const LOG_FACTOR = 4;
const START = 8;
const END = 12;

let cells: usize;
let count: i32;
let width: f32;
let guide: usize;
let guideSteps: i32;
let guideRate: f32;

/**
 * `table` has `cellCount` + 1 cells. For each of `steps` + 1 even steps of the integral over the
 * first `cellCount`, `guideTable` has a cell: all of the step lies in that one or the next.
 */
export function setThinning(
  table: usize,
  cellCount: i32,
  widthNs: f32,
  guideTable: usize,
  steps: i32,
): void {
  cells = table;
  count = cellCount;
  width = widthNs;
  guide = guideTable;
  guideSteps = steps;
  guideRate = <f32>steps / load<f32>(table + (count << 4), START);
}

// inline
function lookUp(table: usize, offsets: v128): v128 {
  return gather(
    table + i32x4.extract_lane(offsets, 0),
    table + i32x4.extract_lane(offsets, 1),
    table + i32x4.extract_lane(offsets, 2),
    table + i32x4.extract_lane(offsets, 3),
  );
}

// inline
function fieldOf(cell: v128, field: usize): v128 {
  return lookUp(cells + field, i32x4.shl(cell, 4));
}

/** The whole parts, up to `most`. Lanes that hold no arrival stay within the tables too. */
// inline
function indexOf(values: v128, most: i32): v128 {
  return i32x4.min_u(i32x4.trunc_sat_f32x4_s(values), i32x4.splat(most));
}

// inline
function startOf(cell: v128): v128 {
  return mul(f32x4.convert_i32x4_s(cell), all(width));
}

// inline
function integralTo(delay: v128, cell: v128): v128 {
  return mulAdd(sub(delay, startOf(cell)), fieldOf(cell, FACTOR), fieldOf(cell, START));
}

/** For the gaps that `thinGaps` gave last: the log of their thinned density over their true one. */
export let logGapRatios = all(0);

/** The gaps after these delays, thinned in the lanes of the mask. True ones have these means. */
export function thinGaps(delay: v128, plain: v128, mean: v128, mask: v128): v128 {
  const before = integralTo(delay, indexOf(mul(delay, all(1 / width)), count));
  const reached = add(before, plain);
  const guess = lookUp(guide, i32x4.shl(indexOf(mul(reached, all(guideRate)), guideSteps), 2));
  const found = i32x4.sub(guess, f32x4.ge(reached, fieldOf(guess, END)));
  const own = indexOf(mul(add(delay, plain), all(1 / width)), count);
  const cell = v128.bitselect(found, own, mask);

  const start = startOf(cell);
  const factor = fieldOf(cell, FACTOR);
  const passed = fieldOf(cell, START);
  const thinned = sub(add(start, f32x4.div(sub(reached, passed), factor)), delay);
  const gap = v128.bitselect(f32x4.pmax(thinned, all(0)), plain, mask);
  // What the thinning has taken off the time, from delay 0 on.
  const spared = mulAdd(sub(add(delay, gap), start), sub(all(1), factor), sub(start, passed));
  logGapRatios = add(fieldOf(cell, LOG_FACTOR), f32x4.div(sub(spared, sub(delay, before)), mean));
  return gap;
}
