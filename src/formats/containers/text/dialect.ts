import { describe } from '../../../core/errors.js';
import type { Source } from '../source.js';
import { type DecimalMark, isComment, isNumber, parseCell, splitCells } from './cells.js';
import type { TextHints } from './hints.js';

const SNIFFED_CHARACTERS = 2000;

/** Whether commas with nothing else between the digits, as in 0,25, are decimal marks. */
function commasAreDecimal(
  rows: string[],
  others: string[],
  source: Source,
  hints: TextHints,
): boolean {
  const { decimal } = hints;
  if (others.some((line) => /^[-+]?\d+,\d+ ?[-+] ?\d+,\d+[ij]$/.test(line.trim()))) return true;
  if (!rows.every((row) => /^[-+−]?\d+(,\d+)?(e[-+]?\d+)?$/i.test(row.trim()))) return false;
  if (decimal) return decimal === 'comma';
  const headers = others.map((line) => splitCells(line, ',').map((name) => hints.isKnown?.(name)));
  if (headers.some((roles) => roles.length === 2 && roles.every(Boolean))) return false;
  if (hints.severalColumns) return false;
  if (headers.at(-1)?.length === 1 && headers.at(-1)?.[0]) return true;
  // Nobody writes the integers 05 or −0.
  if (rows.some((row) => /,0\d|^\s*[-−]0,/.test(row))) return true;
  throw source.error(
    `${describe(rows.find((row) => row.includes(',')))} may be one number or two; ` +
      'give --decimal comma or --decimal point',
  );
}

/** The delimiter, from the first lines of a table. Titles and headers have no say. */
export function delimiterOf(lines: readonly string[], source: Source, hints: TextHints): string {
  const declared = /^"?sep=([,;|\t])/i.exec(lines[0] ?? '');
  if (declared) return declared[1];
  const rows: string[] = [];
  const others: string[] = [];
  const labelled: string[] = [];
  for (const whole of lines) {
    const line = whole.slice(0, SNIFFED_CHARACTERS);
    const words = line.split(/[\s,;|"]+/).filter(Boolean);
    const numbers = isComment(line) ? 0 : words.filter((word) => isNumber(word, hints)).length;
    if (numbers > 0) (numbers === words.length ? rows : labelled).push(line);
    if (rows.length === 0 && words.length > 0) others.push(line);
  }
  const sample = rows.length > 0 ? rows : labelled.slice(-5);
  const bare = sample.map((row) => row.replace(/"[^"]*"/g, '0'));
  const most = (pattern: RegExp): boolean =>
    2 * bare.filter((row) => pattern.test(row)).length >= Math.max(bare.length, 1);
  if (most(/;/)) return ';';
  if (most(/\|/)) return '|';
  if (most(/,\s|\s,/) && !most(/\d,\d/)) return ',';
  // Tabs that only line up a table may come several in a row, and then mark no empty cell.
  if (most(/\t/)) return most(/\d {1,40}[-+]?\d/) || isTabAligned(bare) ? ' ' : '\t';
  if (!bare.some((row) => row.includes(','))) return ' ';
  if (most(/\d\s+[-+−]?\d/) && !most(/,\s|\d\.\d/)) return ' ';
  return commasAreDecimal(sample, others, source, hints) ? ';' : ',';
}

function isTabAligned(rows: readonly string[]): boolean {
  return new Set(rows.map((row) => splitCells(row, ' ').length)).size === 1 && rows.length > 1;
}

/** The decimal mark, from the first cell that is a number under only one of the two. */
export function decimalOf(
  rows: Iterable<string[]>,
  delimiter: string,
  source: Source,
  { decimal }: TextHints,
): DecimalMark {
  if (decimal) return decimal === 'comma' ? ',' : '.';
  let doubtful: string | undefined;
  for (const cells of rows) {
    for (const cell of cells) {
      if (!/[.,]/.test(cell)) continue;
      const [point, comma] = [parseCell(cell, '.'), parseCell(cell, ',')];
      if ((point === undefined) !== (comma === undefined)) return point === undefined ? ',' : '.';
      // 1.250 is in doubt only between semicolons, the delimiter that goes with decimal commas.
      if (point !== undefined && (cell.includes(',') || delimiter === ';')) doubtful ??= cell;
    }
  }
  if (doubtful === undefined) return '.';
  throw source.error(
    `the mark in ${describe(doubtful)} may be a decimal mark or separate thousands; ` +
      'give --decimal comma or --decimal point',
  );
}
