// A user's own linear code of matrices, in place of Gabidulin's.
import { checkInteger, LIMITS } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { Field } from './field.js';
import { type DigitMatrix, echelon } from './prime-field.js';

const MOST_DURATIONS = 64;
/** The least rank is found by trying this many matrices at most. */
const MOST_TRIED = 2 ** 18;

/** Each matrix as [antenna][duration]; or text such as `10/01+01/11`, with digits above 9 as a…u. */
export type Basis = string | readonly DigitMatrix[];

export function basisToText(basis: readonly DigitMatrix[]): string {
  const rowText = (row: readonly number[]): string =>
    row.map((digit) => digit.toString(36)).join('');
  return basis.map((matrix) => matrix.map(rowText).join('/')).join('+');
}

function parse(text: string): DigitMatrix[] {
  if (!/^[0-9a-u/+]+$/.test(text)) {
    throw new InputError('basis', text, 'a file, or matrices by their rows, such as 10/01+01/11');
  }
  const read = (row: string): number[] => [...row].map((digit) => Number.parseInt(digit, 36));
  return text.split('+').map((matrix) => matrix.split('/').map(read));
}

export function checkBasis(given: Basis, prime: number): number[][][] {
  const basis: unknown = typeof given === 'string' ? parse(given) : given;
  if (!Array.isArray(basis) || !Array.isArray(basis[0]) || !Array.isArray(basis[0][0])) {
    throw new InputError('basis', given, 'a list of matrices, each as [antenna][duration]');
  }
  const tx = checkInteger('the rows of a matrix in basis', basis[0].length, 1, LIMITS.tx);
  const durations = checkInteger(
    'the columns of a matrix in basis',
    basis[0][0].length,
    1,
    MOST_DURATIONS,
  );
  const list = (field: string, value: unknown, length: number): unknown[] => {
    if (Array.isArray(value) && value.length === length) return [...value];
    throw new InputError(field, value, `part of a ${tx}×${durations} matrix, as the first is`);
  };
  return Array.from(basis, (matrix, i) =>
    list(`basis[${i}]`, matrix, tx).map((row, p) =>
      list(`basis[${i}][${p}]`, row, durations).map((digit, t) =>
        checkInteger(`basis[${i}][${p}][${t}]`, digit, 0, prime - 1),
      ),
    ),
  );
}

/** A matrix's entries, a duration at a time. */
export function entriesOf(matrix: DigitMatrix): number[] {
  return matrix[0].flatMap((_, duration) => matrix.map((row) => row[duration]));
}

export function matrixOf(entries: readonly number[], tx: number): number[][] {
  return Array.from({ length: tx }, (_, antenna) => entries.filter((_, at) => at % tx === antenna));
}

/** The same code in systematic form. All of a linear code's matrices may stand for its basis. */
export function systematic(basis: readonly DigitMatrix[], prime: number): number[][][] {
  const { rows } = echelon(basis.map(entriesOf), prime);
  const isWhole = new Set(basis.map(String)).size === prime ** rows.length;
  if (rows.length === 0 || (rows.length < basis.length && !isWhole)) {
    const allowed = `linearly independent modulo ${prime}, or all the matrices of a linear code`;
    throw new InputError(
      'basis',
      `${basis.length} matrices that span ${rows.length} dimensions`,
      allowed,
    );
  }
  return rows.map((entries) => matrixOf(entries, basis[0].length));
}

/** The least rank of a combination other than zero. Multiples share a rank, so its last factor is 1. */
function leastRank(basis: readonly DigitMatrix[], field: Field): { rank: number; whole: boolean } {
  let rank = basis[0].length;
  let tried = 0;
  function visit(sum: DigitMatrix, free: number): void {
    if (rank === 1 || tried > MOST_TRIED) return;
    if (free === 0) {
      tried++;
      rank = Math.min(rank, echelon(sum, field).pivots.length);
      return;
    }
    for (let factor = 0; factor < field.order; factor++) {
      const next = sum.map((row, p) =>
        row.map((a, t) => field.addScaled(a, factor, basis[free - 1][p][t])),
      );
      visit(next, free - 1);
    }
  }
  for (const [last, matrix] of basis.entries()) visit(matrix, last);
  return { rank, whole: tried <= MOST_TRIED };
}

/** The code's rank distance. Where there are too many matrices to try, the one that is `claimed`. */
export function rankDistance(
  basis: readonly DigitMatrix[],
  field: Field,
  claimed?: number,
): number {
  const { rank, whole } = leastRank(basis, field);
  if (
    claimed === undefined ? whole : claimed === rank || (!whole && claimed >= 1 && claimed < rank)
  ) {
    return checkInteger('diversity', claimed ?? rank, 1, rank);
  }
  const allowed = whole
    ? `${rank}, the least rank in the code that basis spans, or left out`
    : `given, from 1 to ${rank}: basis spans too many matrices to try them all`;
  throw new InputError('diversity', claimed, allowed);
}
