import {
  checkFinite,
  checkInteger,
  checkLength,
  checkNumber,
  checkPositive,
} from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { SampledResponse } from '../response.js';
import { agreesWithEdge, EDGE_POWER, edgeAboveNoise, edgeAfterLeadIn, peakOf } from './edge.js';
import { FEWEST_NOISE_SAMPLES, findNoise, type Noise } from './noise.js';

export interface CleanOptions {
  /** Sets each sample to 0 that is less than so many dB above the floor. Default: see `cleanResponse`. */
  readonly gateDb?: number;
  /** The same, as a magnitude that the instrument states. `gateDb` goes before it. */
  readonly threshold?: number;
  /** The index that the instrument gives. Without a `threshold`, the samples must bear it out. */
  readonly firstPath?: number;
  /** Whether the samples before the first path are dropped, or only set to 0. Default: true. */
  readonly align?: boolean;
}

export interface CleanedResponse {
  /** At the scale that it had. */
  readonly response: SampledResponse;
  /** The index of the first path in the record. */
  readonly firstPath: number;
  /** The mean power of the noise in dB relative to the peak, or null where there is no floor. */
  readonly floorDb: number | null;
  /** The share of the record's energy that was cut. */
  readonly cut: number;
  /** True where nothing stands out of the floor. The record is then left whole. */
  readonly buried: boolean;
  /** The constant that was subtracted from a real record, such as a scope's offset. */
  readonly offset: number;
}

/** A shorter record cannot show a floor beside a signal. */
export const SHORTEST_RECORD = FEWEST_NOISE_SAMPLES + 8;

/** A shorter one in which nothing stands out may as well be all signal. */
const SHORTEST_BURIED = 64;

/** The median of a waveform that swings to both sides of it, if that is clearly not 0. */
function offsetOf(values: Float64Array): number {
  if (values.length < 64) return 0;
  const medianOf = (all: Float64Array): number => all.sort()[all.length >> 1];
  const step = Math.ceil(values.length / 128);
  const some = new Float64Array(Math.floor(values.length / step)).map((_, i) => values[i * step]);
  const median = medianOf(some);
  const deviation = 1.48 * medianOf(some.map((value) => Math.abs(value - median)));
  let [least, most] = [median, median];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  const swings = least < 0 || (median - least > 6 * deviation && most - median > 6 * deviation);
  const isLevel = most - least > 12 * deviation && Math.abs(median) > 0.6 * deviation;
  return swings && isLevel ? median : 0;
}

/** A converter's noise may stay below its step q for long, and still has a power of about q²/6. */
function quantisationFloor(power: Float64Array): number {
  let [least, count] = [Number.POSITIVE_INFINITY, 0];
  for (let i = 0; i < power.length; i++) {
    const value = power[i];
    if (value > 0 && value < least) [least, count] = [value, 0];
    if (value === least) count++;
  }
  return count >= 8 && least < 1 / 256 ? least / 6 : 0;
}

/** Zeros at either end are padding, and say nothing of the noise. */
function noiseOf(power: Float64Array, degrees: 1 | 2): Noise | undefined {
  const [from, to] = [power.findIndex(Boolean), power.findLastIndex(Boolean) + 1];
  if (to - from < SHORTEST_RECORD) return undefined;
  const noise = findNoise(power.subarray(from, to), degrees, quantisationFloor(power));
  if (!noise) return undefined;
  const signal = new Uint8Array(power.length);
  signal.set(noise.signal, from);
  return { ...noise, signal };
}

/** Magnitudes are those of complex noise, unless they scatter as much as those of real noise. */
function noiseOfMagnitudes(power: Float64Array): Noise | undefined {
  const noise = noiseOf(power, 2);
  if (!noise) return undefined;
  let [sizes, count] = [0, 0];
  for (let i = 0; i < power.length; i++) {
    if (noise.signal[i] || power[i] === 0) continue;
    sizes += Math.sqrt(power[i] / noise.floor);
    count++;
  }
  // The mean magnitude is 0.886 of the RMS for complex noise, and 0.798 for real.
  return sizes / count > 0.85 ? noise : noiseOf(power, 1);
}

function checkInput(record: SampledResponse, { gateDb, threshold, firstPath }: CleanOptions): void {
  const { length } = checkFinite('real', record?.real);
  if (record.imag) checkLength('imag', checkFinite('imag', record.imag), length, 'as real');
  checkPositive('sampleNs', record.sampleNs);
  if (gateDb !== undefined) checkNumber('gateDb', gateDb, 0, 100);
  if (threshold !== undefined) checkNumber('threshold', threshold, 0, Number.MAX_VALUE);
  if (firstPath !== undefined) checkInteger('firstPath', firstPath, 0, Number.MAX_SAFE_INTEGER);
}

