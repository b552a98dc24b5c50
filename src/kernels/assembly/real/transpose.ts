import { scalarAt, set } from '../vector';

/** Turns four rows of floats, `stride` apart, into `length` vectors with a row in each lane. */
export function transpose(rows: usize, stride: i32, length: i32, out: usize): void {
  for (let i = 0; i < length; i += 4) {
    const a = v128.load(scalarAt(rows, i));
    const b = v128.load(scalarAt(rows, stride + i));
    const c = v128.load(scalarAt(rows, 2 * stride + i));
    const d = v128.load(scalarAt(rows, 3 * stride + i));
    const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    set(out, i, v128.shuffle<f64>(abLow, cdLow, 0, 2));
    set(out, i + 1, v128.shuffle<f64>(abLow, cdLow, 1, 3));
    set(out, i + 2, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
    set(out, i + 3, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
  }
}
