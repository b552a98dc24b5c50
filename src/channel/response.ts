import { checkFinite, checkLength, checkNumber, checkPositive } from '../core/check.js';

/** The impulse response of one link as rays, which the pulse has yet to pass through. */
export interface Rays {
  /** In any order. */
  readonly delaysNs: ArrayLike<number>;
  readonly real: ArrayLike<number>;
  readonly imag?: ArrayLike<number>;
}

/** The pulse of an oversampled waveform, at its sample period and with unit energy. */
export interface SampledPulse {
  readonly widthNs: number;
  readonly real: ArrayLike<number>;
  readonly imag?: ArrayLike<number>;
}

/** A measured response whose samples already include the pulse, so that a finger is a sample. */
export interface SampledResponse {
  readonly sampleNs: number;
  readonly real: ArrayLike<number>;
  readonly imag?: ArrayLike<number>;
  /** Set where a pulse covers several samples. A finger then correlates them with it. */
  readonly pulse?: SampledPulse;
}

export type ImpulseResponse = Rays | SampledResponse;

export function isSampled(response: ImpulseResponse): response is SampledResponse {
  return 'sampleNs' in response;
}

export function delayAt(response: ImpulseResponse, index: number): number {
  return isSampled(response) ? index * response.sampleNs : response.delaysNs[index];
}

export function powerAt(response: ImpulseResponse, index: number): number {
  return response.real[index] ** 2 + (response.imag?.[index] ?? 0) ** 2;
}

export function energyOf(response: ImpulseResponse): number {
  let energy = 0;
  for (let i = 0; i < response.real.length; i++) energy += powerAt(response, i);
  return energy;
}

export function scaleResponse<T extends ImpulseResponse>(response: T, gain: number): T {
  const scale = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(values).map((value) => value * gain);
  const { real, imag } = response;
  return { ...response, real: scale(real), ...(imag && { imag: scale(imag) }) };
}

export function withUnitEnergy<T extends ImpulseResponse>(response: T): T {
  return scaleResponse(response, 1 / Math.sqrt(energyOf(response)));
}

/** Moves the first ray to time 0. A sampled response starts there already. */
export function alignResponse(response: ImpulseResponse): ImpulseResponse {
  if (isSampled(response)) return response;
  const delaysNs = new Float64Array(response.delaysNs);
  const first = delaysNs.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  return { ...response, delaysNs: delaysNs.map((delay) => delay - first) };
}

/** The power-weighted mean and standard deviation of the delays, counted from time 0. */
export function delaySpread(response: ImpulseResponse): { meanNs: number; rmsNs: number } {
  const energy = energyOf(response);
  let meanNs = 0;
  let meanSquare = 0;
  for (let i = 0; i < response.real.length; i++) {
    const share = powerAt(response, i) / energy;
    meanNs += share * delayAt(response, i);
    meanSquare += share * delayAt(response, i) ** 2;
  }
  return { meanNs, rmsNs: Math.sqrt(Math.max(meanSquare - meanNs ** 2, 0)) };
}

export function checkResponse(field: string, response: ImpulseResponse): ImpulseResponse {
  const { length } = checkFinite(`${field}.real`, response?.real);
  const sameLength = (part: string, values: ArrayLike<number>): void =>
    checkLength(`${field}.${part}`, checkFinite(`${field}.${part}`, values), length, 'as real');
  if (response.imag) sameLength('imag', response.imag);
  if (isSampled(response)) checkPositive(`${field}.sampleNs`, response.sampleNs);
  else sameLength('delaysNs', response.delaysNs);
  checkNumber(`the energy of ${field}`, energyOf(response), 0, 1e6);
  return response;
}
