import { dot, identity, kron, type Matrix, matrix, multiply, subtract, sum, trace } from 'mathjs';
import { type AlamoutiOptions, alamoutiCode } from '../codes/baselines/alamouti.js';
import { type RepetitionOptions, repetitionCode } from '../codes/baselines/repetition.js';
import { type UnitaryOptions, unitaryCode } from '../codes/unitary/code.js';
import { mod } from '../core/ppm.js';
import {
  firstLargest,
  fromBlocks,
  indices,
  omegaMatrix,
  rowsOf,
  shiftedPulse,
  squaredNorm,
  transposeTimes,
  zeroMatrix,
} from './algebra.js';

/** A code of the form S(t) = C_z·S(t−1). Received blocks are matrices of cells × branches. */
export interface DifferentialReference {
  /** The square matrices C_z. */
  readonly transitions: readonly Matrix[];
  /** C_z·S(0), where S(0) = I ⊗ e₁. */
  readonly codewords: readonly Matrix[];
  /** The z that minimises ‖Y(t) − C_z·Y(t−1)‖²: equation (14) of the unitary paper. */
  ml(earlier: Matrix, later: Matrix): number;
}

export interface UnitaryReference extends DifferentialReference {
  /** Equations (41)–(52). */
  simplified(earlier: Matrix, later: Matrix): number;
  /** Equation (44). */
  joint(earlier: Matrix, later: Matrix): number;
}

function differential(tx: number, ppm: number, transitions: Matrix[]): DifferentialReference {
  const start = kron(identity(tx, tx) as Matrix, shiftedPulse(ppm, 0));
  return {
    transitions,
    codewords: transitions.map((c) => multiply(c, start)),
    ml: (earlier, later) =>
      firstLargest(transitions.map((c) => -squaredNorm(subtract(later, multiply(c, earlier))))),
  };
}

/**
 * The unitary code as its paper writes it: C_z = A^z, with A from equation (6).
 *
 * @example
 * const { codewords, ml } = unitaryReference({ tx: 2, ppm: 4 });
 * ml(codewords[1], codewords[4]); // 3
 */
export function unitaryReference(options: UnitaryOptions = {}): UnitaryReference {
  const { tx, slots: ppm } = unitaryCode(options);
  const generator = fromBlocks(
    indices(tx).map((row) =>
      indices(tx).map((column) => {
        if (row === 0 && column === tx - 1) return omegaMatrix(ppm);
        return row === column + 1 ? omegaMatrix(ppm, 0) : zeroMatrix(ppm, ppm);
      }),
    ),
  );
  const powers = [identity(tx * ppm, tx * ppm) as Matrix];
  while (powers.length < tx * ppm) powers.push(multiply(generator, powers[powers.length - 1]));
  return {
    ...differential(tx, ppm, powers),
    simplified: (earlier, later) => simplified(tx, ppm, earlier, later),
    joint(earlier, later) {
      const [before, after] = [earlier, later].map((block) => keepStrongest(ppm, block));
      return firstLargest(powers.map((c) => trace(transposeTimes(after, multiply(c, before)))));
    },
  };
}

/** (41) and (42): the block with all but the strongest slot of each duration set to zero. */
function keepStrongest(ppm: number, block: Matrix): Matrix {
  const rows = rowsOf(block);
  return matrix(
    rows.map((row, cell) => {
      const first = cell - (cell % ppm);
      const strongest = firstLargest(rows.slice(first, first + ppm).map((one) => dot(one, one)));
      return cell === first + strongest ? row : row.map(() => 0);
    }),
  );
}

function simplified(tx: number, ppm: number, earlier: Matrix, later: Matrix): number {
  // (41) and (43): each duration's strongest slot, and its outputs x.
  const [before, after] = [earlier, later].map((block) =>
    indices(tx).map((p) => {
      const rows = rowsOf(block).slice(p * ppm, (p + 1) * ppm);
      const slot = firstLargest(rows.map((row) => dot(row, row)));
      return { slot, x: rows[slot] };
    }),
  );
  // (49), with σ^k(p) = p − k from (39), and (48).
  const d = indices(tx).map((k) => after.map(({ x }, p) => dot(x, before[mod(p - k, tx)].x)));
  const k = firstLargest(d.map((row) => sum(row)));
  // (52).
  const votes = new Array<number>(ppm).fill(0);
  for (const p of indices(tx)) {
    votes[mod(after[p].slot - before[mod(p - k, tx)].slot - (p < k ? 1 : 0), ppm)] += d[k][p];
  }
  return firstLargest(votes) * tx + k;
}

/**
 * Differential repetition: C_z = I ⊗ Ω^z.
 *
 * @example
 * repetitionReference({ tx: 3, ppm: 2 }).transitions[1].size(); // [6, 6]
 */
export function repetitionReference(options: RepetitionOptions = {}): DifferentialReference {
  const { tx, slots: ppm } = repetitionCode(options);
  const transitions = indices(ppm).map((z) =>
    kron(identity(tx, tx) as Matrix, omegaMatrix(ppm, z)),
  );
  return differential(tx, ppm, transitions);
}

/**
 * Differential Alamouti on PPM: C_(a + Mb) = [[Ω^a, −Ω^(−b)], [Ω^b, Ω^(−a)]]/√2.
 *
 * @example
 * alamoutiReference({ ppm: 4 }).transitions.length; // 16
 */
export function alamoutiReference(options: AlamoutiOptions = {}): DifferentialReference {
  const { tx, slots: ppm } = alamoutiCode(options);
  if (tx === 1) return repetitionReference({ tx, ppm });
  const transitions = indices(ppm).flatMap((b) =>
    indices(ppm).map((a) => {
      const unscaled = fromBlocks([
        [omegaMatrix(ppm, a), multiply(-1, omegaMatrix(ppm, -b))],
        [omegaMatrix(ppm, b), omegaMatrix(ppm, -a)],
      ]);
      return multiply(Math.SQRT1_2, unscaled);
    }),
  );
  return differential(tx, ppm, transitions);
}
