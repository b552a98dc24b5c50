// The bulk path of the receivers that decide each block's state, and output its changes.
import { bitsOf } from '../../core/bits.js';
import type { Bulk } from '../../core/bulk.js';
import type { Code } from '../../core/code.js';
import { cellOf } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { wordBetween } from '../../core/state.js';
import { FeedbackRunner, type Lesson } from '../../kernels/bulk/feedback.js';
import type { KnownChannel } from '../../kernels/bulk/runner.js';
import { changeNetwork, feedbackNetwork, matchNetwork } from './networks.js';
import { onFirstUse, runnerOf } from './offers.js';

/** The score of a state that is ruled out. The kernels take finite values only. */
const IMPOSSIBLE = -1e120;

/**
 * Fills `scores` as [block][state] if they are given, and else `states` for every block. False where it
 * cannot, or where rounding might change a decision.
 */
export type BulkTracker = (
  received: Float64Array,
  channel: Float64Array,
  states: Int32Array,
  scores?: Float64Array,
) => boolean;

export function bulkFeedback(code: Code, setup: DecoderSetup, passes: 1 | 2): BulkTracker {
  const runner = onFirstUse(() => {
    const network = feedbackNetwork(code, setup);
    const lessons = Array.from({ length: code.size }, (_, state) =>
      code.codeword(state).map((one): Lesson => [cellOf(code, one), one.antenna, one.amplitude]),
    );
    return new FeedbackRunner(network, { lessons, forgetting: setup.forgetting, passes });
  });
  return (received, _channel, states, scores) => {
    if (!runner()?.track(received, states, scores)) return false;
    scores?.fill(IMPOSSIBLE, 0, code.size).fill(0, 0, 1);
    return true;
  };
}

/** The state that maximises ⟨H, Cᵀ·Y⟩, plus the offsets that `known` gives. */
export function bulkMatches(
  code: Code,
  setup: DecoderSetup,
  known = (gains: Float64Array): KnownChannel => ({ gains }),
): BulkTracker {
  const runner = runnerOf(() => matchNetwork(code, setup));
  return (received, gains, states, scores) => {
    if (scores) return runner()?.scores(received, scores, known(gains)) ?? false;
    return Boolean(runner()?.best(received, states, known(gains))) && !states.includes(-1);
  };
}

/** `weigh` turns the scores into log-likelihoods. */
export function stateBulk(
  code: Code,
  track: BulkTracker,
  weigh: (scores: Float64Array, received: Float64Array, noiseDensity: number) => void,
): Bulk {
  const bits = bitsOf(code.size);
  const changes = runnerOf(() => changeNetwork(code));
  let states = new Int32Array(0);
  return {
    decide(received, words, channel) {
      if (states.length !== words.length + 1) states = new Int32Array(words.length + 1);
      if (!track(received, channel, states)) return false;
      for (let i = 0; i < words.length; i++) words[i] = wordBetween(code, states[i], states[i + 1]);
      return true;
    },
    llrs(received, out, channel, noiseDensity) {
      const runner = changes();
      if (bits === null || !runner) return false;
      const blocks = out.length / bits + 1;
      const scores = new Float64Array(blocks * code.size);
      if (!track(received, channel, new Int32Array(blocks), scores)) return false;
      weigh(scores, received, noiseDensity);
      // Nothing that matters may come near the score of the impossible.
      const second = scores.subarray(code.size, 2 * code.size);
      if (!second.every((score) => Math.abs(score) < 1e90)) return false;
      return runner.bitRatios(scores, out, bits, { scale: 1 });
    },
  };
}
