// How readily one word is taken for another: a stand-in for the pairwise error probability.
import { type Column, gramOf, listColumns } from '../codes/general/columns.js';
import type { Code } from '../core/code.js';
import { cellCount } from '../core/codeword.js';

/**
 * Chernoff's bound on a link of 2m normal branches is det(I + ρ·ΔᵀΔ)^−m. These stand for six fingers
 * at Es/N0 = 15 dB, and for one complex gain at 18 dB.
 */
const PULSED = { rho: 3, m: 3 };
const COMPLEX = { rho: 30, m: 0.5 };

/** The determinant of a positive definite matrix, which it spoils. */
function determinant(matrix: Float64Array, order: number): number {
  let product = 1;
  for (let p = 0; p < order; p++) {
    const pivot = matrix[p * order + p];
    product *= pivot;
    for (let q = p + 1; q < order; q++) {
      const share = matrix[q * order + p] / pivot;
      for (let j = p + 1; j < order; j++) matrix[q * order + j] -= share * matrix[p * order + j];
    }
  }
  return product;
}

/** x^−m for a multiple m of ½. Engines round `**` differently, and the last bit decides a tie. */
function inversePower(x: number, m: number): number {
  const root = Math.sqrt(x);
  let power = 1;
  for (let half = 0; half < 2 * m; half++) power /= root;
  return power;
}

interface Entry {
  readonly cell: number;
  readonly column: number;
  readonly value: number;
}

const entriesOf = (columns: Column[]): Entry[] =>
  columns.flatMap((own, column) => Array.from(own, ([cell, value]) => ({ cell, column, value })));

/**
 * A symmetric weight for each pair of words, as [word][word]. An energy detector gains nothing from
 * a cell that both words light, so for it Δ holds only the pulses that the rival leaves dark.
 */
export function confusionOf(code: Code, byEnergy: boolean): Float64Array {
  const { size } = code;
  const { rho, m } = code.complex ? COMPLEX : PULSED;
  const words = listColumns(code);
  const width = words[0].length;
  const grams = words.map(gramOf);
  const entries = words.map(entriesOf);
  const rival = new Float64Array(cellCount(code) * width);
  const lit = new Uint8Array(cellCount(code));
  const matrix = new Float64Array(width * width);
  const weights = new Float64Array(size * size);

  function fillDifference(a: number, b: number): void {
    for (let i = 0; i < matrix.length; i++) matrix[i] = rho * (grams[a][i] + grams[b][i]);
    for (const { cell, column, value } of entries[b]) {
      for (let other = 0; other < width; other++) {
        const cross = rho * value * rival[cell * width + other];
        matrix[column * width + other] -= cross;
        matrix[other * width + column] -= cross;
      }
    }
  }

  function fillUnshared(b: number): void {
    matrix.fill(0);
    for (const { cell, column, value } of entries[b]) {
      if (!lit[cell]) matrix[column * (width + 1)] += 2 * rho * (value * value);
    }
  }

  for (let a = 0; a < size; a++) {
    rival.fill(0);
    lit.fill(0);
    for (const { cell, column, value } of entries[a]) {
      rival[cell * width + column] = value;
      lit[cell] = 1;
    }
    for (let b = byEnergy ? 0 : a + 1; b < size; b++) {
      if (b === a) continue;
      if (byEnergy) fillUnshared(b);
      else fillDifference(a, b);
      for (let p = 0; p < width; p++) matrix[p * (width + 1)] += 1;
      const weight = inversePower(determinant(matrix, width), m);
      weights[a * size + b] += weight;
      weights[b * size + a] += weight;
    }
  }
  return weights;
}
