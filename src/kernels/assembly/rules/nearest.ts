// −‖Y − C·H‖² is, but for a constant, a weighted sum of the entries of Y·Hᵀ and H·Hᵀ.

import {
  addSignal,
  branches,
  differential,
  inputs,
  nextState,
  size,
  uses,
  weightedSums,
  wordBetween,
} from '../code';
import { argmax } from '../margin';
import { copyNormals, randomIndex } from '../random';
import { prepareTurn, rank, turnChannel, turned } from '../rows';
import { drawState, tally } from '../tally';
import { at, dot, intAt, set, vectors } from '../vector';

let terms: usize = 0;
let pairs: usize = 0;
let pairCount = 0;
let block: usize = 0;
let statistics: usize = 0;
let scores: usize = 0;

/**
 * `table` lists each word's terms. They index Y·Hᵀ as [use][input], and after it those entries of
 * H·Hᵀ that `inputPairs` lists as (row << 16 | column).
 */
export function prepareNearest(table: usize, inputPairs: usize, count: i32): void {
  terms = table;
  pairs = inputPairs;
  pairCount = count;
  // Turning costs inputs²·branches, and saves noise and products in every use.
  prepareTurn(branches > 2 * inputs && 4 * uses > inputs);
  block = vectors(uses * rank);
  statistics = vectors(uses * inputs + count);
  scores = vectors(size);
}

function sendAndDecide(word: i32): v128 {
  copyNormals(block, uses * rank);
  addSignal(word, block, rank, turned, rank);
  for (let use = 0; use < uses; use++) {
    for (let input = 0; input < inputs; input++) {
      set(
        statistics,
        use * inputs + input,
        dot(at(block, use * rank), at(turned, input * rank), rank),
      );
    }
  }
  weightedSums(terms, size, statistics, scores);
  return argmax(scores, size);
}

export function nearestTrial(): void {
  turnChannel();
  for (let i = 0; i < pairCount; i++) {
    const key = intAt(pairs, i);
    const product = dot(at(turned, (key >> 16) * rank), at(turned, (key & 0xffff) * rank), rank);
    set(statistics, uses * inputs + i, product);
  }
  const sent = randomIndex(size);
  if (!differential) {
    tally(sent, sendAndDecide(sent));
    return;
  }
  const state = drawState();
  const earlier = sendAndDecide(state);
  tally(sent, wordBetween(earlier, sendAndDecide(nextState(state, sent))));
}
