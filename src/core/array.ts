// Arrays of numbers as users hold them: flat, nested, or with a shape.
import { checkFinite } from './check.js';
import { InputError } from './errors.js';

export type NestedArray = ArrayLike<number> | readonly NestedArray[];

/** Values with their shape, as `.npy` readers and the ndarray packages give them. */
export interface ShapedArray {
  readonly shape: readonly number[];
  /** The last index runs fastest, unless `fortranOrder` or the strides say otherwise. */
  readonly data: ArrayLike<number>;
  readonly fortranOrder?: boolean;
  /** In values. `stride` is read as well. */
  readonly strides?: readonly number[];
  readonly offset?: number;
}

/** Numbers in a flat or a nested array, with a shape, or in a mathjs matrix. */
export type NumberArray = NestedArray | ShapedArray | { toArray(): unknown };

export interface ReadArray {
  /** The last index runs fastest. A Float64Array is taken as it is, and may not be finite. */
  readonly values: Float64Array;
  /** Missing for a flat array. */
  readonly shape?: readonly number[];
}

const MOST_AXES = 8;
const shapes = new WeakMap<object, readonly number[]>();

/** Lets `readArray` know the shape of a flat array that the library made. Returns the array. */
export function rememberShape(values: Float64Array, shape: readonly number[]): Float64Array {
  shapes.set(values, shape);
  return values;
}

const productOf = (shape: readonly number[]): number => shape.reduce((a, b) => a * b, 1);

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView));
}

function doublesOf(field: string, values: unknown): Float64Array {
  return values instanceof Float64Array ? values : checkFinite(field, values as number[]);
}

function readNested(field: string, nested: ArrayLike<unknown>): ReadArray {
  const shape: number[] = [];
  for (let part: unknown = nested; isList(part); part = part[0]) {
    if (shape.push(part.length) > MOST_AXES) {
      throw new InputError(`the depth of ${field}`, shape.length, `at most ${MOST_AXES}`);
    }
  }
  const values = new Float64Array(productOf(shape));
  const path = shape.map(() => 0);
  const nameAt = (depth: number): string =>
    path.slice(0, depth).reduce((name, index) => `${name}[${index}]`, field);
  let at = 0;
  function visit(part: unknown, depth: number): void {
    if (!isList(part)) throw new InputError(nameAt(depth), part, `an array of ${shape[depth]}`);
    if (part.length !== shape[depth]) {
      throw new InputError(`${nameAt(depth)}.length`, part.length, `${shape[depth]}, as the first`);
    }
    const isLast = depth === shape.length - 1;
    for (let i = 0; i < part.length; i++) {
      const item = part[i];
      path[depth] = i;
      if (!isLast) visit(item, depth + 1);
      else if (Number.isFinite(item)) values[at++] = item as number;
      else throw new InputError(nameAt(depth + 1), item, 'a finite number');
    }
  }
  visit(nested, 0);
  return { values, shape };
}

function readShaped(field: string, array: ShapedArray & { stride?: readonly number[] }): ReadArray {
  const { shape, fortranOrder, offset = 0 } = array;
  if (!Array.isArray(shape) || !shape.every((side) => Number.isInteger(side) && side >= 0)) {
    throw new InputError(`${field}.shape`, shape, 'a list of whole numbers');
  }
  const data = doublesOf(`${field}.data`, array.data);
  const length = productOf(shape);
  const given = array.strides ?? array.stride;
  if (!given && data.length !== offset + length) {
    throw new InputError(`${field}.data.length`, data.length, `${offset + length}, by its shape`);
  }
  if (!given && !fortranOrder) return { values: data.subarray(offset), shape };
  const strides = given ?? shape.map((_, axis) => productOf(shape.slice(0, axis)));
  const reach = (pick: typeof Math.max): number =>
    shape.reduce((sum, side, axis) => sum + pick(0, (side - 1) * strides[axis]), offset);
  const isWhole = [offset, ...strides].every(Number.isInteger);
  if (length > 0 && !(isWhole && reach(Math.min) >= 0 && reach(Math.max) < data.length)) {
    throw new InputError(`${field}.strides`, strides, 'counted in values, and stay within data');
  }
  const values = new Float64Array(length);
  let at = 0;
  function gather(axis: number, from: number): void {
    if (axis === shape.length) values[at++] = data[from];
    else for (let i = 0; i < shape[axis]; i++) gather(axis + 1, from + i * strides[axis]);
  }
  gather(0, offset);
  return { values, shape };
}

function readAny(field: string, array: NumberArray): ReadArray {
  if (isList(array)) {
    if (isList(array[0])) return readNested(field, array);
    const values = doublesOf(field, array);
    const shape = shapes.get(array);
    if (shape || !('shape' in array)) return { values, shape };
    return readShaped(field, { shape: array.shape as number[], data: values });
  }
  const members = Object(array);
  if (members.shape !== undefined && isList(members.data)) return readShaped(field, members);
  const nested: unknown = typeof members.toArray === 'function' && members.toArray();
  if (isList(nested)) return readAny(field, nested as NestedArray);
  const allowed = 'an array or a typed array of numbers, nested arrays, or { shape, data }';
  throw new InputError(field, array, allowed);
}

export function readArray(field: string, array: NumberArray): ReadArray {
  const { values, shape } = readAny(field, array);
  return { values, shape: shape && shape.length > 1 ? shape : undefined };
}

/** How many values lie behind these axes, if the shape opens with them. `undefined` is any length. */
export function valuesBehind(
  shape: readonly number[],
  axes: readonly (number | undefined)[],
): number | undefined {
  const opens = axes.every((side, i) => i < shape.length && (side ?? shape[i]) === shape[i]);
  return opens ? productOf(shape.slice(axes.length)) : undefined;
}

export function shapeError(field: string, shape: readonly number[], allowed: string): InputError {
  return new InputError(`the shape of ${field}`, shape.join(' × '), allowed);
}
