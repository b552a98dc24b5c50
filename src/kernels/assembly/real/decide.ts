// Any rule whose scores are weighted sums of inner products between rows of outputs or of gains.
import { weightedSums } from '../code';
import { argmax } from '../margin';
import { all, at, intAt, mulAdd, scalarAt, vectors } from '../vector';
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
 * `rowPairs` gives the starts of rows in fives: one, and four to multiply it by. `table` gives each
 * hypothesis's terms. The hypotheses come in groups that are decided apart, and the winners' `values` add up to the word.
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

function multiplyRows(): void {
  const base = lanes;
  const bytes = (<usize>width) << 4;
  for (
    let e = pairs, out = products, end = at(products, pairCount);
    out < end;
    e += 20, out += 64
  ) {
    const row = at(base, intAt(e, 0));
    const a = at(base, intAt(e, 1));
    const b = at(base, intAt(e, 2));
    const c = at(base, intAt(e, 3));
    const d = at(base, intAt(e, 4));
    let withA = all(0);
    let withB = all(0);
    let withC = all(0);
    let withD = all(0);
    for (let i: usize = 0; i < bytes; i += 16) {
      const value = v128.load(row + i);
      withA = mulAdd(value, v128.load(a + i), withA);
      withB = mulAdd(value, v128.load(b + i), withB);
      withC = mulAdd(value, v128.load(c + i), withC);
      withD = mulAdd(value, v128.load(d + i), withD);
    }
    v128.store(out, withA);
    v128.store(out, withB, 16);
    v128.store(out, withC, 32);
    v128.store(out, withD, 48);
  }
}

/** Decides four trials, whose values lie `stride` apart. */
export function decideForms(values: usize, stride: i32, out: usize): void {
  transpose(values, stride, length, lanes);
  multiplyRows();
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
