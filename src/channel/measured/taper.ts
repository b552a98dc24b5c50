/** Windows over a band. Harris, "On the Use of Windows for Harmonic Analysis with the DFT", 1978. */
export const TAPERS = ['hann', 'hamming', 'blackman', 'kaiser', 'none'] as const;
export type Taper = (typeof TAPERS)[number];

/** As a network analyser's "normal" window. */
const KAISER_BETA = 6;
const COSINE_TERMS = {
  hann: [0.5, 0.5],
  hamming: [0.54, 0.46],
  blackman: [0.42, 0.5, 0.08],
  none: [1],
};

function besselI0(x: number): number {
  let [sum, term] = [1, 1];
  for (let k = 1; k < 20; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

/** Its value at a place from 0 to 1 across the band. */
export function taperAt(taper: Taper, place: number): number {
  const x = 2 * place - 1;
  if (taper === 'kaiser')
    return besselI0(KAISER_BETA * Math.sqrt(1 - x * x)) / besselI0(KAISER_BETA);
  return COSINE_TERMS[taper].reduce(
    (sum, weight, k) => sum + weight * Math.cos(k * Math.PI * x),
    0,
  );
}
