// Sums of squares: in the kernels where that pays and they load, else in plain loops.
import { plainArithmetic } from '../../core/arithmetic.js';
import { type BulkKernels, bulkKernels, PIECE_VALUES, SCRATCH } from './instance.js';

const FEWEST_VALUES = 256;

export function sumOfSquares(values: Float64Array): number {
  const kernels = values.length >= FEWEST_VALUES ? bulkKernels() : undefined;
  if (!kernels) return plainArithmetic.dot(values, 0, values, 0, values.length);
  let sum = 0;
  for (let at = 0; at < values.length; at += PIECE_VALUES) {
    const piece = values.subarray(at, at + PIECE_VALUES);
    kernels.doubles.set(piece, SCRATCH >> 3);
    sum += kernels.wasm.sumOfSquares(SCRATCH, piece.length);
  }
  return sum;
}

/** Fills the start of `out`, which may lie in the kernels' memory, with the energy of each row. */
export function rowEnergies(
  kernels: BulkKernels,
  values: Float64Array,
  width: number,
  out: Float64Array,
): void {
  const rows = 8 * Math.floor(PIECE_VALUES / (8 * width)) || 1;
  for (let row = 0; row * width < values.length; row += rows) {
    const piece = values.subarray(row * width, (row + rows) * width);
    kernels.doubles.set(piece, SCRATCH >> 3);
    kernels.wasm.rowEnergies(SCRATCH, piece.length / width, 8 * width);
    out.set(kernels.doublesAt(SCRATCH, piece.length / width), row);
  }
}
