// The code as tables. A list table is a row of start offsets, one more than there are lists, each
// the address of that list's entries. An entry is an integer and a weight.
import { add, addScaled, all, at, difference, floatAt, get, intAt, mul, set } from './vector';

export let tx = 0;
export let durations = 0;
export let slots = 0;
export let size = 0;
/** Where the sum of a state and a word drops its carry. */
let cycle = 0;
export let alphabet = 0;
export let differential = false;
/** The channel has `inputs` rows of `branches` values, and a block `uses` rows of as many. */
export let inputs = 0;
export let uses = 0;
export let branches = 0;
/** A list for each codeword of (use << 16 | input, amplitude). */
export let pulses: usize = 0;

export function setCode(
  txCount: i32,
  durationCount: i32,
  slotCount: i32,
  words: i32,
  stateCycle: i32,
  symbolValues: i32,
  isDifferential: bool,
  coupled: bool,
  branchCount: i32,
  pulseTable: usize,
): void {
  tx = txCount;
  durations = durationCount;
  slots = slotCount;
  size = words;
  cycle = stateCycle;
  alphabet = symbolValues;
  differential = isDifferential;
  inputs = coupled ? tx * slots : tx;
  uses = coupled ? durations : durations * slots;
  branches = coupled ? slots * branchCount : branchCount;
  pulses = pulseTable;
}

/** As in core/state.ts. */
// inline
export function nextState(state: i32, word: i32): i32 {
  const carries = cycle < size && (state % cycle) + (word % cycle) >= cycle;
  return (state + word - (carries ? cycle : 0)) % size;
}

function remainders(states: v128): v128 {
  // The half keeps the quotient clear of rounding.
  const middle = add(f32x4.convert_i32x4_s(states), all(0.5));
  const quotients = i32x4.trunc_sat_f32x4_s(f32x4.div(middle, all(<f32>cycle)));
  return i32x4.sub(states, i32x4.mul(quotients, i32x4.splat(cycle)));
}

/** For each lane, the word that leads from one state to another. */
// inline
export function wordBetween(earlier: v128, later: v128): v128 {
  if (cycle === size) return difference(later, earlier, size);
  const borrow = v128.and(i32x4.lt_s(remainders(later), remainders(earlier)), i32x4.splat(cycle));
  return difference(i32x4.add(later, borrow), earlier, size);
}

// inline
export function listStart(table: usize, list: i32): usize {
  return <usize>intAt(table, list);
}

/** Adds a codeword's signal to rows `stride` apart, from channel rows of `width` values. */
export function addSignal(word: i32, block: usize, stride: i32, gains: usize, width: i32): void {
  for (let e = listStart(pulses, word), end = listStart(pulses, word + 1); e < end; e += 8) {
    const key = load<i32>(e);
    const row = at(gains, (key & 0xffff) * width);
    addScaled(at(block, (key >> 16) * stride), row, all(floatAt(e, 1)), width);
  }
}

/** out[i] = Σ weight·values[index] over list i, for `count` lists. */
export function weightedSums(table: usize, count: i32, values: usize, out: usize): void {
  let e = listStart(table, 0);
  for (let i = 0; i < count; i++) {
    let sum = all(0);
    for (const end = listStart(table, i + 1); e < end; e += 8) {
      sum = add(sum, mul(get(values, load<i32>(e)), v128.load32_splat(e, 4)));
    }
    set(out, i, sum);
  }
}
