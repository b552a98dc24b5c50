import type { Chain } from '../../chain/chain.js';
import { cellCount } from '../../core/codeword.js';
import { randomIndex } from '../../core/random.js';
import { wordBetween } from '../../core/state.js';
import { addSignal } from '../../receiver/transmit.js';
import type { PairwiseEvents } from './pairwise.js';

/**
 * The coherent rule. A rival is another codeword in one block, its margin is how much nearer it
 * lies in squared distance, and the tilt moves the mean half way towards it.
 */
export function linearEvents({ code, setup, blocks }: Chain): PairwiseEvents {
  const { size } = code;
  const length = cellCount(code) * setup.branches;
  const codewords = Array.from({ length: size }, (_, index) => code.codeword(index));
  const signals = new Float64Array(size * length);
  const states = new Int32Array(blocks);

  function distance(values: Float64Array, block: number, state: number): number {
    let sum = 0;
    for (let i = 0; i < length; i++)
      sum += (values[block * length + i] - signals[state * length + i]) ** 2;
    return sum;
  }

  return {
    rivals: blocks * size,
    cost: 3000 + blocks * size * (60 + 5 * length),
    send(channel, signal, random) {
      signals.fill(0);
      for (let state = 0; state < size; state++) {
        addSignal(code, codewords[state], channel, setup.coupled, signals, state * length);
      }
      for (let block = 0; block < blocks; block++) {
        states[block] = randomIndex(random, size);
        signal.set(
          signals.subarray(states[block] * length, (states[block] + 1) * length),
          block * length,
        );
      }
      return code.differential ? wordBetween(code, states[0], states[1]) : states[0];
    },
    margins(received, out) {
      for (const [block, sent] of states.entries()) {
        const own = distance(received, block, sent);
        for (let state = 0; state < size; state++)
          out[block * size + state] = own - distance(received, block, state);
        out[block * size + sent] = Number.NEGATIVE_INFINITY;
      }
    },
    prior: () => 1,
    tilt(rival, signal) {
      const [block, state] = [Math.floor(rival / size), rival % size];
      const gap = distance(signal, block, state);
      return {
        slope: 1 / 4,
        logMean: (strength) => (gap * strength * (strength - 2)) / 8,
        apply(received, strength) {
          for (let i = 0, at = block * length; i < length; i++, at++) {
            received[at] += (strength * (signals[state * length + i] - signal[at])) / 2;
          }
        },
      };
    },
  };
}
