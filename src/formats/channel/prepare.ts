import type { ImpulseResponse } from '../../channel/response.js';
import { listed } from '../containers/source.js';
import { CHANNEL_FILE_LIMITS } from './options.js';
import type { ChannelSource, RawResponse } from './source.js';

/** On a grid, a lead-in of this many values that all lie 20 dB below the peak is noise. */
const NOISE_RUN = 8;
const NOISE_AMPLITUDE = 0.1;
/** Printed times are rounded, so a grid's may be off by this share of a step. */
const GRID_TOLERANCE = 0.05;

function sizeAt({ real, imag }: RawResponse, index: number): number {
  return imag ? Math.hypot(real[index], imag[index]) : Math.abs(real[index]);
}

/** The step of evenly spaced delays. */
function stepOf(delaysNs: Float64Array): number | undefined {
  const step = (delaysNs[delaysNs.length - 1] - delaysNs[0]) / (delaysNs.length - 1);
  const onGrid = (delay: number, i: number): boolean =>
    Math.abs(delay - delaysNs[0] - i * step) <= GRID_TOLERANCE * step;
  return step > 0 && delaysNs.every(onGrid) ? Number(step.toPrecision(12)) : undefined;
}

function firstPathOnGrid(raw: RawResponse, source: ChannelSource): number {
  const peak = raw.real.reduce((most, _, i) => Math.max(most, sizeAt(raw, i)), 0);
  const strong = raw.real.findIndex((_, i) => sizeAt(raw, i) >= NOISE_AMPLITUDE * peak);
  const weak = raw.real.subarray(0, strong).filter((_, i) => sizeAt(raw, i) > 0).length;
  if (weak < NOISE_RUN) return raw.real.findIndex((_, i) => sizeAt(raw, i) > 0);
  source.note(
    'What comes before the first value within 20 dB of the peak was cut as noise; ' +
      '--no-align keeps it.',
  );
  return strong;
}

function asSamples(raw: RawResponse, stepNs: number, from: number): ImpulseResponse {
  const imag = raw.imag?.slice(from);
  return { sampleNs: stepNs, real: raw.real.slice(from), ...(imag && { imag }) };
}

/** Rays of amplitude 0 are padding, or gaps in a grid, and are left out. */
function asRays(
  raw: RawResponse,
  stepNs: number,
  from: number,
  source: ChannelSource,
): ImpulseResponse {
  const kept = (_: number, i: number): boolean => i >= from && sizeAt(raw, i) > 0;
  const delaysNs = (raw.delaysNs ?? raw.real.map((_, i) => i * stepNs)).filter(kept);
  const first = delaysNs.reduce((a, b) => Math.min(a, b), Number.POSITIVE_INFINITY);
  const origin = (source.options.align ?? true) ? first : 0;
  if (first < origin) throw source.error(`${raw.label} has a negative delay; leave out --no-align`);
  const imag = raw.imag?.filter(kept);
  return {
    delaysNs: delaysNs.map((delay) => delay - origin),
    real: raw.real.filter(kept),
    ...(imag && { imag }),
  };
}

function checkSpan(raw: RawResponse, response: ImpulseResponse, source: ChannelSource): void {
  const spanNs =
    'sampleNs' in response
      ? response.sampleNs * (response.real.length - 1)
      : (response.delaysNs as Float64Array).reduce((a, b) => Math.max(a, b), 0);
  // Below a picosecond, seconds were taken for nanoseconds.
  if (spanNs === 0 || (spanNs >= 1e-3 && spanNs <= CHANNEL_FILE_LIMITS.delayNs)) return;
  if (response.real.length === 1 && spanNs < 1) return;
  throw source.error(
    `${raw.label} would last ${spanNs.toPrecision(3)} ns, outside 0.001 to ` +
      `${CHANNEL_FILE_LIMITS.delayNs} ns; check ` +
      (raw.delaysNs ? 'the unit in the file, or --time-unit' : '--sample-ns'),
  );
}

function prepare(raw: RawResponse, source: ChannelSource): ImpulseResponse | undefined {
  const { align = true, taps } = source.options;
  const stepNs = raw.delaysNs ? stepOf(raw.delaysNs) : raw.sampleNs;
  const sampled = taps ? taps === 'samples' : (raw.includesPulse ?? !raw.delaysNs);
  const start = align ? (raw.firstPath ?? 0) : 0;
  if (!raw.real.some((_, i) => i >= start && sizeAt(raw, i) > 0)) return undefined;
  if (sampled && stepNs === undefined) {
    throw source.error(`the delays of ${raw.label} are not evenly spaced; give --taps rays`);
  }
  if (!taps && !raw.includesPulse && sampled) {
    source.note(
      'The values were taken as samples that include the pulse, so a finger is a sample; ' +
        'if they are rays, give --taps rays.',
    );
  } else if (!taps && !sampled && stepNs !== undefined && raw.real.length >= NOISE_RUN) {
    source.note(
      'The evenly spaced values were taken as rays that the pulse passes through; ' +
        'if they include the pulse, give --taps samples.',
    );
  }
  const from = align && stepNs ? (raw.firstPath ?? firstPathOnGrid(raw, source)) : 0;
  const response = sampled
    ? asSamples(raw, stepNs ?? 0, from)
    : asRays(raw, stepNs ?? 0, from, source);
  checkSpan(raw, response, source);
  return response;
}

/** One file's responses as rays or samples, from their first path on, in arrays of their own. */
export function prepareResponses(
  raws: readonly RawResponse[],
  source: ChannelSource,
): ImpulseResponse[] {
  const responses: ImpulseResponse[] = [];
  const silent: string[] = [];
  for (const raw of raws) {
    const response = prepare(raw, source);
    if (response) responses.push(response);
    else silent.push(raw.label);
  }
  if (responses.length === 0) {
    throw source.error(
      silent.length > 0 ? `every response is all zeros: ${listed(silent)}` : 'it has no response',
    );
  }
  source.skip(silent.length, `${listed(silent)} (all zeros); the rest are numbered without gaps`);
  return responses;
}
