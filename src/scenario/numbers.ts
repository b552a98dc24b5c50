import { checkNumber } from '../core/check.js';
import { InputError } from '../core/errors.js';
import type { Choice } from './scenario.js';

const MOST_VALUES = 1000;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The number that a text spells, or undefined. `Number` alone would take "" and "0x10". */
export function parseDecimal(text: string): number | undefined {
  return DECIMAL.test(text.trim()) ? Number(text) : undefined;
}

/** The items of a list. PowerShell hands `1,2` on as `1 2`, so a space parts them as well. */
export function splitList(text: string): string[] {
  return text.trim().split(/\s*,\s*|(?<![\s:])\s+(?![\s:])/);
}

/** Reads `12`, `10,15`, `from:step:to`, and lists of these. */
export function parseNumbers(field: string, text: string): number[] {
  return splitList(text).flatMap((item) => {
    const parts = item.split(':').map(parseDecimal);
    const [from, step, to] = parts;
    if (parts.length === 1 && from !== undefined) return [from];
    if (parts.length !== 3 || from === undefined || step === undefined || to === undefined) {
      throw new InputError(field, text, 'a number, a list such as 10,15, or from:step:to');
    }
    if (!(step > 0 && to >= from)) {
      throw new InputError(field, text, 'a range from:step:to that rises, with a step above 0');
    }
    const length = Math.floor((to - from) / step + 1e-9) + 1;
    if (!(length <= MOST_VALUES))
      throw new InputError(field, text, `at most ${MOST_VALUES} values`);
    return Array.from({ length }, (_, i) => Number((from + i * step).toFixed(9)));
  });
}

/** The distinct SNRs, rising. */
export function snrList(snr: NonNullable<Choice['snr']>): number[] {
  const values =
    typeof snr === 'string'
      ? parseNumbers('snr', snr)
      : typeof snr === 'number'
        ? [snr]
        : Array.from(snr);
  if (values.length < 1 || values.length > MOST_VALUES) {
    throw new InputError('snr', snr, `1 to ${MOST_VALUES} values`);
  }
  return [...new Set(values.map((value) => checkNumber('snr', value, -50, 300)))].sort(
    (a, b) => a - b,
  );
}
