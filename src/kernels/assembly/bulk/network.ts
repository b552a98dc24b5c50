// Runs a network of kernels/bulk/network.ts. Its nodes lie in order: the grid, the listed products,
// the sums. The last sums are the scores.
import { gridProducts, LANES, listedProducts, NODE } from './products';
import { mulAdd } from './vector';

export let pitch: usize = 0;
export let blockBytes: usize = 0;
/** The other side of the grid; 0 stands for the next block. */
export let channel: usize = 0;
let gridRows = 0;
let gridColumns = 0;
let pairs: usize = 0;
let pairsEnd: usize = 0;
let nodes: usize = 0;

/** Each sum is a head of (its end, its offset), then terms of (node, weight): 16 bytes each. */
let sums: usize = 0;
let sumsEnd: usize = 0;
let sumNodes: usize = 0;
export let scores: usize = 0;
export let scoreCount = 0;
/** The word that each score stands for. */
export let labels: usize = 0;

export function setProducts(
  rowBytes: usize,
  bytesPerBlock: usize,
  rows: i32,
  columns: i32,
  channelRows: usize,
  pairList: usize,
  pairCount: i32,
  firstNode: usize,
): void {
  pitch = rowBytes;
  blockBytes = bytesPerBlock;
  gridRows = rows;
  gridColumns = columns;
  channel = channelRows;
  pairs = pairList;
  pairsEnd = pairList + (pairCount << 3);
  nodes = firstNode;
}

export function setSums(
  list: usize,
  end: usize,
  firstNode: usize,
  firstScore: usize,
  count: i32,
  words: usize,
): void {
  sums = list;
  sumsEnd = end;
  sumNodes = firstNode;
  scores = firstScore;
  scoreCount = count;
  labels = words;
}

// inline
function multiply(block: usize, out: usize): void {
  const other = channel ? channel : block + blockBytes;
  if (gridColumns) gridProducts(block, gridRows, other, gridColumns, pitch, out);
  out += <usize>(gridRows * gridColumns) * NODE;
  if (pairs < pairsEnd) listedProducts(block, pairs, pairsEnd, pitch, out);
}

/** Scores up to eight blocks, one in each lane. */
export function scoreLanes(block: usize, count: i32): void {
  for (let lane = 0; lane < min(count, LANES); lane++, block += blockBytes) {
    multiply(block, nodes + (lane << 3));
  }
  for (let p = sums, last = sumsEnd, out = sumNodes; p < last; out += NODE) {
    const end = load<u32>(p);
    let a = v128.load64_splat(p, 8);
    let b = a;
    let c = a;
    let d = a;
    for (p += 16; p < end; p += 16) {
      const node = load<u32>(p);
      const weight = v128.load64_splat(p, 8);
      a = mulAdd(v128.load(node), weight, a);
      b = mulAdd(v128.load(node, 16), weight, b);
      c = mulAdd(v128.load(node, 32), weight, c);
      d = mulAdd(v128.load(node, 48), weight, d);
    }
    v128.store(out, a);
    v128.store(out, b, 16);
    v128.store(out, c, 32);
    v128.store(out, d, 48);
  }
}

/** Scores one block, in the first lane. */
export function scoreOne(block: usize): void {
  multiply(block, nodes);
  for (let p = sums, last = sumsEnd, out = sumNodes; p < last; out += NODE) {
    const end = load<u32>(p);
    let sum = load<f64>(p, 8);
    for (p += 16; p < end; p += 16) sum += load<f64>(load<u32>(p)) * load<f64>(p, 8);
    store<f64>(out, sum);
  }
}

export function copyLane(lane: i32, out: usize): void {
  for (let i = 0, p = scores + (lane << 3), count = scoreCount; i < count; i++, p += NODE) {
    store<f64>(out + (i << 3), load<f64>(p));
  }
}

/** Writes the scores as [block][score]. */
export function writeScores(block: usize, count: i32, out: usize): void {
  for (let i = 0; i < count; i++, block += blockBytes, out += scoreCount << 3) {
    if (i % LANES === 0) scoreLanes(block, count - i);
    copyLane(i % LANES, out);
  }
}
