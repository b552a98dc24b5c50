// Oscilloscope exports that keep their settings in the rows of the data. Those that put them above
// the table are plain tables.
import { describe } from '../../../core/errors.js';
import { linesOf } from '../../text.js';
import { type Contents, emptyContents, scalar, vector } from '../contents.js';
import { listed, type Source } from '../source.js';
import { isComment, isNumber, parseCell, splitCells } from '../text/cells.js';
import { NumberList } from './numbers.js';

/** Tektronix: a setting's name, value and unit, then the time and the voltage, for each channel. */
const TEKTRONIX_WIDTH = 5;
const SNIFFED_CHARACTERS = 4000;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

type Rows = Generator<Row, undefined>;

/** From the first row that `starts` accepts. */
function* rowsOf(
  text: string,
  delimiter: string,
  starts: (cells: string[]) => boolean,
  source: Source,
): Rows {
  let started = false;
  for (const [row, line] of linesOf(text)) {
    if (row.length > 2 ** 16) throw source.error(`line ${line} is too long`);
    const cells = isComment(row) ? [] : splitCells(row, delimiter);
    started ||= starts(cells);
    if (started && cells.length > 0) yield { cells, line };
  }
}

function numberAt({ cells, line }: Row, column: number, source: Source): number {
  const cell = cells[column] ?? '';
  const value = parseCell(cell, cell.includes(',') ? ',' : '.');
  source.spend('numbers', 1);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw source.error(`line ${line}, column ${column + 1}: ${describe(cell)} is not a number`);
}

function columnsNamed({ cells }: Row, name: RegExp): number[] {
  return cells.flatMap((cell, i) => (name.test(cell) ? [i] : []));
}

function waveforms(volts: NumberList, channels: number, periodS: number): Contents {
  const contents = emptyContents();
  contents.variables.push(scalar('sample_interval_s', periodS));
  for (let i = 0; i < channels; i++) {
    contents.variables.push(vector(`voltage_${i + 1}`, { real: volts.column(i, channels) }));
  }
  return contents;
}

/** `timing` is the row with the Sample Interval of each channel. */
function readTektronix(rows: Rows, timing: Row, source: Source): Contents {
  const starts = columnsNamed(timing, /^sample interval$/i);
  const volts = new NumberList();
  let length: number | undefined;
  for (const row of rows) {
    if (/^record length$/i.test(row.cells[starts[0]]))
      length = numberAt(row, starts[0] + 1, source);
    volts.push(starts.map((start) => numberAt(row, start + TEKTRONIX_WIDTH - 1, source)));
  }
  const count = volts.length / starts.length;
  if (length !== undefined && count > length) {
    throw source.error(`it has ${count} rows, but a Record Length of ${length}; export one frame`);
  }
  if (count < (length ?? 0))
    source.note(`${source.name} ends after ${count} of its ${length} samples.`);
  return waveforms(volts, starts.length, numberAt(timing, starts[0] + 1, source));
}

/** Rigol: `X,CH1,Start,Increment`, then the units and those two values, then numbered samples. */
function readRigol(rows: Rows, source: Source): Contents {
  const [names, settings] = [rows.next().value, rows.next().value];
  if (!names || !settings) throw source.damaged('the row with the Increment is missing');
  const [[counter], [increment], channels] = [
    /^x$/i,
    /^increment$/i,
    /^(ch|chan|channel|math|ref) ?\d*/i,
  ].map((name) => columnsNamed(names, name));
  const unused = names.cells.filter(
    (name, i) => !channels.includes(i) && !/^(x|start|increment)?$/i.test(name),
  );
  if (unused.length > 0) source.note(`Not used: ${listed(unused)}.`);
  const volts = new NumberList();
  let next: number | undefined;
  for (const row of rows) {
    // Some models leave the column of numbers empty.
    const number = row.cells[counter] ? numberAt(row, counter, source) : undefined;
    if (next !== undefined && number !== next)
      throw source.damaged(`a sample is missing before line ${row.line}`);
    next = number === undefined ? undefined : number + 1;
    volts.push(channels.map((column) => numberAt(row, column, source)));
  }
  return waveforms(volts, channels.length, numberAt(settings, increment, source));
}

/** Newer models: `CH1V,t0 =…, tInc = …`, then the voltages alone. */
function readRigolVoltages(rows: Rows, source: Source): Contents {
  const names = rows.next().value as Row;
  const channels = columnsNamed(names, /^[^=]+$/);
  const volts = new NumberList();
  for (const row of rows) volts.push(channels.map((column) => numberAt(row, column, source)));
  const increment = names.cells.find((cell) => /^tInc ?=/.test(cell))?.replace(/.*= */, '');
  return waveforms(volts, channels.length, Number(increment));
}

/** A voltage for each channel, and their sample interval. */
export function readScope(text: string, source: Source): Contents | undefined {
  const head = text.slice(0, SNIFFED_CHARACTERS);
  const delimiter = /(?:Sample Interval|\bStart|t0 ?=[^,]*)["\s]*?([,;\t])/i.exec(head)?.[1];
  if (!delimiter) return undefined;
  const has = (cells: string[], name: RegExp): boolean => cells.some((cell) => name.test(cell));
  const isRigol = (cells: string[]): boolean =>
    has(cells, /^start$/i) && has(cells, /^increment$/i);
  const isNewerRigol = (cells: string[]): boolean =>
    has(cells, /^tInc ?=/) && !has(cells, /^time/i);
  const isSample = (cells: string[]): boolean =>
    cells.length >= TEKTRONIX_WIDTH && cells.slice(-2).every((cell) => isNumber(cell));
  for (const row of rowsOf(head, delimiter, () => true, source)) {
    const { cells } = row;
    if (isRigol(cells)) return readRigol(rowsOf(text, delimiter, isRigol, source), source);
    if (isNewerRigol(cells))
      return readRigolVoltages(rowsOf(text, delimiter, isNewerRigol, source), source);
    if (has(cells, /^sample interval$/i) && isSample(cells)) {
      return readTektronix(rowsOf(text, delimiter, isSample, source), row, source);
    }
  }
  return undefined;
}
