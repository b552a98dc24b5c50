import { checkInteger } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { basisToText } from './basis.js';
import type { Complex } from './complex.js';
import type { Constellation } from './constellation.js';
import { addDigitwise, type DigitMatrix, digitsOf, echelon, fromDigits } from './prime-field.js';

/** The map τ(x) = matrix·x + offset modulo p, from a label's digits to its point's, lowest first. */
export interface AffineLabelling {
  /** As rows. It must be nonsingular. */
  readonly matrix: readonly (readonly number[])[];
  /** Default: zeros. */
  readonly offset?: readonly number[];
}

/** A name, or rows such as `11/01` with an optional offset such as `+10`. Digits above 9 are a…u. */
function parse(text: unknown, { labellings, digits, prime }: Constellation): AffineLabelling {
  if (typeof text === 'string') {
    if (Object.hasOwn(labellings, text)) return { matrix: labellings[text] };
    const read = (row: string): number[] => [...row].map((digit) => Number.parseInt(digit, prime));
    const [rows, ...offsets] = text.split('+');
    const matrix = rows.split('/').map(read);
    const isWhole = (row: number[]): boolean => row.length === digits && !row.includes(Number.NaN);
    const vectors = [...matrix, ...offsets.map(read)];
    if (matrix.length === digits && offsets.length <= 1 && vectors.every(isWhole)) {
      return { matrix, offset: vectors[digits] };
    }
  }
  const example = labellings.identity.map((row) => row.join('')).join('/');
  const form = `a ${digits}×${digits} matrix modulo ${prime} such as ${example}`;
  const shifted = `${example}+${'1'.repeat(digits)}`;
  const names = Object.keys(labellings).join(', ');
  throw new InputError('labelling', text, `${names}, or ${form} or, with an offset, ${shifted}`);
}

function checkDigits(field: string, row: unknown, { digits, prime }: Constellation): number[] {
  if (!Array.isArray(row) || row.length !== digits) {
    throw new InputError(field, row, `an array of ${digits} digits`);
  }
  return Array.from(row, (digit, i) => checkInteger(`${field}[${i}]`, digit, 0, prime - 1));
}

function checkMatrix(matrix: unknown, constellation: Constellation): DigitMatrix {
  if (!Array.isArray(matrix) || matrix.length !== constellation.digits) {
    throw new InputError('labelling.matrix', matrix, `an array of ${constellation.digits} rows`);
  }
  return Array.from(matrix, (row, i) => checkDigits(`labelling.matrix[${i}]`, row, constellation));
}

/** Any form of a labelling as a checked matrix and offset. */
export function affineOf(
  constellation: Constellation,
  labelling: string | AffineLabelling = Object.keys(constellation.labellings)[0],
): Required<AffineLabelling> {
  const { prime, digits } = constellation;
  const map = typeof labelling === 'object' ? labelling : parse(labelling, constellation);
  const matrix = checkMatrix(map.matrix, constellation);
  const zeros = digitsOf(0, prime, digits);
  const offset = checkDigits('labelling.offset', map.offset ?? zeros, constellation);
  if (echelon(matrix, prime).pivots.length < digits) {
    const allowed = `nonsingular modulo ${prime}, or two labels would share a point`;
    throw new InputError('labelling', labelling, allowed);
  }
  return { matrix, offset };
}

export function labellingToText({ matrix, offset }: Required<AffineLabelling>): string {
  return basisToText(offset.some(Boolean) ? [matrix, [offset]] : [matrix]);
}

/** The number of each label's point. */
function imagesOf(
  { prime, digits, points }: Constellation,
  { matrix, offset }: Required<AffineLabelling>,
): number[] {
  return points.map((_, label) => {
    const x = digitsOf(label, prime, digits);
    const image = matrix.map(
      (row, i) => row.reduce((sum, a, j) => sum + a * x[j], offset[i]) % prime,
    );
    return fromDigits(image, prime);
  });
}

/** The constellation's points in the order of their labels. */
export function labelPoints(
  constellation: Constellation,
  labelling?: string | AffineLabelling,
): Complex[] {
  const images = imagesOf(constellation, affineOf(constellation, labelling));
  return images.map((image) => constellation.points[image]);
}

/** For each difference of labels, the one that is i times as much in its points' digits (a | b). */
export function turnedLabels(
  constellation: Constellation,
  labelling?: string | AffineLabelling,
): number[] {
  const { prime, digits } = constellation;
  const { matrix } = affineOf(constellation, labelling);
  const images = imagesOf(constellation, { matrix, offset: digitsOf(0, prime, digits) });
  const side = prime ** (digits / 2);
  return images.map((image) => {
    const negated = addDigitwise(0, prime - 1, Math.floor(image / side), prime);
    return images.indexOf(negated + side * (image % side));
  });
}
