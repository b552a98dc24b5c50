import type { Code, Decoder } from '../../core/code.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import type { CorrelationTerm } from '../../core/rule.js';
import {
  correlationDecider,
  fromCorrelations,
  type WordScorer,
  withCorrelationBulk,
} from './correlation.js';
import { type CyclicShape, cyclicBuffer, cyclicShapeOf, loadCyclic } from './cyclic.js';
import { fftPays, fftScorer } from './shift-fft.js';

/** Beyond this, the FFT in plain code beats the kernels' N² products. */
const MOST_BULK_CELLS = 128;

/** How the circular correlation is computed. `auto` takes the faster for the size. */
export type ShiftForm = 'auto' | 'direct' | 'fft';

/**
 * Rule (14) of the unitary paper, and (17)–(19) of the scalable one. In cyclic order it is a
 * circular cross-correlation: the z that maximises Σ_n ⟨Y0[n], Y1[n + z]⟩.
 */
export function shiftDecoder(name: string, form: ShiftForm = 'auto'): Decoder {
  return {
    name,
    rule: { kind: 'shift' },
    prepare(code: Code, setup: DecoderSetup): Decider {
      const shape = cyclicShapeOf(code);
      if (shape.theta > 1) {
        const allowed = `1 for the ${name} decoder, which fails without noise on longer runs`;
        throw new InputError('theta', shape.theta, allowed);
      }
      const byFft = form === 'auto' ? fftPays(shape.cells, setup.branches) : form === 'fft';
      const decider = {
        ...correlationDecider(code, setup, (byFft ? fftScorer : directScorer)(shape, setup)),
        decideCorrelations: correlationRule(code, setup),
      };
      if (form !== 'auto' || shape.cells > MOST_BULK_CELLS) return decider;
      return withCorrelationBulk(code, setup, (shift) => ringTerms(code, shift), decider);
    },
  };
}

function ringTerms({ tx, slots, size }: Code, shift: number): CorrelationTerm[] {
  const cellAt = (n: number): number => (n % tx) * slots + Math.floor((n % size) / tx);
  return Array.from({ length: size }, (_, n) => ({
    earlier: cellAt(n),
    later: cellAt(n + shift),
    weight: 1,
  }));
}

function directScorer(shape: CyclicShape, { branches, arithmetic }: DecoderSetup): WordScorer {
  const { cells } = shape;
  const blocks = [cyclicBuffer(shape, branches), cyclicBuffer(shape, branches)];
  return (received, t, out, at) => {
    const earlier = blocks[(t - 1) & 1];
    const later = blocks[t & 1];
    if (t === 1) loadCyclic(shape, received, 0, earlier);
    loadCyclic(shape, received, t, later);
    for (let z = 0; z < cells; z++) {
      out[at + z] = arithmetic.dot(earlier, 0, later, z * branches, cells * branches);
    }
  };
}

/** The same rule in the form (40). */
function correlationRule(code: Code, { arithmetic }: DecoderSetup): (x: Float64Array) => number {
  const { tx, slots, size } = code;
  const scores = new Float64Array(size);
  const terms = new Float64Array(slots);
  return fromCorrelations(code, arithmetic, (correlate) => {
    for (let earlier = 0; earlier < tx; earlier++) {
      for (let later = 0; later < tx; later++) {
        correlate(earlier, later, terms);
        for (let shift = 0; shift < slots; shift++) {
          const z = (shift * tx + later - earlier + size) % size;
          scores[z] = earlier === 0 ? terms[shift] : arithmetic.add(scores[z], terms[shift]);
        }
      }
    }
    return arithmetic.argmax(scores, 0, size);
  });
}
