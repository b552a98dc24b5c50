import { nextState, size, tx, uses, weightedSums, wordBetween } from '../code';
import { noteMargin, watching } from '../margin';
import { randomIndex } from '../random';
import { correlateRows, drawRows, prepareRows, rows, stride } from '../rows';
import { drawState, tally } from '../tally';
import { add, all, at, clear, dot, get, mul, set, vectors } from '../vector';
import { columnCells, columnCount, columnOf, combineRows } from './columns';

let glrt = false;
let correlations: usize = 0;
let halfway: usize = 0;
let byColumn: usize = 0;
let combined: usize = 0;
let columnEnergies: usize = 0;
/** Half of ‖C_aᵀ·Y‖² for each state of the earlier block, then of the later. */
let own: usize = 0;
let scores: usize = 0;

export function preparePair(withEnergies: bool): void {
  glrt = withEnergies;
  prepareRows();
  correlations = vectors(uses * uses);
  halfway = vectors(columnCount * uses);
  byColumn = vectors(columnCount * columnCount);
  combined = vectors(columnCount * stride);
  columnEnergies = vectors(columnCount);
  own = vectors(2 * size);
  clear(own, 2 * size);
  scores = vectors(size);
}

function ownEnergies(block: i32): void {
  combineRows(at(rows, block * uses * stride), stride, combined);
  for (let c = 0; c < columnCount; c++) {
    set(columnEnergies, c, dot(at(combined, c * stride), at(combined, c * stride), stride));
  }
  for (let a = 0; a < size; a++) {
    let sum = all(0);
    for (let p = 0; p < tx; p++) sum = add(sum, get(columnEnergies, columnOf(a, p)));
    set(own, block * size + a, mul(sum, all(0.5)));
  }
}

export function pairTrial(): void {
  const state = drawState();
  const sent = randomIndex(size);
  drawRows(state, nextState(state, sent));
  correlateRows(0, uses, correlations);
  combineRows(correlations, uses, halfway);
  for (let c = 0; c < columnCount; c++) {
    weightedSums(columnCells, columnCount, at(halfway, c * uses), at(byColumn, c * columnCount));
  }
  if (glrt) {
    ownEnergies(0);
    ownEnergies(1);
  }
  let largest = all(-f32.MAX_VALUE);
  let second = largest;
  let best = i32x4.splat(0);
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) set(scores, b, add(get(own, a), get(own, size + b)));
    for (let p = 0; p < tx; p++) {
      const row = at(byColumn, columnOf(a, p) * columnCount);
      for (let b = 0; b < size; b++) set(scores, b, add(get(scores, b), get(row, columnOf(b, p))));
    }
    for (let b = 0, top = largest; watching && b < size; b++) {
      second = f32x4.pmax(second, f32x4.pmin(top, get(scores, b)));
      top = f32x4.pmax(top, get(scores, b));
    }
    for (let b = 0; b < size; b++) {
      best = v128.bitselect(i32x4.splat((a << 16) | b), best, f32x4.gt(get(scores, b), largest));
      largest = f32x4.pmax(largest, get(scores, b));
    }
  }
  if (watching) noteMargin(largest, second);
  tally(sent, wordBetween(i32x4.shr_u(best, 16), v128.and(best, i32x4.splat(0xffff))));
}
