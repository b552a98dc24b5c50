// A cell's energy is noncentral chi-square. The receiver does not know how much energy arrives from
// each antenna, so that is estimated from the blocks themselves.

import { logBessel, unitOfEnergy } from '../../core/bessel.js';
import { peakSize } from '../../core/peak.js';
import { rowEnergies } from '../../kernels/bulk/energies.js';
import { bulkKernels } from '../../kernels/bulk/instance.js';
import { Network, type Term } from '../../kernels/bulk/network.js';
import { NoncentralRunner } from '../../kernels/bulk/noncentral.js';

/** Rounds of expectation and maximisation on the antennas' received energies. */
const ROUNDS = 3;

export interface EnergyLayout {
  readonly tx: number;
  readonly durations: number;
  readonly cells: number;
  readonly branches: number;
  /** The cell of each pulse, as [word][duration][antenna]. */
  readonly pulseCells: Int32Array;
}

function divideByVariance(energies: Float64Array, noiseDensity: number): void {
  const variance = unitOfEnergy(noiseDensity, peakSize(energies));
  for (let i = 0; i < energies.length; i++) energies[i] /= variance;
}

/**
 * Each antenna's strength: the energy of one of its pulses. Given a guess at those, `expect` sums the
 * expected energies of the cells that each antenna pulsed in. Undefined if it fails.
 */
function estimateStrengths<Failure extends undefined>(
  { tx, durations, cells, branches }: EnergyLayout,
  energies: Float64Array,
  expect: (strengths: Float64Array) => Float64Array | Failure,
): Float64Array | Failure {
  const count = (energies.length / cells) * durations;
  // An estimate below its own standard error would claim to know that an antenna is silent.
  const least = Math.sqrt((2 * branches) / count);
  let excess = 0;
  for (let i = 0; i < energies.length; i++) excess += energies[i] - branches;
  let strengths = new Float64Array(tx).fill(Math.max(least, excess / (count * tx)));
  for (let round = 0; round < ROUNDS; round++) {
    const sums = expect(strengths);
    if (!sums) return sums;
    strengths = sums.map((sum) => Math.max(least, sum / count - branches));
  }
  return strengths;
}

/** Approximate log-likelihoods as [block][word], from cell energies as [block][cell], which it overwrites. */
export function energyLogLikelihoods(
  layout: EnergyLayout,
  energies: Float64Array,
  noiseDensity: number,
  out: Float64Array,
): void {
  const { tx, durations, cells, branches, pulseCells } = layout;
  const size = pulseCells.length / (tx * durations);
  const blocks = energies.length / cells;
  const evidence = new Float64Array(cells * tx);

  /** Fills the block's row of `out`, with its largest value at 0. */
  function score(block: number, strengths: Float64Array): Float64Array {
    // ln of the ratio between a cell's densities with an antenna's pulse and without one.
    for (let cell = 0, at = 0; cell < cells; cell++) {
      const energy = energies[block * cells + cell];
      for (let p = 0; p < tx; p++) evidence[at++] = logBessel(energy * strengths[p], branches);
    }
    const logs = out.subarray(block * size, (block + 1) * size);
    let largest = Number.NEGATIVE_INFINITY;
    for (let word = 0, i = 0; word < size; word++) {
      let sum = 0;
      for (let duration = 0; duration < durations; duration++) {
        for (let p = 0; p < tx; p++) sum += evidence[pulseCells[i++] * tx + p];
      }
      logs[word] = sum;
      largest = Math.max(largest, sum);
    }
    for (let word = 0; word < size; word++) logs[word] -= largest;
    return logs;
  }

  function expect(strengths: Float64Array): Float64Array {
    const sums = new Float64Array(tx);
    for (let block = 0; block < blocks; block++) {
      const weights = score(block, strengths);
      let total = 0;
      for (let word = 0; word < size; word++) {
        weights[word] = Math.exp(weights[word]);
        total += weights[word];
      }
      for (let word = 0, i = 0; word < size; word++) {
        const probability = weights[word] / total;
        for (let duration = 0; duration < durations; duration++) {
          for (let p = 0; p < tx; p++)
            sums[p] += probability * energies[block * cells + pulseCells[i++]];
        }
      }
    }
    return sums;
  }

  divideByVariance(energies, noiseDensity);
  const strengths = estimateStrengths<never>(layout, energies, expect);
  for (let block = 0; block < blocks; block++) score(block, strengths);
}

/** The bits' ratios that those likelihoods give, in the kernels. The function returns false where it cannot. */
export function bulkEnergyRatios(
  layout: EnergyLayout,
): (received: Float64Array, noiseDensity: number, out: Float64Array) => boolean {
  const { tx, durations, cells, branches, pulseCells } = layout;
  const network = new Network({ rows: cells, width: 1, blocks: 1, against: tx });
  for (let word = 0, count = tx * durations; word * count < pulseCells.length; word++) {
    const own = pulseCells.subarray(word * count, (word + 1) * count);
    const terms = Array.from(own, (cell, i): Term => [network.cross(cell, i % tx), 1]);
    network.score(word, terms);
  }
  const runner = new NoncentralRunner(network, branches);
  return (received, noiseDensity, out) => {
    const kernels = bulkKernels();
    if (!kernels) return false;
    const energies = new Float64Array(received.length / branches);
    rowEnergies(kernels, received, branches, energies);
    divideByVariance(energies, noiseDensity);
    const strengths = estimateStrengths<undefined>(layout, energies, (guess) =>
      runner.expectedEnergies(energies, guess),
    );
    const bits = (out.length * cells) / energies.length;
    return strengths !== undefined && runner.ratios(energies, strengths, out, bits);
  };
}
