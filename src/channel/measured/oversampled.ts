// Waveforms in which one pulse covers many samples.
import { PULSE_WIDTH_NS } from '../pulse.js';
import { energyOf, powerAt, type SampledPulse, type SampledResponse } from '../response.js';
import { relativePowers, SHORTEST_RECORD } from './clean.js';
import { paddedDft } from './fourier.js';
import { occupancyOf } from './sweep.js';

/** The built-in pulse has 90% of its energy in 3.6 GHz, and is 0.5 ns wide. */
const WIDTH_TIMES_BAND = 1.8;
/** Real samples of one pulse behind the low-pass of a window, as for the built-in one. */
const WINDOW_SAMPLES = 5;
const RESPONSES_ANALYSED = 16;
const SAMPLES_ANALYSED = 2 ** 14;

/** The band that holds 90% of the energy, in cycles a sample. */
function bandOf({ real, imag }: SampledResponse): number {
  const head = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(values).subarray(0, SAMPLES_ANALYSED);
  const [all] = relativePowers(
    paddedDft(head(real), imag && head(imag), Math.min(real.length, SAMPLES_ANALYSED) + 255),
  );
  const half = all.length / 2;
  // A complex band may lie anywhere on the circle, and is opened opposite its strongest line.
  const start = all.indexOf(1) + half;
  const power = imag ? all.map((_, i) => all[(start + i) % all.length]) : all.subarray(0, half);
  for (let i = 1; i < power.length; i++) power[i] += power[i - 1];
  const [low, high] = [0.05, 0.95].map((share) =>
    power.findIndex((sum) => sum >= share * power[power.length - 1]),
  );
  // A few independent samples have a lumpy spectrum too. A pulse leaves the top of the band empty,
  // or else its bottom, over many samples.
  const isBandPass =
    low > 0.25 * high && real.length >= SHORTEST_RECORD && occupancyOf({ real }) * real.length >= 4;
  if (real.length < 8 || (!imag && high > 0.3 * all.length && !isBandPass)) return 1;
  // A real pulse whose band reaches down to 0 has its mirror image beside it.
  return (!imag && low < 0.12 * high ? 2 * high : high - low) / all.length;
}

/** Rays on a grid are independent of their neighbours, and the samples of a pulse are not. */
export function showsPulse(response: SampledResponse): boolean {
  const { sampleNs, real, imag } = response;
  const [, peak] = relativePowers(response);
  const product = (values: ArrayLike<number> | undefined, lag: number): number => {
    let sum = 0;
    for (let i = lag; values && i < values.length; i++)
      sum += (values[i] / peak) * (values[i - lag] / peak);
    return sum;
  };
  const [energy, ...others] = [0, 1, 2, 3, 4].map((lag) => product(real, lag) + product(imag, lag));
  if (sampleNs >= PULSE_WIDTH_NS) return false;
  if (!imag && !Array.prototype.some.call(real, (value) => value < 0)) {
    // The decay of light is smooth too, but starts at once.
    const top = Array.prototype.indexOf.call(real, peak);
    return (
      4 * sampleNs <= PULSE_WIDTH_NS &&
      others[0] > 0.8 * energy &&
      real[top - 1] > 0.5 * peak &&
      real[top - 2] > 0.1 * peak
    );
  }
  const isSpread = occupancyOf(response) * real.length >= 4;
  const likeness = others.reduce((sum, other) => sum + (other / energy) ** 2, 0);
  return (isSpread && likeness > 0.35) || pulseWidthOf([response]) !== undefined;
}

/** The width of the pulse from the responses' bandwidth, if it covers several samples. */
export function pulseWidthOf(responses: readonly SampledResponse[]): number | undefined {
  const [{ sampleNs, imag }] = responses;
  if (sampleNs >= PULSE_WIDTH_NS) return undefined;
  const some = responses.slice(0, RESPONSES_ANALYSED);
  const bands = some.map(bandOf).sort((a, b) => a - b);
  const samples = WIDTH_TIMES_BAND / bands[bands.length >> 1];
  // A tapered sweep has 4 complex samples in a pulse, and independent samples have 2.
  if (!(samples >= (imag ? 6 : 3.5))) return undefined;
  // Magnitudes have a spectrum that tells of the multipath, not of the pulse.
  const unsigned =
    !imag && some.every(({ real }) => !Array.prototype.some.call(real, (value) => value < 0));
  const widthNs = samples * sampleNs;
  if (unsigned && 2 * sampleNs > PULSE_WIDTH_NS) return undefined;
  const isBuiltIn = unsigned || Math.abs(Math.log(widthNs / PULSE_WIDTH_NS)) < 0.25;
  return isBuiltIn ? PULSE_WIDTH_NS : Number(widthNs.toPrecision(2));
}

