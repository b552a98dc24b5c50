import { describe } from '../../../core/errors.js';
import { linesOf } from '../../text.js';
import { CONTAINER_LIMITS } from '../limits.js';
import type { Source } from '../source.js';

export const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

export type Line = [text: string, number: number];

/** The lines that hold anything, without their comments. */
export function* contentLines(
  text: string,
  comment: string,
  source: Source,
): Generator<Line, undefined> {
  for (const [whole, number] of linesOf(text)) {
    if (whole.length > CONTAINER_LIMITS.lineCharacters)
      throw source.error(`line ${number} is too long`);
    const end = whole.indexOf(comment);
    const line = (end < 0 ? whole : whole.slice(0, end)).trim();
    if (line !== '') yield [line, number];
  }
}

/** The numbers of a line that a program wrote, between commas or spaces. */
export function numbersOf([line, number]: Line, source: Source): number[] {
  const words = line.split(/[\s,]+/).filter(Boolean);
  source.spend('numbers', words.length);
  return words.map((word) => {
    if (word.length < 200 && NUMBER.test(word)) return Number(word);
    if (/^-inf$/i.test(word)) return Number.NEGATIVE_INFINITY;
    throw source.error(`line ${number}: ${describe(word)} is not a number`);
  });
}

/** Numbers whose count is not known beforehand, kept off the heap. */
export class NumberList {
  private store = new Float64Array(256);
  length = 0;

  push(values: readonly number[]): void {
    if (this.length + values.length > this.store.length) {
      const larger = new Float64Array(2 * (this.length + values.length));
      larger.set(this.store);
      this.store = larger;
    }
    this.store.set(values, this.length);
    this.length += values.length;
  }

  /** One of `width` columns, if the numbers are taken as rows. */
  column(index: number, width: number): Float64Array {
    return new Float64Array(Math.floor(this.length / width)).map(
      (_, row) => this.store[row * width + index],
    );
  }
}
