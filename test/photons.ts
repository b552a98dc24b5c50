// Photon counting on plain PPM, worked out from the Poisson law alone.
import gammaln from '@stdlib/math-base-special-gammaln';

export function pmf(k: number, mean: number): number {
  return mean === 0 ? Number(k === 0) : Math.exp(k * Math.log(mean) - mean - gammaln(k + 1));
}

/** The SER of the largest count with random ties. Every term is positive, so small rates are exact. */
export function exactSer(ppm: number, signal: number, background: number): number {
  const last = Math.ceil(background + 14 * Math.sqrt(background) + 120);
  const dark = Array.from({ length: last + 1 }, (_, k) => pmf(k, background));
  const above = dark.map(() => 0);
  for (let k = last - 1; k >= 0; k--) above[k] = above[k + 1] + dark[k + 1];
  let ser = 0;
  for (let k = 0, below = 0; k <= last; below += dark[k++]) {
    let lost = -Math.expm1((ppm - 1) * Math.log1p(-Math.min(above[k], 1)));
    for (let ties = 1, ways = 1; ties < ppm; ties++) {
      ways *= (ppm - ties) / ties;
      lost += (ways * dark[k] ** ties * below ** (ppm - 1 - ties) * ties) / (ties + 1);
    }
    ser += pmf(k, signal + background) * lost;
  }
  return ser;
}

/** E f(Z) for a standard normal Z, by the trapezoid rule. */
export function overNormal(f: (z: number) => number, step = 0.25): number {
  let sum = 0;
  for (let z = -9; z <= 9; z += step) sum += f(z) * Math.exp((-z * z) / 2);
  return (sum * step) / Math.sqrt(2 * Math.PI);
}

export const decibels = (ratio: number): number => 10 * Math.log10(ratio);
