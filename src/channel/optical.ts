import { checkNumber } from '../core/check.js';
import { gamma } from '../core/random.js';
import type { ChannelModel } from './channel.js';

/** An intensity channel: one path whose gain is the received intensity I, of mean 1. */
export interface OpticalFamily {
  readonly name: string;
  readonly defaultTurbulence: number;
  /** `turbulence` is the Rytov variance σR². */
  create(turbulence: number): ChannelModel;
}

const WEAKEST_TURBULENCE = 1e-4;

/** Weak turbulence: ln I is normal with variance σR², so the scintillation index is exp(σR²) − 1. */
const lognormal: OpticalFamily = {
  name: 'optical-lognormal',
  defaultTurbulence: 0.2,
  create(turbulence) {
    const variance = checkNumber('turbulence', turbulence, WEAKEST_TURBULENCE, 2);
    return {
      name: lognormal.name,
      flat: true,
      fixed: true,
      fading: { kind: 'lognormal', mean: -variance / 2, deviation: Math.sqrt(variance) },
      draw: () => ({ delaysNs: [0], real: [1] }),
    };
  },
};

/** The shapes α and β of the large and the small eddies, for a plane wave with no inner scale. */
export function eddyShapes(turbulence: number): [alpha: number, beta: number] {
  const strength = turbulence ** (6 / 5);
  return [
    1 / Math.expm1((0.49 * turbulence) / (1 + 1.11 * strength) ** (7 / 6)),
    1 / Math.expm1((0.51 * turbulence) / (1 + 0.69 * strength) ** (5 / 6)),
  ];
}

/** I is the product of two gamma variables of mean 1; the index is 1/α + 1/β + 1/(αβ). */
const gammaGamma: OpticalFamily = {
  name: 'optical-gamma-gamma',
  defaultTurbulence: 1.6,
  create(turbulence) {
    // Up to here β ≥ 1, as `Fading` asks.
    const shapes = eddyShapes(checkNumber('turbulence', turbulence, WEAKEST_TURBULENCE, 100));
    const mild = Math.max(...shapes);
    return {
      name: gammaGamma.name,
      flat: true,
      fading: { kind: 'gamma', shape: Math.min(...shapes), exponent: 1 },
      amplitude: { kind: 'gamma', shape: mild, exponent: 1 },
      draw: (random) => ({ delaysNs: [0], real: [gamma(random, mild) / mild] }),
    };
  },
};

export const OPTICAL_FAMILIES: readonly OpticalFamily[] = [lognormal, gammaGamma];
