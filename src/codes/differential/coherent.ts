import type { Decoder } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { bulkMatches } from '../bulk/states.js';
import { cyclicBuffer, cyclicShapeOf, loadCyclic } from './cyclic.js';
import { type StateTracker, stateDecider, stateMatches } from './states.js';

/**
 * The limit of the other receivers: it is given H. Every codeword has orthonormal columns, so the
 * state nearest to Y is the one that maximises ⟨H, C_bᵀ·Y⟩. The first block is decided like any
 * other, so a stream may be entered anywhere.
 */
export const coherentDecoder: Decoder = {
  name: 'coherent',
  coherent: true,
  rule: { kind: 'nearest' },
  prepare(code, setup) {
    if (setup.coupled) {
      const allowed = `one that needs no channel where the ${code.name} code's slots interfere`;
      throw new InputError('decoder', 'coherent', allowed);
    }
    const shape = cyclicShapeOf(code);
    const block = cyclicBuffer(shape, setup.branches);
    const match = stateMatches(shape, setup);
    const matches = new Float64Array(code.size);
    const tracker: StateTracker = {
      track(received, channel, states, scores) {
        let first = 0;
        for (let t = 0; t <= states.length; t++) {
          loadCyclic(shape, received, t, block);
          match(channel, block, matches);
          scores?.set(matches, t * code.size);
          const state = setup.arithmetic.argmax(matches, 0, code.size);
          if (t === 0) first = state;
          else states[t - 1] = state;
        }
        return first;
      },
      scales: (_received, noiseDensity) => () => 2 / noiseDensity,
    };
    return stateDecider(code, tracker, bulkMatches(code, setup));
  },
};
