import { NODE } from './products';
import { add, all, mul, mulAdd, square, sub } from './vector';

/** a + b·x. */
// inline
function line(x: v128, a: f64, b: f64): v128 {
  return mulAdd(all(b), x, all(a));
}

/** The natural logarithm of normal positive numbers, good to 1e-15. */
// inline
export function log(x: v128): v128 {
  // Splits x into a power of two and a mantissa between √½ and √2.
  const least = all(Math.SQRT1_2);
  const moved = i64x2.add(x, i64x2.sub(all(1), least));
  const mantissa = i64x2.add(v128.and(moved, i64x2.splat(((<i64>1) << 52) - 1)), least);
  const biased = v128.or(i64x2.shr_u(moved, 52), all(4503599627370496));
  const s = f64x2.div(sub(mantissa, all(1)), add(mantissa, all(1)));
  // Its logarithm is 2·artanh s. The terms after 2·s interpolate the rest at six Chebyshev nodes in s².
  const s2 = square(s);
  const s4 = square(s2);
  let series = mulAdd(
    all(0.1662209380120614),
    s4,
    line(s2, 0.2222286276105296, 0.1814017411532168),
  );
  series = mulAdd(series, s4, line(s2, 0.4000000001122326, 0.28571424133542883));
  series = mulAdd(series, s4, line(s2, 2, 0.666666666666621));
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

// inline
function takeRoots(node: usize, scale: v128, least: v128): void {
  for (let p = node; p < node + NODE; p += 16) {
    v128.store(p, f64x2.sqrt(f64x2.pmax(mulAdd(v128.load(p), scale, least), least)));
  }
}

/** Replaces each value of these nodes by `logBessel` in core/bessel.ts of `scale` times it. */
export function logBessels(first: usize, end: usize, scale: f64, dimensions: f64): void {
  const order = all((dimensions - 1) / 2);
  const least = square(add(order, all(1)));
  takeRoots(first, all(scale), least);
  for (let node = first; node < end; node += NODE) {
    // The roots run a node ahead, so that the logarithms do not wait for them.
    if (node + NODE < end) takeRoots(node + NODE, all(scale), least);
    for (let p = node; p < node + NODE; p += 16) {
      const root = v128.load(p);
      v128.store(p, sub(root, mul(order, log(add(order, root)))));
    }
  }
}