/** The powers relative to the peak, which keeps them in range at any scale, and the peak's size. */
export function relativePowers({
  real,
  imag,
}: Pick<SampledResponse, 'real' | 'imag'>): [Float64Array, number] {
  let scale = 0;
  for (let i = 0; i < real.length; i++)
    scale = Math.max(scale, Math.abs(real[i]), Math.abs(imag?.[i] ?? 0));
  const power = new Float64Array(real.length);
  if (scale === 0) return [power, 0];
  for (let i = 0; i < real.length; i++)
    power[i] = (real[i] / scale) ** 2 + (imag ? (imag[i] / scale) ** 2 : 0);
  const peak = peakOf(power);
  for (let i = 0; i < real.length; i++) power[i] /= peak;
  return [power, scale * Math.sqrt(peak)];
}

/** The first path by the samples alone. `gate` is the least power that counts, if one is set. */
function edgeOf(power: Float64Array, noise: Noise | undefined, gate: number | undefined): number {
  if (noise && gate === undefined) return edgeAboveNoise(power, noise);
  if (gate === undefined && power.length < SHORTEST_RECORD)
    return edgeAfterLeadIn(power.map(Math.sqrt)).edge;
  const least = Math.min(Math.max(EDGE_POWER, gate ?? 0), 1);
  return power.findIndex((value) => value >= least);
}

/**
 * Finds a record's noise floor and its first path, and cuts off what lies in the noise. By default
 * a stretch of samples stays for as long as its signal is, on average, stronger than the noise, so
 * that weak multipath between strong paths is kept. A decay that reaches no floor stays whole.
 *
 * @example
 * const real = Array.from({ length: 100 }, (_, i) => (i === 40 ? 50 : Math.sin(i * i)));
 * const { firstPath, response } = cleanResponse({ sampleNs: 1, real });
 * firstPath; // 40
 * response.real.length; // 1
 */
export function cleanResponse(
  record: SampledResponse,
  options: CleanOptions = {},
): CleanedResponse {
  checkInput(record, options);
  const { gateDb, threshold, firstPath: stated, align = true } = options;
  const real = new Float64Array(record.real);
  const imag = record.imag && new Float64Array(record.imag);
  const offset = imag ? 0 : offsetOf(real);
  for (let i = 0; offset !== 0 && i < real.length; i++) real[i] -= offset;
  const [power, peak] = relativePowers({ real, imag });
  if (peak === 0)
    throw new InputError('real', record.real.length, 'a list with a value other than 0');

  const isMagnitude = !imag && !real.some((value) => value < 0);
  const found = isMagnitude ? noiseOfMagnitudes(power) : noiseOf(power, imag ? 2 : 1);
  const hasSignal = found?.signal.includes(1);
  const noise =
    found && ((found.isPlateau && hasSignal) || gateDb !== undefined) ? found : undefined;
  let gate = threshold === undefined ? undefined : (threshold / peak) ** 2;
  if (gateDb !== undefined && noise) gate = noise.floor * 10 ** (gateDb / 10);
  const buried =
    gate === undefined
      ? hasSignal === false && power.filter(Boolean).length >= SHORTEST_BURIED
      : gate > 1;
  if (buried) gate = 0;

  const edge = edgeOf(power, noise, gate);
  const isBorneOut = (index: number): boolean =>
    threshold === undefined
      ? agreesWithEdge(index, edge, power)
      : peakOf(power.subarray(index)) >= Math.max(gate ?? 0, EDGE_POWER);
  const firstPath = stated !== undefined && isBorneOut(stated) ? stated : edge;
  // What lies between the first path and the stretch that follows it belongs to that stretch.
  const joined = noise ? noise.signal.indexOf(1, firstPath) : 0;
  const isKept = (i: number): boolean =>
    gate === undefined ? !noise || i < joined || noise.signal[i] === 1 : power[i] >= gate;
  let [end, whole, cut] = [0, 0, 0];
  for (let i = 0; i < power.length; i++) {
    whole += power[i];
    if ((i >= firstPath || (!align && !noise && gate === undefined)) && isKept(i)) end = i + 1;
    else {
      cut += power[i];
      real[i] = 0;
      if (imag) imag[i] = 0;
    }
  }
  const from = align ? firstPath : 0;
  const response = {
    sampleNs: record.sampleNs,
    real: real.slice(from, end),
    ...(imag && { imag: imag.slice(from, end) }),
  };
  const floorDb = noise ? 10 * Math.log10(noise.floor) : null;
  return { response, firstPath, floorDb, cut: cut / whole, buried, offset };
}
