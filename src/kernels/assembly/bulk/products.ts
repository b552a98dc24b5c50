// Inner products of rows, which are `pitch` bytes long, lane by lane. Each goes to a node.
import { add, mul, mulAdd, square } from './vector';

/** A node has room for four vectors. */
export const NODE: usize = 64;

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
export function gridProducts<T>(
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
      let left0 = mul<T>(x, left);
      let right0 = mul<T>(x, right);
      x = v128.load(a + pitch);
      let left1 = mul<T>(x, left);
      let right1 = mul<T>(x, right);
      x = v128.load(a + 2 * pitch);
      let left2 = mul<T>(x, left);
      let right2 = mul<T>(x, right);
      x = v128.load(a + 3 * pitch);
      let left3 = mul<T>(x, left);
      let right3 = mul<T>(x, right);
      for (let p = a + second, q = row + second, end = a + pitch; p < end; p += 16, q += 16) {
        left = v128.load(q);
        right = v128.load(q + pitch);
        x = v128.load(p);
        left0 = mulAdd<T>(x, left, left0);
        right0 = mulAdd<T>(x, right, right0);
        x = v128.load(p + pitch);
        left1 = mulAdd<T>(x, left, left1);
        right1 = mulAdd<T>(x, right, right1);
        x = v128.load(p + 2 * pitch);
        left2 = mulAdd<T>(x, left, left2);
        right2 = mulAdd<T>(x, right, right2);
        x = v128.load(p + 3 * pitch);
        left3 = mulAdd<T>(x, left, left3);
        right3 = mulAdd<T>(x, right, right3);
      }
      v128.store(out, left0);
      v128.store(out, right0, NODE);
      v128.store(out + down, left1);
      v128.store(out + down, right1, NODE);
      v128.store(out + 2 * down, left2);
      v128.store(out + 2 * down, right2, NODE);
      v128.store(out + 3 * down, left3);
      v128.store(out + 3 * down, right3, NODE);
    }
  }
}

/** The listed pairs of rows, which come in fours. Each is two numbers of rows. */
export function listedProducts<T>(
  block: usize,
  list: usize,
  end: usize,
  pitch: usize,
  out: usize,
): void {
  const mask = openingMask(pitch);
  for (; list < end; list += 32, out += 4 * NODE) {
    const a0 = load<u32>(list) * pitch;
    const b0 = load<u32>(list, 4) * pitch;
    const a1 = load<u32>(list, 8) * pitch;
    const b1 = load<u32>(list, 12) * pitch;
    const a2 = load<u32>(list, 16) * pitch;
    const b2 = load<u32>(list, 20) * pitch;
    const a3 = load<u32>(list, 24) * pitch;
    const b3 = load<u32>(list, 28) * pitch;
    let sum0 = mul<T>(opening(block + a0, mask), v128.load(block + b0));
    let sum1 = mul<T>(opening(block + a1, mask), v128.load(block + b1));
    let sum2 = mul<T>(opening(block + a2, mask), v128.load(block + b2));
    let sum3 = mul<T>(opening(block + a3, mask), v128.load(block + b3));
    let p = block + 16 - (pitch & 8);
    const last = block + pitch;
    if (a0 === b0 && a1 === b1 && a2 === b2 && a3 === b3) {
      for (; p < last; p += 16) {
        sum0 = add<T>(sum0, square<T>(v128.load(p + a0)));
        sum1 = add<T>(sum1, square<T>(v128.load(p + a1)));
        sum2 = add<T>(sum2, square<T>(v128.load(p + a2)));
        sum3 = add<T>(sum3, square<T>(v128.load(p + a3)));
      }
    }
    for (; p < last; p += 16) {
      sum0 = mulAdd<T>(v128.load(p + a0), v128.load(p + b0), sum0);
      sum1 = mulAdd<T>(v128.load(p + a1), v128.load(p + b1), sum1);
      sum2 = mulAdd<T>(v128.load(p + a2), v128.load(p + b2), sum2);
      sum3 = mulAdd<T>(v128.load(p + a3), v128.load(p + b3), sum3);
    }
    v128.store(out, sum0);
    v128.store(out, sum1, NODE);
    v128.store(out, sum2, 2 * NODE);
    v128.store(out, sum3, 3 * NODE);
  }
}
