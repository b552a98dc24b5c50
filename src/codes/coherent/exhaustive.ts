import type { Code, Decoder } from '../../core/code.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { withNearestBulk } from '../bulk/offers.js';
import { checkedCodeword } from './checked-codeword.js';
import { createMatchedFilter } from './matched-filter.js';
import { checkSearchable, exhaustiveDecider, type Scorer } from './scorer.js';

/** The largest codebook that {@link coherentDecoder} lists. */
export const MOST_LISTED_WORDS = 2 ** 16;

/** The pulses of all words. Those of a word lie from `starts[word]` on, in order of time. */
interface PulseTable {
  readonly starts: Int32Array;
  /** Each pulse's place among the matched filter's outputs. */
  readonly places: Int32Array;
  readonly amplitudes: Float64Array;
}

function listPulses(code: Code): PulseTable {
  const starts = new Int32Array(code.size + 1);
  const places: number[] = [];
  const amplitudes: number[] = [];
  for (let word = 0; word < code.size; word++) {
    const pulses = checkedCodeword(code, word).toSorted((a, b) => a.duration - b.duration);
    for (const { antenna, duration, slot, amplitude } of pulses) {
      places.push((duration * code.tx + antenna) * code.slots + slot);
      amplitudes.push(amplitude);
    }
    starts[word + 1] = places.length;
  }
  return { starts, places: Int32Array.from(places), amplitudes: Float64Array.from(amplitudes) };
}

function tableScorer(code: Code, setup: DecoderSetup): Scorer {
  const { arithmetic } = setup;
  const { size } = code;
  const inputs = code.tx * code.slots;
  const { starts, places, amplitudes } = listPulses(code);
  const { gram, outputs, gramIndex, setChannel, filter } = createMatchedFilter(code, setup);
  const offsets = new Float64Array(size);

  /** −‖C·H‖²/2. Only pulses of one duration meet. */
  function offsetOf(word: number): number {
    let offset = 0;
    for (let i = starts[word]; i < starts[word + 1]; i++) {
      const input = places[i] % inputs;
      const opening = places[i] - input;
      let overlap = arithmetic.multiply(amplitudes[i] / 2, gram[gramIndex(input, input)]);
      for (let j = i - 1; j >= starts[word] && places[j] >= opening; j--) {
        const at = gramIndex(input, places[j] - opening);
        if (at < 0) continue;
        overlap = arithmetic.add(overlap, arithmetic.multiply(amplitudes[j], gram[at]));
      }
      offset = arithmetic.subtract(offset, arithmetic.multiply(amplitudes[i], overlap));
    }
    return offset;
  }

  return {
    setChannel(channel) {
      setChannel(channel);
      for (let word = 0; word < size; word++) offsets[word] = offsetOf(word);
    },
    score(received, block, channel, out, at) {
      filter(received, block, channel);
      for (let word = 0, i = 0; word < size; word++) {
        let metric = offsets[word];
        for (const end = starts[word + 1]; i < end; i++) {
          metric = arithmetic.add(metric, arithmetic.multiply(amplitudes[i], outputs[places[i]]));
        }
        out[at + word] = metric;
      }
    },
  };
}

/**
 * Maximum-likelihood decoding of any code that is not differential, with the channel known: the
 * word that minimises ‖Y − C·H‖², by trying each of up to 65,536. It gives metrics and exact
 * likelihoods too. Put it in the `decoders` of a code of your own.
 *
 * @example
 * const antipodal = {
 *   name: 'antipodal', tx: 1, durations: 1, slots: 1, size: 2, decoders: [coherentDecoder],
 *   codeword: (word) => [{ antenna: 0, duration: 0, slot: 0, amplitude: 1 - 2 * word }],
 * };
 * createDecoder(antipodal).decode([0.4, -0.7], [-0.5]); // Int32Array.of(1, 0)
 */
export const coherentDecoder: Decoder = {
  name: 'ml',
  coherent: true,
  rule: { kind: 'nearest' },
  prepare(code, setup) {
    if (code.differential) {
      throw new InputError('code', code.name, 'one that is not differential, for this decoder');
    }
    checkSearchable(code, MOST_LISTED_WORDS, 'for an exhaustive search');
    const decider = exhaustiveDecider(code.size, tableScorer(code, setup), setup.arithmetic);
    return withNearestBulk(code, setup, decider);
  },
};
