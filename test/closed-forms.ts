// Error rates that follow from an integral, for chains that src/analysis has no formula for.
import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { eddyShapes } from '../src/channel/optical.js';

const linear = (snrDb: number): number => 10 ** (snrDb / 10);

/** Coherent 2-PPM on gamma-gamma fading: Q(I·√SNR), over the logarithms of the two factors. */
export function gammaGammaRate(turbulence: number, snrDb: number): number {
  const step = 0.05;
  const logs = Array.from({ length: 500 }, (_, i) => 3 - i * step);
  const [first, second] = eddyShapes(turbulence).map((shape) =>
    logs.map((x) => step * Math.exp(shape * (Math.log(shape) + x - Math.exp(x)) - gammaln(shape))),
  );
  const errors = Array.from({ length: 2 * logs.length }, (_, k) =>
    erfc(Math.exp(6 - k * step) * Math.sqrt(linear(snrDb) / 2)),
  );
  let sum = 0;
  for (const [i, a] of first.entries()) {
    for (const [j, b] of second.entries()) sum += (a * b * errors[i + j]) / 2;
  }
  return sum;
}

/** det(I + c·R), where R has the entries ρ^|i − j|: a Kalman filter's innovations, multiplied. */
function determinant(order: number, rho: number, c: number): number {
  let product = 1;
  for (let k = 0, variance = 1; k < order; k++) {
    product *= 1 + c * variance;
    variance = 1 - rho ** 2 + (rho ** 2 * variance) / (1 + c * variance);
  }
  return product;
}

/** 4-QAM on correlated Rayleigh branches, by Craig's integral. */
export function correlatedQamRate(rx: number, rho: number, snrDb: number): number {
  const steps = 2000;
  let sum = 0;
  for (let i = 0; i < steps; i++) {
    const angle = (0.75 * Math.PI * (i + 0.5)) / steps;
    sum += 1 / determinant(rx, rho, linear(snrDb) / Math.sin(angle) ** 2);
  }
  return (0.75 * sum) / steps;
}

/**
 * The spatial code with two antennas and 2-PPM on real Rayleigh links, at a high SNR. It errs
 * where the two gains are alike: their difference x has the density √(π/2)/4 at 0, and gives Q(|x|/2σ).
 */
export function alikeLinksRate(snrDb: number): number {
  const sigma = Math.sqrt(1 / (4 * linear(snrDb)));
  return ((Math.sqrt(Math.PI / 2) / 4) * 4 * sigma) / Math.sqrt(2 * Math.PI);
}
