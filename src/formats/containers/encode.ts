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

/** An uncompressed MAT-file of level 5. */
export function encodeMat(arrays: readonly NamedArray[]): Uint8Array {
  const title = 'MATLAB 5.0 MAT-file, written by ppm-stc'.padEnd(MAT_HEADER_BYTES - 12);
  const matrices = arrays.map(({ name, shape, real, imag }) => {
    const parts = [
      element(MI.uint32, words([MX.double | (imag ? COMPLEX_FLAG : 0), 0])),
      element(MI.int32, words(shape.length > 1 ? shape : [shape[0], 1])),
      element(MI.int8, latin1(name)),
      ...(imag ? [real, imag] : [real]).map((values) => element(MI.double, doubles(values))),
    ];
    return element(MI.matrix, join(parts));
  });
  return join([latin1(`${title}${'\0'.repeat(8)}\0\x01IM`), ...matrices]);
}

/** A .npy file of version 1. */
export function encodeNpy({ shape, real, imag }: NamedArray): Uint8Array {
  const fields = `'descr': '${imag ? '<c16' : '<f8'}', 'fortran_order': True`;
  const axes = shape.length > 1 ? shape.join(', ') : `${shape[0]},`;
  // The data starts at byte 128, a multiple of 64 as the format asks.
  const header = `${`{${fields}, 'shape': (${axes}), }`.padEnd(117)}\n`;
  const start = latin1(`${NPY_MAGIC}\x01\0${String.fromCharCode(header.length)}\0${header}`);
  return join([start, imag ? doubles(real, imag) : doubles(real)]);
}

/** An uncompressed .npz file. Its date is fixed, so that the same arrays give the same bytes. */
export function encodeNpz(arrays: readonly NamedArray[]): Uint8Array {
  const entries = arrays.map((array) => [`${array.name}.npy`, encodeNpy(array)]);
  return zipSync(Object.fromEntries(entries), { level: 0, mtime: '2000-01-01T00:00:00' });
}
