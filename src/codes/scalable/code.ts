import { checkInteger, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { cyclicCode } from '../differential/cyclic.js';
import { pairDecoder } from '../differential/pair.js';
import { betterReceivers } from '../differential/receivers.js';
import { shiftDecoder } from '../differential/shift.js';

export interface ScalableOptions {
  /** 2, or 1 for single-antenna differential PPM with the same decoders. Default: 2. */
  readonly tx?: number;
  /** PPM positions, M. Default: 4. */
  readonly ppm?: number;
  /** Θ, the longest run of pulses: from 1 to M − 1, and 1 for one antenna. Default: 1. */
  readonly theta?: number;
  /**
   * `false` adds a word's position modulo 2M and its run modulo Θ apart, which gives full diversity
   * at Θ > 1 with the same codewords and rate. Default: `true`, the paper's (3), which adds whole
   * indices and so errs without noise when one link is dead.
   */
  readonly carry?: boolean;
}

/**
 * The scalable differential code for two antennas, with 2·M·Θ codewords: equations (2)–(7) of its
 * paper. Codeword 2Mθ + 2m + u sends runs of θ + 1 pulses from slot m on, and u swaps the antennas'
 * durations. Its decoders are `ml` (the corrected rule), `correlation` (the printed one, for
 * Θ = 1), `glrt`, `feedback`, `two-pass` and `coherent`.
 *
 * @example
 * const encoder = createEncoder(scalableCode({ ppm: 4, theta: 2 }));
 * encoder.push([1, 7, 10]);
 * encoder.state; // 2
 */
export function scalableCode(options: ScalableOptions = {}): Code {
  const { tx = 2, ppm = 4, theta = 1, carry = true } = options;
  checkInteger('tx', tx, 1, 2);
  checkInteger('ppm', ppm, 2, LIMITS.ppm);
  checkInteger('theta', theta, 1, tx === 1 ? 1 : ppm - 1);
  if (typeof carry !== 'boolean') throw new InputError('carry', carry, 'true or false');
  const decoders = [pairDecoder('ml', false), shiftDecoder('correlation'), ...betterReceivers()];
  const code = cyclicCode('scalable', { tx, ppm, theta }, decoders);
  return carry || theta === 1 ? code : { ...code, cycle: tx * ppm };
}
