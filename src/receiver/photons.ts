// Photon counting for a loop of the user's own.
import { PHOTON_DECODERS } from '../codes/photon/decoders.js';
import {
  checkChoice,
  checkFinite,
  checkInteger,
  checkLength,
  checkNumber,
  LIMITS,
} from '../core/check.js';
import type { Code } from '../core/code.js';
import { type Codeword, cellCount, checkPlace } from '../core/codeword.js';
import { createDecoder } from '../core/decode.js';
import { InputError } from '../core/errors.js';
import { MOST_BACKGROUND, MOST_PHOTONS_PER_BIT, pulsePhotons } from '../core/light.js';
import { drawCounts } from '../core/poisson.js';
import type { Random } from '../core/random.js';
import { addSignal } from './transmit.js';

const MOST_INTENSITY = 1e3;
/** Whole numbers end at 2^53. */
const MOST_COUNT = 2 ** 53;

export interface PhotonOptions {
  /** The mean signal count for each bit, at each aperture and at the intensity 1. */
  readonly photonsPerBit: number;
  /** The mean count of a dark slot at each aperture. Default: 0. */
  readonly background?: number;
  /** For the counts, and for a decoder's ties. Default: `Math.random`. */
  readonly random?: Random;
}

export interface PhotonDecoderOptions extends PhotonOptions {
  /** `ml` knows the intensities; `count` needs only the counts. Default: `ml`. */
  readonly decoder?: 'ml' | 'count';
  /** Default: 1. */
  readonly apertures?: number;
}

/**
 * `counts` is [block][duration][slot][aperture], and opens with the reference block if the code is
 * differential. `ml` takes `intensities` as [laser][aperture].
 */
export interface PhotonDecoder {
  /** The information symbols. Ties are broken at random. */
  decode(counts: ArrayLike<number>, intensities?: ArrayLike<number>): Int32Array;
  /** The rule's metric as [block][word]. */
  metrics(counts: ArrayLike<number>, intensities?: ArrayLike<number>): Float64Array;
  /** From `ml`: ln(P(bit = 0)/P(bit = 1)) as [block][bit of the word, lowest first]. Always finite. */
  llrs(counts: ArrayLike<number>, intensities: ArrayLike<number>): Float64Array;
}

function checkWithin(field: string, given: ArrayLike<number>, most: number): Float64Array {
  const values = checkFinite(field, given);
  for (let i = 0; i < values.length; i++) {
    if (values[i] < 0 || values[i] > most) checkNumber(`${field}[${i}]`, values[i], 0, most);
  }
  return values;
}

function checkOptions(
  code: Code,
  options: PhotonOptions,
): { photons: number; background: number; random: Random } {
  const perBit = checkNumber('photonsPerBit', options?.photonsPerBit, 0, MOST_PHOTONS_PER_BIT);
  const { background = 0, random = Math.random } = options;
  checkNumber('background', background, 0, MOST_BACKGROUND);
  if (typeof random !== 'function') {
    throw new InputError('random', random, 'a function that gives uniform numbers in [0, 1)');
  }
  return { photons: pulsePhotons(code, perBit), background, random };
}

function meanCounts(intensities: ArrayLike<number>, photons: number): Float64Array {
  return checkWithin('intensities', intensities, MOST_INTENSITY).map((one) => one * photons);
}

/**
 * Poisson counts as [block][duration][slot][aperture], from intensities as [laser][aperture]. The
 * code is sent at equal light: all lasers together emit the light of one.
 *
 * @example
 * const code = simultaneousCode({ tx: 2, ppm: 4 });
 * const counts = countPhotons(code, encode(code, [2]), [0.8, 1.3], { photonsPerBit: 50 });
 * Array.from(counts, (count) => count > 0); // [false, false, true, false]
 */
export function countPhotons(
  code: Code,
  blocks: readonly Codeword[],
  intensities: ArrayLike<number>,
  options: PhotonOptions,
): Float64Array {
  const { photons, background, random } = checkOptions(code, options);
  const channel = meanCounts(intensities, photons);
  if (channel.length === 0 || channel.length % code.tx !== 0) {
    throw new InputError('intensities.length', channel.length, `a positive multiple of ${code.tx}`);
  }
  if (!Array.isArray(blocks) || !blocks.every(Array.isArray)) {
    throw new InputError('blocks', blocks, 'a list of codewords, as encode gives');
  }
  const blockLength = (cellCount(code) * channel.length) / code.tx;
  const counts = new Float64Array(blocks.length * blockLength);
  for (const [i, block] of blocks.entries()) {
    for (const pulse of block) {
      checkPlace(code, pulse, 'pulse.');
      checkNumber('pulse.amplitude', pulse.amplitude, 0, 1e3);
    }
    addSignal(code, block, channel, false, counts, i * blockLength);
  }
  drawCounts(counts, background, random);
  return counts;
}

/**
 * A decoder for counted photons, for any code that lasers can send.
 *
 * @example
 * const decoder = createPhotonDecoder(spatialCode({ tx: 2, ppm: 2 }), { photonsPerBit: 10, background: 1 });
 * decoder.decode([1, 9, 38, 0], [0.5, 2]); // Int32Array.of(1, 2)
 */
export function createPhotonDecoder(code: Code, options: PhotonDecoderOptions): PhotonDecoder {
  const { photons, background, random } = checkOptions(code, options);
  const names = PHOTON_DECODERS.map(({ name }) => name);
  const rule =
    PHOTON_DECODERS[names.indexOf(checkChoice('decoder', options.decoder ?? 'ml', names))];
  const branches = checkInteger('apertures', options.apertures ?? 1, 1, LIMITS.branches);
  const decoder = createDecoder(code, {
    decoder: { ...rule, prepare: (_, setup) => rule.prepare(code, { ...setup, background }) },
    branches,
    random,
  });
  const blockLength = cellCount(code) * branches;

  function checkCounts(given: ArrayLike<number>): Float64Array {
    const counts = checkWithin('counts', given, MOST_COUNT);
    if (counts.length % blockLength === 0) return counts;
    const allowed = `a multiple of ${blockLength} (durations × slots × apertures)`;
    throw new InputError('counts.length', counts.length, allowed);
  }

  function channelOf(intensities: ArrayLike<number> | undefined): Float64Array | undefined {
    if (!rule.coherent) return undefined;
    if (!intensities) throw new InputError('intensities', intensities, 'given to the ml decoder');
    const channel = meanCounts(intensities, photons);
    checkLength('intensities', channel, code.tx * branches, 'tx × apertures');
    return channel;
  }

  return {
    decode: (counts, intensities) => decoder.decode(checkCounts(counts), channelOf(intensities)),
    metrics: (counts, intensities) => decoder.metrics(checkCounts(counts), channelOf(intensities)),
    // These likelihoods have no use for a noise density.
    llrs: (counts, intensities) => decoder.llrs(checkCounts(counts), 1, channelOf(intensities)),
  };
}
