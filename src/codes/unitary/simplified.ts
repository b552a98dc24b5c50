import type { Decoder } from '../../core/code.js';

/**
 * The simplified decoder (41)–(52) of the unitary paper. It keeps the strongest slot of each
 * duration, finds the shift in durations from their correlations, and lets each duration vote on
 * the shift in slots. It tells antennas apart by their channels, so it fails on identical links.
 */
export const simplifiedDecoder: Decoder = {
  name: 'simplified',
  rule: { kind: 'strongest-slot' },
  prepare({ tx, slots }, { branches, arithmetic }) {
    const strongest = [new Int32Array(tx), new Int32Array(tx)];
    const energies = new Float64Array(slots);
    const weights = new Float64Array(tx * tx);
    const totals = new Float64Array(tx);
    const votes = new Float64Array(slots);

    const rowAt = (t: number, duration: number, slot: number): number =>
      ((t * tx + duration) * slots + slot) * branches;

    /** σ^k(p) of (39). */
    const source = (p: number, k: number): number => (p < k ? p - k + tx : p - k);

    /** (41). */
    function findStrongest(received: Float64Array, t: number): void {
      for (let p = 0; p < tx; p++) {
        for (let slot = 0, at = rowAt(t, p, 0); slot < slots; slot++, at += branches) {
          energies[slot] = arithmetic.dot(received, at, received, at, branches);
        }
        strongest[t & 1][p] = arithmetic.argmax(energies, 0, slots);
      }
    }

    /** (48) and (49), which leaves D as `weights`[k][p]. */
    function durationShift(received: Float64Array, t: number): number {
      for (let k = 0; k < tx; k++) {
        for (let p = 0; p < tx; p++) {
          const earlier = rowAt(t - 1, source(p, k), strongest[(t - 1) & 1][source(p, k)]);
          const later = rowAt(t, p, strongest[t & 1][p]);
          const weight = arithmetic.dot(received, earlier, received, later, branches);
          weights[k * tx + p] = weight;
          totals[k] = p === 0 ? weight : arithmetic.add(totals[k], weight);
        }
      }
      return arithmetic.argmax(totals, 0, tx);
    }

    /** (51) and (52). The paper's (50) shifts the other way, by a misprint. */
    function slotShift(t: number, k: number): number {
      for (let slot = 0; slot < slots; slot++) votes[slot] = 0;
      for (let p = 0; p < tx; p++) {
        const moved = strongest[t & 1][p] - strongest[(t - 1) & 1][source(p, k)] - (p < k ? 1 : 0);
        const shift = moved < 0 ? moved + slots : moved;
        const weight = weights[k * tx + p];
        votes[shift] = p === 0 ? weight : arithmetic.add(votes[shift], weight);
      }
      return arithmetic.argmax(votes, 0, slots);
    }

    return {
      decide(received, words) {
        findStrongest(received, 0);
        for (let t = 1; t <= words.length; t++) {
          findStrongest(received, t);
          const k = durationShift(received, t);
          words[t - 1] = slotShift(t, k) * tx + k;
        }
      },
    };
  },
};
