// A front end's taps, which gather the rays of a block of links.
import { lanesLeft, packing } from './lanes';
import { add, all, allocate, floatAt, intAt, laneSum, mul, mulAdd, scalarAt, sub } from './vector';

export const MOST_LINKS = 128;
/** The taps of a block should stay in the cache. */
const BLOCK_TAPS = 8192;
/** The most rays in one call of `spread`. */
export const MOST_RAYS = 512;

// What each ray adds to one comb: where, from which shapes, how many taps, and its two shares.
const SHAPE = (MOST_RAYS + 4) << 2;
const LENGTH = 2 * SHAPE;
const EARLY = 3 * SHAPE;
const LATE = 4 * SHAPE;
const additions = memory.data(5 * SHAPE, 16);

let starts: usize;
let combs: i32;
let main: i32;
let taps: i32;
/** From one comb's taps to the next's. The gap takes what a vector writes past the last tap. */
let stride: i32;
let tapRate: f32;
/** Rays from this time on reach no tap. */
export let span: f32 = 0;
/** The most links in a block. */
export let blockSize = 0;
let shapes: usize;
let phases: i32;
let half: i32;
let sums: usize;

/**
 * `combCount` combs of `tapCount` taps, which open at `startsNs`. `shapeTable` has `phaseCount` + 1
 * rows of 2·`halfWidth` + 4 values: what the taps around a ray get, by its place between two taps.
 */
export function setCombs(
  startsNs: usize,
  combCount: i32,
  mainComb: i32,
  tapCount: i32,
  spacingNs: f32,
  spanNs: f32,
  shapeTable: usize,
  phaseCount: i32,
  halfWidth: i32,
): void {
  starts = startsNs;
  combs = combCount;
  main = mainComb;
  taps = tapCount;
  stride = (taps + 6) & ~3;
  tapRate = 1 / spacingNs;
  span = spanNs;
  shapes = shapeTable;
  phases = phaseCount;
  half = halfWidth;
  blockSize = max(8, min(MOST_LINKS, BLOCK_TAPS / (combs * stride)));
  sums = allocate((blockSize * combs * stride) << 2);
}

export function clearTaps(links: i32): void {
  memory.fill(sums, 0, (links * combs * stride) << 2);
}

/** Lists what the rays add to one comb, without those that miss it. Returns the end of the list. */
function listAdditions(comb: i32, links: usize, delays: usize, sizes: usize, count: i32): usize {
  const start = all(floatAt(starts, comb));
  let next = additions;
  for (let i = 0; i < count; i += 4) {
    const position = mul(sub(v128.load(scalarAt(delays, i)), start), all(tapRate));
    const before = f32x4.floor(position);
    const first = i32x4.add(i32x4.trunc_sat_f32x4_s(before), i32x4.splat(1 - half));
    const from = i32x4.max_s(first, i32x4.splat(0));
    const to = i32x4.min_s(i32x4.add(first, i32x4.splat(2 * half)), i32x4.splat(taps));
    const mask = i32x4.bitmask(i32x4.gt_s(to, from)) & lanesLeft(count - i);
    if (mask === 0) continue;
    const phase = mul(sub(position, before), all(<f32>phases));
    const whole = f32x4.pmin(f32x4.floor(phase), all(<f32>(phases - 1)));
    const amplitude = v128.load(scalarAt(sizes, i));
    const late = mul(amplitude, sub(phase, whole));
    const row = i32x4.mul(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(2 * half + 4));
    const link = i32x4.mul(v128.load(scalarAt(links, i)), i32x4.splat(combs * stride));
    const pack = packing(mask);
    v128.store(next, i8x16.swizzle(i32x4.add(link, from), pack));
    v128.store(next, i8x16.swizzle(i32x4.add(row, i32x4.sub(from, first)), pack), SHAPE);
    v128.store(next, i8x16.swizzle(i32x4.sub(to, from), pack), LENGTH);
    v128.store(next, i8x16.swizzle(sub(amplitude, late), pack), EARLY);
    v128.store(next, i8x16.swizzle(late, pack), LATE);
    next += popcnt(mask) << 2;
  }
  return next;
}

/** Adds rays to the taps. The three arrays give each ray's link in the block, delay and amplitude. */
export function spread(links: usize, delays: usize, amplitudes: usize, count: i32): void {
  const nextRow = <usize>((2 * half + 4) << 2);
  const table = shapes;
  for (let comb = 0; comb < combs; comb++) {
    const end = listAdditions(comb, links, delays, amplitudes, count);
    const own = scalarAt(sums, comb * stride);
    for (let ray = additions; ray < end; ray += 4) {
      const early = v128.load32_splat(ray, EARLY);
      const late = v128.load32_splat(ray, LATE);
      let shape = scalarAt(table, load<i32>(ray, SHAPE));
      let out = scalarAt(own, intAt(ray, 0));
      const last = scalarAt(out, load<i32>(ray, LENGTH));
      do {
        const value = mulAdd(late, v128.load(shape + nextRow), mul(early, v128.load(shape)));
        v128.store(out, add(value, v128.load(out)));
        shape += 16;
        out += 16;
      } while (out < last);
    }
  }
}

/** Writes the energy in each link's taps of the main comb. */
export function captureEnergies(out: usize, links: i32): void {
  const length = (taps + 3) & ~3;
  const inLast = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(taps + 4 - length));
  for (let link = 0; link < links; link++) {
    const row = scalarAt(sums, (link * combs + main) * stride);
    let values = v128.and(v128.load(scalarAt(row, length - 4)), inLast);
    let energy = mul(values, values);
    for (let tap = 0; tap < length - 4; tap += 4) {
      values = v128.load(scalarAt(row, tap));
      energy = mulAdd(values, values, energy);
    }
    store<f32>(scalarAt(out, link), laneSum(energy));
  }
}

/** Writes the product of each link's first `count` taps of the main comb with these. */
export function overlapTaps(out: usize, links: i32, others: usize, count: i32): void {
  for (let link = 0; link < links; link++) {
    const row = scalarAt(sums, (link * combs + main) * stride);
    let sum: f32 = 0;
    for (let tap = 0; tap < count; tap++) sum += floatAt(row, tap) * floatAt(others, tap);
    store<f32>(scalarAt(out, link), sum);
  }
}

/** Writes a link's scaled taps as [comb][tap], and returns the address after them. */
export function writeTaps(link: i32, out: usize, scale: f32): usize {
  let next = out;
  for (let comb = 0; comb < combs; comb++) {
    const row = scalarAt(sums, (link * combs + comb) * stride);
    let tap = 0;
    for (; tap + 4 <= taps; tap += 4, next += 16) {
      v128.store(next, mul(v128.load(scalarAt(row, tap)), all(scale)));
    }
    for (; tap < taps; tap++, next += 4) store<f32>(next, floatAt(row, tap) * scale);
  }
  return next;
}
