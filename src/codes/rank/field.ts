import { mod } from '../../core/ppm.js';

/** GF(p), or GF(p²) as the Gaussian integers modulo p, with a + bi numbered a + b·p. */
export interface Field {
  readonly prime: number;
  readonly order: number;
  /** a + factor·b. */
  addScaled(a: number, factor: number, b: number): number;
  negative(a: number): number;
}

/** The Gaussian integers give a field only where p leaves 3 on division by 4. */
export function fieldOf(prime: number, gaussian = false): Field {
  const high = (a: number): number => Math.floor(a / prime);
  const join = (re: number, im: number): number => mod(re, prime) + prime * mod(im, prime);
  return {
    prime,
    order: gaussian ? prime * prime : prime,
    addScaled: gaussian
      ? (a, f, b) => join(a + f * b - high(f) * high(b), high(a) + f * high(b) + high(f) * b)
      : (a, factor, b) => (a + factor * b) % prime,
    negative: (a) => join(-a, -high(a)),
  };
}
