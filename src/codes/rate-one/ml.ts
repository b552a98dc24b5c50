import type { Code, Decoder } from '../../core/code.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { withNearestBulk } from '../bulk/offers.js';
import { checkSearchable, exhaustiveDecider, type Scorer } from '../coherent/scorer.js';
import { createEquivalentChannel } from './equivalent-channel.js';
import { signalSetOf } from './signal-set.js';

export const MOST_ML_WORDS = 2 ** 20;

/**
 * Both tables grow a thread at a time: the words over the first k threads, `known` of them, give
 * those over k + 1. Symbol 0 comes last, because it overwrites the entries that the others read.
 */
function threadScorer(code: Code, setup: DecoderSetup): Scorer {
  const { tx, slots, size } = code;
  const { arithmetic } = setup;
  const { axes, amplitudes } = signalSetOf(code);
  const alphabet = axes.length;
  const order = tx * slots;
  const { gram, matched, setChannel, filter } = createEquivalentChannel(code, setup);
  const offsets = new Float64Array(size);
  const overlaps = new Float64Array(size / alphabet);

  /** Fills `overlaps` with the inner product of one coordinate's response and each known word's. */
  function overlapEarlier(coordinate: number, threads: number): void {
    overlaps[0] = 0;
    for (let thread = 0, known = 1; thread < threads; thread++, known *= alphabet) {
      for (let symbol = alphabet - 1; symbol >= 0; symbol--) {
        const entry = gram[coordinate * order + thread * slots + axes[symbol]];
        extend(overlaps, 0, known, symbol, arithmetic.multiply(amplitudes[symbol], entry));
      }
    }
  }

  function extend(
    table: Float64Array,
    at: number,
    known: number,
    symbol: number,
    by: number,
  ): void {
    const to = at + symbol * known;
    if (known === 1) table[to] = by;
    else for (let i = 0; i < known; i++) table[to + i] = arithmetic.add(table[at + i], by);
  }

  return {
    setChannel(channel) {
      setChannel(channel);
      for (let thread = 0, known = 1; thread < tx; thread++, known *= alphabet) {
        for (let symbol = alphabet - 1; symbol >= 0; symbol--) {
          const coordinate = thread * slots + axes[symbol];
          const amplitude = amplitudes[symbol];
          const own = arithmetic.multiply(-(amplitude ** 2) / 2, gram[coordinate * (order + 1)]);
          extend(offsets, 0, known, symbol, own);
          if (thread === 0) continue;
          overlapEarlier(coordinate, thread);
          for (let i = 0, to = symbol * known; i < known; i++, to++) {
            const cross = arithmetic.multiply(amplitude, overlaps[i]);
            offsets[to] = arithmetic.subtract(offsets[to], cross);
          }
        }
      }
    },
    score(received, block, channel, out, at) {
      filter(received, block, channel);
      for (let thread = 0, known = 1; thread < tx; thread++, known *= alphabet) {
        for (let symbol = alphabet - 1; symbol >= 0; symbol--) {
          const output = matched[thread * slots + axes[symbol]];
          extend(out, at, known, symbol, arithmetic.multiply(amplitudes[symbol], output));
        }
      }
      arithmetic.accumulate(out, at, offsets, 0, size);
    },
  };
}

/** Equation (18) by trying every word, at about two additions and a comparison each. */
export const mlDecoder: Decoder = {
  name: 'ml',
  coherent: true,
  rule: { kind: 'nearest' },
  prepare(code, setup) {
    checkSearchable(code, MOST_ML_WORDS, 'for the ml decoder (sphere takes more)');
    const decider = exhaustiveDecider(code.size, threadScorer(code, setup), setup.arithmetic);
    return withNearestBulk(code, setup, decider);
  },
};
