// The arrays here hold a row for each cell or word, so that every inner loop runs over all blocks.
import { plainArithmetic } from '../../core/arithmetic.js';
import { logBessels, takeExponentials } from '../../kernels/bulk/values.js';

/** Rounds of expectation and maximisation on the antennas' received energies. */
const ROUNDS = 4;

export interface EnergyLayout {
  readonly tx: number;
  readonly cells: number;
  readonly branches: number;
  /** The cell of each pulse, as [word][duration][antenna]. */
  readonly pulseCells: Int32Array;
}

function transpose(values: Float64Array, columns: number, out: Float64Array): void {
  for (let column = 0, at = 0; column < columns; column++) {
    for (let i = column; i < values.length; i += columns) out[at++] = values[i];
  }
}

/** Takes each block's largest value off all of its values. */
function level(logs: Float64Array, blocks: number): void {
  const largest = logs.slice(0, blocks);
  for (let at = blocks; at < logs.length; at += blocks) {
    for (let i = 0; i < blocks; i++) largest[i] = Math.max(largest[i], logs[at + i]);
  }
  for (let at = 0; at < logs.length; at += blocks) {
    for (let i = 0; i < blocks; i++) logs[at + i] -= largest[i];
  }
}

/** Turns levelled log-likelihoods into each word's probability. */
function toShares(logs: Float64Array, blocks: number): void {
  takeExponentials(logs);
  const totals = new Float64Array(blocks);
  for (let at = 0; at < logs.length; at += blocks)
    plainArithmetic.accumulate(totals, 0, logs, at, blocks);
  for (let i = 0; i < blocks; i++) totals[i] = 1 / totals[i];
  for (let at = 0; at < logs.length; at += blocks) {
    for (let i = 0; i < blocks; i++) logs[at + i] *= totals[i];
  }
}

/**
 * Approximate log-likelihoods as [block][word], from cell energies as [block][cell] in units of the
 * noise variance. A cell's energy is noncentral chi-square. The receiver does not know how much
 * energy arrives from each antenna, so that is estimated from the blocks themselves.
 */
export function energyLogLikelihoods(
  { tx, cells, branches, pulseCells }: EnergyLayout,
  byBlock: Float64Array,
  out: Float64Array,
): void {
  const blocks = (byBlock.length / cells) | 0;
  const rowOf = (pulse: number): number => Math.floor(pulse / (tx * tx)) * blocks;
  const energies = new Float64Array(byBlock.length);
  transpose(byBlock, cells, energies);
  const evidence = new Float64Array(energies.length);
  const logs = new Float64Array(out.length);
  // An estimate below its own standard error would claim to know that an antenna is silent.
  const least = Math.sqrt((2 * branches) / (blocks * tx));
  let excess = 0;
  for (let i = 0; i < energies.length; i++) excess += energies[i] - branches;
  const pulseEnergies = new Float64Array(tx).fill(Math.max(least, excess / (blocks * tx * tx)));
  for (let round = 1; round <= ROUNDS; round++) {
    logs.fill(0);
    for (let antenna = 0; antenna < tx; antenna++) {
      // ln of the ratio between a cell's densities with this antenna's pulse and without one.
      if (pulseEnergies[antenna] !== pulseEnergies[antenna - 1]) {
        logBessels(energies, pulseEnergies[antenna], branches, evidence);
      }
      for (let pulse = antenna; pulse < pulseCells.length; pulse += tx) {
        plainArithmetic.accumulate(
          logs,
          rowOf(pulse),
          evidence,
          pulseCells[pulse] * blocks,
          blocks,
        );
      }
    }
    level(logs, blocks);
    if (round === ROUNDS) break;
    toShares(logs, blocks);
    for (let antenna = 0; antenna < tx; antenna++) {
      let sum = 0;
      for (let pulse = antenna; pulse < pulseCells.length; pulse += tx) {
        sum += plainArithmetic.dot(
          logs,
          rowOf(pulse),
          energies,
          pulseCells[pulse] * blocks,
          blocks,
        );
      }
      pulseEnergies[antenna] = Math.max(least, sum / (blocks * tx) - branches);
    }
  }
  transpose(logs, blocks, out);
}
