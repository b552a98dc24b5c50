// Vectors of two 64-bit floats, or of four 32-bit ones.

// inline
export function all<T = f64>(value: f64): v128 {
  return v128.splat<T>(<T>value);
}

// inline
export function add<T = f64>(a: v128, b: v128): v128 {
  return v128.add<T>(a, b);
}

// inline
export function sub<T = f64>(a: v128, b: v128): v128 {
  return v128.sub<T>(a, b);
}

// inline
export function mul<T = f64>(a: v128, b: v128): v128 {
  return v128.mul<T>(a, b);
}

// inline
export function mulAdd<T = f64>(a: v128, b: v128, c: v128): v128 {
  return add<T>(mul<T>(a, b), c);
}

// inline
export function square<T = f64>(x: v128): v128 {
  return mul<T>(x, x);
}

/** The sum of a's two lanes beside the sum of b's. */
// inline
export function laneSums(a: v128, b: v128): v128 {
  return add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

// inline
export function laneSum(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

// inline
export function scatter(first: usize, second: usize, value: v128): void {
  v128.store64_lane(first, value, 0);
  v128.store64_lane(second, value, 1);
}
