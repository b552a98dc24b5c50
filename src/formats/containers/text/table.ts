import { linesOf } from '../../text.js';
import { type Contents, emptyContents } from '../contents.js';
import { CONTAINER_LIMITS } from '../limits.js';
import type { Source } from '../source.js';
import { endsWithinQuotes, isComment, splitCells } from './cells.js';
import { decimalOf, delimiterOf } from './dialect.js';
import { Filler } from './filler.js';
import { firstRowOf, namesOf } from './header.js';
import type { TextHints } from './hints.js';
import { settingsOf } from './settings.js';

/** The delimiter, the header and the first row are looked for in this much of the file. */
const HEAD = { lines: 500, characters: 2 ** 20 };

const MOST_LINES_IN_A_CELL = 20;
const SUMMARY = /^(grand )?(total|sum|mean|average)s?:?$/i;

/** Network analysers put `!` before their comments, and these lines around a trace. */
const ANALYSER_LINE = /^\s*(!|(BEGIN( \w+)?|END)[\s,;]*$)/;

/** The lines that hold anything. A line break within quotes becomes a space. */
function* filledLines(text: string, source: Source, hints: TextHints): Generator<[string, number]> {
  let open: [string, number] | undefined;
  for (const [part, at] of linesOf(text)) {
    const [line, number] = open ? [`${open[0]} ${part}`, open[1]] : [part, at];
    if (line.length > CONTAINER_LIMITS.lineCharacters) {
      const limit = CONTAINER_LIMITS.lineCharacters.toLocaleString('en-US');
      throw source.error(`line ${number} has over ${limit} characters; use a .npy or .mat file`);
    }
    open = endsWithinQuotes(line) ? [line, number] : undefined;
    if (open && at - number >= MOST_LINES_IN_A_CELL) break;
    if (!open && /[^\s,;|"]/.test(line))
      yield [!hints.plain && ANALYSER_LINE.test(line) ? `#${line.replace('!', '')}` : line, number];
  }
  if (open) throw source.error(`the quotation mark in line ${open[1]} is never closed`);
}

/** Counting line ends is far quicker than reading the lines. */
export function checkLineCount(text: string, source: Source): void {
  for (const end of ['\n', '\r']) {
    let count = 0;
    for (let at = text.indexOf(end); at >= 0; at = text.indexOf(end, at + 1)) {
      if (++count <= CONTAINER_LIMITS.lines) continue;
      const limit = CONTAINER_LIMITS.lines.toLocaleString('en-US');
      throw source.error(`a table may have ${limit} lines; use a .npy or .mat file`);
    }
  }
}

function headOf(text: string, source: Source, hints: TextHints): [string, number][] {
  const head: [string, number][] = [];
  let characters = 0;
  for (const line of filledLines(text, source, hints)) {
    head.push(line);
    characters += line[0].length;
    if (head.length === HEAD.lines || (characters > HEAD.characters && head.length > 2)) break;
  }
  return head;
}

/** The cells of a line without quotes, less the empty ones at its end. */
function countCells(line: string, delimiter: string): number {
  let end = line.length;
  while (end > 0 && (line[end - 1] === delimiter || line[end - 1].trim() === '')) end--;
  const mark = delimiter.charCodeAt(0);
  let count = end > 0 ? 1 : 0;
  for (let at = 0; at < end; at++) if (line.charCodeAt(at) === mark) count++;
  return count;
}

/**
 * A text table, whatever its delimiter, decimal mark and title, as a variable named `the table`.
 * Settings in the lines above it become scalars.
 */
export function readTable(
  text: string,
  source: Source,
  hints: TextHints,
  known?: string,
): Contents {
  if (/^# (Created by Octave|name: .*\r?\n# type: )/.test(text.slice(0, 200))) {
    throw source.error("this is Octave's text format; save it again with save('-v7', …)");
  }
  const head = headOf(text, source, hints);
  const headLines = head.map(([line]) => line);
  const delimiter = known ?? delimiterOf(headLines, source, hints);
  const first = firstRowOf(headLines, delimiter, source, hints);
  const isPlain = (row: string): boolean => delimiter !== ' ' && !row.includes('"');
  function* rowsOf(): Generator<[string, number]> {
    for (const row of filledLines(text, source, hints)) {
      if (row[1] >= head[first][1] && !isComment(row[0])) yield row;
    }
  }
  function* cellsWithMarks(): Generator<string[]> {
    const mark = delimiter === ',' ? /[."]/ : /[.,]/;
    for (const [row] of rowsOf()) if (mark.test(row)) yield splitCells(row, delimiter);
  }
  let rows = 0;
  let columns = 0;
  for (const [row] of rowsOf()) {
    const before = rows++ * columns;
    columns = Math.max(
      columns,
      isPlain(row) ? countCells(row, delimiter) : splitCells(row, delimiter).length,
    );
    source.spend('numbers', rows * columns - before);
  }
  const decimal = decimalOf(cellsWithMarks(), delimiter, source, hints);
  const filler = new Filler(rows, columns, decimal, source, !hints.plain);
  const lines = new Uint32Array(rows);
  let index = 0;
  for (const [row, line] of rowsOf()) {
    if (isPlain(row)) filler.putLine(row, delimiter, index, line);
    else
      for (const [column, cell] of splitCells(row, delimiter).entries())
        filler.put(cell, index, column, line);
    if (index === rows - 1 && SUMMARY.test(splitCells(row, delimiter)[0] ?? '')) {
      throw source.error(`line ${line} sums up the others; delete it`);
    }
    lines[index++] = line;
  }
  filler.finish();
  if (columns === 1 && lines[rows - 1] - lines[0] >= rows) {
    source.note('Empty lines between the values were skipped; a sample of zero must be written 0.');
  }
  const preamble = headLines.slice(0, first);
  const names = namesOf(preamble, delimiter, columns, source, hints);
  const texts = new Map([...filler.texts].map(([column, known]) => [column, [...known.keys()]]));
  const { real, imag } = filler;
  const contents = emptyContents();
  const table = { names, texts, lines };
  contents.variables.push(
    { name: 'the table', shape: [rows, columns], table, load: () => ({ real, imag }) },
    ...settingsOf(preamble),
  );
  return contents;
}
