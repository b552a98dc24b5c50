import { createFft, createSequences, type Fft } from '../../codes/differential/fft.js';
import { plainArithmetic } from '../../core/arithmetic.js';

export interface Complex {
  readonly real: Float64Array;
  readonly imag: Float64Array;
}

/** The responses of a file are equally long, so the last plan mostly serves again. */
let plan: { readonly length: number; readonly fft: Fft } | undefined;

/** The DFT of values padded with zeros to a power of two. */
export function paddedDft(
  real: ArrayLike<number>,
  imag: ArrayLike<number> | undefined,
  least: number,
): Complex {
  const length = 2 ** Math.ceil(Math.log2(Math.max(least, 2)));
  if (plan?.length !== length) plan = { length, fft: createFft(length, plainArithmetic) };
  const { fft } = plan;
  const sequence = createSequences(length, 1);
  for (let i = 0; i < real.length; i++) {
    sequence.real[fft.inputRow[i]] = real[i];
    sequence.imag[fft.inputRow[i]] = imag?.[i] ?? 0;
  }
  fft.transform(sequence);
  return sequence;
}

function product(a: Complex, b: Complex, length: number): Complex {
  const [real, imag] = [new Float64Array(length), new Float64Array(length)];
  for (let i = 0; i < length; i++) {
    real[i] = a.real[i] * b.real[i] - a.imag[i] * b.imag[i];
    imag[i] = a.real[i] * b.imag[i] + a.imag[i] * b.real[i];
  }
  return { real, imag };
}

/** x(n) = Σ X(k)·exp(2πi·kn/N) / N for any N, as a convolution with a chirp (Bluestein). */
export function inverseDft(spectrum: Complex): Complex {
  const count = spectrum.real.length;
  const angles = spectrum.real.map((_, k) => (Math.PI * ((k * k) % (2 * count))) / count);
  const chirp = { real: angles.map(Math.cos), imag: angles.map(Math.sin) };
  const chirped = product(spectrum, chirp, count);
  const first = paddedDft(chirped.real, chirped.imag, 2 * count);
  const { length } = first.real;
  const filter = createSequences(length, 1);
  for (let k = 0; k < count; k++) {
    const mirror = (length - k) % length;
    filter.real[k] = filter.real[mirror] = chirp.real[k] / (length * count);
    filter.imag[k] = filter.imag[mirror] = -chirp.imag[k] / (length * count);
  }
  const both = product(first, paddedDft(filter.real, filter.imag, length), length);
  // With its parts swapped before and after, a forward transform is the inverse one.
  const swapped = paddedDft(both.imag, both.real, length);
  return product({ real: swapped.imag, imag: swapped.real }, chirp, count);
}
