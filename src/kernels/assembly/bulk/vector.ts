// Vectors of two 64-bit floats.

// inline
export function all(value: f64): v128 {
  return f64x2.splat(value);
}

// inline
export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// inline
export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// inline
export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** The sum of a's lanes beside the sum of b's. */
// inline
export function laneSums(a: v128, b: v128): v128 {
  return add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

// inline
export function scatter(first: usize, second: usize, value: v128): void {
  v128.store64_lane(first, value, 0);
  v128.store64_lane(second, value, 1);
}
