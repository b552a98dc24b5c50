import { describe } from '../../../core/errors.js';
import type { Source } from '../source.js';
import { isComment, isErrorValue, isNumber, splitCells } from './cells.js';
import type { TextHints } from './hints.js';

/** Whether the cells are the column numbers that pandas writes as a header. */
function isNumberedHeader(cells: readonly string[], below: string[], hints: TextHints): boolean {
  const indexed = cells[0] === '' && Boolean(below[0]);
  const numbers = cells.slice(indexed ? 1 : 0);
  if (below.length === 0 || !numbers.every((cell, i) => cell === `${i}`)) return false;
  return indexed || (numbers.length > 2 && !hints.countingRow);
}

/** A header such as `delay (ns), 1, 2, 3`, which numbers the responses. */
function numbersResponses(cells: readonly string[], hints: TextHints): boolean {
  return Boolean(hints.isAxis?.(cells[0])) && counts(cells.slice(1));
}

function counts(cells: readonly string[]): boolean {
  const first = Number(cells[0]);
  return (first === 0 || first === 1) && cells.every((cell, i) => Number(cell) === first + i);
}

/** A header such as `id, range, 0, 1, 2, …`, which numbers the samples of a wide table. */
function numbersSamples(cells: readonly string[]): boolean {
  const numbers = cells.filter((cell) => isNumber(cell));
  return numbers.length >= 8 && cells.some((cell) => cell && !isNumber(cell)) && counts(numbers);
}

function isMeantAsNumber(cell: string): boolean {
  return /^[-+−(]?[.,]?\d\S*$/.test(cell) || isNumber(cell) || isErrorValue(cell);
}

/** A row with a slip or a remark in it is still a row, and must not pass for a title. */
function isRowWithSlip(
  cells: readonly string[],
  width: number,
  delimiter: string,
  hints: TextHints,
): boolean {
  const numbers = cells.filter(isMeantAsNumber).length;
  const spaced = delimiter === ' ' || cells.length < 2;
  if (numbers === 0 || (spaced && cells.length !== width)) return false;
  if (2 * numbers >= cells.length) return !(cells.length > 2 && numbersResponses(cells, hints));
  return !spaced && cells.length >= width - 1 && countKnown(cells, hints) === 0;
}

/** The index of the first line of data, among the first lines of a table. */
export function firstRowOf(
  lines: readonly string[],
  delimiter: string,
  source: Source,
  hints: TextHints,
): number {
  const cellsAt = (i: number): string[] =>
    i >= lines.length || isComment(lines[i]) ? [] : splitCells(lines[i], delimiter);
  const patterns = lines.map((_, i) =>
    cellsAt(i)
      .map((cell) => (cell === '' ? '-' : isNumber(cell, hints) ? '0' : 'a'))
      .join(''),
  );
  const numbered = patterns.findIndex((pattern) => pattern.includes('00000000'));
  const isAxisRow = (cells: string[]): boolean =>
    Boolean(hints.isAxis?.(cells[0])) && isNumber(cells[1]);
  if (
    !hints.plain &&
    numbered >= 0 &&
    numbered + 1 < lines.length &&
    numbersSamples(cellsAt(numbered)) &&
    !isAxisRow(cellsAt(numbered))
  ) {
    return numbered + 1;
  }
  let first = patterns.findIndex((pattern) => pattern.includes('0') && !pattern.includes('a'));
  if (first >= 0 && isNumberedHeader(cellsAt(first), cellsAt(first + 1), hints)) {
    source.note('A first row that counts 0, 1, 2, … was taken as a header.');
    return first + 1;
  }
  if (first < 0) {
    // Every row has text too, so the data starts where the rows start to look like the last.
    const last = patterns.findLast((pattern) => /00|^a0$|0a*0/.test(pattern));
    first = patterns.findIndex((pattern) => pattern.includes('0') && pattern === last);
  }
  if (first < 0) {
    throw source.error('found no row of numbers, nor a format that is known');
  }
  const width = patterns[first].length;
  while (first > 0 && isRowWithSlip(cellsAt(first - 1), width, delimiter, hints)) first--;
  return first;
}

/** The ways in which a header may be split; it need not share its table's delimiter. */
function splitsOf(line: string, delimiter: string): string[][] {
  const text = line.replace(/^\s*([#%]+|\/\/) ?(?=\s*[^\s,;])/, '');
  const words = text.match(/"[^"]*"|\S+(\s+[([][^)\]]{0,20}[)\]]|\s+(in|\/)\s+\S+)?/g) ?? [];
  const loose = [splitCells(text, ','), text.trim().split(/\s{2,}|\t/), [...words], [text.trim()]];
  return delimiter === ' ' ? loose : [splitCells(text, delimiter), ...loose.slice(0, 3)];
}

const UNIT =
  /^[([]?([pnuµμm]?s(ec)?|seconds?|[kMG]?Hz|dBm?|m?V|volts?|rad|deg|°|a\.u\.|-|1)?[)\]]?$/i;

function countKnown(names: readonly string[], hints: TextHints): number {
  return names.filter((name) => hints.isKnown?.(name)).length;
}

/** The line as a header of so many columns. Names beyond them may stand above empty remarks. */
function fit(splits: readonly string[][], columns: number, hints: TextHints): string[] | undefined {
  const longer =
    splits[0].length > columns && countKnown(splits[0].slice(0, columns), hints) === columns;
  if (longer && columns > 1 && countKnown(splits[0], hints) === columns)
    return splits[0].slice(0, columns);
  return splits.find((names) => names.length === columns);
}

/** The columns' names, from the lines above the data. A row of units below them is joined on. */
export function namesOf(
  preamble: readonly string[],
  delimiter: string,
  columns: number,
  source: Source,
  hints: TextHints,
): string[] | undefined {
  const lines = preamble.filter((line) => /[\p{L}\d]/u.test(line) && !/^("?sep=|```)/i.test(line));
  const last = lines.at(-1);
  if (last === undefined) return undefined;
  const fitting = lines.slice(-4).map((line) => fit(splitsOf(line, delimiter), columns, hints));
  const [cells, spaced, words] = splitsOf(last, delimiter);
  const units = delimiter === ' ' ? words : cells;
  const above = fitting.at(-2);
  if (above && units.every((unit) => UNIT.test(unit))) {
    return above.map((name, i) => (units[i] ? `${name} ${units[i]}` : name));
  }
  const telling = fitting.findLast((names) => names && countKnown(names, hints) > 0);
  // A header that is passed over would take its units with it.
  const misfit = [cells, spaced].find(
    (names) =>
      names.length !== columns &&
      countKnown(names, hints) > 1 &&
      (!telling || (columns === 1 && countKnown(names, hints) === names.length)),
  );
  if (misfit) {
    throw source.error(
      `the header ${describe(misfit.join(', '))} names ${misfit.length} columns, ` +
        `but the rows fill ${columns}`,
    );
  }
  if (!isComment(last) && /\d/.test(last) && !(telling && telling === fitting.at(-1))) {
    source.note(`The line ${describe(last)} was not taken as data.`);
  }
  // Words that mean nothing here are a header only if they are set apart as the cells are.
  return telling ?? (delimiter === ' ' || cells.length === columns ? fitting.at(-1) : undefined);
}
