// Oscilloscope exports that keep their settings in the rows of the data. Those that put them above
// the table are plain tables.
import { describe } from '../../../core/errors.js';
import { linesOf } from '../../text.js';
import { type Contents, emptyContents, scalar, vector } from '../contents.js';
import type { Source } from '../source.js';
import { parseCell, splitCells } from '../text/cells.js';
import { NumberList } from './numbers.js';

/** Tektronix: a setting's name, value and unit, then the time and the voltage, for each channel. */
const TEKTRONIX_WIDTH = 5;

interface Row {
  readonly cells: string[];
  readonly line: number;
}

function* rowsOf(text: string, delimiter: string, source: Source): Generator<Row, undefined> {
  for (const [row, line] of linesOf(text)) {
    if (row.length > 2 ** 16) throw source.error(`line ${line} is too long`);
    const cells = splitCells(row, delimiter);
    if (cells.length > 0) yield { cells, line };
  }
}

function numberAt({ cells, line }: Row, column: number, source: Source): number {
  const cell = cells[column] ?? '';
  const value = parseCell(cell, cell.includes(',') ? ',' : '.');
  source.spend('numbers', 1);
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw source.error(`line ${line}, column ${column + 1}: ${describe(cell)} is not a number`);
}

function waveforms(volts: NumberList, channels: number, periodS: number): Contents {
  const contents = emptyContents();
  contents.variables.push(scalar('sample_interval_s', periodS));
  for (let i = 0; i < channels; i++) {
    contents.variables.push(vector(`voltage_${i + 1}`, { real: volts.column(i, channels) }));
  }
  return contents;
}

function readTektronix(rows: Iterable<Row>, source: Source): Contents {
  const volts = new NumberList();
  let starts: number[] | undefined;
  let [length, periodS, count] = [0, 0, 0];
  for (const row of rows) {
    starts ??= row.cells.flatMap((cell, i) => (/^record length$/i.test(cell) ? [i] : []));
    const name = row.cells[starts[0]] ?? '';
    if (/^record length$/i.test(name)) length = numberAt(row, starts[0] + 1, source);
    if (/^sample interval$/i.test(name)) periodS = numberAt(row, starts[0] + 1, source);
    volts.push(starts.map((start) => numberAt(row, start + TEKTRONIX_WIDTH - 1, source)));
    count++;
  }
  if (!(periodS > 0)) throw source.damaged('its Sample Interval is missing');
  if (count > length)
    throw source.error(`it has ${count} rows, but a Record Length of ${length}; export one frame`);
  if (count < length) source.note(`${source.name} ends after ${count} of its ${length} samples.`);
  return waveforms(volts, starts?.length ?? 0, periodS);
}

/** Rigol: `X,CH1,Start,Increment`, then the units and those two values, then numbered samples. */
function readRigol(rows: Generator<Row, undefined>, source: Source): Contents {
  const [names, settings] = [rows.next().value, rows.next().value];
  if (!names || !settings) throw source.damaged('the row with the Increment is missing');
  const channels = names.cells.findIndex((name) => /^start$/i.test(name)) - 1;
  const volts = new NumberList();
  let next: number | undefined;
  for (const row of rows) {
    // Some models leave the column of numbers empty.
    const number = row.cells[0] === '' ? undefined : numberAt(row, 0, source);
    if (next !== undefined && number !== next)
      throw source.damaged(`a sample is missing before line ${row.line}`);
    next = number === undefined ? undefined : number + 1;
    volts.push(Array.from({ length: channels }, (_, i) => numberAt(row, i + 1, source)));
  }
  return waveforms(volts, channels, numberAt(settings, channels + 2, source));
}

/** Newer models: `CH1V,t0 =…, tInc = …`, then the voltages alone. */
function readRigolVoltages(
  rows: Generator<Row, undefined>,
  periodS: number,
  source: Source,
): Contents {
  const channels = rows.next().value?.cells.findIndex((name) => /^t0\b/.test(name)) ?? 0;
  const volts = new NumberList();
  for (const row of rows)
    volts.push(Array.from({ length: channels }, (_, i) => numberAt(row, i, source)));
  return waveforms(volts, channels, periodS);
}

/** A voltage for each channel, and their sample interval. */
export function readScope(text: string, source: Source): Contents | undefined {
  const head = text.slice(0, 1000).trimStart();
  const tektronix = /^"?Record Length"?([,;\t])[^\r\n]*/i.exec(head);
  if (tektronix && splitCells(tektronix[0], tektronix[1]).length >= TEKTRONIX_WIDTH) {
    return readTektronix(rowsOf(text, tektronix[1], source), source);
  }
  const increment = /^CH[^\r\n]*, ?t0 ?=[^,\r\n]*, ?tInc ?= ?([\d.e+-]+)/.exec(head)?.[1];
  if (increment) return readRigolVoltages(rowsOf(text, ',', source), Number(increment), source);
  const rigol = /^"?X"?([,;\t])[^\r\n]+\1 ?"?Start"?\1 ?"?Increment/i.exec(head);
  return rigol ? readRigol(rowsOf(text, rigol[1], source), source) : undefined;
}
