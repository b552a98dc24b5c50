import { add, all, laneSum, laneSums, square } from './vector';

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
  let sum = laneSum(add(add(a, b), add(c, d)));
  for (const end = values + (count << 3); p < end; p += 8) sum += load<f64>(p) * load<f64>(p);
  return sum;
}

// inline
function fourSquares(p: usize): v128 {
  return add(square(v128.load(p)), square(v128.load(p, 16)));
}

/** Writes the energies of `rows` rows over the start of them. */
export function rowEnergies(p: usize, rows: i32, pitch: usize): void {
  let out = p;
  for (; rows >= 4; rows -= 4, p += 3 * pitch, out += 32) {
    const end = p + pitch;
    let a = all(0);
    let b = a;
    let c = a;
    let d = a;
    if (pitch & 8) {
      a = square(v128.load64_zero(p));
      b = square(v128.load64_zero(p + pitch));
      c = square(v128.load64_zero(p + 2 * pitch));
      d = square(v128.load64_zero(p + 3 * pitch));
      p += 8;
    }
    if (pitch & 16) {
      a = add(a, square(v128.load(p)));
      b = add(b, square(v128.load(p + pitch)));
      c = add(c, square(v128.load(p + 2 * pitch)));
      d = add(d, square(v128.load(p + 3 * pitch)));
      p += 16;
    }
    for (; p < end; p += 32) {
      a = add(a, fourSquares(p));
      b = add(b, fourSquares(p + pitch));
      c = add(c, fourSquares(p + 2 * pitch));
      d = add(d, fourSquares(p + 3 * pitch));
    }
    v128.store(out, laneSums(a, b));
    v128.store(out, laneSums(c, d), 16);
  }
  for (; rows > 0; rows--, p += pitch, out += 8) store<f64>(out, sumOfSquares(p, <i32>pitch >> 3));
}
