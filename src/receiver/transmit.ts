import { type NumberArray, rememberShape } from '../core/array.js';
import { checkNumber } from '../core/check.js';
import type { Code } from '../core/code.js';
import { type BlockShape, type Codeword, cellCount } from '../core/codeword.js';
import { InputError } from '../core/errors.js';
import type { Random } from '../core/random.js';
import { readChannel } from '../core/shapes.js';
import { fillNormals } from '../core/ziggurat.js';

/** Adds the noise-free outputs for one block to `out`, from index `at` on. */
export function addSignal(
  shape: BlockShape,
  block: Codeword,
  channel: Float64Array,
  coupled: boolean,
  out: Float64Array,
  at: number,
): void {
  const { tx, slots } = shape;
  // A coupled pulse is heard all through its duration; any other in its own cell.
  const heard = (channel.length / (coupled ? tx * slots : tx)) | 0;
  for (const { antenna, duration, slot, amplitude } of block) {
    const from = (coupled ? antenna * slots + slot : antenna) * heard;
    const to = at + (coupled ? duration : duration * slots + slot) * heard;
    for (let i = 0; i < heard; i++) out[to + i] += amplitude * channel[from + i];
  }
}

export interface TransmitOptions {
  /** N0: each output gets noise of variance N0/2. Default: 0. */
  readonly noiseDensity?: number;
  /** Default: `Math.random`. */
  readonly random?: Random;
  /** Whether `channel` is a full matrix between slots. Always so in a complex code. */
  readonly coupled?: boolean;
}

/**
 * The decision variables Y = C·H + N, as [block][duration][slot][branch]. `channel` is
 * [antenna][branch], or if coupled [antenna][slot sent][slot heard][branch]. The result is a flat
 * array, whose shape a decoder knows for as long as it is not copied.
 *
 * @example
 * const code = unitaryCode({ tx: 1, ppm: 2 });
 * transmit(code, encode(code, [1]), [0.5]); // Float64Array.of(0.5, 0, 0, 0.5)
 */
export function transmit(
  code: Code,
  blocks: readonly Codeword[],
  channel: NumberArray,
  options: TransmitOptions = {},
): Float64Array {
  const coupled = Boolean(code.complex || options.coupled);
  const gains = readChannel(code, channel, coupled);
  const perBranch = code.tx * (coupled ? code.slots ** 2 : 1);
  if (gains.length === 0 || gains.length % perBranch !== 0) {
    throw new InputError('channel.length', gains.length, `a positive multiple of ${perBranch}`);
  }
  const sigma = Math.sqrt(checkNumber('noiseDensity', options.noiseDensity ?? 0, 0, 1e300) / 2);
  const blockLength = (cellCount(code) * gains.length) / perBranch;
  const received = new Float64Array(blocks.length * blockLength);
  if (sigma > 0) fillNormals(received, sigma, options.random ?? Math.random);
  for (let i = 0; i < blocks.length; i++) {
    addSignal(code, blocks[i], gains, coupled, received, i * blockLength);
  }
  const { durations, slots } = code;
  return rememberShape(received, [blocks.length, durations, slots, gains.length / perBranch]);
}
