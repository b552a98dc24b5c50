// Codewords and transitions as dense arrays, with the last index running fastest.
import type { Transition } from '../codes/general/transitions.js';
import { type BlockShape, type Codeword, cellCount, type Pulse } from '../core/codeword.js';
import { InputError } from '../core/errors.js';
import type { CorrelationTerm } from '../core/rule.js';
import type { CodeData } from './data.js';

export interface Dense {
  readonly shape: readonly number[];
  readonly real: ArrayLike<number>;
  readonly imag?: ArrayLike<number>;
}

type Block = BlockShape & Pick<CodeData, 'complex'>;

const MOST_VALUES = 2 ** 24;

function zeros(
  shape: number[],
  complex?: boolean,
): { shape: number[]; real: Float64Array; imag?: Float64Array } {
  const length = shape.reduce((a, b) => a * b, 1);
  if (length > MOST_VALUES) {
    throw new InputError(
      `the values of an array of ${shape.join(' × ')}`,
      length,
      `at most ${MOST_VALUES}`,
    );
  }
  return {
    shape,
    real: new Float64Array(length),
    ...(complex && { imag: new Float64Array(length) }),
  };
}

/** [block][antenna][duration][slot], or for a complex code [block][antenna][duration]. */
export function blocksToArray(
  { tx, durations, slots, complex }: Block,
  blocks: readonly Codeword[],
): Dense {
  const array = zeros([blocks.length, tx, durations, ...(complex ? [] : [slots])], complex);
  for (const [i, block] of blocks.entries()) {
    for (const { antenna, duration, slot, amplitude } of block) {
      const entry = (i * tx + antenna) * durations + duration;
      if (array.imag) (slot ? array.imag : array.real)[entry] += amplitude;
      else array.real[entry * slots + slot] += amplitude;
    }
  }
  return array;
}

/** The inverse of `blocksToArray`. Real values may stand for a complex code. */
export function blocksOfArray(array: Dense, complex: boolean): Block & { blocks: Codeword[] } {
  const { shape, real, imag } = array;
  if (shape.length !== (complex ? 3 : 4)) {
    const allowed = complex
      ? '[word][antenna][duration] for a complex code'
      : '[word][antenna][duration][slot], or [word][antenna][duration] for a complex code';
    throw new InputError('the shape of the codewords', shape, allowed);
  }
  const [count, tx, durations, slots = 2] = shape;
  const length = tx * durations * slots;
  const blocks = Array.from({ length: length === 0 ? 0 : count }, (_, block) => {
    const pulses: Pulse[] = [];
    for (let i = 0, at = block * length; i < length; i++, at++) {
      const slot = i % slots;
      const amplitude = complex ? (slot ? (imag?.[at >> 1] ?? 0) : real[at >> 1]) : real[at];
      if (amplitude === 0) continue;
      const entry = Math.floor(i / slots);
      pulses.push({
        antenna: Math.floor(entry / durations),
        duration: entry % durations,
        slot,
        amplitude,
      });
    }
    return pulses;
  });
  return { tx, durations, slots, complex, blocks };
}

/** [word][later cell][earlier cell]; for a complex code, durations in place of cells. */
export function transitionsToArray(block: Block, transitions: readonly Transition[]): Dense {
  const order = block.complex ? block.durations : cellCount(block);
  const array = zeros([transitions.length, order, order], block.complex);
  for (const [word, terms] of transitions.entries()) {
    for (const { earlier, later, weight } of terms) {
      if (!array.imag) array.real[(word * order + later) * order + earlier] += weight;
      else if (earlier % 2 === 0) {
        (later % 2 ? array.imag : array.real)[
          (word * order + (later >> 1)) * order + earlier / 2
        ] += weight;
      }
    }
  }
  return array;
}

export function transitionsOfArray(block: Block, { shape, real, imag }: Dense): Transition[] {
  const order = block.complex ? block.durations : cellCount(block);
  if (shape.length !== 3 || shape[1] !== order || shape[2] !== order) {
    const allowed = `[word][${order}][${order}], to act on the reference block`;
    throw new InputError('the shape of the transitions', shape, allowed);
  }
  return Array.from({ length: shape[0] }, (_, word) => {
    const terms: CorrelationTerm[] = [];
    const put = (later: number, earlier: number, weight: number): void => {
      if (weight !== 0) terms.push({ earlier, later, weight });
    };
    for (let row = 0, at = word * order * order; row < order; row++) {
      for (let column = 0; column < order; column++, at++) {
        if (!block.complex) {
          put(row, column, real[at]);
          continue;
        }
        for (const part of [0, 1]) {
          put(2 * row + part, 2 * column + part, real[at]);
          put(2 * row + 1 - part, 2 * column + part, (part ? -1 : 1) * (imag?.[at] ?? 0));
        }
      }
    }
    return terms;
  });
}

/** Matrices of cells × antennas, as the papers print them, in the order of `blocksToArray`. */
export function fromPrinted({ shape, real }: Dense, slots: number): Dense {
  const [count, cells, tx] = shape;
  if (cells % slots !== 0) {
    throw new InputError(
      'the rows of a codeword',
      cells,
      `a multiple of ppm, ${slots}: one for each cell`,
    );
  }
  const array = zeros([count, tx, cells / slots, slots]);
  for (let at = 0; at < real.length; at++) {
    const row = Math.floor(at / tx);
    array.real[(Math.floor(row / cells) * tx + (at % tx)) * cells + (row % cells)] = real[at];
  }
  return array;
}
