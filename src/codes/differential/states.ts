import { offerBulk } from '../../core/bulk.js';
import type { Code } from '../../core/code.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { wordBetween } from '../../core/state.js';
import { type BulkTracker, stateBulk } from '../bulk/states.js';
import type { CyclicShape } from './cyclic.js';
import { logAdd } from './likelihood.js';

/** Returns a function that writes ⟨gains, C_bᵀ·Y⟩ for every state b, from a `cyclicBuffer`. */
export function stateMatches(
  { tx, cells, theta }: CyclicShape,
  { branches, arithmetic }: DecoderSetup,
): (gains: Float64Array, block: Float64Array, out: Float64Array) => void {
  const runs = new Float64Array(cells);
  return (gains, block, out) => {
    for (let n = 0; n < cells; n++) {
      runs[n] = out[n] = arithmetic.dot(gains, 0, block, n * branches, tx * branches);
    }
    for (let run = 1; run < theta; run++) {
      const offset = run * tx;
      arithmetic.accumulate(runs, 0, out, offset, cells - offset);
      arithmetic.accumulate(runs, cells - offset, out, 0, offset);
      const weight = 1 / Math.sqrt(run + 1);
      for (let n = 0; n < cells; n++) out[run * cells + n] = arithmetic.multiply(runs[n], weight);
    }
  };
}

/** A receiver that decides the state of each block on its own scores. */
export interface StateTracker {
  /**
   * Fills `states` for blocks 1, 2, … and returns the state of block 0. If `scores` is given, fills
   * it too, as [block][state] from block 0 on.
   */
  track(
    received: Float64Array,
    channel: Float64Array,
    states: Int32Array,
    scores?: Float64Array,
  ): number;
  /** For each block, the factor that turns its scores into log-likelihoods. */
  scales(received: Float64Array, noiseDensity: number): (block: number) => number;
}

/** The words are the changes in state. A word's soft output draws on the scores of both blocks. */
export function stateDecider(code: Code, tracker: StateTracker, quick?: BulkTracker): Decider {
  const { size } = code;

  function scoresOf(received: Float64Array, channel: Float64Array, words: number): Float64Array {
    const scores = new Float64Array((words + 1) * size);
    tracker.track(received, channel, new Int32Array(words), scores);
    return scores;
  }

  function byWord(scores: Float64Array, out: Float64Array, join: (a: number, b: number) => number) {
    out.fill(Number.NEGATIVE_INFINITY);
    for (let at = 0; at < out.length; at += size) {
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++) {
          const to = at + wordBetween(code, a, b);
          out[to] = join(out[to], scores[at + a] + scores[at + size + b]);
        }
      }
    }
  }

  function weigh(scores: Float64Array, received: Float64Array, noiseDensity: number): void {
    const scaleOf = tracker.scales(received, noiseDensity);
    for (let block = 0, at = 0; at < scores.length; block++, at += size) {
      const scale = scaleOf(block);
      for (let i = at; i < at + size; i++) scores[i] *= scale;
    }
  }

  const decider: Decider = {
    decide(received, words, channel) {
      let previous = tracker.track(received, channel, words);
      for (let i = 0; i < words.length; i++) {
        const state = words[i];
        words[i] = wordBetween(code, previous, state);
        previous = state;
      }
    },
    metrics(received, out, channel) {
      byWord(scoresOf(received, channel, out.length / size), out, Math.max);
    },
    logLikelihoods(received, out, channel, noiseDensity) {
      const scores = scoresOf(received, channel, out.length / size);
      weigh(scores, received, noiseDensity);
      byWord(scores, out, logAdd);
    },
  };
  return quick ? offerBulk(decider, stateBulk(code, quick, weigh)) : decider;
}
