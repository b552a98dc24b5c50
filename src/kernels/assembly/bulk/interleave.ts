import { add, all, square } from './vector';

/** Two values of each of two blocks in 32 bits: the first of both, then the second of both. */
// inline
function narrowed(first: usize, second: usize): v128 {
  const a = f32x4.demote_f64x2_zero(v128.load(first));
  const b = f32x4.demote_f64x2_zero(v128.load(second));
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

/**
 * Turns each value of a block into a vector, whose other lanes come from blocks `gap` bytes apart.
 * Returns a bound on the energy of each lane's rows, which is not finite if a value is not.
 */
export function interleave<T>(
  block: usize,
  gap: usize,
  bytes: usize,
  pitch: usize,
  out: usize,
): v128 {
  // Values come in twos, and so do rows of an odd width.
  const span = pitch & 8 ? 2 * pitch : pitch;
  let largest = all(0);
  for (let p = block, end = block + bytes; p < end; ) {
    let energy = all(0);
    const last = min(p + span, end);
    do {
      const a = sizeof<T>() === 4 ? narrowed(p, p + gap) : v128.load(p);
      const b = sizeof<T>() === 4 ? narrowed(p + 2 * gap, p + 3 * gap) : v128.load(p + gap);
      const first = v128.shuffle<f64>(a, b, 0, 2);
      const second = v128.shuffle<f64>(a, b, 1, 3);
      v128.store(out, first);
      v128.store(out, second, 16);
      energy = add<T>(energy, add<T>(square<T>(first), square<T>(second)));
      p += 16;
      out += 32;
    } while (p < last);
    // As integers, positive floats keep their order, and NaN comes last. In 64 bits each half takes
    // its own maximum, which gives a number that is no less than either.
    largest = i32x4.max_u(largest, energy);
  }
  return largest;
}
