import { takeExponentials, takeLogBessels } from '../../kernels/bulk/values.js';

/** Rounds of expectation and maximisation on the antennas' received energies. */
const ROUNDS = 4;

export interface EnergyLayout {
  readonly tx: number;
  readonly cells: number;
  readonly branches: number;
  /** The cell of each pulse, as [word][duration][antenna]. */
  readonly pulseCells: Int32Array;
}

/**
 * ln of the ratio between the densities of a cell's energy with an antenna's pulse and without one,
 * up to a constant, as [antenna][block][cell].
 */
function findEvidence(
  energies: Float64Array,
  pulseEnergies: Float64Array,
  branches: number,
  out: Float64Array,
): void {
  for (let antenna = 0, at = 0; antenna < pulseEnergies.length; antenna++) {
    const pulseEnergy = pulseEnergies[antenna];
    for (let i = 0; i < energies.length; i++) out[at++] = energies[i] * pulseEnergy;
  }
  takeLogBessels(out, branches);
}

/** Sums the evidence of each word's pulses, less the largest sum of the block. */
function scoreWords(layout: EnergyLayout, evidence: Float64Array, out: Float64Array): void {
  const { tx, cells, pulseCells } = layout;
  const pulses = tx * tx;
  const size = (pulseCells.length / pulses) | 0;
  const places = pulseCells.map((cell, i) => (i % tx) * (evidence.length / tx) + cell);
  for (let at = 0, first = 0; at < out.length; at += size, first += cells) {
    let largest = Number.NEGATIVE_INFINITY;
    for (let word = 0, i = 0; word < size; word++) {
      let sum = 0;
      for (const end = i + pulses; i < end; i++) sum += evidence[first + places[i]];
      out[at + word] = sum;
      if (sum > largest) largest = sum;
    }
    for (let i = at; i < at + size; i++) out[i] -= largest;
  }
}

/** The energy in each antenna's cells over all blocks, with each word counted by its weight. */
function expectedEnergies(
  { tx, cells, pulseCells }: EnergyLayout,
  energies: Float64Array,
  weights: Float64Array,
): Float64Array {
  const pulses = tx * tx;
  const size = (pulseCells.length / pulses) | 0;
  const byPulse = new Float64Array(pulseCells.length);
  for (let at = 0, first = 0; at < weights.length; at += size, first += cells) {
    let total = 0;
    for (let i = at; i < at + size; i++) total += weights[i];
    const scale = 1 / total;
    for (let word = 0; word < size; word++) {
      const share = weights[at + word] * scale;
      if (share < 1e-20) continue;
      for (let i = word * pulses, end = i + pulses; i < end; i++) {
        byPulse[i] += share * energies[first + pulseCells[i]];
      }
    }
  }
  const sums = new Float64Array(tx);
  for (let i = 0; i < byPulse.length; i++) sums[i % tx] += byPulse[i];
  return sums;
}

/**
 * Approximate log-likelihoods as [block][word], from cell energies as [block][cell] in units of the
 * noise variance. A cell's energy is noncentral chi-square. The receiver does not know how much
 * energy arrives from each antenna, so that is estimated from the blocks themselves.
 */
export function energyLogLikelihoods(
  layout: EnergyLayout,
  energies: Float64Array,
  out: Float64Array,
): void {
  const { tx, cells, branches } = layout;
  const pulses = (energies.length / cells) * tx;
  const evidence = new Float64Array(energies.length * tx);
  // An estimate below its own standard error would claim to know that an antenna is silent.
  const least = Math.sqrt((2 * branches) / pulses);
  let excess = 0;
  for (let i = 0; i < energies.length; i++) excess += energies[i] - branches;
  let pulseEnergies = new Float64Array(tx).fill(Math.max(least, excess / (pulses * tx)));
  for (let round = 1; ; round++) {
    findEvidence(energies, pulseEnergies, branches, evidence);
    scoreWords(layout, evidence, out);
    if (round === ROUNDS) return;
    takeExponentials(out);
    const sums = expectedEnergies(layout, energies, out);
    pulseEnergies = Float64Array.from(sums, (sum) => Math.max(least, sum / pulses - branches));
  }
}
