import { plainArithmetic } from '../../core/arithmetic.js';

const STREAMS = 8;

/** Rows `first` to `end` of each of eight stretches, `gap` rows apart. */
function sumStreams(
  values: Float64Array,
  width: number,
  gap: number,
  first: number,
  end: number,
  out: Float64Array,
): void {
  const step = (gap * width) | 0;
  for (let row = first; row < end; row++) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    let e = 0;
    let f = 0;
    let g = 0;
    let h = 0;
    for (let at = (row * width) | 0, last = (at + width) | 0; at < last; at++) {
      let i = at;
      let x = values[i];
      a += x * x;
      i = (i + step) | 0;
      x = values[i];
      b += x * x;
      i = (i + step) | 0;
      x = values[i];
      c += x * x;
      i = (i + step) | 0;
      x = values[i];
      d += x * x;
      i = (i + step) | 0;
      x = values[i];
      e += x * x;
      i = (i + step) | 0;
      x = values[i];
      f += x * x;
      i = (i + step) | 0;
      x = values[i];
      g += x * x;
      i = (i + step) | 0;
      x = values[i];
      h += x * x;
    }
    out[row] = a;
    out[row + gap] = b;
    out[row + 2 * gap] = c;
    out[row + 3 * gap] = d;
    out[row + 4 * gap] = e;
    out[row + 5 * gap] = f;
    out[row + 6 * gap] = g;
    out[row + 7 * gap] = h;
  }
}

/**
 * The sum of squares of each row, bit for bit that of `plainArithmetic.dot`. It is plain code,
 * because a copy to the kernels alone takes as long. Eight rows that lie far apart are summed side
 * by side, so that neither the adder nor the memory waits.
 */
export function rowEnergies(values: Float64Array, width: number): Float64Array {
  const out = new Float64Array(values.length / width);
  const gap = values.length < 2 ** 31 ? Math.floor(out.length / STREAMS) : 0;
  // Short calls, since the compiler does worse on a loop that is already running.
  for (let first = 0; first < gap; first += 32) {
    sumStreams(values, width, gap, first, Math.min(first + 32, gap), out);
  }
  for (let row = STREAMS * gap; row < out.length; row++) {
    out[row] = plainArithmetic.dot(values, row * width, values, row * width, width);
  }
  return out;
}
