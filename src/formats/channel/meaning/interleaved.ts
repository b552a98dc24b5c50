// Real and imaginary parts that alternate within one run of numbers.
import { fromPairs } from '../../containers/contents.js';
import type { ChannelSource } from '../source.js';
import { isComplex } from './matrix.js';
import type { Parts } from './parts.js';

const RESPONSES_SAMPLED = 16;

export function deinterleaved(parts: Parts, source: ChannelSource): Parts {
  const { values, axis, imag, phase } = parts;
  if (axis || imag || phase || isComplex(values) || values.real.length % 2 === 1) {
    throw source.error(`${values.label} is no run of real and imaginary parts; check --layout`);
  }
  const place = (i: number): string => values.place(2 * i);
  return { ...parts, values: { ...values, ...fromPairs(values.real), place } };
}

/** Each part of a baseband pulse is like the next but one, and not like its neighbour. */
export function refuseInterleaved(all: readonly Parts[], source: ChannelSource): void {
  const [{ values, axis, imag, phase }] = all;
  const { length } = values.real;
  if (
    source.options.layout ||
    axis ||
    imag ||
    phase ||
    isComplex(values) ||
    length < 32 ||
    length % 2
  )
    return;
  const sums = [0, 0, 0, 0];
  const some = all.slice(0, RESPONSES_SAMPLED).map((parts) => parts.values.real);
  for (const real of some) {
    if (!real.some((value) => value < 0) || !real.some((value) => value > 0)) return;
    const product = (lag: number): number =>
      real.reduce((sum, value, i) => sum + (value * real[i - lag] || 0), 0);
    const energy = product(0);
    for (const lag of [1, 2]) sums[lag] += product(lag) / energy / some.length;
    // The number of values that carry the energy tells how far chance may go.
    sums[0] += 1 / real.reduce((sum, value) => sum + ((value ** 2 / energy) ** 2 || 0), 0);
  }
  if (sums[2] > Math.max(0.25, 2 / Math.sqrt(sums[0])) && sums[2] > 1.5 * Math.abs(sums[1])) {
    throw source.error(
      `${values.label} looks like real and imaginary parts in turn; give --layout interleaved, ` +
        'or --layout rows or columns for real samples',
    );
  }
}
