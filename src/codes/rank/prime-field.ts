import { type Field, fieldOf } from './field.js';

/** A matrix over the integers modulo a prime, as rows. */
export type DigitMatrix = readonly (readonly number[])[];

/** The lowest `count` digits of a number, lowest first. */
export function digitsOf(value: number, base: number, count: number): number[] {
  const digits: number[] = [];
  for (let rest = value; digits.length < count; rest = (rest - (rest % base)) / base) {
    digits.push(rest % base);
  }
  return digits;
}

export function fromDigits(digits: readonly number[], base: number): number {
  return digits.reduceRight((higher, digit) => higher * base + digit, 0);
}

/** p and K of a number p^K above 1, or undefined if it is no power of a prime. */
export function primePower(value: number): { prime: number; exponent: number } | undefined {
  if (value < 2) return undefined;
  let prime = 2;
  while (value % prime !== 0) prime++;
  const exponent = Math.round(Math.log(value) / Math.log(prime));
  return prime ** exponent === value ? { prime, exponent } : undefined;
}

/** a + factor·b, digit by digit modulo the prime. */
export function addDigitwise(a: number, factor: number, b: number, prime: number): number {
  if (prime === 2) return a ^ (factor * b);
  let sum = 0;
  for (let x = a, y = b, place = 1; x + y > 0; place *= prime) {
    sum += ((x + factor * y) % prime) * place;
    x = Math.floor(x / prime);
    y = Math.floor(y / prime);
  }
  return sum;
}

/** The reduced row echelon form without its zero rows, and the column of each row's leading 1. */
export function echelon(
  matrix: DigitMatrix,
  over: number | Field,
): { rows: number[][]; pivots: number[] } {
  const { addScaled, negative } = typeof over === 'number' ? fieldOf(over) : over;
  const rows = matrix.map((row) => [...row]);
  const pivots: number[] = [];
  for (let column = 0; column < matrix[0].length; column++) {
    const rank = pivots.length;
    const found = rows.findIndex((row, i) => i >= rank && row[column] !== 0);
    if (found < 0) continue;
    let inverse = 1;
    while (addScaled(0, inverse, rows[found][column]) !== 1) inverse++;
    const lead = rows[found].map((digit) => addScaled(0, inverse, digit));
    [rows[found], rows[rank]] = [rows[rank], rows[found]];
    for (const row of rows) {
      const factor = negative(row[column]);
      if (factor === 0) continue;
      for (let j = column; j < row.length; j++) row[j] = addScaled(row[j], factor, lead[j]);
    }
    rows[rank] = lead;
    pivots.push(column);
  }
  return { rows: rows.slice(0, pivots.length), pivots };
}
