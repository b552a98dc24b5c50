import { InputError } from '../core/errors.js';
import { countsPhotons } from '../result/axis.js';
import { checkTarget, type Decibels, gain, snrAt } from '../result/gain.js';
import type { Rate } from '../result/rate.js';
import type { Curve } from '../result/result.js';

export interface GainRow {
  readonly label: string;
  /** null where the curve does not reach the target; `problem` then says why. */
  readonly snr: Decibels | null;
  /** Over the first curve. null for that curve, where either misses the target, and where only one counts photons. */
  readonly gain: Decibels | null;
  readonly problem?: string;
}

/** What each curve needs for the target. One that misses it does not keep the others from a row. */
export function gainRows(curves: readonly Curve[], target: number, rate: Rate): GainRow[] {
  checkTarget(target, rate);
  const rows: GainRow[] = [];
  for (const curve of curves) {
    try {
      const snr = snrAt(curve, target, { rate });
      const compares = rows[0]?.snr && countsPhotons(curve) === countsPhotons(curves[0]);
      const over = compares ? gain(curves[0], curve, target, { rate }) : null;
      rows.push({ label: curve.label, snr, gain: over });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      rows.push({ label: curve.label, snr: null, gain: null, problem: error.message });
    }
  }
  return rows;
}

function decibelText(value: Decibels | null): string {
  if (!value) return '–';
  const [db, low, high] = [value.db, value.lowDb, value.highDb].map((end) =>
    end.toFixed(2).replace('Infinity', '∞'),
  );
  return `${db} (${low} to ${high})${value.reliable ? '' : ' rough'}`;
}

/** The rows as the cells of a table, the first row being its head. Labels stay on one line. */
export function gainCells(rows: readonly GainRow[], snr = 'Eb/N0'): string[][] {
  return [
    ['curve', `${snr} in dB (95%)`, 'gain in dB (95%)'],
    ...rows.map((row) => [
      row.label.replace(/\p{Cc}/gu, ' '),
      decibelText(row.snr),
      decibelText(row.gain),
    ]),
  ];
}
