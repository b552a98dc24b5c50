import Papa from 'papaparse';
import { InputError } from '../core/errors.js';
import type { Result } from '../result/result.js';
import { columnsOf } from './columns.js';
import { toStored } from './unstarted.js';

/** Text that a spreadsheet would run as a formula. Numbers are not text, so −5 stays a number. */
const FORMULA = /^\s*[=+\-@]/;

type Cell = string | number | null;

function cellOf(value: unknown): Cell {
  if (value === undefined || value === null) return null;
  // MATLAB reads true and false as text.
  if (typeof value === 'number' || typeof value === 'boolean') return Number(value);
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.replace(/\p{Cc}+/gu, ' ');
}

/**
 * A result as CSV with one header and one row for each point: the curve's number and label, the
 * point's fields, and then the curve's settings. A missing value is an empty cell, and true and
 * false are 1 and 0. Text that starts like a formula gets a leading apostrophe.
 *
 * @example
 * const result = await simulate({ code: 'unitary', channel: 'awgn', snr: [0] });
 * resultToCsv(result).startsWith('curve,label,snrDb,ser,'); // true
 */
export function resultToCsv(result: Pick<Result, 'curves'>): string {
  if (!Array.isArray(result?.curves)) throw new InputError('result', result, 'a result');
  const { columns, settings } = columnsOf(result.curves);
  const rows = result.curves.flatMap(({ label, scenario, points }, index) => {
    const given = new Map<string, unknown>(Object.entries(scenario));
    return points
      .map(toStored)
      .map((point) => [
        index,
        label,
        ...columns.map((column) => point[column]),
        ...settings.map((name) => given.get(name)),
      ]);
  });
  const table = [['curve', 'label', ...columns, ...settings], ...rows];
  const text = Papa.unparse(
    table.map((row) => row.map(cellOf)),
    // Quoted, text stays in one cell where a spreadsheet splits at semicolons too.
    { newline: '\n', escapeFormulae: FORMULA, quotes: (cell) => /;/.test(String(cell)) },
  );
  return `${text}\n`;
}
