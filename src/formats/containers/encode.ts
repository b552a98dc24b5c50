import { zipSync } from 'fflate';
import { join, viewOf } from './binary/bytes.js';
import { COMPLEX_FLAG, MAT_HEADER_BYTES, MI, MX } from './binary/mat.js';
import { NPY_MAGIC } from './binary/npy.js';

/** An array of doubles with its first index running fastest. */
export interface NamedArray {
  readonly name: string;
  readonly shape: readonly number[];
  readonly real: Float64Array;
  readonly imag?: Float64Array;
  /** Set for integers, which NumPy then gets as such, so that they can index. */
  readonly whole?: boolean;
}

/** An array of texts in the same order. Without axes it is one text. */
export interface NamedTexts {
  readonly name: string;
  readonly shape: readonly number[];
  readonly texts: readonly string[];
}

function latin1(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** The arrays' values in turn, little-endian. */
function doubles(...arrays: Float64Array[]): Uint8Array {
  const bytes = new Uint8Array(8 * arrays.length * arrays[0].length);
  const view = viewOf(bytes);
  for (const [k, values] of arrays.entries()) {
    for (let i = 0; i < values.length; i++) {
      view.setFloat64(8 * (i * arrays.length + k), values[i], true);
    }
  }
  return bytes;
}

function words(values: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(4 * values.length);
  for (const [i, value] of values.entries()) viewOf(bytes).setUint32(4 * i, value, true);
  return bytes;
}

function element(type: number, data: Uint8Array): Uint8Array {
  return join([words([type, data.length]), data, new Uint8Array(-data.length & 7)]);
}

function matrix(
  name: string,
  kind: number,
  shape: readonly number[],
  content: Uint8Array[],
): Uint8Array {
  const head = [
    element(MI.uint32, words([kind, 0])),
    element(MI.int32, words(shape.length > 1 ? shape : [shape[0] ?? 1, 1])),
    element(MI.int8, latin1(name)),
  ];
  return element(MI.matrix, join([...head, ...content]));
}

function characters(name: string, text: string): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  for (let i = 0; i < text.length; i++) viewOf(bytes).setUint16(2 * i, text.charCodeAt(i), true);
  return matrix(name, MX.char, [text ? 1 : 0, text.length], [element(MI.utf16, bytes)]);
}

/** Several texts become a cell array. */
function variable(array: NamedArray | NamedTexts): Uint8Array {
  const { name, shape } = array;
  if ('texts' in array) {
    if (shape.length === 0) return characters(name, array.texts[0]);
    return matrix(
      name,
      MX.cell,
      shape,
      array.texts.map((text) => characters('', text)),
    );
  }
  const { real, imag } = array;
  const parts = (imag ? [real, imag] : [real]).map((values) => element(MI.double, doubles(values)));
  return matrix(name, MX.double | (imag ? COMPLEX_FLAG : 0), shape, parts);
}

/** An uncompressed MAT-file of level 5. */
export function encodeMat(arrays: readonly (NamedArray | NamedTexts)[]): Uint8Array {
  const title = 'MATLAB 5.0 MAT-file, written by ppm-stc'.padEnd(MAT_HEADER_BYTES - 12);
  return join([latin1(`${title}${'\0'.repeat(8)}\0\x01IM`), ...arrays.map(variable)]);
}

/** NumPy's name of the type, and the values. Texts are padded to one length, so need no pickle. */
function npyData(array: NamedArray | NamedTexts): [type: string, data: Uint8Array] {
  if ('texts' in array) {
    const points = array.texts.map((text) => Array.from(text, (one) => one.codePointAt(0) ?? 0));
    const width = points.reduce((most, { length }) => Math.max(most, length), 1);
    const padded = points.flatMap((text) => Array.from({ length: width }, (_, i) => text[i] ?? 0));
    return [`<U${width}`, words(padded)];
  }
  const { real, imag, whole } = array;
  if (!whole) return imag ? ['<c16', doubles(real, imag)] : ['<f8', doubles(real)];
  const bytes = new Uint8Array(8 * real.length);
  const view = viewOf(bytes);
  for (let i = 0; i < real.length; i++) view.setBigInt64(8 * i, BigInt(real[i]), true);
  return ['<i8', bytes];
}

/** A .npy file of version 1. */
export function encodeNpy(array: NamedArray | NamedTexts): Uint8Array {
  const { shape } = array;
  const [type, data] = npyData(array);
  const fields = `'descr': '${type}', 'fortran_order': True`;
  const axes = shape.length === 1 ? `${shape[0]},` : shape.join(', ');
  // The data starts at byte 128, a multiple of 64 as the format asks.
  const header = `${`{${fields}, 'shape': (${axes}), }`.padEnd(117)}\n`;
  const start = latin1(`${NPY_MAGIC}\x01\0${String.fromCharCode(header.length)}\0${header}`);
  return join([start, data]);
}

/** An uncompressed .npz file. Its date is fixed, so that the same arrays give the same bytes. */
export function encodeNpz(arrays: readonly (NamedArray | NamedTexts)[]): Uint8Array {
  const entries = arrays.map((array) => [`${array.name}.npy`, encodeNpy(array)]);
  return zipSync(Object.fromEntries(entries), { level: 0, mtime: '2000-01-01T00:00:00' });
}
