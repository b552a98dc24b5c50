// Lists of the rays or clusters that come next in a block of links. Each field is an array.
import { lanesLeft, packing } from './lanes';
import { exp } from './math';
import { fromAliasTable } from './random';
import { MOST_LINKS, MOST_RAYS, span } from './taps';
import { all, floatAt, intAt, scalarAt } from './vector';

const FIELD = (MOST_RAYS + 4) << 2;
/** A list's address is that of its first field, the link in the block. These are the others. */
export const DELAY = FIELD;
/** The log of the power, before the arrival's own fading. */
export const LEVEL = 2 * FIELD;
/** The delay at which the cluster's rays end, or the link's clusters. */
export const END = 3 * FIELD;
/** How many clusters the link has from this one on; 0 for a ray. */
export const LEFT = 4 * FIELD;

export const rays = memory.data(5 * FIELD, 16);
export const clusters = memory.data(5 * FIELD, 16);
const unheard = memory.data(5 * FIELD, 16);
/** The energy of each link's rays so far. */
export const totals = memory.data((MOST_LINKS + 4) << 2, 16);

let laws: usize;
let columns: i32;
let lastLaw: i32;

/** Alias tables of the energy from a ray on, and of 1 to `mostClusters` clusters (kernels/unheard.ts). */
export function setUnheard(tables: usize, columnCount: i32, mostClusters: i32): void {
  laws = tables;
  columns = columnCount;
  lastLaw = mostClusters;
}

function addUnheard(count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const item = scalarAt(unheard, i);
    v128.store(item, exp(v128.load(item, LEVEL)), LEVEL);
    v128.store(item, i32x4.min_s(v128.load(item, LEFT), i32x4.splat(lastLaw)), LEFT);
  }
  for (let i = 0; i < count; i++) {
    const table = laws + <usize>(12 * columns * intAt(unheard + LEFT, i));
    const energy = floatAt(unheard + LEVEL, i) * fromAliasTable(table, columns);
    const total = scalarAt(totals, intAt(unheard, i));
    store<f32>(total, load<f32>(total) + energy);
  }
}

/**
 * Keeps the arrivals that a tap may hear, and returns their number. One that comes too late for
 * that adds to `totals` the energy of itself and of all that would follow it.
 */
export function keepHeard(list: usize, count: i32): i32 {
  const fewest = i32x4.splat(list === clusters ? 1 : 0);
  let kept = list;
  let late = unheard;
  for (let i = 0; i < count; i += 4) {
    const item = scalarAt(list, i);
    const link = v128.load(item);
    const delay = v128.load(item, DELAY);
    const level = v128.load(item, LEVEL);
    const end = v128.load(item, END);
    const left = v128.load(item, LEFT);
    const exists =
      i32x4.bitmask(v128.and(f32x4.lt(delay, end), i32x4.ge_s(left, fewest))) &
      lanesLeft(count - i);
    const heard = exists & i32x4.bitmask(f32x4.lt(delay, all(span)));
    let pack = packing(heard);
    v128.store(kept, i8x16.swizzle(link, pack));
    v128.store(kept, i8x16.swizzle(delay, pack), DELAY);
    v128.store(kept, i8x16.swizzle(level, pack), LEVEL);
    v128.store(kept, i8x16.swizzle(end, pack), END);
    v128.store(kept, i8x16.swizzle(left, pack), LEFT);
    kept += popcnt(heard) << 2;
    pack = packing(exists ^ heard);
    v128.store(late, i8x16.swizzle(link, pack));
    v128.store(late, i8x16.swizzle(level, pack), LEVEL);
    v128.store(late, i8x16.swizzle(left, pack), LEFT);
    late += popcnt(exists ^ heard) << 2;
  }
  addUnheard(<i32>((late - unheard) >> 2));
  return <i32>((kept - list) >> 2);
}
