import type { Decoder } from '../../core/code.js';
import { strongestSlots } from './strongest-slots.js';

/**
 * Equation (44) of the unitary paper: the ML rule on the strongest slot of each duration alone.
 * Each of the simplified decoder's P² correlations votes for one word. The shifts in durations and
 * in slots are thus decided together, which keeps the diversity that (47) gives away.
 */
export const jointDecoder: Decoder = {
  name: 'joint',
  rule: { kind: 'joint' },
  prepare(code, setup) {
    const { tx, size } = code;
    const { arithmetic } = setup;
    const { correlations, shifts, load } = strongestSlots(code, setup);
    const votes = new Float64Array(size);

    function vote(received: Float64Array, t: number): void {
      load(received, t);
      for (let word = 0; word < size; word++) votes[word] = 0;
      for (let k = 0, at = 0; k < tx; k++) {
        for (let p = 0; p < tx; p++, at++) {
          const word = shifts[at] * tx + k;
          votes[word] = p === 0 ? correlations[at] : arithmetic.add(votes[word], correlations[at]);
        }
      }
    }

    return {
      decide(received, words) {
        for (let t = 1; t <= words.length; t++) {
          vote(received, t);
          words[t - 1] = arithmetic.argmax(votes, 0, size);
        }
      },
      metrics(received, out) {
        for (let t = 1; t * size <= out.length; t++) {
          vote(received, t);
          out.set(votes, (t - 1) * size);
        }
      },
    };
  },
};
