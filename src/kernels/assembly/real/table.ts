// A table holds a link's response as the coefficients of a cubic B-spline, for each part in turn.
// Pulses wait in a queue, so that finding their slots and reading their tables are two tight loops.
import { add, all, mul, mulAdd, scalarAt } from '../vector';
import { fingers, NOWHERE, padded, parts, rx, trialSteps } from './fingers';

/** A tick is this many binary places below a table's step. */
const PLACES = 20;
/** Adding 1.5·2^52 leaves the nearest integer in the low bits, at a fraction of a conversion's cost. */
const ROUNDER: f64 = 6755399441055744;
/** An entry is a pulse's links, its cell, its gain, and its place in the table in 32.32 bits. */
const ENTRY = 24;
const QUEUE_BYTES = 96 * ENTRY;
const queue = memory.data(QUEUE_BYTES, 16);

let queued: usize = 0;
let tickRate: f64 = 0;
let tableAt = 0;
let zeros = 0;
export let originTicks: i64 = 0;

export function setStep(stepNs: f64): void {
  tickRate = <f64>(1 << PLACES) / stepNs;
}

// inline
export function nearest(value: f64): i64 {
  return reinterpret<i64>(value + ROUNDER) - reinterpret<i64>(ROUNDER);
}

export function toTicks(timeNs: f64): i64 {
  return <i64>Math.round(timeNs * tickRate);
}

/**
 * The table starts `at` floats into a link, and a part ends in four zeros from index `end` on. The
 * first finger of a pulse that is on time reads from index `origin`. The queue must be empty.
 */
export function useTable(at: i32, end: i32, origin: i32): void {
  tableAt = at;
  zeros = end;
  originTicks = (<i64>origin) << PLACES;
}

/** Queues a pulse for a cell whose first position reads the table at `ticks`. */
// inline
export function hearAt(links: usize, ticks: i64, gain: f32, cell: usize): void {
  const entry = queue + queued;
  store<usize>(entry, links);
  store<usize>(entry, cell, 4);
  store<f32>(entry, gain, 8);
  store<i64>(entry, ticks << (32 - PLACES), 16);
  queued += ENTRY;
  if (queued === <usize>QUEUE_BYTES) flush();
}

/** Queues a pulse for a cell whose slot opens `shiftNs` after the pulse was sent. */
export function hear(links: usize, shiftNs: f64, gain: f32, cell: usize): void {
  const ticks = shiftNs * tickRate;
  if (abs(ticks) > <f64>(NOWHERE >> 2) * <f64>(1 << PLACES)) return;
  hearAt(links, nearest(ticks) + originTicks, gain, cell);
}

/** The sums of the lanes of four vectors. */
// inline
function laneSums(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = add(v128.shuffle<f32>(a, b, 0, 4, 1, 5), v128.shuffle<f32>(a, b, 2, 6, 3, 7));
  const cd = add(v128.shuffle<f32>(c, d, 0, 4, 1, 5), v128.shuffle<f32>(c, d, 2, 6, 3, 7));
  return add(v128.shuffle<f64>(ab, cd, 0, 2), v128.shuffle<f64>(ab, cd, 1, 3));
}

/** Adds the queued pulses to the outputs of one receive antenna's real or imaginary part. */
function addQueued(q: i32, part: i32): void {
  const last = i32x4.splat(zeros);
  const start = i32x4.splat((tableAt + part * (zeros + 4)) << 2);
  const rake = scalarAt(trialSteps, q * padded);
  const bytes = (<usize>padded) << 2;
  const linkAt = (<usize>q) << 3;
  const outAt = (<usize>((q * parts + part) * fingers)) << 2;
  for (let entry = queue, end = queue + queued; entry < end; entry += ENTRY) {
    const fraction = f32x4.convert_i32x4_s(i32x4.shr_u(v128.load32_splat(entry, 16), 1));
    const f = mul(fraction, all(1.0 / 2147483648.0));
    const cubic = mulAdd(f32x4(-1.0 / 6, 0.5, -0.5, 1.0 / 6), f, f32x4(0.5, -1, 0.5, 0));
    const linear = mulAdd(cubic, f, f32x4(-0.5, 0, 0.5, 0));
    const spline = mulAdd(linear, f, f32x4(1.0 / 6, 2.0 / 3, 1.0 / 6, 0));
    const link = load<usize>(entry) + linkAt;
    const weights = mul(spline, mul(v128.load32_splat(entry, 8), v128.load32_splat(link, 4)));
    const table = i32x4.add(v128.load32_splat(link), start);
    const first = v128.load32_splat(entry, 20);
    const out = load<usize>(entry, 4) + outAt;
    let l: usize = 0;
    do {
      // An index before the table is a large unsigned one, and reads the zeros too.
      const within = i32x4.min_u(i32x4.add(v128.load(rake + l), first), last);
      const from = i32x4.add(i32x4.shl(within, 2), table);
      const sums = laneSums(
        mul(weights, v128.load(i32x4.extract_lane(from, 0))),
        mul(weights, v128.load(i32x4.extract_lane(from, 1))),
        mul(weights, v128.load(i32x4.extract_lane(from, 2))),
        mul(weights, v128.load(i32x4.extract_lane(from, 3))),
      );
      v128.store(out + l, add(sums, v128.load(out + l)));
      l += 16;
    } while (l < bytes);
  }
}

/** Empties the queue. Until then, the links of its pulses must stay as they are. */
export function flush(): void {
  for (let q = 0; q < rx && queued > 0; q++) {
    for (let part = 0; part < parts; part++) addQueued(q, part);
  }
  queued = 0;
}
