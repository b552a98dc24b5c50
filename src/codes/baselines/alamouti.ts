import { checkInteger, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import type { Codeword, Pulse } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { mod } from '../../core/ppm.js';
import type { CorrelationTerm } from '../../core/rule.js';
import {
  type Correlate,
  correlationDecider,
  fromCorrelations,
  sampleCorrelator,
  shiftTerms,
  withCorrelationBulk,
} from '../differential/correlation.js';
import { repetitionCode } from './repetition.js';

export interface AlamoutiOptions {
  /** 2, or 1 for single-antenna differential PPM. Default: 2. */
  readonly tx?: number;
  /** PPM positions, M. Default: 4. */
  readonly ppm?: number;
}

/** What rounding leaves of two pulses that cancel lies below this amplitude. */
const CANCELLED = 1e-14;
/** The kernels score all M² words, which beyond this loses to deciding each symbol alone. */
const MOST_BULK_SLOTS = 8;

/**
 * Differential Alamouti on PPM, with two symbols a and b a block:
 * S(t) = [[Ω^a, −Ω^(−b)], [Ω^b, Ω^(−a)]]·S(t−1)/√2, decoded by (14) of the unitary paper. This is
 * Tarokh and Jafarkhani's scheme with cyclic shifts in place of phases. It stands in for code (v) of
 * that paper's Fig. 7, whose equations it does not give. Its pulses vary in sign and amplitude.
 *
 * @example
 * rateOf(alamoutiCode({ ppm: 4 })); // 2
 */
export function alamoutiCode({ tx = 2, ppm = 4 }: AlamoutiOptions = {}): Code {
  checkInteger('tx', tx, 1, 2);
  checkInteger('ppm', ppm, 2, LIMITS.ppm);
  if (tx === 1) return { ...repetitionCode({ tx, ppm }), name: 'alamouti' };
  const reference = repetitionCode({ tx, ppm }).codeword(0);
  const terms = (word: number): CorrelationTerm[] => matrixEntries(ppm, word);
  const next = (previous: Codeword, word: number): Codeword => multiply(ppm, terms(word), previous);
  const inBulk: typeof prepare = (code, setup) =>
    withCorrelationBulk(code, setup, terms, prepare(code, setup));
  return {
    name: 'alamouti',
    tx,
    durations: 2,
    slots: ppm,
    size: ppm * ppm,
    alphabet: ppm,
    differential: true,
    recursion: { reference, next },
    decoders: [
      {
        name: 'ml',
        rule: { kind: 'correlation', bySymbol: true, terms },
        prepare: ppm > MOST_BULK_SLOTS ? prepare : inBulk,
      },
    ],
    codeword: (index) => next(reference, index),
  };
}

/** The entries of a word's 2M × 2M matrix: `later` is the row and `earlier` the column. */
function matrixEntries(ppm: number, word: number): CorrelationTerm[] {
  const a = checkInteger('index', word, 0, ppm * ppm - 1) % ppm;
  const b = Math.floor(word / ppm);
  return [
    ...shiftTerms(ppm, 0, 0, a, Math.SQRT1_2),
    ...shiftTerms(ppm, 1, 0, mod(-b, ppm), -Math.SQRT1_2),
    ...shiftTerms(ppm, 0, 1, b, Math.SQRT1_2),
    ...shiftTerms(ppm, 1, 1, mod(-a, ppm), Math.SQRT1_2),
  ];
}

function multiply(ppm: number, entries: readonly CorrelationTerm[], block: Codeword): Codeword {
  const pulses: Pulse[] = [];
  for (const antenna of [0, 1]) {
    const before = new Float64Array(2 * ppm);
    for (const pulse of block) {
      if (pulse.antenna === antenna) before[pulse.duration * ppm + pulse.slot] += pulse.amplitude;
    }
    const after = new Float64Array(2 * ppm);
    for (const { earlier, later, weight } of entries) after[later] += weight * before[earlier];
    for (const [cell, amplitude] of after.entries()) {
      if (Math.abs(amplitude) < CANCELLED) continue;
      pulses.push({ antenna, duration: Math.floor(cell / ppm), slot: cell % ppm, amplitude });
    }
  }
  return pulses;
}

/** The metric is a term in a plus a term in b, so each symbol is decided alone. */
function prepare(code: Code, setup: DecoderSetup): Decider {
  const { slots } = code;
  const { arithmetic } = setup;
  const samples = sampleCorrelator(code, setup);
  const [first, second, firstBack, secondBack] = [0, 1, 2, 3].map(() => new Float64Array(slots));

  function decideWord(correlate: Correlate): number {
    correlate(0, 0, first);
    correlate(1, 1, firstBack);
    correlate(0, 1, second);
    correlate(1, 0, secondBack);
    for (let shift = 0; shift < slots; shift++) {
      const back = shift === 0 ? 0 : slots - shift;
      first[shift] = arithmetic.add(first[shift], firstBack[back]);
      second[shift] = arithmetic.subtract(second[shift], secondBack[back]);
    }
    return arithmetic.argmax(first, 0, slots) + slots * arithmetic.argmax(second, 0, slots);
  }

  function decideBlock(received: Float64Array, t: number): number {
    samples.seek(received, t);
    return decideWord(samples.correlate);
  }

  return {
    ...correlationDecider(code, setup, (received, t, out, at) => {
      decideBlock(received, t);
      for (let word = 0; word < code.size; word++) {
        out[at + word] = Math.SQRT1_2 * (first[word % slots] + second[Math.floor(word / slots)]);
      }
    }),
    decide(received, words) {
      for (let t = 1; t <= words.length; t++) words[t - 1] = decideBlock(received, t);
    },
    decideCorrelations: fromCorrelations(code, arithmetic, decideWord),
  };
}
