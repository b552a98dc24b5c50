import { alphabet, size } from './code';
import { watching } from './margin';
import { randomIndex } from './random';
import { intAt, scalarAt } from './vector';

const decisions = memory.data(16, 16);
const symbolErrors = memory.data(16, 16);
const bitErrors = memory.data(16, 16);
let anyError = false;
/** While margins are watched: the state in which the four trials began, and then their words. */
let sentLog: usize = 0;
let sentCount = 1;

export function setSentLog(log: usize): void {
  sentLog = log;
}

/** The state in which a trial meets an unbroken differential stream. */
// inline
export function drawState(): i32 {
  const state = randomIndex(size);
  if (watching) store<i32>(sentLog, state);
  return state;
}

/** Counts the errors in one block of the four trials, which all sent the same word. */
// inline
export function tally(sent: i32, decided: v128): void {
  if (watching) store<i32>(scalarAt(sentLog, sentCount++), sent);
  if (!i32x4.all_true(i32x4.eq(decided, i32x4.splat(sent)))) countErrors(sent, decided);
}

/** The symbols in which two different words differ. */
// inline
export function wrongSymbols(sent: i32, word: i32): i32 {
  if (alphabet >= size) return 1;
  let wrong = 0;
  for (let a = word, b = sent; a !== b; a /= alphabet, b /= alphabet) {
    if (a % alphabet !== b % alphabet) wrong++;
  }
  return wrong;
}

function countErrors(sent: i32, decided: v128): void {
  anyError = true;
  v128.store(decisions, decided);
  for (let lane = 0; lane < 4; lane++) {
    const word = intAt(decisions, lane);
    if (word === sent) continue;
    const wrong = wrongSymbols(sent, word);
    store<i32>(scalarAt(symbolErrors, lane), intAt(symbolErrors, lane) + wrong);
    store<i32>(scalarAt(bitErrors, lane), intAt(bitErrors, lane) + popcnt(word ^ sent));
  }
}

/**
 * Appends (trial, symbol errors, bit errors) for each trial that erred, but for the lanes whose
 * bits are set in `undecided`. Returns the new end.
 */
// inline
export function closeTrials(first: i32, log: usize, undecided: i32 = 0): usize {
  let end = log;
  for (let lane = 0; anyError && lane < 4; lane++) {
    if (intAt(symbolErrors, lane) === 0) continue;
    store<i32>(end, first + lane);
    store<i32>(end, intAt(symbolErrors, lane), 4);
    store<i32>(end, intAt(bitErrors, lane), 8);
    store<i32>(scalarAt(symbolErrors, lane), 0);
    store<i32>(scalarAt(bitErrors, lane), 0);
    if (((undecided >> lane) & 1) === 0) end += 12;
  }
  anyError = false;
  sentCount = 1;
  return end;
}
