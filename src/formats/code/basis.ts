import { basisToText } from '../../codes/rank/basis.js';
import { LARGEST_PRIME } from '../../codes/rank/gabidulin.js';
import { describe, FileError } from '../../core/errors.js';
import { openArrays } from '../arrays/read.js';

/** A rank code's matrices, from an array of [matrix][antenna][duration], as the text of `basis`. */
export async function readBasis(bytes: Uint8Array, name: string): Promise<string> {
  const { shape, real, imag } = (await openArrays(bytes, name)).main('the basis', 'basis');
  if (shape.length !== 3 || real.length === 0 || imag) {
    throw new FileError(
      `${name} has the shape ${describe(shape)}; a basis is real, as [matrix][antenna][duration]`,
    );
  }
  const digits = Array.from(real, (digit) => {
    if (Number.isInteger(digit) && digit >= 0 && digit < LARGEST_PRIME) return digit;
    throw new FileError(`${name} holds ${digit}, which is no digit from 0 to ${LARGEST_PRIME - 1}`);
  });
  const [count, tx, durations] = shape;
  const row = (index: number): number[] => digits.slice(index * durations, (index + 1) * durations);
  return basisToText(
    Array.from({ length: count }, (_, i) => Array.from({ length: tx }, (_, p) => row(i * tx + p))),
  );
}
