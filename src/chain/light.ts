// What the SNR means on light.
import type { ChannelModel } from '../channel/channel.js';
import { type Code, noiseDensity } from '../core/code.js';
import { InputError } from '../core/errors.js';
import { lightScale } from '../core/light.js';
import type { GainFactor } from '../kernels/fading.js';
import type { CurveSettings } from '../scenario/settings.js';

interface Lit {
  readonly code: Code;
  readonly settings: CurveSettings;
}

/** U^(1/γ²) of mean 1: Farid and Hranilovic, "Outage Capacity Optimization for Free-Space Optical Links With Pointing Errors". */
export function pointingFactors({ pointing }: CurveSettings): GainFactor[] {
  return pointing === undefined ? [] : [{ kind: 'power', shape: pointing ** 2 }];
}

/** The model, held to drawing intensities: no count has a negative mean. */
export function asIntensities(model: ChannelModel): ChannelModel {
  return {
    ...model,
    draw(random) {
      const link = model.draw(random);
      if (link?.real?.length === 1 && link.real[0] >= 0 && !link.imag) return link;
      const allowed = 'one path with a real gain of at least 0, to count photons';
      throw new InputError(`a link of ${model.name}`, link, allowed);
    },
  };
}

function amplitudeScale({ code, settings }: Lit): number {
  return settings.power === 'light' ? lightScale(code) : 1;
}

/** The energy of a link's pilots, in the units of `noiseDeviation`: each has the light of one laser. */
export function pilotEnergy(chain: Lit): number {
  return (chain.settings.pilots ?? 0) / amplitudeScale(chain) ** 2;
}

/** Under photon counting: the mean count of a unit pulse on a link whose gain over σ is 1. */
export function photonsPerDeviation({ settings }: Lit): number {
  return Math.sqrt(1 + (settings.background ?? 0));
}

/**
 * σ, the deviation of the noise, against the amplitudes as the code has them. Equal light leaves
 * those alone and scales σ instead. For counted photons, σ is about the intensity at which errors
 * become common, as it is in Gaussian noise.
 */
export function noiseDeviation(chain: Lit, snrDb: number): number {
  const { code, settings } = chain;
  const density = noiseDensity(code, snrDb, settings.frame);
  const scale = amplitudeScale(chain);
  // 1/N0 is the SNR times the bits of a duration: here, its signal photons.
  if (settings.noise === 'poisson') return (photonsPerDeviation(chain) * density) / scale;
  return Math.sqrt(density / 2) / scale;
}
