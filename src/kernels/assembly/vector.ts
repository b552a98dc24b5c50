// Four trials run side by side, one in each lane. Arrays are addresses of such vectors.
// The build turns each "inline" comment into AssemblyScript's decorator, which the linter cannot parse.

/** Grows the memory, or throws an error that a user can act on. See kernels/memory.ts. */
declare function reserve(bytes: f64): void;

export function allocate(bytes: i32): usize {
  reserve(<f64>heap.alloc(0) + <f64>(<u32>bytes) + 128);
  // The slack lets a vector access run past the last scalar.
  return heap.alloc(bytes + 16);
}

export function vectors(count: i32): usize {
  return allocate(count << 4);
}

// inline
export function at(array: usize, index: i32): usize {
  return array + ((<usize>index) << 4);
}

// inline
export function get(array: usize, index: i32): v128 {
  return v128.load(at(array, index));
}

// inline
export function set(array: usize, index: i32, value: v128): void {
  v128.store(at(array, index), value);
}

// inline
export function scalarAt(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

// inline
export function intAt(array: usize, index: i32): i32 {
  return load<i32>(scalarAt(array, index));
}

// inline
export function floatAt(array: usize, index: i32): f32 {
  return load<f32>(scalarAt(array, index));
}

// inline
export function splatAt(array: usize, index: i32): v128 {
  return v128.load32_splat(scalarAt(array, index));
}

// inline
export function all(value: f32): v128 {
  return f32x4.splat(value);
}

// inline
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

// inline
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

// inline
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

// inline
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

// inline
export function laneSum(v: v128): f32 {
  const front = f32x4.extract_lane(v, 0) + f32x4.extract_lane(v, 1);
  return front + f32x4.extract_lane(v, 2) + f32x4.extract_lane(v, 3);
}

/** One scalar from each of four addresses. */
// inline
export function gather(a: usize, b: usize, c: usize, d: usize): v128 {
  const two = v128.load32_lane(b, v128.load32_zero(a), 1);
  return v128.load32_lane(d, v128.load32_lane(c, two, 2), 3);
}

// inline
export function dot(a: usize, b: usize, length: i32): v128 {
  let sum = all(0);
  for (let i = 0; i < length; i++) sum = mulAdd(get(a, i), get(b, i), sum);
  return sum;
}

// inline
export function addScaled(target: usize, source: usize, factor: v128, length: i32): void {
  for (let i = 0; i < length; i++) set(target, i, mulAdd(get(source, i), factor, get(target, i)));
}

export function clear(array: usize, length: i32): void {
  for (let i = 0; i < length; i++) set(array, i, all(0));
}

/** For each lane, (a − b) mod modulus, where a − b is at least −modulus. */
// inline
export function difference(a: v128, b: v128, modulus: i32): v128 {
  const signed = i32x4.sub(a, b);
  return i32x4.add(signed, v128.and(i32x4.shr_s(signed, 31), i32x4.splat(modulus)));
}
