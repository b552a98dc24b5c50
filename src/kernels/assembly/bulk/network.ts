// A network of kernels/bulk/network.ts, as layout.ts there stores it. Its nodes lie in order: the
// grid, the listed products, the sums, the scores, and the largest score.
import { gridProducts, listedProducts, NODE } from './products';
import { all, mulAdd } from './vector';

/** The bytes of a row and of a block of the input. */
export let pitch: usize = 0;
export let blockBytes: usize = 0;
/** 1 if a decision also sees the next block. */
export let overlap = 0;
export let gridRows = 0;
export let gridColumns = 0;
let pairs: usize = 0;
let pairsEnd: usize = 0;
export let nodes: usize = 0;

/**
 * Each sum is a head of (its end, its offset), then terms of (node, weight): 16 bytes each, with the
 * number in both precisions.
 */
let sums: usize = 0;
export let scoreSums: usize = 0;
export let sumsEnd: usize = 0;
let sumNodes: usize = 0;
export let scores: usize = 0;
export let largest: usize = 0;
/** The word that each score stands for. */
export let labels: usize = 0;

export function setProducts(
  rowBytes: usize,
  bytesPerBlock: usize,
  blocks: i32,
  rows: i32,
  columns: i32,
  pairList: usize,
  pairCount: i32,
  firstNode: usize,
): void {
  pitch = rowBytes;
  blockBytes = bytesPerBlock;
  overlap = blocks - 1;
  gridRows = rows;
  gridColumns = columns;
  pairs = pairList;
  pairsEnd = pairList + (pairCount << 3);
  nodes = firstNode;
}

export function setSums(
  list: usize,
  scoreList: usize,
  end: usize,
  firstNode: usize,
  firstScore: usize,
  count: i32,
  words: usize,
): void {
  sums = list;
  scoreSums = scoreList;
  sumsEnd = end;
  sumNodes = firstNode;
  scores = firstScore;
  largest = firstScore + <usize>count * NODE;
  labels = words;
}

/** The bytes of one decision's scores, as 64-bit floats in a row. */
// inline
export function scoreBytes(): usize {
  return ((largest - scores) / NODE) << 3;
}

/** Fills one vector of each product's node. `other` is the grid's other side. */
// inline
export function multiply<T>(block: usize, other: usize, rowBytes: usize, vector: usize): void {
  if (gridColumns) gridProducts<T>(block, gridRows, other, gridColumns, rowBytes, nodes + vector);
  const listed = nodes + <usize>(gridRows * gridColumns) * NODE;
  if (pairs < pairsEnd) listedProducts<T>(block, pairs, pairsEnd, rowBytes, listed + vector);
}

// inline
function numberAt<T>(entry: usize): v128 {
  return v128.load_splat<T>(entry, sizeof<T>());
}

/** Writes a node for each sum, and then one with the largest of them. */
function addUpList<T>(p: usize, last: usize, out: usize): void {
  let mostA = all<T>(-Infinity);
  let mostB = mostA;
  let mostC = mostA;
  let mostD = mostA;
  for (; p < last; out += NODE) {
    const end = load<u32>(p);
    let a = numberAt<T>(p);
    let b = a;
    let c = a;
    let d = a;
    for (p += 16; p < end; p += 16) {
      const node = load<u32>(p);
      const weight = numberAt<T>(p);
      a = mulAdd<T>(v128.load(node), weight, a);
      b = mulAdd<T>(v128.load(node, 16), weight, b);
      c = mulAdd<T>(v128.load(node, 32), weight, c);
      d = mulAdd<T>(v128.load(node, 48), weight, d);
    }
    storeNode(out, a, b, c, d);
    mostA = v128.pmax<T>(a, mostA);
    mostB = v128.pmax<T>(b, mostB);
    mostC = v128.pmax<T>(c, mostC);
    mostD = v128.pmax<T>(d, mostD);
  }
  storeNode(out, mostA, mostB, mostC, mostD);
}

// inline
export function storeNode(node: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(node, a);
  v128.store(node, b, 16);
  v128.store(node, c, 32);
  v128.store(node, d, 48);
}

/** The sums and scores, from the products. */
export function addUp<T>(): void {
  addUpList<T>(sums, scoreSums, sumNodes);
  addUpList<T>(scoreSums, sumsEnd, scores);
}

/** The same for the first vector of each node alone, and without offsets or the largest. */
export function addUpFirst(): void {
  for (let p = sums, last = sumsEnd, out = sumNodes; p < last; out += NODE) {
    const end = load<u32>(p);
    let sum = all(0);
    for (p += 16; p < end; p += 16) sum = mulAdd(v128.load(load<u32>(p)), numberAt<f64>(p), sum);
    v128.store(out, sum);
  }
}
