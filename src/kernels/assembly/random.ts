import { log } from './math';
import { add, all, mul, mulAdd, set, sub } from './vector';

// Variates are made in bulk, in tight loops, and handed out from these buffers.
const BUFFER_VECTORS = 128;
const BUFFER_BYTES = BUFFER_VECTORS << 4;
const words = memory.data(BUFFER_BYTES, 16);
const normals = memory.data(BUFFER_BYTES, 16);
const exponentials = memory.data(BUFFER_BYTES, 16);
let wordsUsed: usize = 0;
let normalsUsed: usize = 0;
let exponentialsUsed: usize = 0;

/** Four xoshiro128+ generators (Blackman and Vigna), as sixteen words that the loader seeds. */
export const generatorState = memory.data(64, 16);

/** Forgets the buffered variates, so that what follows depends on the state alone. */
export function restart(): void {
  wordsUsed = normalsUsed = exponentialsUsed = BUFFER_BYTES;
}

export function fillWords(out: usize, count: i32): void {
  let s0 = v128.load(generatorState);
  let s1 = v128.load(generatorState, 16);
  let s2 = v128.load(generatorState, 32);
  let s3 = v128.load(generatorState, 48);
  for (let i = 0; i < count; i++) {
    set(out, i, i32x4.add(s0, s3));
    const shifted = i32x4.shl(s1, 9);
    s2 = v128.xor(s2, s0);
    s3 = v128.xor(s3, s1);
    s1 = v128.xor(s1, s2);
    s0 = v128.xor(s0, s3);
    s2 = v128.xor(s2, shifted);
    s3 = v128.or(i32x4.shl(s3, 11), i32x4.shr_u(s3, 21));
  }
  v128.store(generatorState, s0);
  v128.store(generatorState, s1, 16);
  v128.store(generatorState, s2, 32);
  v128.store(generatorState, s3, 48);
}

/** −ln u for a uniform u of 31 bits, so that a normal variate reaches 6.6σ. */
// inline
function toExponential(bits: v128): v128 {
  const whole = f32x4.convert_i32x4_s(i32x4.shr_u(bits, 1));
  return f32x4.abs(log(mul(add(whole, all(0.5)), all(1.0 / 2147483648.0))));
}

/** Standard normal variates by Box–Muller. `count` vectors, an even number. */
export function fillNormals(out: usize, count: i32): void {
  fillWords(out, count);
  const end = out + ((<usize>count) << 4);
  // Two short loops, so that the processor overlaps more of their rounds.
  for (let p = out; p < end; p += 32) v128.store(p, toExponential(v128.load(p)));
  for (let p = out; p < end; p += 32) {
    const radius = f32x4.sqrt(add(v128.load(p), v128.load(p)));
    const bits = v128.load(p, 16);
    // The top bit picks the half circle, and the rest half an angle, x, within ±π/4.
    const x = mul(f32x4.convert_i32x4_s(i32x4.shl(bits, 1)), all(Mathf.PI / 8589934592.0));
    const x2 = mul(x, x);
    const series = mulAdd(mulAdd(all(-1.0 / 5040), x2, all(1.0 / 120)), x2, all(-1.0 / 6));
    const halfSine = mulAdd(mul(series, x2), x, x);
    const square = mul(halfSine, halfSine);
    const sine = mul(add(halfSine, halfSine), f32x4.sqrt(sub(all(1), square)));
    const cosine = sub(all(1), add(square, square));
    const sign = i32x4.shl(i32x4.shr_u(bits, 31), 31);
    v128.store(p, mul(radius, sine));
    v128.store(p, v128.xor(mul(radius, cosine), sign), 16);
  }
}

function refillWords(): void {
  fillWords(words, BUFFER_VECTORS);
  wordsUsed = 0;
}

function refillNormals(): void {
  fillNormals(normals, BUFFER_VECTORS);
  normalsUsed = 0;
}

function refillExponentials(): void {
  fillWords(exponentials, BUFFER_VECTORS);
  for (let p = exponentials; p < exponentials + BUFFER_BYTES; p += 16) {
    v128.store(p, toExponential(v128.load(p)));
  }
  exponentialsUsed = 0;
}

// inline
function takeWords(bytes: usize): usize {
  if (wordsUsed + bytes > <usize>BUFFER_BYTES) refillWords();
  wordsUsed += bytes;
  return words + wordsUsed - bytes;
}

// inline
function takeNormals(bytes: usize): usize {
  if (normalsUsed + bytes > <usize>BUFFER_BYTES) refillNormals();
  normalsUsed += bytes;
  return normals + normalsUsed - bytes;
}

// inline
function takeExponentials(bytes: usize): usize {
  if (exponentialsUsed + bytes > <usize>BUFFER_BYTES) refillExponentials();
  exponentialsUsed += bytes;
  return exponentials + exponentialsUsed - bytes;
}

// inline
export function randomWords(): v128 {
  return v128.load(takeWords(16));
}

// inline
export function oneWord(): u32 {
  return load<u32>(takeWords(4));
}

/** An integer from 0 to count − 1. */
// inline
export function randomIndex(count: i32): i32 {
  return <i32>((<u64>load<u32>(takeWords(4)) * <u64>count) >> 32);
}

/** Each lane with a random sign. */
// inline
export function flipSigns(values: v128): v128 {
  return v128.xor(values, i32x4.shl(i32x4.shr_u(v128.load(takeWords(16)), 31), 31));
}

// inline
export function normal(): v128 {
  return v128.load(takeNormals(16));
}

// inline
export function oneNormal(): f32 {
  return load<f32>(takeNormals(4));
}

// inline
export function exponential(): v128 {
  return v128.load(takeExponentials(16));
}

// inline
export function oneExponential(): f32 {
  return load<f32>(takeExponentials(4));
}

export function copyNormals(out: usize, count: i32): void {
  for (let i = 0; i < count; i++) set(out, i, normal());
}

/** A uniform number of 24 bits in each lane, from 0 to below 1. */
// inline
export function uniform(): v128 {
  const whole = f32x4.convert_i32x4_s(i32x4.shr_u(v128.load(takeWords(16)), 8));
  return mul(whole, all(1.0 / 16777216));
}

/** A value from Walker's alias table, whose columns hold a threshold of 32 bits and two values. */
// inline
export function fromAliasTable(table: usize, columns: i32): f32 {
  const product = <u64>load<u32>(takeWords(4)) * <u64>columns;
  const column = table + 12 * <usize>(product >> 32);
  return load<f32>(column + ((<usize>(<u32>product >= load<u32>(column))) << 2), 4);
}
