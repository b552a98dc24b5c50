// The shapes in which blocks, channels and detectors' outputs may come.
import { type NumberArray, readArray, shapeError, valuesBehind } from './array.js';
import { checkFinite } from './check.js';
import { type BlockShape, cellCount } from './codeword.js';
import { InputError } from './errors.js';

export function wholeCount(
  field: string,
  values: Float64Array,
  length: number,
  layout: string,
): number {
  if (values.length % length === 0) return values.length / length;
  throw new InputError(`${field}.length`, values.length, `a multiple of ${length} (${layout})`);
}

/**
 * The branches of received blocks of this shape, which must be `given` if that is set. Only then
 * may axes be merged or left out so that the shape alone would be ambiguous.
 */
export function branchesIn(block: BlockShape, shape: readonly number[], given?: number): number {
  const { durations, slots } = block;
  const cells = cellCount(block);
  const fewest = given === undefined ? 1 : 0;
  const found = [
    shape.length >= 3 + fewest ? valuesBehind(shape, [undefined, durations, slots]) : undefined,
    shape.length >= 2 + fewest ? valuesBehind(shape, [undefined, cells]) : undefined,
    ...(shape.length === 2 && given !== undefined ? [shape[1], shape[1] / cells] : []),
  ].find((branches) => branches === (given ?? branches) && branches);
  if (found) return found;
  const last = given === undefined ? 'branches' : `${given} branches`;
  throw shapeError('received', shape, `blocks × ${durations} durations × ${slots} slots × ${last}`);
}

/** A channel's gains, all finite. Their number is left to the caller to check. */
export function readChannel(
  block: BlockShape,
  channel: NumberArray,
  coupled: boolean,
): Float64Array {
  const { values, shape } = readArray('channel', channel);
  const { tx, slots } = block;
  if (shape && valuesBehind(shape, coupled ? [tx, slots, slots] : [tx]) === undefined) {
    const between = coupled ? ` × ${slots} slots sent × ${slots} slots heard` : '';
    throw shapeError('channel', shape, `${tx} antennas${between} × branches`);
  }
  return checkFinite('channel', values);
}

/** A detector's outputs, all finite, with one axis of cells for energies and two for correlations. */
export function readDetected(
  field: string,
  block: BlockShape,
  outputs: NumberArray,
  axes: 1 | 2,
): Float64Array {
  const { values, shape } = readArray(field, outputs);
  const cells = cellCount(block);
  const forms = [[cells], [block.durations, block.slots]].map((form) =>
    axes === 1 ? form : [...form, ...form],
  );
  const fits = (form: number[]): boolean =>
    [form, [undefined, ...form]].some((sides) => shape && valuesBehind(shape, sides) === 1);
  if (shape && ![...forms, [cells ** axes]].some(fits)) {
    throw shapeError(field, shape, `blocks${` × ${cells} cells`.repeat(axes)}`);
  }
  wholeCount(field, checkFinite(field, values), cells ** axes, 'one block');
  return values;
}
