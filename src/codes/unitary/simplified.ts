import type { Decoder } from '../../core/code.js';
import { strongestSlots } from './strongest-slots.js';

/**
 * The simplified decoder (41)–(52) of the unitary paper. It keeps the strongest slot of each
 * duration, finds the shift in durations from their correlations, and lets each duration vote on
 * the shift in slots. It tells antennas apart by their channels, so it fails on identical links.
 */
export const simplifiedDecoder: Decoder = {
  name: 'simplified',
  rule: { kind: 'strongest-slot' },
  prepare(code, setup) {
    const { tx, slots } = code;
    const { arithmetic } = setup;
    const { correlations, shifts, load } = strongestSlots(code, setup);
    const totals = new Float64Array(tx);
    const votes = new Float64Array(slots);

    /** (48). */
    function durationShift(): number {
      for (let k = 0, at = 0; k < tx; k++) {
        totals[k] = correlations[at++];
        for (let p = 1; p < tx; p++) totals[k] = arithmetic.add(totals[k], correlations[at++]);
      }
      return arithmetic.argmax(totals, 0, tx);
    }

    /** (52). */
    function slotShift(k: number): number {
      for (let slot = 0; slot < slots; slot++) votes[slot] = 0;
      votes[shifts[k * tx]] = correlations[k * tx];
      for (let at = k * tx + 1; at < (k + 1) * tx; at++) {
        votes[shifts[at]] = arithmetic.add(votes[shifts[at]], correlations[at]);
      }
      return arithmetic.argmax(votes, 0, slots);
    }

    return {
      decide(received, words) {
        for (let t = 1; t <= words.length; t++) {
          load(received, t);
          const k = durationShift();
          words[t - 1] = slotShift(k) * tx + k;
        }
      },
    };
  },
};
