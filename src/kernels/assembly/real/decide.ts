// Any rule whose scores are weighted sums of inner products between rows of outputs or of gains.
import { weightedSums } from '../code';
import { argmax } from '../margin';
import { at, dot, intAt, scalarAt, set, vectors } from '../vector';
import { transpose } from './transpose';

let length = 0;
let width = 0;
let pairs: usize = 0;
let pairCount = 0;
let terms: usize = 0;
let hypotheses = 0;
let groups = 0;
let words: usize = 0;
let lanes: usize = 0;
let products: usize = 0;
let scores: usize = 0;

/**
 * `rowPairs` gives the starts of two rows for each product, and `table` each hypothesis's terms. The
 * hypotheses come in groups that are decided apart, and the winners' `values` add up to the word.
 */
export function setForms(
  valueCount: i32,
  rowWidth: i32,
  rowPairs: usize,
  productCount: i32,
  table: usize,
  groupSize: i32,
  groupCount: i32,
  values: usize,
): void {
  length = valueCount;
  width = rowWidth;
  pairs = rowPairs;
  pairCount = productCount;
  terms = table;
  hypotheses = groupSize;
  groups = groupCount;
  words = values;
  lanes = vectors(length + 4);
  products = vectors(pairCount);
  scores = vectors(hypotheses);
}

/** Decides four trials, whose values lie `stride` apart. */
export function decideForms(values: usize, stride: i32, out: usize): void {
  transpose(values, stride, length, lanes);
  for (let i = 0; i < pairCount; i++) {
    set(
      products,
      i,
      dot(at(lanes, intAt(pairs, 2 * i)), at(lanes, intAt(pairs, 2 * i + 1)), width),
    );
  }
  let decided = i32x4.splat(0);
  for (let first = 0; first < groups * hypotheses; first += hypotheses) {
    weightedSums(scalarAt(terms, first), hypotheses, products, scores);
    v128.store(out, argmax(scores, hypotheses));
    for (let trial = 0; trial < 4; trial++) {
      store<i32>(scalarAt(out, trial), intAt(words, first + intAt(out, trial)));
    }
    decided = i32x4.add(decided, v128.load(out));
  }
  v128.store(out, decided);
}
