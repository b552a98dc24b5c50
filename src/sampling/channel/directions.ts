// The directions in which a channel can fail a chain. With G = H·Hᵀ the Gram matrix of the transmit
// antennas' gains, each is a positive semidefinite A, and fails where tr(A·G) is down at the noise.
import type { Chain } from '../../chain/chain.js';
import { type Difference, differencesOf, promisesFullDiversity } from './differences.js';
import { matrixOf, traceOf } from './matrix.js';

export interface Direction {
  /** A, with `block` rows for each antenna. */
  readonly matrix: Float64Array;
  /** Its weight within its family. */
  readonly count: number;
}

/** Directions of one kind, which share a tilt t: they are drawn as Σ count·exp(−t·tr(A·G)/σ²). */
export interface DirectionFamily {
  /** 1, or the slots of a coupled or complex channel where A tells them apart. */
  readonly block: number;
  readonly directions: readonly Direction[];
  /** Whether every A is definite, so that the family fails only where all links are fairly weak. */
  readonly isDefinite: boolean;
}

export interface Directions {
  /** The first family is the identity alone: all links weak. */
  readonly families: readonly DirectionFamily[];
  /** As in `Chain`. */
  readonly plainBecause?: string;
}

const MOST_DIRECTIONS = 1024;
const MOST_SUBSETS = 128;
const MOST_OF_FULL_RANK = 32;
/** The largest order of A, and of A for all receive antennas at once. */
const MOST_ROWS = 32;
const MOST_COORDINATES = 256;
/** The share of a rank's union bound that may be missing from its family. */
const MOST_MISSING = 0.01;

/** Σ v·vᵀ: all these combinations of the antennas are weak. */
function directionOf(vectors: readonly (readonly number[])[]): Direction {
  const matrix = matrixOf(vectors[0].length, (i, j) =>
    vectors.reduce((sum, vector) => sum + vector[i] * vector[j], 0),
  );
  return { matrix, count: 1 };
}

/** The sets of `size` antennas; where those are too many, the runs of neighbours among them. */
function subsetsOf(tx: number, size: number): number[][] {
  let count = 1;
  for (let k = 0; k < size; k++) count = (count * (tx - k)) / (k + 1);
  const run = (first: number): number[] => Array.from({ length: size }, (_, k) => (first + k) % tx);
  if (count > MOST_SUBSETS) return Array.from({ length: tx }, (_, first) => run(first));
  const below = (end: number, wanted: number): number[][] =>
    wanted === 0
      ? [[]]
      : Array.from({ length: Math.max(0, end - wanted + 1) }, (_, i) => i + wanted - 1).flatMap(
          (last) => below(last, wanted - 1).map((set) => [...set, last]),
        );
  return below(tx, size);
}

/** What can mislead a receiver that does not know the channel: weak antennas, and links alike. */
function antennaFamilies(tx: number): Direction[][] {
  const antennas = Array.from({ length: tx }, (_, p) => p);
  const unit = (p: number): number[] => antennas.map((i) => Number(i === p));
  const gap = (p: number, other: number, sign: number): number[] =>
    antennas.map((i) => Math.SQRT1_2 * (Number(i === p) - sign * Number(i === other)));
  const weak = antennas.map((strong) =>
    subsetsOf(tx, tx - strong).map((set) => directionOf(set.map(unit))),
  );
  const signs = [1, -1];
  const pairs = subsetsOf(tx, 2).flatMap(([p, other]) =>
    signs.map((sign) => directionOf([gap(p, other, sign)])),
  );
  const allAlike = (sign: number): Direction =>
    directionOf(antennas.slice(1).map((p) => gap(p, p - 1, sign)));
  return [...weak, pairs, tx > 2 ? signs.map(allAlike) : []].filter(({ length }) => length > 0);
}

function totalMass(list: readonly Difference[]): number {
  return list.reduce((sum, { mass }) => sum + mass, 0);
}

/** Scaled so that the heaviest has a mean eigenvalue of 1 where it is not 0. */
function scaled(list: readonly Difference[], unit: number): Direction[] {
  const scale = (unit * list[0].rank) / traceOf(list[0].matrix);
  return list.map(({ matrix, count }) => ({
    matrix: matrix.map((value) => value * scale),
    count: count / list[0].count,
  }));
}

/** The first family has this direction already. */
function isIdentity({ matrix }: Difference, order: number): boolean {
  return matrix.every((value, i) => Math.abs(value - (i % (order + 1) ? 0 : matrix[0])) < 1e-9);
}

/**
 * `varies` is false where there is just one channel, and so nothing to tilt. `fails` tells whether
 * the chain errs without noise in a family that the code's words do not prove.
 */
export function directionsOf(
  chain: Chain,
  varies: boolean,
  fails: (family: DirectionFamily) => boolean,
): Directions {
  const { code, settings, setup } = chain;
  // Intensities cannot cancel: a sum of them is weak only if each of them is.
  const isPositive = chain.model?.fixed && !chain.model.zeroMean && !setup.coupled;
  const canVanish = ({ matrix }: Pick<Direction, 'matrix'>): boolean =>
    !isPositive ||
    matrix.some((value) => value < 0) ||
    matrix.every((value, i) => value === 0 || i % (code.tx + 1) === 0);
  const families = antennaFamilies(code.tx)
    .map((all, i) => ({ block: 1, directions: all.filter(canVanish), isDefinite: i === 0 }))
    .filter((family) => family.isDefinite || (varies && fails(family)));
  if (!varies) return { families };
  const slots = setup.coupled ? code.slots : 1;
  const rows = code.tx * slots;
  const block = rows <= MOST_ROWS && rows * settings.rx <= MOST_COORDINATES ? slots : 1;
  if (code.tx * block === 1) return { families };
  const unknown = `the ${code.name} code has too many ways to lose diversity to list them`;
  const needsAll = !promisesFullDiversity(chain);
  if (code.complex && block === 1)
    return { families, plainBecause: needsAll ? unknown : undefined };

  const { list, coverage } = differencesOf(chain, block);
  const possible = list.filter((one) => canVanish(one) && !isIdentity(one, code.tx * block));
  let isComplete = coverage !== 'sample';
  for (let rank = 1; rank <= code.tx * block; rank++) {
    const all = possible.filter((one) => one.rank === rank).sort((a, b) => b.mass - a.mass);
    if (all.length === 0) continue;
    const isFull = rank === code.tx * block;
    const kept = all.slice(0, isFull ? MOST_OF_FULL_RANK : MOST_DIRECTIONS);
    // Good and Turing: what only one word has met stands for what none has.
    const seenOnce = coverage === 'all' ? [] : kept.filter(({ words }) => words === 1);
    const missing = 1 - (totalMass(kept) - totalMass(seenOnce)) / totalMass(all);
    if (rank < code.tx * (code.complex ? 2 : 1) && missing > MOST_MISSING) isComplete = false;
    const directions = scaled(kept, code.complex ? 1 / 2 : 1);
    families.push({ block, directions, isDefinite: isFull });
  }
  return { families, plainBecause: needsAll && !isComplete ? unknown : undefined };
}
