import { checkInteger } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import type { Codeword, Pulse } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import { type Basis, checkBasis, entriesOf, rankDistance, systematic } from './basis.js';
import type { Complex } from './complex.js';
import { constellationOf } from './constellation.js';
import { rankDecoders } from './decoders.js';
import { type Field, fieldOf } from './field.js';
import { gabidulinOver } from './gabidulin.js';
import { type AffineLabelling, labelPoints, turnedLabels } from './labelling.js';
import { parityOf } from './parity.js';
import { type DigitMatrix, digitsOf, fromDigits } from './prime-field.js';
import type { UnifiedConstellation } from './unified.js';

/** Keeps `size` within a double. */
const MOST_BITS = 1000;

export const RANK_DEFAULTS = { tx: 2, constellation: 'qam4' } as const;

export interface RankOptions {
  /** P. Default: 2. */
  readonly tx?: number;
  /** T, from P up to 16, or for a prime p as far as p^T ≤ 65,536. Default: P. */
  readonly durations?: number;
  /** d, the least rank of a difference of codewords, from 1 to P. Default: P. */
  readonly diversity?: number;
  /** Such as `qam16`, `qam9`, `psk8`, `pam4` or `psk9`, with up to 1024 points. Default: `qam4`. */
  readonly constellation?: string | UnifiedConstellation;
  /**
   * `gray`, `natural`, `identity`, or any nonsingular affine map, as an object or as text such as
   * `11/01+10`. Default: `gray`, or `natural` for a unified constellation that has no Gray map.
   */
  readonly labelling?: string | AffineLabelling;
  /**
   * Your own linear code of matrices modulo the constellation's prime, in place of Gabidulin's. It
   * sets `tx` and `durations`, and `diversity` is computed.
   */
  readonly basis?: Basis;
}

export interface RankCode extends Code {
  readonly diversity: number;
  /** p: 2 unless the constellation's size is odd. */
  readonly prime: number;
  /** The information bits in a block, or its digits modulo an odd prime. */
  readonly bitsPerBlock: number;
  /** What an antenna sends for each label. The mean energy is 1/`tx`. */
  readonly points: readonly Complex[];
  /** The blocks that carry these bits, each word's lowest first. It works at any `size`. */
  encodeBits(bits: ArrayLike<number>): Codeword[];
  /** The bits of decoded words, as `encodeBits` takes them. */
  bitsOf(words: ArrayLike<number>): Uint8Array;
}

/** An entry where every matrix has 0 always sends the first point, and any other each in turn. */
function withUnitEnergy(points: readonly Complex[], basis: readonly DigitMatrix[]): Complex[] {
  const energies = points.map(({ re, im }) => re * re + im * im);
  const mean = energies.reduce((a, b) => a + b) / points.length;
  const rows = basis.map(entriesOf);
  const fixed = rows[0].filter((_, entry) => rows.every((row) => row[entry] === 0)).length;
  const energy = basis[0].length * mean + (fixed * (energies[0] - mean)) / basis[0][0].length;
  const scale = Math.sqrt(1 / energy);
  return points.map(({ re, im }) => ({ re: scale * re, im: scale * im }));
}

function matrixCode(
  options: RankOptions,
  field: Field,
): { basis: number[][][]; diversity: number } {
  if (options.basis === undefined) {
    const tx = options.tx ?? RANK_DEFAULTS.tx;
    const sizes = { tx, durations: options.durations ?? tx, diversity: options.diversity ?? tx };
    return { basis: gabidulinOver(field, sizes), diversity: sizes.diversity };
  }
  const basis = systematic(checkBasis(options.basis, field.prime), field.prime);
  const found = { tx: basis[0].length, durations: basis[0][0].length };
  for (const key of ['tx', 'durations'] as const) {
    if ((options[key] ?? found[key]) === found[key]) continue;
    throw new InputError(key, options[key], `${found[key]}, as in basis, or left out`);
  }
  return { basis, diversity: rankDistance(basis, field, options.diversity) };
}

function checkAll(field: string, values: ArrayLike<number>, max: number): number[] {
  if (typeof values?.length !== 'number') throw new InputError(field, values, 'an array');
  return Array.from(values, (value, i) => checkInteger(`${field}[${i}]`, value, 0, max));
}

/**
 * A P×T code of transmit diversity d with q^(T·(P − d + 1)) words on q points, the most that d
 * allows: Hammons, US patent 7,675,990, "Space-time codes for linearly labelled PAM, PSK, QAM and
 * related constellations using gray mapping". Each digit of the labels comes from a maximal rank-d
 * matrix code, and the labelling τ maps each label to its point.
 *
 * The code is systematic: a word's digits in base q are the labels of its first free entries.
 * The decoders are `ml` (the faster of two pruned searches), `sphere` and `exhaustive`; all are exact.
 *
 * @example
 * const code = rankCode({ tx: 2, durations: 2, diversity: 2, constellation: 'qam4' });
 * code.size; // 16
 * code.encodeBits([1, 0, 1, 1]); // [code.codeword(13)]
 */
export function rankCode(options: RankOptions = {}): RankCode {
  const constellation = constellationOf(options.constellation ?? RANK_DEFAULTS.constellation);
  const { prime, digits } = constellation;
  const labelling = options.labelling ?? undefined;
  const { basis, diversity } = matrixCode(options, fieldOf(prime, constellation.gaussian));
  const [tx, durations] = [basis[0].length, basis[0][0].length];
  const turned = constellation.gaussian ? turnedLabels(constellation, labelling) : undefined;
  const parity = parityOf(basis, prime, turned);
  const { carriers } = parity;
  const points = withUnitEnergy(labelPoints(constellation, labelling), basis);
  const bitsPerBlock = digits * carriers.length;
  const size = prime ** bitsPerBlock;
  if (size > 2 ** MOST_BITS) {
    const bits = Math.ceil(bitsPerBlock * Math.log2(prime));
    throw new InputError('log2(code.size)', bits, `at most ${MOST_BITS}`);
  }
  const lastWord = Math.min(size - 1, Number.MAX_SAFE_INTEGER);

  function modulate(information: readonly number[]): Codeword {
    const pulses: Pulse[] = [];
    for (const [entry, label] of parity.complete(information).entries()) {
      const antenna = entry % tx;
      const duration = Math.floor(entry / tx);
      const { re, im } = points[label];
      if (re !== 0) pulses.push({ antenna, duration, slot: 0, amplitude: re });
      if (im !== 0) pulses.push({ antenna, duration, slot: 1, amplitude: im });
    }
    return pulses;
  }

  return {
    name: 'rank',
    tx,
    durations,
    slots: 2,
    complex: true,
    size,
    diversity,
    prime,
    bitsPerBlock,
    points,
    decoders: rankDecoders(points, parity),
    codeword: (index) =>
      modulate(digitsOf(checkInteger('index', index, 0, lastWord), points.length, carriers.length)),
    encodeBits(bits) {
      const checked = checkAll('bits', bits, prime - 1);
      if (checked.length % bitsPerBlock !== 0) {
        throw new InputError('bits.length', checked.length, `a multiple of ${bitsPerBlock}`);
      }
      const labels = chunks(checked, digits).map((label) => fromDigits(label, prime));
      return chunks(labels, carriers.length).map(modulate);
    },
    bitsOf: (words) =>
      Uint8Array.from(
        checkAll('words', words, lastWord).flatMap((word) => digitsOf(word, prime, bitsPerBlock)),
      ),
  };
}

function chunks(values: readonly number[], length: number): number[][] {
  return Array.from({ length: values.length / length }, (_, i) =>
    values.slice(i * length, (i + 1) * length),
  );
}
