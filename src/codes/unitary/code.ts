import { checkInteger, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { cyclicCode } from '../differential/cyclic.js';
import { betterReceivers } from '../differential/receivers.js';
import { shiftDecoder } from '../differential/shift.js';
import { jointDecoder } from './joint.js';
import { simplifiedDecoder } from './simplified.js';

export interface UnitaryOptions {
  /** Transmit antennas, P. Default: 2. */
  readonly tx?: number;
  /** PPM positions, M. Default: 4. */
  readonly ppm?: number;
}

/**
 * The unitary differential code S(t) = A^z·S(t−1), with P·M codewords of P durations: equations
 * (4)–(7) of Abou-Rjeily, "Unitary Space-Time Pulse Position Modulation for Differential Unipolar
 * MIMO IR-UWB Communications". Its decoders are `ml`, `simplified`, `joint`, `glrt`, `feedback`,
 * `two-pass` and `coherent`; `direct` and `fft` are the two forms of `ml`, which picks one by size.
 *
 * @example
 * const code = unitaryCode({ tx: 2, ppm: 4 });
 * code.size; // 8
 * code.codeword(1).map(({ duration, slot }) => [duration, slot]); // [[1, 0], [0, 1]]
 */
export function unitaryCode({ tx = 2, ppm = 4 }: UnitaryOptions = {}): Code {
  checkInteger('tx', tx, 1, LIMITS.tx);
  checkInteger('ppm', ppm, 2, LIMITS.ppm);
  const decoders = [
    shiftDecoder('ml'),
    simplifiedDecoder,
    jointDecoder,
    ...betterReceivers(),
    shiftDecoder('direct', 'direct'),
    shiftDecoder('fft', 'fft'),
  ];
  return cyclicCode('unitary', { tx, ppm, theta: 1 }, decoders);
}
