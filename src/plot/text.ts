import { PLAIN_DIGITS, SUPERSCRIPTS } from './axes.js';

const LONGEST_TEXT = 400;

/** One line without the characters that XML forbids, cut to a length that a legend can hold. */
export function cleanText(text: string): string {
  const line = text.replace(/[\s\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]+/gu, ' ').trim();
  const characters = Array.from(line);
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT).join('')}…` : line;
}

/** Widths in em that Helvetica and Arial stay within. Node has no layout engine to ask. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ fijlrtI.,:;!'|/()[\]-]/, 0.34],
  [/[mwMW@%…—]|[^ -\u2bff]/u, 1.02],
  [/[a-z0-9=+×−<>_⁰-⁻]/, 0.59],
];

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 0.79;
  return ems * fontSize;
}

/** Breaks at spaces, and inside a word that is wider than a line. */
export function wrapText(text: string, fontSize: number, width: number): string[] {
  const lines = [''];
  for (const word of cleanText(text).split(' ')) {
    const pieces = textWidth(word, fontSize) > width ? Array.from(word) : [word];
    for (const [i, piece] of pieces.entries()) {
      const last = lines[lines.length - 1];
      const joined = last && i === 0 ? `${last} ${piece}` : last + piece;
      if (last && textWidth(joined, fontSize) > width) lines.push(piece);
      else lines[lines.length - 1] = joined;
    }
  }
  return lines;
}

/** A name on an axis, with each setting after a comma on a line of its own. */
export function wrapName(name: string, fontSize: number, width: number): string[] {
  return name.split(/(?<=,) /).flatMap((part) => wrapText(part, fontSize, width));
}

/** A stretch of text on the baseline (0), above it (1) or below it (−1). */
export interface Run {
  readonly text: string;
  readonly level: -1 | 0 | 1;
}

const SCRIPTS = new RegExp(`([${SUPERSCRIPTS}]+|(?<=\\bE)b(?=/N0\\b)|(?<=\\bEb/N)0\\b)`);

/** Finds the exponents, and the subscripts of Eb/N0, so that they can be set properly. */
export function runsOf(text: string): Run[] {
  return text.split(SCRIPTS).flatMap((part, i): Run[] => {
    if (part === '') return [];
    if (i % 2 === 0) return [{ text: part, level: 0 }];
    if (!SUPERSCRIPTS.includes(part[0])) return [{ text: part, level: -1 }];
    const digits = Array.from(part, (digit) => PLAIN_DIGITS[SUPERSCRIPTS.indexOf(digit)]);
    return [{ text: digits.join(''), level: 1 }];
  });
}
