// Which axis of an array is time, where only its numbers can tell.
import { looksLikeSpectrum } from '../../../channel/measured/sweep.js';
import { sizeOf, type Values } from '../../containers/contents.js';

const SHORTEST_AXIS = 16;
/** The strongest eighth of a response has at least this many times the power of a typical one. */
const CONTRAST = 2.5;
const VECTORS_SAMPLED = 64;

/** The `index`-th run of values along an axis; the other axes count the runs, the last fastest. */
export function runAlong(
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  index: number,
): Float64Array {
  const length = shape[axis] ?? 1;
  const step = sizeOf(shape.slice(axis + 1));
  if (step === 1) return values.subarray(index * length, (index + 1) * length);
  const from = Math.floor(index / step) * step * length + (index % step);
  const run = new Float64Array(length);
  for (let i = 0; i < length; i++) run[i] = values[from + i * step];
  return run;
}

/** The mean power along an axis, of runs that are each scaled to unit energy. */
function profileAlong(
  { real, imag }: Values,
  shape: readonly number[],
  axis: number,
): Float64Array {
  const count = real.length / shape[axis];
  const profile = new Float64Array(shape[axis]);
  const taken = Math.min(count, VECTORS_SAMPLED);
  for (let k = 0; k < taken; k++) {
    const [a, b] = [real, imag].map(
      (part) => part && runAlong(part, shape, axis, Math.floor((k * count) / taken)),
    );
    const power = (a as Float64Array).map((value, i) => value ** 2 + (b?.[i] ?? 0) ** 2 || 0);
    const energy = power.reduce((sum, value) => sum + value);
    for (let i = 0; energy > 0 && i < power.length; i++) profile[i] += power[i] / energy;
  }
  return profile;
}

/** A response has its energy in one place. The strengths of responses side by side have no order. */
function isLocalised(profile: Float64Array): boolean {
  const { length } = profile;
  const width = length >> 3;
  const sums = new Float64Array(length + 1);
  for (let i = 0; i < length; i++) sums[i + 1] = sums[i] + profile[i];
  const windows = sums
    .subarray(width)
    .map((sum, i) => sum - sums[i])
    .sort();
  if (!(windows[windows.length - 1] > CONTRAST * windows[windows.length >> 1])) return false;
  const strongest = Uint32Array.from(profile.keys())
    .sort((a, b) => profile[b] - profile[a])
    .slice(0, Math.max(4, length >> 5))
    .sort();
  const centre = strongest[strongest.length >> 1];
  const distances = strongest.map((place) => Math.abs(place - centre)).sort();
  return distances[distances.length >> 1] <= length / 6;
}

/** The one axis along which the values look like responses, or else like transfer functions. */
export function axisByContent(values: Values, shape: readonly number[]): number | undefined {
  const long = [...shape.keys()].filter((axis) => shape[axis] >= SHORTEST_AXIS);
  const isSpectrum = (axis: number): boolean => {
    const [real, imag] = [values.real, values.imag].map(
      (part) => part && runAlong(part, shape, axis, 0),
    );
    return looksLikeSpectrum({ real: real as Float64Array, imag });
  };
  // Levels in dB have their peak where they are least negative.
  const levels = !values.imag && !values.real.some((value) => value > 0);
  const linear = levels ? { real: values.real.map((level) => 10 ** (level / 20)) } : values;
  const localised = long.filter((axis) => isLocalised(profileAlong(linear, shape, axis)));
  const found = localised.length > 0 ? localised : long.filter(isSpectrum);
  return found.length === 1 ? found[0] : undefined;
}
