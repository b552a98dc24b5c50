// What the fingers of one trial hear of a pulse. A trial's outputs lie side by side, as
// [cell][receive antenna][part][finger]. A user's links are pairs of an address and a gain.
import { add, all, allocate, floatAt, intAt, mul, mulAdd, scalarAt } from '../vector';

/** Stands for the fingers that fill up a vector: it lies beyond every table. */
const NOWHERE = 1 << 30;

export let rx = 0;
export let parts = 0;
export let fingers = 0;
export let positions = 0;
export let branches = 0;
/** As [trial][receive antenna][finger]: each finger's position, and its distance in table steps. */
export let placed: usize = 0;
let steps: usize = 0;
let padded = 0;
let stepsApart = 0;
let stepRate: f64 = 0;
let trialPlaced: usize = 0;
let trialSteps: usize = 0;

export function setFingers(
  rxCount: i32,
  partCount: i32,
  fingerCount: i32,
  positionCount: i32,
  spacingSteps: i32,
  stepNs: f64,
): usize {
  rx = rxCount;
  parts = partCount;
  fingers = fingerCount;
  positions = positionCount;
  branches = rx * parts * fingers;
  padded = (fingers + 3) & ~3;
  stepsApart = spacingSteps;
  stepRate = 1 / stepNs;
  placed = allocate((4 * rx * fingers) << 2);
  steps = allocate((4 * rx * padded) << 2);
  for (let i = 0; i < 4 * rx * padded; i++) store<i32>(scalarAt(steps, i), NOWHERE);
  for (let i = 0; i < 4 * rx * fingers; i++) place(i / fingers, i % fingers, i % fingers);
  return placed;
}

/** `rake` is trial × rx + receive antenna. */
// inline
export function place(rake: i32, finger: i32, position: i32): void {
  store<i32>(scalarAt(placed, rake * fingers + finger), position);
  store<i32>(scalarAt(steps, rake * padded + finger), position * stepsApart);
}

export function useTrial(trial: i32): void {
  trialPlaced = scalarAt(placed, trial * rx * fingers);
  trialSteps = scalarAt(steps, trial * rx * padded);
}

/** Adds a pulse that is on time, from the gains at the head of each link. */
export function hearOnTime(links: usize, gain: f32, cell: usize): void {
  let out = cell;
  for (let q = 0; q < rx; q++) {
    const scale = gain * floatAt(links, 2 * q + 1);
    const rake = scalarAt(trialPlaced, q * fingers);
    for (let part = 0; part < parts; part++) {
      const link = scalarAt(<usize>intAt(links, 2 * q), part * positions);
      for (let l = 0; l < fingers; l++, out += 4) {
        store<f32>(out, load<f32>(out) + scale * floatAt(link, intAt(rake, l)));
      }
    }
  }
}

// A table holds a link's response as the coefficients of a cubic B-spline, for each part in turn.
let tableAt = 0;
let tableZeros = 0;
let tableOrigin: f64 = 0;

/**
 * The table starts `at` floats into a link, and a part ends in four zeros from index `zeros` on.
 * The first finger of a pulse that is on time reads from index `origin`.
 */
export function useTable(at: i32, zeros: i32, origin: f64): void {
  tableAt = at;
  tableZeros = zeros;
  tableOrigin = origin;
}

/** The sums of the lanes of four vectors. */
// inline
function laneSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return add(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
}

/** Adds a pulse to a cell whose slot opens `shiftNs` after the pulse was sent. */
export function hear(links: usize, shiftNs: f64, gain: f32, cell: usize): void {
  const index = shiftNs * stepRate + tableOrigin;
  if (abs(index) > <f64>(NOWHERE >> 2)) return;
  const whole = floor(index);
  const first = <i32>whole;
  const f = all(<f32>(index - whole));
  const cubic = mulAdd(f32x4(-1.0 / 6, 0.5, -0.5, 1.0 / 6), f, f32x4(0.5, -1, 0.5, 0));
  const linear = mulAdd(cubic, f, f32x4(-0.5, 0, 0.5, 0));
  const spline = mulAdd(linear, f, f32x4(1.0 / 6, 2.0 / 3, 1.0 / 6, 0));
  const zeros = <u32>tableZeros;
  let out = cell;
  for (let q = 0; q < rx; q++) {
    const weights = mul(spline, all(gain * floatAt(links, 2 * q + 1)));
    const rake = scalarAt(trialSteps, q * padded);
    let table = scalarAt(<usize>intAt(links, 2 * q), tableAt);
    for (let part = 0; part < parts; part++, table = scalarAt(table, zeros + 4)) {
      for (let l = 0; l < fingers; l += 4) {
        // An index before the table is a large unsigned one, and reads the zeros too.
        const at = i32x4.add(v128.load(scalarAt(rake, l)), i32x4.splat(first));
        const within = i32x4.min_u(at, i32x4.splat(zeros));
        const from = i32x4.add(i32x4.shl(within, 2), i32x4.splat(<i32>table));
        const sums = laneSums(
          mul(weights, v128.load(i32x4.extract_lane(from, 0))),
          mul(weights, v128.load(i32x4.extract_lane(from, 1))),
          mul(weights, v128.load(i32x4.extract_lane(from, 2))),
          mul(weights, v128.load(i32x4.extract_lane(from, 3))),
        );
        v128.store(scalarAt(out, l), add(sums, v128.load(scalarAt(out, l))));
      }
      out = scalarAt(out, fingers);
    }
  }
}
