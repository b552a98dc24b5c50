// Functions of whole arrays: in the kernels where that pays and they load, else in plain loops.
import { plainArithmetic } from '../../core/arithmetic.js';
import { logBessel } from '../../core/bessel.js';
import { type BulkKernels, bulkKernels, SCRATCH, SCRATCH_VALUES } from './instance.js';

const FEWEST_VALUES = 256;

/** Calls `visit` with each piece of the values, copied to the kernels. False if it did not. */
function byPiece(
  values: Float64Array,
  visit: (kernels: BulkKernels, piece: Float64Array, at: number) => void,
): boolean {
  const kernels = values.length >= FEWEST_VALUES ? bulkKernels() : undefined;
  for (let at = 0; kernels && at < values.length; at += SCRATCH_VALUES) {
    const piece = values.subarray(at, at + SCRATCH_VALUES);
    kernels.doubles.set(piece, SCRATCH >> 3);
    visit(kernels, piece, at);
  }
  return kernels !== undefined;
}

export function sumOfSquares(values: Float64Array): number {
  let sum = 0;
  const isDone = byPiece(values, ({ wasm }, piece) => {
    sum += wasm.sumOfSquares(SCRATCH, piece.length);
  });
  return isDone ? sum : plainArithmetic.dot(values, 0, values, 0, values.length);
}

/** Replaces each x, at most 700, by e^x. Results below e^−700 may stay there. */
export function takeExponentials(values: Float64Array): void {
  const isDone = byPiece(values, (kernels, piece) => {
    kernels.wasm.exponentials(SCRATCH, piece.length);
    piece.set(kernels.doublesAt(SCRATCH, piece.length));
  });
  for (let i = 0; !isDone && i < values.length; i++) values[i] = Math.exp(values[i]);
}

/** Fills `out` with the `logBessel` of `scale` times each value. */
export function logBessels(
  values: Float64Array,
  scale: number,
  dimensions: number,
  out: Float64Array,
): void {
  const isDone = byPiece(values, (kernels, piece, at) => {
    kernels.wasm.logBessels(SCRATCH, piece.length, scale, dimensions);
    out.set(kernels.doublesAt(SCRATCH, piece.length), at);
  });
  for (let i = 0; !isDone && i < values.length; i++)
    out[i] = logBessel(scale * values[i], dimensions);
}
