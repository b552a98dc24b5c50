import type { Decoder } from '../../core/code.js';
import { alphabetOf } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { checkGains } from '../coherent/matched-filter.js';
import { softOutputsOf } from '../coherent/scorer.js';
import { mlDecoder } from './ml.js';

/**
 * Equations (25)–(30), for 2-PPM in slots that do not interfere, where they equal ML.
 *
 * Rule (29) compares two slots, and (25) takes the same offset from both. So the slots are
 * subtracted first, which drops (25) and halves the products of (30).
 */
export const linearDecoder: Decoder = {
  name: 'linear',
  coherent: true,
  rule: { kind: 'nearest' },
  prepare(code, setup) {
    const { tx } = code;
    const { arithmetic, branches } = setup;
    if (tx > 2 || alphabetOf(code) > 2 || setup.coupled) {
      const needs = 'linear needs tx 1 or 2, ppm 2, pam 1 and slots that do not interfere';
      throw new InputError('decoder', 'linear', `ml or sphere here (${needs})`);
    }
    // Slot 1 less slot 0, as [duration][branch].
    const contrasts = new Float64Array(tx * branches);

    function secondSymbol(channel: Float64Array): number {
      const direct = arithmetic.dot(channel, 0, contrasts, branches, branches);
      const crossed = arithmetic.dot(channel, branches, contrasts, 0, branches);
      return arithmetic.greater(direct, crossed) ? 1 : 0;
    }

    return {
      ...softOutputsOf(() => mlDecoder.prepare(code, setup)),
      decide(received, words, channel) {
        checkGains(channel);
        for (let block = 0; block < words.length; block++) {
          for (let duration = 0, to = 0; duration < tx; duration++) {
            const from = (block * tx + duration) * 2 * branches;
            for (let i = from; i < from + branches; i++) {
              contrasts[to++] = arithmetic.subtract(received[i + branches], received[i]);
            }
          }
          const combined = arithmetic.dot(channel, 0, contrasts, 0, tx * branches);
          const first = arithmetic.greater(combined, 0) ? 1 : 0;
          words[block] = tx === 1 ? first : first + 2 * secondSymbol(channel);
        }
      },
    };
  },
};
