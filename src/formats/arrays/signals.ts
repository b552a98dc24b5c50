// Symbols, decision variables and gains, between the shapes that a file has and the library's.
import type { Dense } from '../../codebook/arrays.js';
import { alphabetOf, type Code, symbolsPerBlock } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import { type ArrayFile, checkNumbers, type FoundArray, placeOf } from './read.js';

export interface Signal {
  readonly values: Float64Array;
  /** Real outputs of each cell. */
  readonly branches: number;
}

export interface Gains extends Signal {
  readonly coupled: boolean;
  /** Set where each block has gains of its own, one set after the other. */
  readonly blocks?: number;
}

const shapeText = (shape: readonly number[]): string => shape.join(' × ') || 'one number';

/** Whether a shape has these lengths, where 0 stands for any. MATLAB drops a last length of 1. */
function fits(shape: readonly number[], wanted: readonly number[]): boolean {
  if (shape.length > wanted.length || shape.length < wanted.length - 1) return false;
  return wanted.every((length, axis) => length === 0 || length === (shape[axis] ?? 1));
}

/** Each run of `width` complex values as its real parts, then its imaginary ones. */
function split({ real, imag }: FoundArray, width: number): Float64Array {
  const values = new Float64Array(2 * real.length);
  for (let at = 0; at < real.length; at += width) {
    values.set(real.subarray(at, at + width), 2 * at);
    if (imag) values.set(imag.subarray(at, at + width), 2 * at + width);
  }
  return values;
}

/** A list in either orientation, or a row for each block. */
export function symbolsOf(file: ArrayFile, code: Code, variable?: string): Float64Array {
  const { source } = file;
  const array = checkNumbers(
    file.main('the symbols', ...(variable ? [variable] : ['symbols', 'z'])),
    source,
  );
  const { shape, real, imag } = array;
  const isList = shape.filter((length) => length > 1).length <= 1;
  if (imag || !(isList || (shape.length === 2 && shape[1] === symbolsPerBlock(code)))) {
    throw source.error(
      `the symbols must be one list of integers; this is ${imag ? 'complex' : shapeText(shape)}`,
    );
  }
  const last = alphabetOf(code) - 1;
  const wrong = real.findIndex(
    (symbol) => !Number.isInteger(symbol) || symbol < 0 || symbol > last,
  );
  if (wrong < 0) return real;
  throw source.error(
    `${placeOf(array, wrong)} is ${real[wrong]}, but the ${code.name} code's symbols are the integers from 0 to ${last}`,
  );
}

/** The branches of a table, whose rows are cells or whole blocks, or undefined if that is open. */
function tableBranches(
  { shape, table }: FoundArray,
  cells: number,
  given?: number,
): number | undefined {
  const [rows, columns = 1] = shape;
  const isFlat = rows === 1 || columns === 1;
  if (given !== undefined)
    return isFlat || columns === given || columns === given * cells ? given : undefined;
  if (table?.names?.every((name) => /^branch/i.test(name))) return columns;
  const byCell = rows % cells === 0;
  const byBlock = columns % cells === 0;
  if (isFlat || (byCell === byBlock && cells > 1)) return undefined;
  return byCell ? columns : columns / cells;
}

/**
 * [block][duration][slot][branch], or for a complex code [block][duration][antenna]. Complex values
 * of any other code count as twice the branches.
 */
export function receivedOf(
  file: ArrayFile,
  code: Code,
  options: { variable?: string; branches?: number },
): Signal {
  const { source } = file;
  const names = options.variable ? [options.variable] : ['received', 'y'];
  const array = checkNumbers(file.main('the received blocks', ...names), source);
  const { shape, real, imag } = array;
  const block = code.complex ? [code.durations] : [code.durations, code.slots];
  const cells = code.complex ? code.durations : cellCount(code);
  const axes = code.complex ? '[block][duration][antenna]' : '[block][duration][slot][branch]';
  const wanted = `${axes}, which is n × ${block.join(' × ')} × any for this code`;
  const isWhole = fits(shape, [0, ...block, 0]) && !array.table;
  const width = isWhole
    ? (shape[block.length + 1] ?? 1)
    : shape.length <= 2
      ? tableBranches(array, cells, options.branches)
      : 0;
  if (width === undefined) {
    const ways = `a row for each of a block's ${cells} cells, or for each block`;
    const advice = options.branches
      ? `--branches ${options.branches} does not fit ${ways}`
      : `give --branches, to tell whether there is ${ways}`;
    throw source.error(`the received values are ${shapeText(shape)}; ${advice}`);
  }
  if (width === 0 || real.length === 0 || real.length % (cells * width) !== 0) {
    throw source.error(
      `the received values are ${shapeText(shape)}, and must be whole blocks as ${wanted}`,
    );
  }
  if ((options.branches ?? width) !== width) {
    throw source.error(
      `the received values have ${width} branches, not the ${options.branches} of --branches`,
    );
  }
  if (code.complex) return { values: split(array, width), branches: width };
  return imag
    ? { values: split(array, width), branches: 2 * width }
    : { values: real, branches: width };
}

/** A gain a + ib turns a real part into (a, b) and an imaginary part into (−b, a). */
function complexRows(parts: Float64Array, width: number): Float64Array {
  const values = new Float64Array(2 * parts.length);
  for (let at = 0; at < parts.length; at += 2 * width) {
    const [re, im] = [at, at + width].map((from) => parts.subarray(from, from + width));
    for (const [i, row] of [re, im, im.map((b) => -b), re].entries())
      values.set(row, 2 * at + i * width);
  }
  return values;
}

/** [antenna][branch]; [block][antenna][branch]; or between slots, [antenna][sent][heard][branch]. */
export function gainsOf(file: ArrayFile, array: FoundArray, code: Code): Gains {
  const { shape, real, imag } = checkNumbers(array, file.source);
  const { tx, slots } = code;
  const isList = shape.length <= 1 && (tx === 1 || real.length === tx);
  const coupled = !code.complex && shape.length === 4 && fits(shape, [tx, slots, slots, 0]);
  const blocks = shape.length === 3 && shape[1] === tx ? shape[0] : undefined;
  if (
    real.length === 0 ||
    !(isList || coupled || blocks || (shape.length === 2 && shape[0] === tx))
  ) {
    const ways = `[antenna][branch], which is ${tx} × any for this code, or [block][antenna][branch]`;
    throw file.source.error(`the channel is ${shapeText(shape)}, and must be ${ways}`);
  }
  const width = isList ? real.length / tx : shape[shape.length - 1];
  if (code.complex)
    return { values: complexRows(split(array, width), width), branches: width, coupled, blocks };
  return {
    values: imag ? split(array, width) : real,
    branches: imag ? 2 * width : width,
    coupled,
    blocks,
  };
}

/** The inverse of `receivedOf`. `complex` says that the branches are the two parts of half as many. */
export function receivedToArray(code: Code, { values, branches }: Signal, complex: boolean): Dense {
  const blocks = values.length / (cellCount(code) * branches);
  const block = code.complex ? [code.durations] : [code.durations, code.slots];
  if (!complex && !code.complex) return { shape: [blocks, ...block, branches], real: values };
  const width = code.complex ? branches : branches / 2;
  const part = (which: number): Float64Array =>
    values.filter((_, at) => Math.floor(at / width) % 2 === which);
  return { shape: [blocks, ...block, width], real: part(0), imag: part(1) };
}
