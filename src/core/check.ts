import { InputError } from './errors.js';

/** The largest sizes that the library takes. Each lies well above the papers' use. */
export const LIMITS = {
  tx: 16,
  rx: 16,
  ppm: 1024,
  fingers: 1000,
  windowNs: 200,
  branches: 32_000,
  frame: 10_000,
} as const;

export function checkInteger(field: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  throw new InputError(field, value, min === max ? `${min}` : `an integer from ${min} to ${max}`);
}

export function checkNumber(field: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new InputError(field, value, `a number from ${min} to ${max}`);
}

export function checkPositive(field: string, value: unknown): number {
  if (typeof value === 'number' && value > 0 && Number.isFinite(value)) return value;
  throw new InputError(field, value, 'a finite number above 0');
}

export function checkChoice<T extends string>(
  field: string,
  value: unknown,
  choices: readonly T[],
): T {
  if (choices.includes(value as T)) return value as T;
  throw new InputError(field, value, `one of ${choices.join(', ')}`);
}

/** The values as a Float64Array, copied only if they are not one already. All must be finite. */
export function checkFinite(field: string, values: ArrayLike<number>): Float64Array {
  if (!Array.isArray(values) && (!ArrayBuffer.isView(values) || values instanceof DataView)) {
    throw new InputError(field, values, 'an array or a typed array of numbers');
  }
  const isBig = values instanceof BigInt64Array || values instanceof BigUint64Array;
  // A loop that met several kinds of array would take longer than the decoding.
  let wrong = Array.isArray(values) ? firstNonNumber(values) : isBig ? 0 : -1;
  if (wrong < 0) {
    const doubles = values instanceof Float64Array ? values : new Float64Array(values);
    wrong = firstNonFinite(doubles);
    if (wrong < 0) return doubles;
  }
  throw new InputError(`${field}[${wrong}]`, values[wrong], 'a finite number');
}

/** Refuses what is not finite, or so large that its product with `factor`, or with itself, might overflow. */
export function checkMultipliable(field: string, values: Float64Array, factor?: number): void {
  const most = factor === undefined ? 1e150 : Math.min(1e300 / factor, Number.MAX_VALUE);
  for (let i = 0; i < values.length; i++) {
    if (Math.abs(values[i]) <= most) continue;
    checkFinite(field, values);
    const allowed = `at most ${most.toPrecision(1)} in size, so that its products stay finite`;
    throw new InputError(`${field}[${i}]`, values[i], allowed);
  }
}

function firstNonNumber(values: readonly unknown[]): number {
  for (let i = 0; i < values.length; i++) if (typeof values[i] !== 'number') return i;
  return -1;
}

function firstNonFinite(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (values[i] * 0 !== 0) return i;
  return -1;
}

/** `layout` says how the length comes about, such as "tx × branches". */
export function checkLength(
  field: string,
  values: ArrayLike<unknown>,
  length: number,
  layout: string,
): void {
  if (values.length !== length) {
    throw new InputError(`${field}.length`, values.length, `${length} (${layout})`);
  }
}
