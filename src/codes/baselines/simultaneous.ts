import { checkInteger, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { coherentDecoder } from '../coherent/exhaustive.js';

export interface LaserOptions {
  /** Lasers, P. Default: 2. */
  readonly tx?: number;
  /** PPM positions, M. Default: 4. */
  readonly ppm?: number;
}

/**
 * All lasers send the same slot at once: the repetition code of Safari and Uysal, "Do We Really Need
 * OSTBCs for Free-Space Optical Communication with Direct Detection?". Its rank is 1, yet on light it
 * has full diversity, since intensities cannot cancel.
 *
 * @example
 * simultaneousCode({ tx: 4, ppm: 8 }).codeword(5).map((pulse) => pulse.slot); // [5, 5, 5, 5]
 */
export function simultaneousCode({ tx = 2, ppm = 4 }: LaserOptions = {}): Code {
  checkInteger('tx', tx, 1, LIMITS.tx);
  checkInteger('ppm', ppm, 2, LIMITS.ppm);
  const amplitude = 1 / Math.sqrt(tx);
  return {
    name: 'simultaneous',
    tx,
    durations: 1,
    slots: ppm,
    size: ppm,
    diversity: 1,
    decoders: [coherentDecoder],
    codeword(index) {
      const slot = checkInteger('index', index, 0, ppm - 1);
      return Array.from({ length: tx }, (_, antenna) => ({
        antenna,
        duration: 0,
        slot,
        amplitude,
      }));
    },
  };
}
