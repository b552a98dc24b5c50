import { checkInteger, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import type { CorrelationTerm } from '../../core/rule.js';
import {
  type Correlate,
  correlationDecider,
  fromCorrelations,
  sampleCorrelator,
  shiftTerms,
  withCorrelationBulk,
} from '../differential/correlation.js';
import type { UnitaryOptions } from '../unitary/code.js';

export type RepetitionOptions = UnitaryOptions;

/**
 * Differential repetition, S(t) = (I ⊗ Ω^z)·S(t−1): the antennas take turns to send the same
 * differential PPM symbol. It is code (iv) of Fig. 7 in the unitary paper, decoded by its (14).
 *
 * @example
 * rateOf(repetitionCode({ tx: 2, ppm: 4 })); // 1
 */
export function repetitionCode({ tx = 2, ppm = 4 }: RepetitionOptions = {}): Code {
  checkInteger('tx', tx, 1, LIMITS.tx);
  checkInteger('ppm', ppm, 2, LIMITS.ppm);
  const antennas = Array.from({ length: tx }, (_, antenna) => antenna);
  const terms = (word: number): CorrelationTerm[] =>
    antennas.flatMap((duration) => shiftTerms(ppm, duration, duration, word, 1));
  return {
    name: 'repetition',
    tx,
    durations: tx,
    slots: ppm,
    size: ppm,
    differential: true,
    decoders: [
      {
        name: 'ml',
        rule: { kind: 'correlation', terms },
        prepare: (code, setup) => withCorrelationBulk(code, setup, terms, prepare(code, setup)),
      },
    ],
    codeword(index) {
      const slot = checkInteger('index', index, 0, ppm - 1);
      return antennas.map((antenna) => ({ antenna, duration: antenna, slot, amplitude: 1 }));
    },
  };
}

function prepare(code: Code, setup: DecoderSetup): Decider {
  const { arithmetic } = setup;
  const samples = sampleCorrelator(code, setup);
  const scores = new Float64Array(code.size);
  const terms = new Float64Array(code.size);

  function score(correlate: Correlate, out: Float64Array, at: number): void {
    correlate(0, 0, terms);
    out.set(terms, at);
    for (let p = 1; p < code.tx; p++) {
      correlate(p, p, terms);
      arithmetic.accumulate(out, at, terms, 0, code.size);
    }
  }

  return {
    ...correlationDecider(code, setup, (received, t, out, at) => {
      samples.seek(received, t);
      score(samples.correlate, out, at);
    }),
    decideCorrelations: fromCorrelations(code, arithmetic, (correlate) => {
      score(correlate, scores, 0);
      return arithmetic.argmax(scores, 0, code.size);
    }),
  };
}
