import { addSignal, branches, nextState, size, tx, uses, wordBetween } from '../code';
import { argmax } from '../margin';
import { copyNormals, randomIndex } from '../random';
import { channel } from '../sets';
import { tally } from '../tally';
import {
  add,
  all,
  allocate,
  at,
  clear,
  dot,
  gather,
  get,
  intAt,
  mulAdd,
  scalarAt,
  set,
  vectors,
} from '../vector';
import { columnCount, columnOf, combineRows } from './columns';

let frame = 0;
let twoPass = false;
let forgetting: f32 = 1;
let block: usize = 0;
/** The columns' rows and the forward estimate: of every block if a second pass needs them. */
let combined: usize = 0;
let history: usize = 0;
let estimate: usize = 0;
let energies: usize = 0;
let scores: usize = 0;
let states: usize = 0;
let words: usize = 0;

export function prepareFeedback(blocks: i32, passes: i32, kept: f32): void {
  frame = blocks;
  twoPass = passes === 2;
  forgetting = kept;
  const stored = twoPass ? frame : 1;
  block = vectors(uses * branches);
  combined = vectors(stored * columnCount * branches);
  history = vectors(stored * tx * branches);
  estimate = vectors(tx * branches);
  energies = vectors(columnCount);
  scores = vectors(size);
  states = vectors(frame);
  words = allocate(frame << 2);
}

function bestState(columns: usize, known: usize): v128 {
  for (let c = 0; c < columnCount; c++) {
    set(energies, c, dot(at(columns, c * branches), at(columns, c * branches), branches));
  }
  for (let b = 0; b < size; b++) {
    let score = all(0);
    for (let p = 0; p < tx; p++) {
      const c = columnOf(b, p);
      const cross = dot(at(known, p * branches), at(columns, c * branches), branches);
      score = add(score, mulAdd(cross, all(2), get(energies, c)));
    }
    set(scores, b, score);
  }
  return argmax(scores, size);
}

/** Adds the rows of the state that each lane decided on to the estimate. */
function learn(columns: usize, state: usize): void {
  for (let p = 0; p < tx; p++) {
    const a = at(columns, columnOf(intAt(state, 0), p) * branches);
    const b = at(columns, columnOf(intAt(state, 1), p) * branches) + 4;
    const c = at(columns, columnOf(intAt(state, 2), p) * branches) + 8;
    const d = at(columns, columnOf(intAt(state, 3), p) * branches) + 12;
    const row = at(estimate, p * branches);
    for (let i = 0; i < branches; i++) {
      set(
        row,
        i,
        mulAdd(get(row, i), all(forgetting), gather(at(a, i), at(b, i), at(c, i), at(d, i))),
      );
    }
  }
}

export function feedbackTrial(): void {
  const length = tx * branches;
  clear(estimate, length);
  for (let t = 0, state = 0; t < frame; t++) {
    if (t > 0) {
      store<i32>(scalarAt(words, t), randomIndex(size));
      state = nextState(state, intAt(words, t));
    }
    const columns = at(combined, twoPass ? t * columnCount * branches : 0);
    copyNormals(block, uses * branches);
    addSignal(state, block, branches, channel, branches);
    combineRows(block, branches, columns);
    if (twoPass) memory.copy(at(history, t * length), estimate, length << 4);
    set(states, t, t > 0 ? bestState(columns, estimate) : i32x4.splat(0));
    learn(columns, at(states, t));
  }
  if (twoPass) clear(estimate, length);
  for (let t = frame - 1; twoPass && t > 0; t--) {
    const known = at(history, t * length);
    const columns = at(combined, t * columnCount * branches);
    for (let i = 0; i < length; i++) set(known, i, add(get(known, i), get(estimate, i)));
    set(states, t, bestState(columns, known));
    learn(columns, at(states, t));
  }
  for (let t = 1; t < frame; t++) {
    tally(intAt(words, t), wordBetween(get(states, t - 1), get(states, t)));
  }
}
