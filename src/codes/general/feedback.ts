import type { Code, Decoder } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { bulkFeedback } from '../bulk/states.js';
import { likelihoodScale, signalEnergy } from '../differential/likelihood.js';
import { type StateTracker, stateDecider } from '../differential/states.js';
import { transitionDecider } from './correlation.js';
import { checkStates, stateRule } from './glrt.js';
import { createProjector, orthonormalForm } from './projection.js';

const DEFAULT_FRAME = 30;

/**
 * The evidence on the channel is the sum of CᵀY over the blocks decided so far, followed by that of
 * CᵀC. A block takes the state with which most energy is explained.
 */
function stateFeedback(code: Code, setup: DecoderSetup, passes: 1 | 2): Decider {
  const { size } = code;
  const { arithmetic, forgetting, branches } = setup;
  const projector = createProjector(code, setup);
  const { length, grams, unitary } = projector;
  const total = unitary ? length : length + grams[0].length;
  const all = new Float64Array(size * length);
  const matches = new Float64Array(size);
  const [evidence, bothSides, tried] = [0, 1, 2].map(() => new Float64Array(total));
  const [rows, gram] = [tried.subarray(0, length), tried.subarray(length)];

  function include(state: number, target: Float64Array): void {
    arithmetic.accumulate(target, 0, all, state * length, length);
    for (let i = length; i < total; i++) target[i] += grams[state][i - length];
  }

  function learn(state: number): void {
    for (let i = 0; forgetting < 1 && i < total; i++) {
      evidence[i] = arithmetic.multiply(evidence[i], forgetting);
    }
    include(state, evidence);
  }

  function decideState(known: Float64Array): number {
    for (let state = 0; state < size; state++) {
      tried.set(known);
      include(state, tried);
      matches[state] = unitary
        ? arithmetic.multiply(arithmetic.dot(rows, 0, rows, 0, length), 0.5)
        : projector.explained(rows, gram);
    }
    return arithmetic.argmax(matches, 0, size);
  }

  const tracker: StateTracker = {
    track(received, _channel, states, scores) {
      const history = new Float64Array(passes === 2 ? states.length * total : 0);
      // The reference block is known to be in state 0.
      scores?.fill(Number.NEGATIVE_INFINITY, 1, size);
      evidence.fill(0);
      projector.project(received, 0, all);
      learn(0);
      for (let t = 1; t <= states.length; t++) {
        if (passes === 2) history.set(evidence, (t - 1) * total);
        projector.project(received, t, all);
        states[t - 1] = decideState(evidence);
        scores?.set(matches, t * size);
        learn(states[t - 1]);
      }
      evidence.fill(0);
      for (let t = states.length - 1; passes === 2 && t >= 1; t--) {
        learn(states[t]);
        bothSides.set(evidence);
        arithmetic.accumulate(bothSides, 0, history, (t - 1) * total, total);
        projector.project(received, t, all);
        states[t - 1] = decideState(bothSides);
        scores?.set(matches, t * size);
      }
      return 0;
    },
    scales(received, noiseDensity) {
      const blockLength = cellCount(code) * branches;
      const last = received.length / blockLength - 1;
      const power = signalEnergy(received, blockLength, noiseDensity) / length;
      const weight = (ratio: number, t: number): number => {
        const after = passes === 2 ? last - t : 0;
        return ratio === 1 ? t + after : (2 - ratio ** t - ratio ** after) / (1 - ratio);
      };
      return (t) =>
        t === 0
          ? 1
          : likelihoodScale(power, noiseDensity, weight(forgetting, t), weight(forgetting ** 2, t));
    },
  };
  const form = orthonormalForm(code);
  const decider = stateDecider(code, tracker, form && bulkFeedback(form, setup, passes));
  return unitary ? decider : { decide: decider.decide, metrics: decider.metrics };
}

/** Decision feedback over a frame. A second pass decides each block again, with the later ones. */
export function feedbackDecoder(name: string, passes: 1 | 2): Decoder {
  return {
    name,
    frame: DEFAULT_FRAME,
    ruleFor: (code) => stateRule(code, { kind: 'feedback', passes }),
    prepare(code, setup) {
      if (code.recursion && passes === 1) {
        return transitionDecider(code, setup, name, setup.forgetting);
      }
      checkStates(code, name);
      return stateFeedback(code, setup, passes);
    },
  };
}
