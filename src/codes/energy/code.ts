import { checkInteger } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { chooseBook, type EnergyOptions, withDefaults } from './codebook.js';
import { energyDecoder } from './decoder.js';
import { type Tuple, threadedCodeword } from './threads.js';

/** A code whose words are tuples of slots. */
export interface EnergyCode extends Code {
  /** The slots of each word's first duration, one for each antenna, from zero. */
  readonly tuples: readonly Tuple[];
}

/**
 * The code for receivers that see only the energy in each slot (Abou-Rjeily, "On the Design of
 * Maximal-Rate Shape-Preserving 2×2 and 3×3 Space-Time Codes for Noncoherent Energy-Detection Based
 * PPM Communications"). A word is a tuple s from the codebook. By (2) and (3), antenna p pulses in
 * duration n in slot s[p − n], or where p < n in slot s[P + p − n] + 1 modulo M.
 *
 * @example
 * energyCode({ tx: 2, ppm: 4 }).tuples; // [[0, 1], [1, 2], [2, 3], [3, 0]]
 * energyCode({ tx: 3, ppm: 8 }).size; // 40
 */
export function energyCode(options: EnergyOptions = {}): EnergyCode {
  const settings = withDefaults(options);
  const { tx, ppm } = settings;
  const { size, build } = chooseBook(settings);
  // A large book takes seconds to build, and setting up a run needs only its size.
  let tuples = typeof settings.codebook === 'string' ? undefined : build();
  const book = (): readonly Tuple[] => (tuples ??= build());
  return {
    name: 'energy',
    tx,
    durations: tx,
    slots: ppm,
    size,
    get tuples() {
      return book();
    },
    decoders: [energyDecoder],
    codeword: (index) => threadedCodeword(book()[checkInteger('index', index, 0, size - 1)], ppm),
  };
}
