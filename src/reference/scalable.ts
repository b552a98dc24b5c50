import { add, type Matrix, multiply, trace, transpose } from 'mathjs';
import { type ScalableOptions, scalableCode } from '../codes/scalable/code.js';
import { mod } from '../core/ppm.js';
import {
  firstLargest,
  fromBlocks,
  indices,
  rowsOf,
  shiftedPulse,
  transposeTimes,
  zeroMatrix,
} from './algebra.js';
import { bestChange } from './receivers.js';

/** The scalable code as its paper writes it. Received blocks are matrices of cells × branches. */
export interface ScalableReference {
  /** Equations (5) and (6), in the order of (4). */
  readonly codewords: readonly Matrix[];
  /** The corrected rule: b − a for the pair that maximises tr(C_aᵀ·X·C_b). */
  ml(earlier: Matrix, later: Matrix): number;
  /** Equations (20)–(23), which are (17)–(19) for Θ = 1. For Θ > 1 they fail without noise. */
  printed(earlier: Matrix, later: Matrix): number;
}

/**
 * The scalable code's matrices, its printed decoder and the corrected one.
 *
 * @example
 * const { codewords, ml } = scalableReference({ ppm: 4, theta: 2 });
 * ml(codewords[1], codewords[8]); // 7
 */
export function scalableReference(options: ScalableOptions = {}): ScalableReference {
  const { tx, slots: ppm, size } = scalableCode(options);
  const theta = size / (tx * ppm);
  const codewords = indices(theta).flatMap((run) =>
    indices(ppm).flatMap((m) =>
      tx === 1 ? [shiftedPulse(ppm, m)] : [0, 1].map((u) => codeword(ppm, run, m, u)),
    ),
  );
  // (14) and (15).
  const correlations = (earlier: Matrix, later: Matrix): Matrix =>
    multiply(earlier, transpose(later));
  return {
    codewords,
    ml(earlier, later) {
      const x = correlations(earlier, later);
      const left = codewords.map((c) => transposeTimes(c, x));
      return bestChange(size, options.carry === false ? tx * ppm : size, (a, b) =>
        trace(multiply(left[a], codewords[b])),
      );
    },
    printed: (earlier, later) => printed(tx, ppm, theta, rowsOf(correlations(earlier, later))),
  };
}

function codeword(ppm: number, run: number, m: number, u: number): Matrix {
  const pulses = (first: number): Matrix =>
    indices(run + 1)
      .map((i) => shiftedPulse(ppm, first + i))
      .reduce((a, b) => add(a, b));
  const none = zeroMatrix(ppm, 1);
  const top = u === 0 ? [pulses(m), none] : [none, pulses(m + 1)];
  const bottom = u === 0 ? [none, pulses(m)] : [pulses(m), none];
  return multiply(1 / Math.sqrt(run + 1), fromBlocks([top, bottom]));
}

function printed(tx: number, ppm: number, theta: number, matrix: number[][]): number {
  const x = (i: number, slot: number, j: number, laterSlot: number): number =>
    matrix[i * ppm + (slot % ppm)][j * ppm + (laterSlot % ppm)];

  /** The bracket of (22) and (23). One antenna has its first term only. */
  function bracket(u: number, from: number, to: number): number {
    if (tx === 1) return x(0, from, 0, to);
    return u === 0
      ? x(0, from, 0, to) + x(1, from, 1, to)
      : x(0, from, 1, to) + x(1, from, 0, to + 1);
  }

  function z(run: number, laterRun: number, m: number, u: number): number {
    let total = 0;
    for (let i1 = 0; i1 <= run; i1++) {
      for (let i2 = 0; i2 <= laterRun; i2++) {
        for (let slot = 0; slot < ppm; slot++) total += bracket(u, slot + i1, slot + m + i2);
      }
    }
    return total;
  }

  const cells = tx * ppm;
  const candidates = indices(theta).flatMap((run) =>
    indices(theta).flatMap((laterRun) =>
      indices(cells).map((shift) => ({
        score: z(run, laterRun, Math.floor(shift / tx), shift % tx),
        // (20).
        word: mod(cells * (run - laterRun) + shift, cells * theta),
      })),
    ),
  );
  return candidates[firstLargest(candidates.map(({ score }) => score))].word;
}
