import type { Code, Decoder } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { withCorrelationBulk } from '../differential/correlation.js';
import { likelihoodScale, signalEnergy } from '../differential/likelihood.js';
import { weightedSums } from './sums.js';
import { type Transition, transitionsOf } from './transitions.js';

export function checkDifferential(code: Code, decoder: string): void {
  if (code.differential) return;
  const allowed = `coherent, energy or glrt: the ${code.name} code is not differential`;
  throw new InputError('decoder', decoder, allowed);
}

function checkedTransitions(code: Code, decoder: string): readonly Transition[] {
  checkDifferential(code, decoder);
  const transitions = transitionsOf(code);
  if (transitions) return transitions;
  const other = code.recursion ? 'one of its own' : 'pair, glrt or feedback';
  const reason = `no orthogonal matrix takes each block of the ${code.name} code to the next`;
  throw new InputError('decoder', decoder, `${other}: ${reason}`);
}

/**
 * The word that maximises ⟨Y(t), U_z·R⟩. R is the block before; with `memory` above 0, it is that
 * block plus `memory` times the R before it, carried forward by the word that was decided.
 */
export function transitionDecider(
  code: Code,
  setup: DecoderSetup,
  name: string,
  memory: number,
): Decider {
  const { size } = code;
  const { branches, arithmetic } = setup;
  const transitions = checkedTransitions(code, name);
  const cells = cellCount(code);
  const blockLength = cells * branches;
  const lists = transitions.map((terms) =>
    terms.map(({ earlier, later, weight }) => [earlier * cells + later, weight] as const),
  );
  const needed = Int32Array.from(new Set(lists.flat().map(([pair]) => pair)));
  const sums = weightedSums(lists, arithmetic);
  const correlations = new Float64Array(cells * cells);
  const scores = new Float64Array(size);
  const references = [new Float64Array(blockLength), new Float64Array(blockLength)];

  function carry(word: number, from: Float64Array, to: Float64Array): void {
    for (const { earlier, later, weight } of transitions[word]) {
      for (let i = 0; i < branches; i++) {
        const term = arithmetic.multiply(memory * weight, from[earlier * branches + i]);
        to[later * branches + i] = arithmetic.add(to[later * branches + i], term);
      }
    }
  }

  function run(received: Float64Array, count: number, words?: Int32Array, out?: Float64Array) {
    references[0].set(received.subarray(0, blockLength));
    for (let t = 1; t <= count; t++) {
      const reference = references[1 - (t & 1)];
      for (const pair of needed) {
        const later = t * blockLength + (pair % cells) * branches;
        const earlier = ((pair / cells) | 0) * branches;
        correlations[pair] = arithmetic.dot(reference, earlier, received, later, branches);
      }
      sums(correlations, scores, 0);
      const word = arithmetic.argmax(scores, 0, size);
      if (words) words[t - 1] = word;
      out?.set(scores, (t - 1) * size);
      references[t & 1].set(received.subarray(t * blockLength, (t + 1) * blockLength));
      if (memory > 0 && t < count) carry(word, reference, references[t & 1]);
    }
  }

  const decider: Decider = {
    decide: (received, words) => run(received, words.length, words),
    metrics: (received, out) => run(received, out.length / size, undefined, out),
    logLikelihoods(received, out, _channel, noiseDensity) {
      run(received, out.length / size, undefined, out);
      const power = signalEnergy(received, blockLength, noiseDensity) / blockLength;
      for (let at = 0, gain = 1, noiseGain = 1; at < out.length; at += size) {
        const scale = likelihoodScale(power, noiseDensity, gain, noiseGain);
        for (let i = at; i < at + size; i++) out[i] *= scale;
        gain = 1 + memory * gain;
        noiseGain = 1 + memory ** 2 * noiseGain;
      }
    },
  };
  if (memory > 0) return decider;
  return withCorrelationBulk(code, setup, (word) => transitions[word], {
    ...decider,
    decideCorrelations(given) {
      sums(given, scores, 0);
      return arithmetic.argmax(scores, 0, size);
    },
  });
}

/** Rule (14) of the unitary paper, for any code of the form S(t) = U_z·S(t−1). */
export const correlationDecoder: Decoder = {
  name: 'correlation',
  ruleFor(code) {
    const transitions = code.complex ? undefined : transitionsOf(code);
    return transitions && { kind: 'correlation', terms: (word) => transitions[word] };
  },
  prepare: (code, setup) => transitionDecider(code, setup, 'correlation', 0),
};
