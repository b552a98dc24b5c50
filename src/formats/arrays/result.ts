import { InputError } from '../../core/errors.js';
import type { Result } from '../../result/result.js';
import { columnsOf } from '../columns.js';
import { toStored } from '../unstarted.js';
import { type Entry, writeArrays } from './write.js';

/** Numbers, with NaN where one is missing; or, if any value is no number, texts. */
function entryOf(name: string, shape: number[], values: readonly unknown[]): Entry {
  const isNumber = (value: unknown): boolean => ['number', 'boolean'].includes(typeof (value ?? 0));
  if (values.every(isNumber))
    return { name, shape, real: values.map((value) => Number(value ?? Number.NaN)) };
  const text = (value: unknown): string =>
    typeof value === 'string' ? value : (JSON.stringify(value ?? undefined) ?? '');
  return { name, shape, texts: values.map(text) };
}

/**
 * A result as a NumPy .npz or a MATLAB .mat file of plain arrays, named as the columns of the CSV. A
 * point's field is [curve][point], padded with NaN, and a setting is [curve]. `scenario` holds each
 * curve's settings as JSON, and `notes` its notes, one a line.
 *
 * @example
 * const result = await simulate({ code: 'unitary', channel: 'awgn', snr: [0] });
 * new TextDecoder().decode(resultToArrays(result, 'mat').subarray(0, 6)); // 'MATLAB'
 */
export function resultToArrays(
  result: Pick<Result, 'curves' | 'version'>,
  format: 'npz' | 'mat',
): Uint8Array {
  if (!Array.isArray(result?.curves)) throw new InputError('result', result, 'a result');
  if (format !== 'npz' && format !== 'mat') throw new InputError('format', format, 'npz or mat');
  const { curves, version = '' } = result;
  const { columns, settings } = columnsOf(curves);
  const length = curves.reduce((most, { points }) => Math.max(most, points.length), 0);
  const points = curves.flatMap((curve) =>
    Array.from({ length }, (_, i) => curve.points[i] && toStored(curve.points[i])),
  );
  const byCurve = (name: string, values: unknown[]): Entry =>
    entryOf(name, [curves.length], values);
  const given = curves.map(({ scenario }) => new Map<string, unknown>(Object.entries(scenario)));
  return writeArrays(`.${format}`, [
    byCurve(
      'label',
      curves.map(({ label }) => label),
    ),
    ...columns.map((name) =>
      entryOf(
        name,
        [curves.length, length],
        points.map((point) => point?.[name]),
      ),
    ),
    // A result from elsewhere may hold settings whose names no variable can have.
    ...settings
      .filter(
        (name) => /^[a-z]\w{0,30}$/i.test(name) && !['scenario', 'notes', 'version'].includes(name),
      )
      .map((name) =>
        byCurve(
          name,
          given.map((one) => one.get(name)),
        ),
      ),
    byCurve(
      'scenario',
      curves.map(({ scenario }) => scenario),
    ),
    byCurve(
      'notes',
      curves.map(({ notes }) => notes.join('\n')),
    ),
    { name: 'version', shape: [], texts: [version] },
  ]);
}
