import { checkInteger, LIMITS } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { entriesOf, matrixOf } from './basis.js';
import { type Field, fieldOf } from './field.js';
import { digitsOf, echelon, primePower } from './prime-field.js';

export const LARGEST_PRIME = 31;
const LARGEST_FIELD = 2 ** 16;
const LARGEST_GAUSSIAN_FIELD = 2 ** 24;

/** Coefficients in a field, lowest first. */
type Polynomial = readonly number[];

/** The divisor's highest coefficient is 1. */
function remainder(dividend: Polynomial, divisor: Polynomial, field: Field): number[] {
  const degree = divisor.length - 1;
  const rest = [...dividend, ...new Array<number>(degree).fill(0)];
  for (let top = dividend.length - 1; top >= degree; top--) {
    const factor = field.negative(rest[top]);
    for (let i = 0; i <= degree; i++) {
      rest[top - degree + i] = field.addScaled(rest[top - degree + i], factor, divisor[i]);
    }
  }
  return rest.slice(0, degree);
}

/** The first irreducible polynomial of a degree, in the order of its digits. */
function irreducible(degree: number, field: Field): Polynomial {
  const monic = (lower: number, top: number): Polynomial => [
    ...digitsOf(lower, field.order, top),
    1,
  ];
  function hasFactor(candidate: Polynomial): boolean {
    for (let top = 1; 2 * top <= degree; top++) {
      for (let lower = 0; lower < field.order ** top; lower++) {
        if (!remainder(candidate, monic(lower, top), field).some(Boolean)) return true;
      }
    }
    return false;
  }
  let lower = 1;
  while (hasFactor(monic(lower, degree))) lower++;
  return monic(lower, degree);
}

export interface GabidulinOptions {
  /** P, the number of rows. */
  readonly tx: number;
  /** T, the number of columns: at least P, with p^T at most 65,536. */
  readonly durations: number;
  /** d, the least rank of a matrix other than zero: from 1 to P. */
  readonly diversity: number;
  /** p, up to 31. Default: 2. */
  readonly prime?: number;
}

/**
 * A basis of the maximal rank-d code of P×T matrices modulo p: T·(P − d + 1) matrices, each as
 * [antenna][duration]. Row i of a codeword is f(αⁱ) in GF(p^T), for f(x) = Σ f_j·x^(p^j) over
 * j ≤ P − d (Gabidulin's construction).
 *
 * The basis is systematic. Read a duration at a time, each matrix opens with a 1 at an entry where
 * the others have 0.
 *
 * @example
 * gabidulinBasis({ tx: 2, durations: 2, diversity: 2 }); // [[[1, 0], [0, 1]], [[0, 1], [1, 1]]]
 */
export function gabidulinBasis(options: GabidulinOptions): number[][][] {
  const prime = checkInteger('prime', options.prime ?? 2, 2, LARGEST_PRIME);
  if (primePower(prime)?.exponent !== 1) throw new InputError('prime', prime, 'a prime');
  return gabidulinOver(fieldOf(prime), options);
}

/** The same over GF(p) or GF(p²), whose order then takes the place of p. */
export function gabidulinOver(field: Field, options: GabidulinOptions): number[][][] {
  const { order, prime } = field;
  const largest = order === prime ? LARGEST_FIELD : LARGEST_GAUSSIAN_FIELD;
  const longest = Math.floor(Math.log2(largest) / Math.log2(order));
  const tx = checkInteger('tx', options.tx, 1, Math.min(LIMITS.tx, longest));
  const durations = checkInteger('durations', options.durations, tx, longest);
  const diversity = checkInteger('diversity', options.diversity, 1, tx);
  const modulus = irreducible(durations, field);

  /** element(α^stretch)·α^shift. A stretch of p raises the element to the power p. */
  function spread(element: Polynomial, stretch: number, shift: number): Polynomial {
    const moved = new Array<number>(element.length * stretch + shift).fill(0);
    for (const [i, digit] of element.entries()) moved[i * stretch + shift] = digit;
    return remainder(moved, modulus, field);
  }

  const generator: number[][] = [];
  let values = Array.from({ length: tx }, (_, antenna) => spread([1], 1, antenna));
  for (let j = 0; j <= tx - diversity; j++) {
    for (let shift = 0; shift < durations; shift++) {
      const rows = values.map((value) => spread(value, 1, shift));
      generator.push(entriesOf(rows));
    }
    values = values.map((value) => spread(value, order, 0));
  }
  return echelon(generator, field).rows.map((entries) => matrixOf(entries, tx));
}
