import { Inflate } from 'fflate';
import { FileError, messageOf } from '../../../core/errors.js';
import { sizeOf } from '../contents.js';
import type { Source } from '../source.js';

type Getter = (view: DataView, at: number, little: boolean) => number;

function getHalf(view: DataView, at: number, little: boolean): number {
  const bits = view.getUint16(at, little);
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? 1024 + fraction : 2 * fraction) * 2 ** (exponent - 25);
}

/** By NumPy's names: the kind, then the size in bytes. */
export const GETTERS: Readonly<Record<string, Getter | undefined>> = {
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  f2: getHalf,
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
};

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function join(parts: readonly Uint8Array[]): Uint8Array {
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

export function ascii(bytes: Uint8Array, from: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(from, from + Math.min(length, 4096)));
}

/** An array's values with the last index fastest. `stored(i)` is the i-th in the file. */
export function inRowOrder(
  shape: readonly number[],
  firstFastest: boolean,
  stored: (index: number) => number,
): Float64Array {
  const values = new Float64Array(sizeOf(shape));
  const axes = firstFastest ? shape.filter((length) => length > 1) : [values.length];
  const steps = axes.map((_, axis) => sizeOf(axes.slice(axis + 1)));
  const counters = axes.map(() => 0);
  for (let i = 0, at = 0; i < values.length; i++) {
    values[at] = stored(i);
    for (let axis = 0; axis < axes.length; axis++) {
      at += steps[axis];
      if (++counters[axis] < axes[axis]) break;
      at -= axes[axis] * steps[axis];
      counters[axis] = 0;
    }
  }
  return values;
}

/** Deflate packs at most 1032 to 1, so one step unpacks to some 16 MB at most. */
export const STEP_BYTES = 16_384;

/**
 * Unpacks a deflate stream in small steps, so that a false size costs neither memory nor time.
 * With `start`, it stops at `size` bytes; otherwise the stream must have exactly that many.
 */
export function inflate(
  packed: Uint8Array,
  size: number,
  source: Source,
  start = false,
): Uint8Array {
  if (size > 1032 * packed.length) throw source.damaged('a packed array is shorter than it says');
  const unpacked = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    if (length + chunk.length > size && !start) {
      throw source.damaged('a packed array is longer than it says');
    }
    if (length < size) unpacked.set(chunk.subarray(0, size - length), length);
    length += chunk.length;
  });
  const step = start ? 256 : STEP_BYTES;
  try {
    for (let at = 0; at < packed.length && !(start && length >= size); at += step) {
      stream.push(packed.subarray(at, at + step), at + step >= packed.length);
    }
  } catch (error) {
    throw error instanceof FileError ? error : source.damaged(messageOf(error));
  }
  if (length < size) throw source.damaged('a packed array is shorter than it says');
  return unpacked;
}
