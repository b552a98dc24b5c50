// Inner products of rows, which are `pitch` bytes long. Each goes to one lane of a node.
import { add, all, laneSums, mul, mulAdd, scatter } from './vector';

/** A node holds one value for each of eight blocks. */
export const LANES = 8;
export const NODE: usize = 64;

// inline
function square(x: v128): v128 {
  return mul(x, x);
}

export function sumOfSquares(values: usize, count: i32): f64 {
  let a = all(0);
  let b = a;
  let c = a;
  let d = a;
  let p = values;
  for (const end = values + ((count & ~7) << 3); p < end; p += 64) {
    a = add(a, square(v128.load(p)));
    b = add(b, square(v128.load(p, 16)));
    c = add(c, square(v128.load(p, 32)));
    d = add(d, square(v128.load(p, 48)));
  }
  a = add(add(a, b), add(c, d));
  let sum = f64x2.extract_lane(laneSums(a, a), 0);
  for (const end = values + (count << 3); p < end; p += 8) sum += load<f64>(p) * load<f64>(p);
  return sum;
}

/** A row's first vector, which holds one value alone if their number is odd. */
// inline
function opening(row: usize, mask: v128): v128 {
  return v128.and(v128.load(row), mask);
}

// inline
function openingMask(pitch: usize): v128 {
  return i64x2.replace_lane(i64x2.splat(-1), 1, pitch & 8 ? 0 : -1);
}

/** Every row of `a` with every row of `b`, as [a][b]. They come in fours and in twos. */
export function gridProducts(
  a: usize,
  aRows: i32,
  b: usize,
  bRows: i32,
  pitch: usize,
  out: usize,
): void {
  const mask = openingMask(pitch);
  const second = 16 - (pitch & 8);
  const down = <usize>bRows * NODE;
  for (let i = 0; i < aRows; i += 4, a += 4 * pitch, out += 3 * down) {
    for (let j = 0, row = b; j < bRows; j += 2, row += 2 * pitch, out += 2 * NODE) {
      let left = opening(row, mask);
      let right = opening(row + pitch, mask);
      let x = v128.load(a);
      let left0 = mul(x, left);
      let right0 = mul(x, right);
      x = v128.load(a + pitch);
      let left1 = mul(x, left);
      let right1 = mul(x, right);
      x = v128.load(a + 2 * pitch);
      let left2 = mul(x, left);
      let right2 = mul(x, right);
      x = v128.load(a + 3 * pitch);
      let left3 = mul(x, left);
      let right3 = mul(x, right);
      for (let p = a + second, q = row + second, end = a + pitch; p < end; p += 16, q += 16) {
        left = v128.load(q);
        right = v128.load(q + pitch);
        x = v128.load(p);
        left0 = mulAdd(x, left, left0);
        right0 = mulAdd(x, right, right0);
        x = v128.load(p + pitch);
        left1 = mulAdd(x, left, left1);
        right1 = mulAdd(x, right, right1);
        x = v128.load(p + 2 * pitch);
        left2 = mulAdd(x, left, left2);
        right2 = mulAdd(x, right, right2);
        x = v128.load(p + 3 * pitch);
        left3 = mulAdd(x, left, left3);
        right3 = mulAdd(x, right, right3);
      }
      scatter(out, out + NODE, laneSums(left0, right0));
      scatter(out + down, out + down + NODE, laneSums(left1, right1));
      scatter(out + 2 * down, out + 2 * down + NODE, laneSums(left2, right2));
      scatter(out + 3 * down, out + 3 * down + NODE, laneSums(left3, right3));
    }
  }
}

/** The listed pairs of rows, which come in fours. Each is two offsets from `block`. */
export function listedProducts(
  block: usize,
  list: usize,
  end: usize,
  pitch: usize,
  out: usize,
): void {
  const mask = openingMask(pitch);
  for (; list < end; list += 32, out += 4 * NODE) {
    const a0 = load<u32>(list);
    const b0 = load<u32>(list, 4);
    const a1 = load<u32>(list, 8);
    const b1 = load<u32>(list, 12);
    const a2 = load<u32>(list, 16);
    const b2 = load<u32>(list, 20);
    const a3 = load<u32>(list, 24);
    const b3 = load<u32>(list, 28);
    let sum0 = mul(opening(block + a0, mask), v128.load(block + b0));
    let sum1 = mul(opening(block + a1, mask), v128.load(block + b1));
    let sum2 = mul(opening(block + a2, mask), v128.load(block + b2));
    let sum3 = mul(opening(block + a3, mask), v128.load(block + b3));
    let p = block + 16 - (pitch & 8);
    const last = block + pitch;
    if (a0 === b0 && a1 === b1 && a2 === b2 && a3 === b3) {
      for (; p < last; p += 16) {
        sum0 = add(sum0, square(v128.load(p + a0)));
        sum1 = add(sum1, square(v128.load(p + a1)));
        sum2 = add(sum2, square(v128.load(p + a2)));
        sum3 = add(sum3, square(v128.load(p + a3)));
      }
    }
    for (; p < last; p += 16) {
      sum0 = mulAdd(v128.load(p + a0), v128.load(p + b0), sum0);
      sum1 = mulAdd(v128.load(p + a1), v128.load(p + b1), sum1);
      sum2 = mulAdd(v128.load(p + a2), v128.load(p + b2), sum2);
      sum3 = mulAdd(v128.load(p + a3), v128.load(p + b3), sum3);
    }
    scatter(out, out + NODE, laneSums(sum0, sum1));
    scatter(out + 2 * NODE, out + 3 * NODE, laneSums(sum2, sum3));
  }
}
