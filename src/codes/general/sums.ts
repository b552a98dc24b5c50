import type { Arithmetic } from '../../core/arithmetic.js';

/** Writes one sum for each list to `out`, from index `at` on. */
export type WeightedSums = (values: Float64Array, out: Float64Array, at: number) => void;

/** Each list holds [index of a value, its weight]. A weight of 1 costs no multiplication. */
export function weightedSums(
  lists: readonly Iterable<readonly [number, number]>[],
  arithmetic: Arithmetic,
): WeightedSums {
  const entries = lists.map((list) => [...list]);
  const lengths = Int32Array.from(entries, (list) => list.length);
  const indices = Int32Array.from(entries.flat(), ([index]) => index);
  const weights = Float64Array.from(entries.flat(), ([, weight]) => weight);
  return (values, out, at) => {
    for (let list = 0, i = 0; list < lengths.length; list++) {
      let sum = 0;
      for (let first = i, end = i + lengths[list]; i < end; i++) {
        const value = values[indices[i]];
        const term = weights[i] === 1 ? value : arithmetic.multiply(weights[i], value);
        sum = i === first ? term : arithmetic.add(sum, term);
      }
      out[at + list] = sum;
    }
  };
}
