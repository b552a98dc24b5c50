import { MOST_WORDS } from '../codes/energy/criteria.js';
import { LIMITS } from '../core/check.js';
import { describe, FileError, messageOf } from '../core/errors.js';
import { COMMENT, type Row, rowsOfTable } from './codebook-table.js';
import { decodeText } from './text.js';

/** The version of the JSON that `ppm-stc codebook` writes. */
export const CODEBOOK_FORMAT = 1;

/** Above the 160 MB of the longest listing that the `codebook` command writes. */
const MOST_BYTES = 2 ** 28;

function rowsOfJson(value: unknown, name: string): Row[] {
  let tuples = value;
  if (!Array.isArray(value)) {
    const book = value as { format?: unknown; size?: unknown; partial?: unknown; tuples?: unknown };
    const { format = CODEBOOK_FORMAT } = book;
    if (format !== CODEBOOK_FORMAT) {
      const known = `this version of ppm-stc reads format ${CODEBOOK_FORMAT}`;
      throw new FileError(`${name} has codebook format ${describe(format)}; ${known}`);
    }
    tuples = book.tuples;
    if (Array.isArray(tuples) && book.partial && tuples.length !== book.size) {
      const part = `${tuples.length} of its ${describe(book.size)} words`;
      throw new FileError(`${name} lists only ${part}; write it with --out or --limit all`);
    }
  }
  if (!Array.isArray(tuples)) {
    throw new FileError(`${name} has no "tuples" array, so it is not an energy codebook`);
  }
  return tuples.map((slots, i) => ({ place: `tuple ${i}`, slots }));
}

function rowsOf(text: string, name: string): Iterable<Row> {
  const bare = text.replace(new RegExp(`^[ \\t]*${COMMENT.source}`, 'gm'), '').trim();
  if (!/^[[{]/.test(bare)) return rowsOfTable(text, name);
  let value: unknown;
  try {
    value = JSON.parse(bare);
  } catch (error) {
    // Python's and NumPy's lists read as tables. A list that never closes was cut short.
    const closed = bare.split('[').length === bare.split(']').length;
    if (closed && bare.startsWith('[')) return rowsOfTable(text, name);
    throw new FileError(`${name} is not valid JSON: ${describe(messageOf(error))}`);
  }
  return rowsOfJson(value, name);
}

function checkRows(rows: Iterable<Row>, name: string): number[][] {
  const tuples: number[][] = [];
  for (const { place, slots } of rows) {
    const fault = (text: string): FileError => new FileError(`${name}, ${place}: ${text}`);
    if (!Array.isArray(slots) || slots.length === 0 || slots.length > LIMITS.tx) {
      throw fault(`${describe(slots)} is not a tuple of 1 to ${LIMITS.tx} slots`);
    }
    for (const slot of slots) {
      if (Number.isInteger(slot) && slot >= 0 && slot < LIMITS.ppm) continue;
      throw fault(`${describe(slot)} is not a slot, an integer from 0 to ${LIMITS.ppm - 1}`);
    }
    const { length } = tuples[0] ?? slots;
    if (slots.length !== length)
      throw fault(`${slots.length} slots, but the first tuple has ${length}`);
    // A written −0 becomes 0.
    if (tuples.push(slots.map(Math.abs)) > MOST_WORDS)
      throw fault(`more than ${MOST_WORDS} tuples`);
  }
  if (tuples.length === 0) throw new FileError(`${name} holds no tuples; write one a line, as 0,1`);
  return tuples;
}

/**
 * The zero-based tuples of an energy codebook, from the JSON that `ppm-stc codebook` writes, a JSON
 * array of tuples, or a text table with one tuple a line. `name` stands for the file in messages.
 * `energyCode` checks the tuples against the criteria.
 *
 * @example
 * parseCodebook(new TextEncoder().encode('s0,s1\n0,1\n1,2\n'), 'book.csv'); // [[0, 1], [1, 2]]
 */
export function parseCodebook(bytes: Uint8Array, name: string): number[][] {
  if (bytes.length > MOST_BYTES) {
    throw new FileError(`${name} is larger than a codebook can be, ${MOST_BYTES / 2 ** 20} MiB`);
  }
  return checkRows(rowsOf(decodeText(bytes, name), name), name);
}
