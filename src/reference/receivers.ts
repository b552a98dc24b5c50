import { add, type Matrix, multiply, subtract } from 'mathjs';
import { mod } from '../core/ppm.js';
import { firstLargest, indices, squaredNorm, transposeTimes } from './algebra.js';

/** b − a, with the remainders and the quotients by `cycle` subtracted apart. */
function change(size: number, cycle: number, a: number, b: number): number {
  return (
    cycle * mod(Math.floor(b / cycle) - Math.floor(a / cycle), size / cycle) + mod(b - a, cycle)
  );
}

/** b − a for the pair of states with the largest score. */
export function bestChange(
  size: number,
  cycle: number,
  score: (a: number, b: number) => number,
): number {
  const best = firstLargest(indices(size).flatMap((a) => indices(size).map((b) => score(a, b))));
  return change(size, cycle, Math.floor(best / size), best % size);
}

/**
 * The receivers that the papers lack. Each takes a frame's blocks as matrices of cells × branches,
 * the reference first, and returns its words.
 */
export interface ReceiverReference {
  /** For each two blocks, b − a for the pair that maximises ‖C_aᵀ·Y0 + C_bᵀ·Y1‖². */
  glrt(blocks: readonly Matrix[]): number[];
  /** Each state maximises ‖F + C_bᵀ·Y‖², F being the weighted sum of the earlier blocks' rows. */
  feedback(blocks: readonly Matrix[], forgetting?: number): number[];
  /** Then once more from the last block down, with the later blocks' rows added to F. */
  twoPass(blocks: readonly Matrix[], forgetting?: number): number[];
  /** Each state minimises ‖Y − C_b·H‖², for H as antennas × branches. */
  coherent(blocks: readonly Matrix[], channel: Matrix): number[];
}

/**
 * The better receivers for the codewords of the unitary or the scalable code. For the scalable
 * code without carry, `cycle` is 2M.
 *
 * @example
 * const { codewords } = unitaryReference({ tx: 2, ppm: 4 });
 * receiverReference(codewords).glrt([codewords[0], codewords[1], codewords[4]]); // [1, 3]
 */
export function receiverReference(
  codewords: readonly Matrix[],
  cycle: number = codewords.length,
): ReceiverReference {
  const size = codewords.length;
  const rowsByState = (block: Matrix): Matrix[] => codewords.map((c) => transposeTimes(c, block));
  const changes = (states: number[]): number[] =>
    states.slice(1).map((state, t) => change(size, cycle, states[t], state));
  const strongestWith = (estimate: Matrix, rows: Matrix[]): number =>
    firstLargest(rows.map((row) => squaredNorm(add(estimate, row))));

  function firstPass(rows: Matrix[][], forgetting: number): { states: number[]; before: Matrix[] } {
    const states = [0];
    const before = [multiply(0, rows[0][0])];
    for (let t = 1; t < rows.length; t++) {
      before[t] = add(multiply(forgetting, before[t - 1]), rows[t - 1][states[t - 1]]);
      states[t] = strongestWith(before[t], rows[t]);
    }
    return { states, before };
  }

  return {
    glrt(blocks) {
      const rows = blocks.map(rowsByState);
      return rows
        .slice(1)
        .map((later, t) =>
          bestChange(size, cycle, (a, b) => squaredNorm(add(rows[t][a], later[b]))),
        );
    },
    feedback: (blocks, forgetting = 1) =>
      changes(firstPass(blocks.map(rowsByState), forgetting).states),
    twoPass(blocks, forgetting = 1) {
      const rows = blocks.map(rowsByState);
      const { states, before } = firstPass(rows, forgetting);
      let after = before[0];
      for (let t = rows.length - 1; t >= 1; t--) {
        states[t] = strongestWith(add(before[t], after), rows[t]);
        after = add(multiply(forgetting, after), rows[t][states[t]]);
      }
      return changes(states);
    },
    coherent(blocks, channel) {
      const signals = codewords.map((c) => multiply(c, channel));
      return changes(
        blocks.map((y) => firstLargest(signals.map((signal) => -squaredNorm(subtract(y, signal))))),
      );
    },
  };
}
