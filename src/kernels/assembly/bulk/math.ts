import { add, all, mul, mulAdd, sub } from './vector';

/** a + b·x. */
// inline
function line(x: v128, a: f64, b: f64): v128 {
  return mulAdd(all(b), x, all(a));
}

/** The natural logarithm of normal positive numbers, by the series of artanh; good to 1e-15. */
// inline
export function log(x: v128): v128 {
  // Splits x into a power of two and a mantissa between √½ and √2.
  const least = all(Math.SQRT1_2);
  const moved = i64x2.add(x, i64x2.sub(all(1), least));
  const mantissa = i64x2.add(v128.and(moved, i64x2.splat(((<i64>1) << 52) - 1)), least);
  const biased = v128.or(i64x2.shr_u(moved, 52), all(4503599627370496));
  const s = f64x2.div(sub(mantissa, all(1)), add(mantissa, all(1)));
  const s2 = mul(s, s);
  const s4 = mul(s2, s2);
  let series = mulAdd(line(s2, 2.0 / 17, 2.0 / 19), s4, line(s2, 2.0 / 13, 2.0 / 15));
  series = mulAdd(series, s4, line(s2, 2.0 / 9, 2.0 / 11));
  const low = mulAdd(line(s2, 2.0 / 5, 2.0 / 7), s4, line(s2, 2, 2.0 / 3));
  series = mulAdd(series, mul(s4, s4), low);
  return mulAdd(sub(biased, all(4503599627370496 + 1023)), all(Math.LN2), mul(series, s));
}

/** e^x for x up to 700, by Padé's approximant of order 5; good to 1e-13. Below −700 it stays at e^−700. */
// inline
export function exp(x: v128): v128 {
  const clamped = f64x2.pmax(x, all(-700));
  // Adding 1.5·2^52 leaves the nearest integer in the low bits.
  const rounded = mulAdd(clamped, all(Math.LOG2E), all(6755399441055744));
  const r = sub(clamped, mul(sub(rounded, all(6755399441055744)), all(Math.LN2)));
  const r2 = mul(r, r);
  const even = mulAdd(line(r2, 3360, 30), r2, all(30240));
  const odd = mul(mulAdd(add(r2, all(420)), r2, all(15120)), r);
  return i64x2.add(f64x2.div(add(even, odd), sub(even, odd)), i64x2.shl(rounded, 52));
}

/** Replaces each value by `logBessel` in core/bessel.ts of `scale` times it. */
export function logBessels(values: usize, end: usize, scale: f64, dimensions: f64): void {
  const order = (dimensions - 1) / 2;
  // Two short loops, so that the processor overlaps more of their rounds.
  for (let p = values; p < end; p += 16) {
    const square = f64x2.pmax(mul(v128.load(p), all(scale)), all(0));
    v128.store(p, f64x2.sqrt(add(square, all((order + 1) * (order + 1)))));
  }
  for (let p = values; p < end; p += 16) {
    v128.store(p, sub(v128.load(p), mul(all(order), log(add(all(order), v128.load(p))))));
  }
}
