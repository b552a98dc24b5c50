import type { BlockShape } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';

/** What is left of two blocks when each duration keeps its strongest slot alone. */
export interface StrongestSlots {
  /** D of (49), as [k][p]: duration p of the later block against duration p − k of the earlier. */
  readonly correlations: Float64Array;
  /** The shift in slots that (51) gives for each of them. */
  readonly shifts: Int32Array;
  /** Fills both for blocks t − 1 and t. It is called for t = 1, 2, … in order. */
  load(received: Float64Array, t: number): void;
}

/** Equations (41), (49) and (51) of the unitary paper. Its (50) shifts the other way, by a misprint. */
export function strongestSlots(
  { tx, slots }: BlockShape,
  { branches, arithmetic }: DecoderSetup,
): StrongestSlots {
  const strongest = [new Int32Array(tx), new Int32Array(tx)];
  const energies = new Float64Array(slots);
  const correlations = new Float64Array(tx * tx);
  const shifts = new Int32Array(tx * tx);

  const rowAt = (t: number, duration: number, slot: number): number =>
    ((t * tx + duration) * slots + slot) * branches;

  function findStrongest(received: Float64Array, t: number): void {
    for (let p = 0; p < tx; p++) {
      for (let slot = 0, at = rowAt(t, p, 0); slot < slots; slot++, at += branches) {
        energies[slot] = arithmetic.dot(received, at, received, at, branches);
      }
      strongest[t & 1][p] = arithmetic.argmax(energies, 0, slots);
    }
  }

  function load(received: Float64Array, t: number): void {
    if (t === 1) findStrongest(received, 0);
    findStrongest(received, t);
    const before = strongest[(t - 1) & 1];
    const after = strongest[t & 1];
    for (let k = 0, at = 0; k < tx; k++) {
      for (let p = 0; p < tx; p++, at++) {
        // σ^k(p) of (39).
        const source = p < k ? p - k + tx : p - k;
        const earlier = rowAt(t - 1, source, before[source]);
        const later = rowAt(t, p, after[p]);
        correlations[at] = arithmetic.dot(received, earlier, received, later, branches);
        const moved = after[p] - before[source] - (p < k ? 1 : 0);
        shifts[at] = moved < 0 ? moved + slots : moved;
      }
    }
  }

  return { correlations, shifts, load };
}