/** The start of the stretch of `length` samples that is centred on the most energy. */
function strongestStretch(
  response: SampledResponse,
  length: number,
): { start: number; energy: number } {
  let [best, start, sum] = [0, 0, 0];
  for (let i = 0; i < response.real.length; i++) {
    sum += powerAt(response, i) - (i >= length ? powerAt(response, i - length) : 0);
    if (sum > best) [best, start] = [sum, i - length + 1];
  }
  let moment = 0;
  for (let i = Math.max(start, 0); i < start + length; i++) moment += i * powerAt(response, i);
  return { start: Math.round(moment / best - (length - 1) / 2), energy: best };
}

/** The cleanest arrival of all the responses, with unit energy, as the receiver's template. */
export function pulseOf(responses: readonly SampledResponse[], widthNs: number): SampledPulse {
  const length = Math.max(1, Math.floor(widthNs / responses[0].sampleNs + 1e-6));
  const [{ response, start }] = responses
    .map((response) => {
      const { start, energy } = strongestStretch(response, length);
      return { response, start, share: energy / energyOf(response) };
    })
    .sort((a, b) => b.share - a.share);
  const cut = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(length).map((_, i) => values[start + i] ?? 0);
  const [real, imag] = [cut(response.real), response.imag && cut(response.imag)];
  const largest = real.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  const scale = (largest < 0 ? -1 : 1) / Math.sqrt(energyOf({ sampleNs: 1, real, imag }));
  const scaled = (values: Float64Array): Float64Array => values.map((value) => value * scale);
  return { widthNs, real: scaled(real), ...(imag && { imag: scaled(imag) }) };
}

function correlate(
  response: SampledResponse,
  pulse: SampledPulse,
  start: number,
): [number, number] {
  let [real, imag] = [0, 0];
  for (
    let i = Math.max(0, -start);
    i < Math.min(pulse.real.length, response.real.length - start);
    i++
  ) {
    const [a, b] = [response.real[start + i], response.imag?.[start + i] ?? 0];
    const [c, d] = [pulse.real[i], pulse.imag?.[i] ?? 0];
    real += a * c + b * d;
    imag += b * c - a * d;
  }
  return [real, imag];
}

/** Puts the first finger on the first arrival, of a response that starts at its leading edge. */
export function withPulse(
  response: SampledResponse,
  pulse: SampledPulse,
  align: boolean,
): SampledResponse {
  if (!align) return { ...response, pulse };
  let [best, start] = [0, 0];
  for (let lag = -pulse.real.length + 1; lag <= pulse.real.length / 4; lag++) {
    const size = Math.hypot(...correlate(response, pulse, lag));
    if (size > best) [best, start] = [size, lag];
  }
  const moved = (values: ArrayLike<number>): Float64Array =>
    new Float64Array(Math.max(values.length - start, 1)).map((_, i) => values[start + i] ?? 0);
  const { sampleNs, real, imag } = response;
  return { sampleNs, real: moved(real), ...(imag && { imag: moved(imag) }), pulse };
}

function resampled(
  response: SampledResponse,
  stepNs: number,
  output: (from: number, to: number) => readonly [number, number],
): SampledResponse {
  const step = stepNs / response.sampleNs;
  const [real, imag] = [0, 1].map(() => new Float64Array(Math.ceil(response.real.length / step)));
  for (let k = 0; k < real.length; k++) {
    [real[k], imag[k]] = output(
      Math.round(k * step),
      Math.min(Math.round((k + 1) * step), response.real.length),
    );
  }
  return { sampleNs: stepNs, real, ...(response.imag && { imag }) };
}

/**
 * What correlators with the pulse put out, `spacing` widths apart. Their templates do not overlap,
 * so that they capture at most the waveform's energy.
 */
export function fingerSamples(response: SampledResponse, spacing = 1): SampledResponse {
  const { pulse } = response;
  if (!pulse) return response;
  return resampled(response, spacing * pulse.widthNs, (from) => correlate(response, pulse, from));
}

/**
 * As many samples as the pulse's band needs, since each brings noise into a window. Each has the
 * energy of those that it replaces, and the sign or phase of the largest.
 */
export function windowSamples(response: SampledResponse): SampledResponse {
  const { pulse, sampleNs, real, imag } = response;
  if (!pulse) return response;
  const stepNs = Math.max(pulse.widthNs / (imag ? 2 : WINDOW_SAMPLES), sampleNs);
  return resampled(response, stepNs, (from, to) => {
    let [energy, largest] = [0, from];
    for (let i = from; i < to; i++) {
      energy += powerAt(response, i);
      if (powerAt(response, i) > powerAt(response, largest)) largest = i;
    }
    if (energy === 0) return [0, 0];
    const gain = Math.sqrt(energy / powerAt(response, largest));
    return [gain * real[largest], gain * (imag?.[largest] ?? 0)];
  });
}
