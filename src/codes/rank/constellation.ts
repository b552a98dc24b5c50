import { InputError } from '../../core/errors.js';
import { type Complex, rootOfUnity } from './complex.js';
import { LARGEST_PRIME } from './gabidulin.js';
import { type DigitMatrix, primePower } from './prime-field.js';
import { MOST_POINTS, parseUnified, type UnifiedConstellation, unifiedPoints } from './unified.js';

/** A signal set whose points are numbered by `digits` digits modulo a prime, lowest first. */
export interface Constellation {
  readonly prime: number;
  readonly digits: number;
  /** Whether it needs a code over the Gaussian integers modulo p to keep its rank. */
  readonly gaussian?: boolean;
  /** At any scale. */
  readonly points: readonly Complex[];
  /** The maps τ that it has names for. The first is the default. */
  readonly labellings: Readonly<Record<string, DigitMatrix>>;
}

function matrixOf(order: number, isOne: (row: number, column: number) => boolean): number[][] {
  return Array.from({ length: order }, (_, row) =>
    Array.from({ length: order }, (_, column) => (isOne(row, column) ? 1 : 0)),
  );
}

const identity = (digits: number): number[][] => matrixOf(digits, (row, column) => row === column);

/** ζ⁻¹: each digit is the sum of the label's digits from there up. It serves every prime. */
const inverseGray = (digits: number): number[][] =>
  matrixOf(digits, (row, column) => column >= row);

/** For points that lie in order along a line or a circle. */
function ordered(prime: number, digits: number, points: readonly Complex[]): Constellation {
  const natural = identity(digits);
  return {
    prime,
    digits,
    points,
    labellings: { gray: inverseGray(digits), natural, identity: natural },
  };
}

/** Σ 2^k·(−1)^(a_k) of equation (3), as equation (7) writes it, which serves every prime. */
function pamLevel(index: number, levels: number): number {
  return levels - 1 - 2 * index;
}

/** Equation (5) in the form (10): the digits (a | b) give the levels a ⊕ b and b. */
function qam(half: number): Constellation {
  const side = 2 ** half;
  const points = Array.from({ length: side * side }, (_, index) => {
    const b = index >> half;
    return { re: pamLevel((index % side) ^ b, side), im: pamLevel(b, side) };
  });
  // (a | b) → (f·a ⊕ f·b | f·b) labels each axis by f.
  const onEachAxis = (f: DigitMatrix): DigitMatrix => [
    ...f.map((row) => [...row, ...row]),
    ...f.map((row) => [...row.map(() => 0), ...row]),
  ];
  const labellings = {
    gray: onEachAxis(inverseGray(half)),
    natural: onEachAxis(identity(half)),
    identity: identity(2 * half),
  };
  return { prime: 2, digits: 2 * half, points, labellings };
}

/**
 * Two odd PAMs in quadrature: the digits (a | b) give the levels a and b. Two words first differ by
 * A + iB modulo p. Where −1 has a root r modulo p, one of A ± rB is a matrix of the code other than
 * zero, which keeps the rank. Where it has none, A + iB itself must be a matrix of the code.
 */
function oddQam(prime: number, half: number): Constellation {
  const side = prime ** half;
  const points = Array.from({ length: side * side }, (_, index) => ({
    re: pamLevel(index % side, side),
    im: pamLevel(Math.floor(index / side), side),
  }));
  const gray = matrixOf(2 * half, (row, column) => column >= row && column < half === row < half);
  const natural = identity(2 * half);
  const labellings = { gray, natural, identity: natural };
  return { prime, digits: 2 * half, gaussian: prime % 4 === 3, points, labellings };
}

function named(name: unknown): Constellation {
  const [, kind, count] =
    (typeof name === 'string' && /^(psk|pam|qam)([1-9]\d*)$/.exec(name)) || [];
  const size = Number(count);
  const power = size <= MOST_POINTS ? primePower(size) : undefined;
  if (kind === 'qam' && power && power.exponent % 2 === 0) {
    return power.prime === 2 ? qam(power.exponent / 2) : oddQam(power.prime, power.exponent / 2);
  }
  if (kind === 'qam' || !power || power.prime > LARGEST_PRIME) {
    const sizes = `N up to ${MOST_POINTS} and a power of a prime up to ${LARGEST_PRIME}`;
    throw new InputError(
      'constellation',
      name,
      `pskN, pamN or, where N is a square, qamN, with ${sizes}; or unified:…`,
    );
  }
  const points = Array.from({ length: size }, (_, index) =>
    kind === 'psk' ? rootOfUnity(index, size) : { re: pamLevel(index, size), im: 0 },
  );
  return ordered(power.prime, power.exponent, points);
}

export function constellationOf(given: string | UnifiedConstellation): Constellation {
  const spec = (typeof given === 'string' && parseUnified(given)) || given;
  if (typeof spec !== 'object' || Array.isArray(spec)) return named(spec);
  const { prime, points } = unifiedPoints(spec);
  const digits = Math.round(Math.log(points.length) / Math.log(prime));
  const natural = identity(digits);
  const isPsk = points.length === spec.thetaOrder && (spec.thetaPower ?? 1) === 1;
  if (isPsk) return ordered(prime, digits, points);
  return { prime, digits, points, labellings: { natural, identity: natural } };
}
