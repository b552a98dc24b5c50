// A laser's amplitude is its intensity, so a code's light is the sum of its amplitudes.
import { type Code, rateOf } from './code.js';
import type { Codeword } from './codeword.js';
import { InputError } from './errors.js';

export const MOST_PHOTONS_PER_BIT = 1e10;
export const MOST_BACKGROUND = 1e6;
/** A larger codebook is judged by a sample of this many words. */
const MOST_WORDS = 2 ** 16;
const SAMPLE = 2 ** 12;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

export interface Light {
  /** Whether every amplitude is real and at least 0, so that lasers can send the code. */
  readonly unipolar: boolean;
  /** The mean sum of a duration's amplitudes: 1 is the light of one laser. */
  readonly mean: number;
  /** Whether every word has that light. */
  readonly even: boolean;
}

function* blocksOf(code: Code): Generator<Codeword> {
  const { size, recursion } = code;
  const count = size > MOST_WORDS ? SAMPLE : size;
  for (let i = 0; i < count; i++) {
    const word = count === size ? i : Math.floor(((i * GOLDEN) % 1) * size);
    const block = code.codeword(word);
    yield block;
    // Such a code leaves its codebook at the second step.
    if (recursion) yield recursion.next(block, word);
  }
}

const known = new WeakMap<Code, Light>();

export function lightOf(code: Code): Light {
  const found = known.get(code);
  if (found) return found;
  let unipolar = !code.complex;
  let [count, total, least, most] = [0, 0, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const block of blocksOf(code)) {
    let sum = 0;
    for (const { amplitude } of block) {
      unipolar &&= amplitude >= 0;
      sum += amplitude;
    }
    [count, total] = [count + 1, total + sum];
    [least, most] = [Math.min(least, sum), Math.max(most, sum)];
  }
  const even = most - least <= 1e-9 * most;
  const light = { unipolar, even, mean: (even ? most : total / count) / code.durations };
  known.set(code, light);
  return light;
}

/**
 * The factor on a code's amplitudes that makes those of a duration add to 1 in the mean, so that all
 * lasers together emit the light of one. Multiply a channel by it to compare codes at equal light.
 *
 * @example
 * lightScale(rateOneCode({ tx: 4, ppm: 8 })); // 0.5
 */
export function lightScale(code: Code): number {
  const { unipolar, even, mean } = lightOf(code);
  if (!unipolar || !(mean > 0)) {
    const allowed = 'one without negative or complex amplitudes, which no laser can send';
    throw new InputError('code', code.name, allowed);
  }
  if (!even && (code.size > MOST_WORDS || code.recursion)) {
    const allowed = `one whose light is known: with words of equal light, or at most ${MOST_WORDS} and no recursion`;
    throw new InputError('code', code.name, allowed);
  }
  return 1 / mean;
}

/** The mean count that a pulse of amplitude 1 gives at the intensity 1. */
export function pulsePhotons(code: Code, photonsPerBit: number): number {
  return photonsPerBit * rateOf(code) * lightScale(code);
}
