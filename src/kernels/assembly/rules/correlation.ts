import { size, uses, weightedSums } from '../code';
import { argmax } from '../margin';
import { randomIndex } from '../random';
import { correlateRows, drawRows, prepareRows } from '../rows';
import { tally } from '../tally';
import { scalarAt, vectors } from '../vector';

let terms: usize = 0;
let values = 0;
let correlations: usize = 0;
let scores: usize = 0;

/**
 * `table` lists terms, which index the correlations as [earlier cell][later cell]: for each digit of
 * a word in base `base`, a list for each of its values.
 */
export function prepareCorrelation(table: usize, base: i32): void {
  terms = table;
  values = base;
  prepareRows();
  correlations = vectors(uses * uses);
  scores = vectors(values);
}

/** The pulse table holds the reference block after the codewords. */
export function correlationTrial(): void {
  const sent = randomIndex(size);
  drawRows(size, sent);
  correlateRows(0, uses, correlations);
  let word = i32x4.splat(0);
  for (let place = 1, first = 0; place < size; place *= values, first += values) {
    weightedSums(scalarAt(terms, first), values, correlations, scores);
    word = i32x4.add(word, i32x4.mul(argmax(scores, values), i32x4.splat(place)));
  }
  tally(sent, word);
}
