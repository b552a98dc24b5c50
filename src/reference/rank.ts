import {
  add,
  type Complex,
  complex,
  type Matrix,
  matrix,
  multiply,
  subtract,
  transpose,
} from 'mathjs';
import { checkBasis, systematic } from '../codes/rank/basis.js';
import { RANK_DEFAULTS, type RankOptions, rankCode } from '../codes/rank/code.js';
import { constellationOf } from '../codes/rank/constellation.js';
import { gabidulinBasis } from '../codes/rank/gabidulin.js';
import { affineOf } from '../codes/rank/labelling.js';
import { digitsOf, fromDigits } from '../codes/rank/prime-field.js';
import { parseUnified, type UnifiedConstellation } from '../codes/rank/unified.js';
import { checkLength } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { firstLargest, indices, rowsOf, squaredNorm } from './algebra.js';

/** A rank code as the patent writes it. */
export interface RankReference {
  /** The complex matrices S, antennas × durations, at a mean energy of 1 a duration. */
  readonly symbols: readonly Matrix[];
  /** The same as real matrices of cells × antennas, like the other codes. */
  readonly codewords: readonly Matrix[];
  /**
   * The word nearest to each block, a matrix of cells × branches, over the channel as
   * `complexChannel` gives it.
   */
  ml(blocks: readonly Matrix[], channel: ArrayLike<number>): number[];
}

const turn = (share: number): Complex => complex({ r: 1, phi: 2 * Math.PI * share });
const times = (a: Complex | number, b: Complex): Complex => multiply(a, b) as Complex;

/** Σ x^u·terms[u]. */
function series(x: Complex | number, terms: readonly Complex[]): Complex {
  return terms.reduceRight((higher, term) => add(times(x, higher), term));
}

/** The point with these digits, by equation (1), (3), (5) or (18). */
function point(spec: string | UnifiedConstellation, prime: number, a: number[]): Complex {
  if (typeof spec === 'object') {
    const { thetaOrder, thetaPower = 1, terms = 1, eta = prime, kappa = { re: 1, im: 0 } } = spec;
    const theta = (n: number): Complex => turn((thetaPower * n) / thetaOrder);
    const base = series(
      theta(1),
      [eta].flat().map((coefficient) => complex(coefficient, 0)),
    );
    const exponents = digitsOf(fromDigits(a, prime), thetaOrder, terms);
    return times(complex(kappa.re, kappa.im), series(base, exponents.map(theta)));
  }
  if (spec.startsWith('psk')) return turn(fromDigits(a, prime) / prime ** a.length);
  // p − 1 − 2a is (−1)^a for p = 2.
  if (spec.startsWith('pam'))
    return series(
      prime,
      a.map((digit) => complex(prime - 1 - 2 * digit, 0)),
    );
  const half = a.length / 2;
  if (prime > 2) {
    const [re, im] = [a.slice(0, half), a.slice(half)].map((axis) => point('pam', prime, axis).re);
    return complex(re, im);
  }
  return times(
    complex(1, 1),
    series(
      2,
      indices(half).map((k) => turn((a[k] + 2 * a[half + k]) / 4)),
    ),
  );
}

/**
 * A rank code from one matrix A_k of the Gabidulin code for each digit of a label: entry by entry,
 * τ maps (A_0, A_1, …) to the digits of a point.
 *
 * @example
 * rankReference({ tx: 2, constellation: 'qam4' }).symbols[5].size(); // [2, 2]
 */
export function rankReference(options: RankOptions = {}): RankReference {
  const { tx, durations, diversity, prime, size, bitsPerBlock } = rankCode(options);
  if (size > 4096) throw new InputError('code.size', size, 'at most 4096 for the reference');
  const given = options.constellation ?? RANK_DEFAULTS.constellation;
  const spec = (typeof given === 'string' && parseUnified(given)) || given;
  if (constellationOf(spec).gaussian) {
    throw new InputError(
      'constellation',
      spec,
      "one on which the patent's construction keeps its rank",
    );
  }
  const tau = affineOf(constellationOf(spec), options.labelling);
  const digits = tau.offset.length;
  const own = options.basis && systematic(checkBasis(options.basis, prime), prime);
  const basis = (own || gabidulinBasis({ tx, durations, diversity, prime })).map((rows) =>
    matrix(rows),
  );

  function unscaled(word: number): Complex[][] {
    const bits = digitsOf(word, prime, bitsPerBlock);
    const layers = indices(digits).map((k) =>
      rowsOf(basis.map((b, j) => multiply(bits[j * digits + k], b)).reduce((a, b) => add(a, b))),
    );
    return indices(tx).map((p) =>
      indices(durations).map((t) => {
        const label = layers.map((layer) => [layer[p][t]]);
        const image = rowsOf(multiply(matrix(tau.matrix.map((row) => [...row])), matrix(label)));
        return point(
          spec,
          prime,
          image.map(([digit], k) => (digit + tau.offset[k]) % prime),
        );
      }),
    );
  }

  const words = indices(size).map(unscaled);
  const energy = words.flat(2).reduce((sum, { re, im }) => sum + re ** 2 + im ** 2, 0);
  const scale = Math.sqrt((size * durations) / energy);
  const scaled = words.map((rows) => rows.map((row) => row.map((s) => times(scale, s))));
  const symbols = scaled.map((rows) => matrix(rows));
  return {
    symbols,
    codewords: scaled.map((rows) =>
      asCells(indices(durations).map((t) => rows.map((row) => row[t]))),
    ),
    ml(blocks, channel) {
      if (blocks.length === 0) return [];
      const rx = blocks[0].size()[1];
      checkLength('channel', channel, 4 * tx * rx, 'tx × slots × slots × branches');
      const gain = (p: number, q: number): Complex =>
        complex(channel[4 * p * rx + q], channel[(4 * p + 1) * rx + q]);
      const h = matrix(indices(tx).map((p) => indices(rx).map((q) => gain(p, q))));
      const expected = symbols.map((s) =>
        asCells(multiply(transpose(s), h).toArray() as Complex[][]),
      );
      return blocks.map((y) => firstLargest(expected.map((x) => -squaredNorm(subtract(y, x)))));
    },
  };
}

/** Each duration's row of complex numbers as a row of real parts and one of imaginary parts. */
function asCells(rows: readonly Complex[][]): Matrix {
  return matrix(rows.flatMap((row) => [row.map(({ re }) => re), row.map(({ im }) => im)]));
}
