import type { Arithmetic } from '../../core/arithmetic.js';
import { offerBulk } from '../../core/bulk.js';
import type { Code } from '../../core/code.js';
import { type BlockShape, cellCount } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import type { CorrelationTerm } from '../../core/rule.js';
import { correlationNetwork } from '../bulk/networks.js';
import { blockwiseBulk } from '../bulk/offers.js';
import { likelihoodScale, signalEnergy } from './likelihood.js';

/**
 * Writes ⟨Ω^shift·(duration `earlier` of one block), duration `later` of the next⟩ for each of the M
 * shifts. Rule (14) of the unitary paper is a sum of these for each code that it decodes.
 */
export type Correlate = (earlier: number, later: number, out: Float64Array) => void;

/** `weight` times one shift of a `Correlate`, cell by cell. */
export function shiftTerms(
  slots: number,
  earlier: number,
  later: number,
  shift: number,
  weight: number,
): CorrelationTerm[] {
  return Array.from({ length: slots }, (_, slot) => ({
    earlier: earlier * slots + slot,
    later: later * slots + ((slot + shift) % slots),
    weight,
  }));
}

/** Correlates the decision variables of the block that `seek` names with the block before it. */
export function sampleCorrelator(
  shape: BlockShape,
  { branches, arithmetic }: DecoderSetup,
): { seek(received: Float64Array, block: number): void; correlate: Correlate } {
  const duration = shape.slots * branches;
  const blockLength = shape.durations * duration;
  let samples: Float64Array = new Float64Array(0);
  let start = 0;
  return {
    seek(received, block) {
      samples = received;
      start = block * blockLength;
    },
    correlate(earlier, later, out) {
      const from = start - blockLength + earlier * duration;
      const to = start + later * duration;
      out[0] = arithmetic.dot(samples, from, samples, to, duration);
      for (let shift = 1; shift < shape.slots; shift++) {
        const wrapped = shift * branches;
        const straight = duration - wrapped;
        out[shift] = arithmetic.add(
          arithmetic.dot(samples, from, samples, to + wrapped, straight),
          arithmetic.dot(samples, from + straight, samples, to, wrapped),
        );
      }
    },
  };
}

/** Returns `decideCorrelations` for a rule that is written on a `Correlate`. */
export function fromCorrelations(
  shape: BlockShape,
  arithmetic: Arithmetic,
  decide: (correlate: Correlate) => number,
): (correlations: Float64Array) => number {
  const { slots } = shape;
  const cells = cellCount(shape);
  let matrix: Float64Array = new Float64Array(0);
  const correlate: Correlate = (earlier, later, out) => {
    const corner = (earlier * cells + later) * slots;
    for (let shift = 0; shift < slots; shift++) out[shift] = matrix[corner + shift];
    for (let slot = 1; slot < slots; slot++) {
      const row = corner + slot * cells;
      arithmetic.accumulate(out, 0, matrix, row + slot, slots - slot);
      arithmetic.accumulate(out, slots - slot, matrix, row, slot);
    }
  };
  return (correlations) => {
    matrix = correlations;
    return decide(correlate);
  };
}

/** Writes ⟨Y(t), C_z·Y(t−1)⟩ for every word z. It is called for t = 1, 2, … in order. */
export type WordScorer = (received: Float64Array, t: number, out: Float64Array, at: number) => void;

/** The factor that makes log-likelihoods of the metrics of rule (14). */
function metricScale(blockLength: number, received: Float64Array, noiseDensity: number): number {
  // The rule knows nothing of where the pulses are, so it sees their energy spread evenly.
  const power = signalEnergy(received, blockLength, noiseDensity) / blockLength;
  return likelihoodScale(power, noiseDensity);
}

/** Gives a `correlationDecider` the bulk path of its metric, which these terms spell out. */
export function withCorrelationBulk(
  code: Code,
  setup: DecoderSetup,
  terms: (word: number) => readonly CorrelationTerm[],
  decider: Decider,
): Decider {
  const blockLength = cellCount(code) * setup.branches;
  const bulk = blockwiseBulk(code, setup, decider, {
    network: () => correlationNetwork(code, setup, terms),
    likelihood: (received, noiseDensity) => ({
      scale: metricScale(blockLength, received, noiseDensity),
    }),
  });
  return offerBulk(decider, bulk);
}

/** The decisions and soft outputs of rule (14), from any way to compute its metric. */
export function correlationDecider(code: Code, setup: DecoderSetup, score: WordScorer): Decider {
  const { size } = code;
  const { arithmetic } = setup;
  const blockLength = cellCount(code) * setup.branches;
  const scores = new Float64Array(size);

  function metrics(received: Float64Array, out: Float64Array): void {
    for (let t = 1, at = 0; at < out.length; t++, at += size) score(received, t, out, at);
  }

  return {
    decide(received, words) {
      for (let t = 1; t <= words.length; t++) {
        score(received, t, scores, 0);
        words[t - 1] = arithmetic.argmax(scores, 0, size);
      }
    },
    metrics,
    logLikelihoods(received, out, _channel, noiseDensity) {
      metrics(received, out);
      const scale = metricScale(blockLength, received, noiseDensity);
      for (let i = 0; i < out.length; i++) out[i] *= scale;
    },
  };
}
