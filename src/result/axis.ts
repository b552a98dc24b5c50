import type { Curve } from './result.js';

export function countsPhotons(curve: Curve): boolean {
  return curve?.scenario?.noise === 'poisson';
}

/** The name of the quantity that these curves' `snr` gives in dB. */
export function snrName(curves: readonly Curve[]): string {
  if (!curves.some(countsPhotons)) return 'Eb/N0';
  return curves.every(countsPhotons) ? 'Photons a bit' : 'Eb/N0 or photons a bit';
}
