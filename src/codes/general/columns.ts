// A codeword as the real matrix C of Y = C·H + N, a sparse column at a time.
import type { Code } from '../../core/code.js';
import { type BlockShape, type Codeword, cellOf } from '../../core/codeword.js';
import { checkedCodeword } from '../coherent/checked-codeword.js';
import { MOST_LISTED_WORDS } from '../coherent/exhaustive.js';
import { checkSearchable } from '../coherent/scorer.js';

/** Amplitudes by cell. */
export type Column = Map<number, number>;

type Shape = BlockShape & Pick<Code, 'complex'>;

/** Relative differences below this are put down to the digits with which a code was written. */
export const ROUNDING = 1e-3;

export function addScaled(target: Column, source: Column, factor: number): Column {
  for (const [cell, value] of source) target.set(cell, (target.get(cell) ?? 0) + factor * value);
  return target;
}

export function inner(a: Column, b: Column): number {
  let sum = 0;
  for (const [cell, value] of a) sum += value * (b.get(cell) ?? 0);
  return sum;
}

/** One for each antenna. A complex antenna gives two, x and i·x, for the two parts of its gain. */
export function columnsOf(shape: Shape, codeword: Codeword): Column[] {
  const { tx, complex } = shape;
  const columns = Array.from({ length: complex ? 2 * tx : tx }, (): Column => new Map());
  const put = (column: Column, cell: number, value: number): Column =>
    column.set(cell, (column.get(cell) ?? 0) + value);
  for (const pulse of codeword) {
    const { antenna, slot, amplitude } = pulse;
    const cell = cellOf(shape, pulse);
    put(columns[antenna], cell, amplitude);
    if (complex) put(columns[tx + antenna], cell ^ 1, slot ? -amplitude : amplitude);
  }
  return columns;
}

/** CᵀC, row by row. */
export function gramOf(columns: readonly Column[]): Float64Array {
  return Float64Array.from(columns.flatMap((a) => columns.map((b) => inner(a, b))));
}

/** The columns of every codeword. */
export function listColumns(code: Code): Column[][] {
  checkSearchable(code, MOST_LISTED_WORDS, 'for a general decoder');
  return Array.from({ length: code.size }, (_, word) =>
    columnsOf(code, checkedCodeword(code, word)),
  );
}

/** The c with CᵀC = c·I for every codeword, if there is one. */
export function unitaryScale(words: readonly Column[][]): number | undefined {
  const scale = inner(words[0][0], words[0][0]);
  const isScaledIdentity = (columns: Column[]): boolean =>
    gramOf(columns).every(
      (value, at) => Math.abs(value - (at % (columns.length + 1) ? 0 : scale)) < ROUNDING * scale,
    );
  return words.every(isScaledIdentity) ? scale : undefined;
}
