import type { Code, Decoder } from '../../core/code.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { bulkFeedback } from '../bulk/states.js';
import { cyclicBuffer, cyclicShapeOf, loadCyclic, stateEnergies } from './cyclic.js';
import { likelihoodScale, signalEnergy } from './likelihood.js';
import { type StateTracker, stateDecider, stateMatches } from './states.js';

const DEFAULT_FRAME = 30;

/**
 * Decision feedback. F, the sum of the rows C_bᵀ·Y decided so far, estimates the channel, and a
 * block takes the state that maximises ‖F + C_bᵀ·Y‖². A second pass runs backwards and adds the
 * rows of the later blocks to F, so that every block is decided with the whole frame's help.
 */
export function feedbackDecoder(name: string, passes: 1 | 2): Decoder {
  return {
    name,
    frame: DEFAULT_FRAME,
    rule: { kind: 'feedback', passes },
    prepare: (code, setup) =>
      stateDecider(code, feedbackTracker(code, setup, passes), bulkFeedback(code, setup, passes)),
  };
}

function feedbackTracker(code: Code, setup: DecoderSetup, passes: 1 | 2): StateTracker {
  const { size } = code;
  const { branches, forgetting, arithmetic } = setup;
  const shape = cyclicShapeOf(code);
  const { tx, cells } = shape;
  const gains = tx * branches;
  const block = cyclicBuffer(shape, branches);
  const match = stateMatches(shape, setup);
  const measure = stateEnergies(shape, setup);
  const matches = new Float64Array(size);
  const [estimate, bothSides, rows] = [0, 1, 2].map(() => new Float64Array(gains));
  // What the second pass reuses of each block: its states' energies, then its F.
  const record = size + gains;
  let records = new Float64Array(record);

  /** The best state of `block`, by ⟨F, C_bᵀ·Y⟩ + ‖C_bᵀ·Y‖²/2. */
  function decideState(reference: Float64Array, energiesAt: number): number {
    match(reference, block, matches);
    arithmetic.accumulate(matches, 0, records, energiesAt, size);
    return arithmetic.argmax(matches, 0, size);
  }

  /** estimate ← forgetting·estimate + C_stateᵀ·block. */
  function learn(state: number): void {
    if (forgetting < 1) {
      for (let i = 0; i < gains; i++) estimate[i] = arithmetic.multiply(estimate[i], forgetting);
    }
    const run = Math.floor(state / cells);
    const first = (state - run * cells) * branches;
    if (run === 0) {
      arithmetic.accumulate(estimate, 0, block, first, gains);
      return;
    }
    for (let i = 0; i < gains; i++) rows[i] = block[first + i];
    for (let k = 1; k <= run; k++) arithmetic.accumulate(rows, 0, block, first + k * gains, gains);
    const weight = 1 / Math.sqrt(run + 1);
    for (let i = 0; i < gains; i++) {
      estimate[i] = arithmetic.add(estimate[i], arithmetic.multiply(rows[i], weight));
    }
  }

  function forward(received: Float64Array, states: Int32Array, scores?: Float64Array): void {
    loadCyclic(shape, received, 0, block);
    for (let i = 0; i < gains; i++) estimate[i] = block[i];
    for (let t = 1; t <= states.length; t++) {
      const at = passes === 2 ? (t - 1) * record : 0;
      loadCyclic(shape, received, t, block);
      measure(block, records, at);
      if (passes === 2) records.set(estimate, at + size);
      states[t - 1] = decideState(estimate, at);
      scores?.set(matches, t * size);
      if (t < states.length) learn(states[t - 1]);
    }
  }

  function backward(received: Float64Array, states: Int32Array, scores?: Float64Array): void {
    estimate.fill(0);
    // The last block has no later ones, so its decision stands; it is still in `block`.
    for (let t = states.length - 1; t >= 1; t--) {
      learn(states[t]);
      const at = (t - 1) * record;
      bothSides.set(estimate);
      arithmetic.accumulate(bothSides, 0, records, at + size, gains);
      loadCyclic(shape, received, t, block);
      states[t - 1] = decideState(bothSides, at);
      scores?.set(matches, t * size);
    }
  }

  /** 1 + ratio + … over `count` terms. */
  function geometricSum(ratio: number, count: number): number {
    return ratio === 1 ? count : (1 - ratio ** count) / (1 - ratio);
  }

  return {
    track(received, _channel, states, scores) {
      const needed = passes === 2 ? states.length * record : 0;
      if (records.length < needed) records = new Float64Array(needed);
      // The reference block is known to be in state 0.
      scores?.fill(Number.NEGATIVE_INFINITY, 1, size);
      forward(received, states, scores);
      if (passes === 2) backward(received, states, scores);
      return 0;
    },
    scales(received, noiseDensity) {
      const last = received.length / (cells * branches) - 1;
      const power = signalEnergy(received, cells * branches, noiseDensity) / gains;
      return (t) => {
        if (t === 0) return 1;
        const after = passes === 2 ? last - t : 0;
        const weight = (ratio: number): number =>
          geometricSum(ratio, t) + geometricSum(ratio, after);
        return likelihoodScale(power, noiseDensity, weight(forgetting), weight(forgetting ** 2));
      };
    },
  };
}
