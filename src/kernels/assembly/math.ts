import { add, all, mul, mulAdd, sub } from './vector';

/** The natural logarithm of positive numbers, by the series of artanh; good to 1e-7. */
// inline
export function log(x: v128): v128 {
  // Splits x into a power of two and a mantissa between √½ and √2.
  const exponent = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
  const mantissa = i32x4.sub(x, i32x4.shl(exponent, 23));
  const s = f32x4.div(sub(mantissa, all(1)), add(mantissa, all(1)));
  const s2 = mul(s, s);
  const series = mulAdd(
    mulAdd(mulAdd(all(2.0 / 7), s2, all(2.0 / 5)), s2, all(2.0 / 3)),
    s2,
    all(2),
  );
  return mulAdd(f32x4.convert_i32x4_s(exponent), all(Mathf.LN2), mul(series, s));
}

/** e^x for x below 88, by Taylor's series; good to 1e-6. Below −70 it stays at e^−70. */
// inline
export function exp(x: v128): v128 {
  const clamped = f32x4.pmax(x, all(-70));
  // Adding 1.5·2^23 leaves the nearest integer in the low bits.
  const rounded = mulAdd(clamped, all(Mathf.LOG2E), all(12582912));
  const r = sub(clamped, mul(sub(rounded, all(12582912)), all(Mathf.LN2)));
  const r2 = mul(r, r);
  const high = mulAdd(all(1.0 / 720), r2, mulAdd(all(1.0 / 120), r, all(1.0 / 24)));
  const middle = mulAdd(high, r2, mulAdd(all(1.0 / 6), r, all(0.5)));
  return i32x4.add(mulAdd(middle, r2, add(r, all(1))), i32x4.shl(rounded, 23));
}

/** ln(1 + x), which keeps a small x. */
// inline
export function log1p(x: v128): v128 {
  const sum = add(x, all(1));
  // Adding 1 rounded x; the slope of the logarithm gives back what was lost.
  return add(log(sum), f32x4.div(sub(x, sub(sum, all(1))), sum));
}
