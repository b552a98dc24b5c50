import { describe } from '../../../core/errors.js';
import { CONTAINER_LIMITS } from '../limits.js';
import type { Source } from '../source.js';
import { type DecimalMark, isGrouped, parseCell } from './cells.js';
import { HEX_WORD, signed } from './hex.js';

const POWERS = Array.from({ length: 16 }, (_, i) => Number(`1e${i}`));

/** Sorts the cells into numbers and columns of text, such as labels and remarks. */
export class Filler {
  readonly real: Float64Array;
  imag: Float64Array | undefined;
  readonly texts = new Map<number, Map<string, number>>();
  private readonly firstText = new Map<number, string>();
  private readonly numeric: Uint8Array;
  private labels = 0;
  /** The cells that hold hex words, and the most digits of one. */
  private words?: Uint8Array;
  private digits = 0;

  constructor(
    rows: number,
    private readonly columns: number,
    private readonly decimal: DecimalMark,
    private readonly source: Source,
    private readonly readsHex: boolean,
  ) {
    this.real = new Float64Array(rows * columns).fill(Number.NaN);
    this.numeric = new Uint8Array(columns);
  }

  put(cell: string, row: number, column: number, line: number): void {
    const at = row * this.columns + column;
    const value = parseCell(cell, this.decimal) ?? this.word(cell, at);
    if (Number.isNaN(value)) return;
    if (value === undefined) this.real[at] = this.textIndex(cell, column, line);
    else {
      this.numeric[column] = 1;
      this.real[at] = typeof value === 'number' ? value : value[0];
      if (typeof value !== 'number') {
        this.imag ??= new Float64Array(this.real.length);
        this.imag[at] = value[1];
      } else if (Math.abs(value) >= 1000 && isGrouped(cell, this.decimal)) {
        this.source.note('Separators of thousands were taken out of some numbers.');
      }
    }
    if (this.numeric[column] && this.firstText.has(column)) {
      throw this.source.error(this.firstText.get(column) ?? '');
    }
  }

  /** Reads the plain decimal numbers of a line without making strings; the rest goes to `put`. */
  putLine(text: string, delimiter: string, row: number, line: number): void {
    const { real, numeric, columns } = this;
    const mark = delimiter.charCodeAt(0);
    for (let at = 0, column = 0; column < columns && at < text.length; column++, at++) {
      const from = at;
      const negative = text.charCodeAt(at) === 45;
      let [whole, digits, point] = [0, 0, -1];
      for (at += negative ? 1 : 0; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code >= 48 && code <= 57) {
          whole = 10 * whole + (code - 48);
          digits++;
        } else if (code === 46 && point < 0) point = digits;
        else break;
      }
      const ended = at === text.length || text.charCodeAt(at) === mark;
      // Up to 15 digits and their power of ten are exact, so the quotient is rounded as by Number.
      if (
        ended &&
        digits > 0 &&
        digits < POWERS.length &&
        numeric[column] &&
        (point < 0 || this.decimal === '.')
      ) {
        const size = point < 0 ? whole : whole / POWERS[digits - point];
        real[row * columns + column] = negative ? -size : size;
      } else {
        at = text.indexOf(delimiter, at);
        if (at < 0) at = text.length;
        this.put(text.slice(from, at).trim(), row, column, line);
      }
    }
  }

  private word(cell: string, at: number): number | undefined {
    if (!this.readsHex || !HEX_WORD.test(cell)) return undefined;
    this.words ??= new Uint8Array(this.real.length);
    this.words[at] = 1;
    this.digits = Math.max(this.digits, cell.length - 2);
    return Number(cell);
  }

  /** Gives hex words their sign, once their width is known. */
  finish(): void {
    const { words, real } = this;
    if (!words) return;
    const bits = Math.max(16, 8 * Math.ceil(this.digits / 2));
    for (let at = 0; at < real.length; at++) if (words[at]) real[at] = signed(real[at], bits);
    if (
      bits === 32 &&
      this.columns <= 2 &&
      words.every((isWord, at) => !isWord || at % this.columns === this.columns - 1) &&
      real.some((value) => Math.abs(value) >= 2 ** 24)
    ) {
      throw this.source.error(
        'its hex words of 32 bits may each hold two parts of 16; write the parts in two columns',
      );
    }
    this.source.note(`Hex words were taken as signed integers of ${bits} bits.`);
  }

  private textIndex(cell: string, column: number, line: number): number {
    const known = this.texts.get(column) ?? new Map<string, number>();
    if (known.size === 0) {
      const other = parseCell(cell, this.decimal === '.' ? ',' : '.') !== undefined;
      const advice = other
        ? `with the decimal mark "${this.decimal}"; use one mark throughout, or give --decimal`
        : /^[\da-f]{4,8}$/i.test(cell)
          ? '(write 0x before a hex word)'
          : '(a line that starts with # is skipped)';
      const problem = `line ${line}, column ${column + 1}: ${describe(cell)} is not a number`;
      if (other) throw this.source.error(`${problem} ${advice}`);
      this.firstText.set(column, `${problem} ${advice}`);
      this.texts.set(column, known);
    }
    if (!known.has(cell)) {
      if (++this.labels > CONTAINER_LIMITS.labels) {
        throw this.source.error(this.firstText.get(column) ?? '');
      }
      known.set(cell, known.size);
    }
    return known.get(cell) ?? 0;
  }
}
