import { checkInteger, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { coherentDecoder } from '../coherent/exhaustive.js';
import type { LaserOptions } from './simultaneous.js';

/**
 * One laser pulses, and its index carries log2 P more bits: Popoola, Poves and Haas, "Spatial Pulse
 * Position Modulation for Optical Communications". A word is laser × `ppm` + slot. The receiver
 * tells the lasers apart by their links alone.
 *
 * @example
 * const [{ antenna, slot }] = spatialCode({ tx: 2, ppm: 4 }).codeword(6);
 * [antenna, slot]; // [1, 2]
 */
export function spatialCode({ tx = 2, ppm = 4 }: LaserOptions = {}): Code {
  checkInteger('tx', tx, 1, LIMITS.tx);
  checkInteger('ppm', ppm, 2, LIMITS.ppm);
  return {
    name: 'spatial',
    tx,
    durations: 1,
    slots: ppm,
    size: tx * ppm,
    diversity: 1,
    decoders: [coherentDecoder],
    codeword(index) {
      const word = checkInteger('index', index, 0, tx * ppm - 1);
      return [{ antenna: Math.floor(word / ppm), duration: 0, slot: word % ppm, amplitude: 1 }];
    },
  };
}
