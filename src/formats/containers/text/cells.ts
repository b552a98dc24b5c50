import Papa from 'papaparse';
import { HEX_WORD } from './hex.js';
import type { TextHints } from './hints.js';

export type DecimalMark = '.' | ',';

/** No number is longer, and the bound keeps the patterns below quick. */
const LONGEST_NUMBER = 200;
const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`;
const REAL = new RegExp(`^[-+]?${UNSIGNED}$`, 'i');
/** 1.2-0.3i, 0.3j, and 1.2+-0.3j as older NumPy writes it. */
const COMPLEX = new RegExp(`^(?:([-+]?${UNSIGNED})(?=[-+]))?(\\+?-?)(${UNSIGNED})\\*?[ij]$`, 'i');
const MISSING = /^([-+]?nan|n\/?a|null|none|\(?nan ?[-+] ?(nan|0)[ij]\)?)?$/i;
const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

/** A spreadsheet's error value, such as #N/A or #DIV/0!, is a cell and not a comment. */
export function isErrorValue(text: string): boolean {
  return /^\s*#(N\/A|NV\b|[A-Z/0]{3,9}[!?]|#{3,20}[,;])/.test(text);
}

export function isComment(line: string): boolean {
  return /^\s*(%|\/\/|#|```)/.test(line) && !isErrorValue(line);
}

export function endsWithinQuotes(line: string): boolean {
  const last = line.lastIndexOf('"');
  if (last < 0 || isComment(line) || (last > 0 && !/[,;\t]/.test(line[last - 1]))) return false;
  let quotes = 0;
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) quotes++;
  return quotes % 2 === 1;
}

/** The delimiter ' ' stands for any run of white space. */
export function splitCells(line: string, delimiter: string): string[] {
  if (delimiter === ' ') {
    if (!/["ij]/.test(line)) return line.match(/\S+/g) ?? [];
    const joined = line.replace(/(?<=[\d.]) {1,9}([-+]) {1,9}(?=[\d.,eE+-]{1,40}[ij])/g, '$1');
    return joined.match(/"[^"]{0,200}"|\S+/g)?.map((cell) => cell.replaceAll('"', '')) ?? [];
  }
  const cells = line.includes('"')
    ? Papa.parse<string[]>(line, { delimiter, newline: '\n' }).data[0]
    : line.split(delimiter);
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i].trim();
    cells[i] = cell[0] === '"' && cell.endsWith('"') ? cell.slice(1, -1).trim() : cell;
  }
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Whether the cell is a number only if its other mark separates thousands. */
export function isGrouped(cell: string, decimal: DecimalMark): boolean {
  return cell.length <= LONGEST_NUMBER && GROUPED[decimal].test(cell);
}

/** A real or complex number, NaN for a cell that is left blank, and undefined for text. */
export function parseCell(
  cell: string,
  decimal: DecimalMark,
): number | [real: number, imag: number] | undefined {
  if (cell.length > LONGEST_NUMBER) return undefined;
  if (decimal === '.' && REAL.test(cell)) return Number(cell);
  if (MISSING.test(cell)) return Number.NaN;
  // Typeset minus signs, Excel's apostrophe before text, and Fortran's exponent.
  let text = cell
    .normalize('NFKC')
    .replace(/[−–]/g, '-')
    .replace(/^'(.*?)'?$/, '$1')
    .replace(/(?<=[\d.])d(?=[-+]?\d)/gi, 'e');
  if (isGrouped(text, decimal)) text = text.replace(decimal === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
  if (decimal === ',') {
    if (text.includes('.')) return undefined;
    text = text.replaceAll(',', '.');
  }
  if (REAL.test(text)) return Number(text);
  if (/^[-+]?inf(inity)?$/i.test(text)) return Number(text.replace(/inf.*/i, 'Infinity'));
  const parts = COMPLEX.exec(text.replace(/^\((.*)\)$/, '$1').replace(/ *([-+]) */g, '$1'));
  if (!parts) return undefined;
  return [Number(parts[1] ?? 0), parts[2].includes('-') ? -Number(parts[3]) : Number(parts[3])];
}

/** Whether the cell holds a value, under either decimal mark. */
export function isNumber(cell: string, { plain }: TextHints = {}): boolean {
  return (
    cell !== '' &&
    ((parseCell(cell, '.') ?? parseCell(cell, ',')) !== undefined ||
      (!plain && HEX_WORD.test(cell)))
  );
}
