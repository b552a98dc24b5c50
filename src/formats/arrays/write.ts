import type { Dense } from '../../codebook/arrays.js';
import {
  encodeMat,
  encodeNpy,
  encodeNpz,
  type NamedArray,
  type NamedTexts,
} from '../containers/encode.js';

/** An array to write, with its last index running fastest. */
export type Entry =
  | (Dense & { readonly name: string; readonly whole?: boolean })
  | { readonly name: string; readonly shape: readonly number[]; readonly texts: readonly string[] };

export const ARRAY_FORMATS = ['.npy', '.npz', '.mat'] as const;

export function extensionOf(path: string): string {
  return /\.\w+$/.exec(path)?.[0].toLowerCase() ?? '';
}

export function scalarEntry(name: string, value: number): Entry {
  return { name, shape: [], real: [value] };
}

/** For each place with the first index running fastest, the place with the last one doing so. */
function columnOrder(shape: readonly number[]): Int32Array {
  const order = new Int32Array(shape.reduce((a, b) => a * b, 1));
  let filled = 1;
  let stride = order.length;
  for (const length of order.length > 0 ? shape : []) {
    stride /= length;
    for (let at = filled; at < filled * length; at++) order[at] = order[at - filled] + stride;
    filled *= length;
  }
  return order;
}

function stored(entry: Entry): NamedArray | NamedTexts {
  const order = columnOrder(entry.shape);
  if ('texts' in entry) return { ...entry, texts: Array.from(order, (at) => entry.texts[at]) };
  const turn = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(order).map((at) => values[at]);
  return { ...entry, real: turn(entry.real), imag: entry.imag && turn(entry.imag) };
}

/** The arrays in the container that the extension names. A .npy file holds only the first. */
export function writeArrays(extension: string, entries: readonly Entry[]): Uint8Array {
  if (extension === '.npy') return encodeNpy(stored(entries[0]));
  return (extension === '.mat' ? encodeMat : encodeNpz)(entries.map(stored));
}

/** Rows of `width` numbers: as CSV under a heading, or for any other extension parted by spaces. */
export function writeTable(
  extension: string,
  heading: readonly string[],
  { real, imag }: Omit<Dense, 'shape'>,
): string {
  const width = heading.length;
  const isCsv = extension === '.csv';
  const cell = (at: number): string =>
    imag ? `${real[at]}${imag[at] < 0 ? '' : '+'}${imag[at]}j` : String(real[at]);
  const rows = Array.from({ length: real.length / width }, (_, row) =>
    heading.map((_name, column) => cell(row * width + column)).join(isCsv ? ',' : ' '),
  );
  return [...(isCsv ? [heading.join(',')] : []), ...rows, ''].join('\n');
}
