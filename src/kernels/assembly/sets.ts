// Antenna sets. Each pair of antennas has its own pool of links, so no set holds a link twice.
import { drawGains } from './fading';
import { flipSigns, randomIndex } from './random';
import {
  all,
  allocate,
  at,
  gather,
  get,
  intAt,
  mul,
  mulAdd,
  scalarAt,
  set,
  vectors,
} from './vector';

/** As [pool][place], `capacity` apart: the address of each link in the pools. */
export let poolLinks: usize = 0;
/** As [pool][trial], `capacity` apart: the address of each picked link, and its signed gain over σ. */
export let pickedLinks: usize = 0;
export let pickedGains: usize = 0;
/** The assembled sets of four trials, as [antenna][row][branch], in units of the noise. */
export let channel: usize = 0;
/** The vectors in `channel`. */
export let channelLength = 0;

let antennas = 0;
let tx = 0;
let rx = 0;
let parts = 0;
let rows = 0;
let width = 0;
let capacity = 0;
let signed = false;
let joint = false;
let correlation: f32 = 0;
let scratch: usize = 0;

/** The arguments are those of `SetLayout` in kernels/sets.ts. */
export function setPools(
  setsPerTrial: i32,
  txCount: i32,
  rxCount: i32,
  partCount: i32,
  linkRows: i32,
  linkWidth: i32,
  size: i32,
  randomSigns: bool,
  inStep: bool,
  rho: f32,
): void {
  antennas = setsPerTrial * txCount;
  tx = txCount;
  rx = rxCount;
  parts = partCount;
  rows = linkRows;
  width = linkWidth;
  capacity = size;
  signed = randomSigns;
  joint = inStep;
  correlation = rho;
  const bytes = (antennas * rx * parts * size) << 2;
  poolLinks = allocate(bytes);
  pickedLinks = allocate(bytes);
  pickedGains = allocate(bytes);
  scratch = allocate(size << 2);
  channelLength = antennas * rx * rows * width;
  channel = vectors(channelLength);
}

/**
 * Picks `count` sets, a multiple of four, from pools of `poolSize` links, a power of two. Their
 * gains are fresh, and `scale` is 1/σ.
 */
export function pickSets(count: i32, poolSize: i32, scale: f32): void {
  let stride = 0;
  let start = 0;
  for (let pool = 0; pool < antennas * rx * parts; pool++) {
    const links = scalarAt(poolLinks, pool * capacity);
    const outLinks = scalarAt(pickedLinks, pool * capacity);
    const gains = scalarAt(pickedGains, pool * capacity);
    drawGains(gains, scratch, count >> 2);
    // An odd stride from a random start is a cheap permutation, and a new one every time.
    if (pool === 0 || !joint) {
      stride = randomIndex(poolSize) | 1;
      start = randomIndex(poolSize);
    }
    for (let i = 0, place = start; i < count; i++, place += stride) {
      store<i32>(scalarAt(outLinks, i), intAt(links, place & (poolSize - 1)));
    }
    for (let i = 0; i < count >> 2; i++) {
      const gain = mul(get(gains, i), all(scale));
      set(gains, i, signed ? flipSigns(gain) : gain);
    }
  }
}

/** A first-order recursion along an array gives antennas i and j the correlation ρ^|i − j|. */
function mixWith(target: usize, previous: usize, length: i32): void {
  const kept = all(Mathf.sqrt(1 - correlation * correlation));
  for (let i = 0; i < length; i++) {
    set(target, i, mulAdd(get(previous, i), all(correlation), mul(get(target, i), kept)));
  }
}

function correlate(): void {
  for (let i = 0; i < antennas * rows * rx; i++) {
    if (i % rx > 0) mixWith(at(channel, i * width), at(channel, (i - 1) * width), width);
  }
  const length = rows * rx * width;
  for (let p = 0; p < antennas; p++) {
    if (p % tx > 0) mixWith(at(channel, p * length), at(channel, (p - 1) * length), length);
  }
}

/** Writes one pick of four trials to the link from antenna `p` to `q`, or adds it. */
// inline
function place(pick: i32, p: i32, q: i32, adds: bool): void {
  const length = width;
  const gain = v128.load(scalarAt(pickedGains, pick));
  const a = <usize>intAt(pickedLinks, pick);
  const b = <usize>intAt(pickedLinks, pick + 1);
  const c = <usize>intAt(pickedLinks, pick + 2);
  const d = <usize>intAt(pickedLinks, pick + 3);
  for (let row = 0, from: usize = 0; row < rows; row++) {
    const out = at(channel, ((p * rows + row) * rx + q) * length);
    for (let i = 0; i < length; i++, from += 4) {
      const values = gather(a + from, b + from, c + from, d + from);
      set(out, i, adds ? mulAdd(gain, values, get(out, i)) : mul(gain, values));
    }
  }
}

/** Puts the picked sets `first` to `first` + 3 into `channel`. */
export function assemble(first: i32): void {
  for (let p = 0; p < antennas; p++) {
    for (let q = 0; q < rx; q++) {
      const pick = (p * rx + q) * parts * capacity + first;
      place(pick, p, q, false);
      if (parts > 1) place(pick + capacity, p, q, true);
    }
  }
  if (correlation !== 0) correlate();
}
