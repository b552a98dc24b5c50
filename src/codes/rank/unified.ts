import { checkChoice, checkInteger } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { type Complex, plus, rootOfUnity, times } from './complex.js';
import { LARGEST_PRIME } from './gabidulin.js';
import { digitsOf, primePower } from './prime-field.js';

export const MOST_POINTS = 1024;
const LARGEST_COEFFICIENT = 1000;
/** Points nearer than this share of the largest one would be told apart by rounding alone. */
const LEAST_SPACING = 1e-5;

/**
 * The points κ·Σ_u η^u·θ^(n_u), for u below U and each n_u below p^K: equations (12) and (18) of
 * the patent. A point's digits are those of n_0, lowest first, then those of n_1, and so on.
 */
export interface UnifiedConstellation {
  /** p^K, the order of the root of unity θ. */
  readonly thetaOrder: number;
  /** θ = exp(2πi·thetaPower/thetaOrder). No multiple of p. Default: 1. */
  readonly thetaPower?: number;
  /** U. Default: 1. */
  readonly terms?: number;
  /**
   * η: an integer, or the integer coefficients of 1, θ, θ², …. It must be a multiple of
   * 1 − θ^(p^(K−1)), which is 2 for p = 2, and not 0. Default: p.
   */
  readonly eta?: number | readonly number[];
  /** κ. Only its phase matters, since the energy is normalised. Default: 1. */
  readonly kappa?: Complex;
}

/**
 * Where two codewords first differ, in digit k of term u, the difference has p^k factors 1 − θ.
 * The later terms must have more, and have one more than η: so η needs p^(K−1) of them, as
 * 1 − θ^(p^(K−1)) has. Modulo that number, θ^(p^(K−1)) is 1 and p is 0.
 */
function checkEta(eta: unknown, order: number, prime: number): number[] {
  const given: unknown[] = Array.isArray(eta) ? eta : [eta];
  checkInteger('eta.length', given.length, 1, order);
  const coefficients = Array.from({ length: order }, (_, i) =>
    i < given.length ? checkInteger('eta', given[i], -LARGEST_COEFFICIENT, LARGEST_COEFFICIENT) : 0,
  );
  const stride = order / prime;
  const classes = Array.from({ length: stride }, (_, first) =>
    coefficients.filter((_, i) => i % stride === first),
  );
  const isZero = classes.every((members) => members.every((member) => member === members[0]));
  if (isZero || classes.some((members) => members.reduce((a, b) => a + b) % prime !== 0)) {
    const unit = prime === 2 ? '2' : `1 − θ^${stride}, such as ${prime},`;
    throw new InputError('eta', eta, `a multiple of ${unit} other than 0, to keep the rank`);
  }
  return coefficients;
}

function phaseOf(kappa: Complex): Complex {
  const length = Math.hypot(kappa.re, kappa.im);
  if (length > 0 && Number.isFinite(length))
    return { re: kappa.re / length, im: kappa.im / length };
  throw new InputError('kappa', kappa, 'a finite complex number { re, im } other than 0');
}

function areApart(points: readonly Complex[]): boolean {
  const least = LEAST_SPACING * Math.max(...points.map(({ re, im }) => Math.hypot(re, im)));
  return points.every((a, i) =>
    points.every((b, j) => j >= i || (a.re - b.re) ** 2 + (a.im - b.im) ** 2 > least ** 2),
  );
}

/** The points in the order of their digits, and the prime. */
export function unifiedPoints(spec: UnifiedConstellation): { prime: number; points: Complex[] } {
  const order = checkInteger('thetaOrder', spec.thetaOrder, 2, MOST_POINTS);
  const prime = primePower(order)?.prime;
  if (prime === undefined || prime > LARGEST_PRIME) {
    throw new InputError('thetaOrder', order, `a power of a prime up to ${LARGEST_PRIME}`);
  }
  const power = checkInteger('thetaPower', spec.thetaPower ?? 1, 1, order - 1);
  if (power % prime === 0) throw new InputError('thetaPower', power, `no multiple of ${prime}`);
  const mostTerms = Math.floor(Math.log2(MOST_POINTS) / Math.log2(order));
  const terms = checkInteger('terms', spec.terms ?? 1, 1, mostTerms);
  const theta = (exponent: number): Complex => rootOfUnity(power * exponent, order);
  const eta = checkEta(spec.eta ?? prime, order, prime)
    .map((coefficient, i) => times({ re: coefficient, im: 0 }, theta(i)))
    .reduce(plus);
  const kappa = phaseOf(spec.kappa ?? { re: 1, im: 0 });
  const points = Array.from({ length: order ** terms }, (_, index) => {
    const roots = digitsOf(index, order, terms).map(theta);
    return times(
      kappa,
      roots.reduceRight((higher, root) => plus(times(higher, eta), root)),
    );
  });
  if (!areApart(points)) {
    throw new InputError(
      'eta',
      spec.eta,
      `one that keeps points ${LEAST_SPACING} of the peak apart`,
    );
  }
  return { prime, points };
}

const PREFIX = 'unified';
const FIELDS = ['thetaOrder', 'thetaPower', 'terms', 'eta', 'kappa'];

/** Reads `unified:thetaOrder=3:terms=2:eta=1/-1:kappa=0/1`. Other text gives undefined. */
export function parseUnified(text: string): UnifiedConstellation | undefined {
  const [prefix, ...parts] = text.split(':');
  if (prefix !== PREFIX) return undefined;
  const spec: Record<string, unknown> = {};
  for (const part of parts.length > 0 ? parts : ['']) {
    const [, field = '', list = ''] = /^(\w+)=(.*)$/.exec(part) ?? [];
    const values = list
      .split('/')
      .map((value) => (/^[-+.\de]+$/.test(value) ? Number(value) : Number.NaN));
    const most = field === 'eta' ? MOST_POINTS : field === 'kappa' ? 2 : 1;
    if (
      !FIELDS.includes(field) ||
      field in spec ||
      values.length > most ||
      values.includes(Number.NaN)
    ) {
      const allowed = `like unified:thetaOrder=3:terms=2:eta=1/-1, with any of ${FIELDS.join(', ')}`;
      throw new InputError('constellation', text, allowed);
    }
    const [re, im = 0] = values;
    spec[field] = field === 'kappa' ? { re, im } : field === 'eta' ? values : re;
  }
  return spec as unknown as UnifiedConstellation;
}

export function unifiedToText({ kappa, ...spec }: UnifiedConstellation): string {
  const values: Record<string, unknown> = { ...spec, kappa: kappa && [kappa.re, kappa.im] };
  for (const field of Object.keys(values)) checkChoice('a field of constellation', field, FIELDS);
  const given = FIELDS.filter((field) => values[field] !== undefined);
  return [PREFIX, ...given.map((field) => `${field}=${[values[field]].flat().join('/')}`)].join(
    ':',
  );
}
