import { checkInteger, LIMITS } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { blocksOfArray, type Dense, fromPrinted, transitionsOfArray } from './arrays.js';
import { codeFromData, type ListedCode } from './build.js';
import type { CodeTraits } from './data.js';

/** Numbers or `{ re, im }` in nested arrays, typed arrays or mathjs matrices. */
export type Matrices = { toArray(): unknown } | ArrayLike<unknown>;

export interface MatrixOptions extends CodeTraits {
  /** For labels and messages. Default: `custom`. */
  readonly name?: string;
  /** M, where a word is a matrix with a row for each cell and a column for each antenna. */
  readonly ppm?: number;
  /**
   * The first block of a differential code S(t) = U_z·S(t−1), in the form of a word. The matrices
   * are then the U_z, of cells × cells, or for a complex code of durations × durations.
   */
  readonly reference?: Matrices;
}

const MOST_AXES = 4;

function itemsOf(value: unknown): ArrayLike<unknown> | undefined {
  const { toArray } = Object(value);
  const plain = typeof toArray === 'function' ? toArray.call(value) : value;
  return Array.isArray(plain) || ArrayBuffer.isView(plain)
    ? (plain as ArrayLike<unknown>)
    : undefined;
}

export function denseOf(field: string, given: unknown): Dense {
  const shape: number[] = [];
  for (let items = itemsOf(given); items && shape.length <= MOST_AXES; items = itemsOf(items[0])) {
    shape.push(items.length);
  }
  if (shape.length === 0) throw new InputError(field, given, 'an array of matrices');
  const real: number[] = [];
  const imag: number[] = [];
  let complex = false;

  function visit(value: unknown, depth: number, place: string): void {
    if (depth === shape.length) {
      const { re, im } = typeof value === 'number' ? { re: value, im: 0 } : Object(value);
      if (!Number.isFinite(re) || !Number.isFinite(im)) {
        throw new InputError(place, value, 'a finite number, or { re, im }');
      }
      complex ||= typeof value !== 'number';
      real.push(re);
      imag.push(im);
      return;
    }
    const items = itemsOf(value);
    if (items?.length !== shape[depth]) {
      throw new InputError(place, value, `an array of ${shape[depth]}, as the first is`);
    }
    for (let i = 0; i < items.length; i++) visit(items[i], depth + 1, `${place}[${i}]`);
  }

  visit(given, 0, field);
  return { shape, real, imag: complex ? imag : undefined };
}

/** Words in any of the three forms that `codeFromMatrices` takes. */
export function blocksOf(
  array: Dense,
  complex: boolean,
  ppm?: number,
): ReturnType<typeof blocksOfArray> {
  if (complex && ppm !== undefined) throw new InputError('ppm', ppm, 'left out for a complex code');
  if (complex || array.shape.length !== 3) {
    const found = blocksOfArray(array, complex);
    if (ppm !== undefined) checkInteger('ppm', ppm, found.slots, found.slots);
    return found;
  }
  if (ppm === undefined) {
    throw new InputError(
      'ppm',
      ppm,
      'given for matrices of cells × antennas, unless complex is set',
    );
  }
  return blocksOfArray(fromPrinted(array, checkInteger('ppm', ppm, 1, LIMITS.ppm)), false);
}

/**
 * A code from its words, with the general decoders. A word is [antenna][duration][slot]; or with
 * `ppm` a matrix of cells × antennas, as `codewordMatrix` gives; or complex, as [antenna][duration].
 * The amplitudes are scaled to energy 1 a duration and the diversity is computed: see `notes`.
 *
 * @example
 * const code = codeFromMatrices([[[[2, 0]]], [[[0, 2]]]]);
 * code.codeword(1); // [{ antenna: 0, duration: 0, slot: 1, amplitude: 1 }]
 * code.diversity; // 1
 */
export function codeFromMatrices(matrices: Matrices, options: MatrixOptions = {}): ListedCode {
  const { name = 'custom', ppm, reference, differential, cycle, alphabet, fingerSpacing } = options;
  const array = denseOf('matrices', matrices);
  const words = reference === undefined ? array : denseOf('reference', [reference]);
  const complex = Boolean(options.complex || array.imag || words.imag);
  const { blocks, ...shape } = blocksOf(words, complex, ppm);
  const content =
    reference === undefined
      ? { codewords: blocks }
      : { reference: blocks[0], transitions: transitionsOfArray(shape, array) };
  return codeFromData({ name, ...shape, differential, cycle, alphabet, fingerSpacing, ...content });
}
