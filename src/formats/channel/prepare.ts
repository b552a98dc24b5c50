import { edgeAfterLeadIn } from '../../channel/measured/edge.js';
import { stepOf } from '../../channel/measured/sweep.js';
import type { ImpulseResponse } from '../../channel/response.js';
import { listed } from '../containers/source.js';
import type { CleaningTally } from './cleaning.js';
import { areRecorded, type GridRecord, gateRecords } from './gate.js';
import { CHANNEL_FILE_LIMITS } from './options.js';
import type { ChannelSource, RawResponse } from './source.js';

/** Fewer values may be evenly spaced by chance. */
const SHORTEST_GRID = 8;

function sizeAt({ real, imag }: RawResponse, index: number): number {
  return imag ? Math.hypot(real[index], imag[index]) : Math.abs(real[index]);
}

function firstPathOnGrid(raw: RawResponse, source: ChannelSource): number {
  const { edge, hasLeadIn } = edgeAfterLeadIn(raw.real.map((_, i) => sizeAt(raw, i)));
  if (!hasLeadIn) return edge;
  source.note(
    'What comes before the first value within 20 dB of the peak was cut as noise; ' +
      '--no-align keeps it.',
  );
  return edge;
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

/** Whether the values are samples, and the step of their grid if they have one. */
function kindOf(
  raw: RawResponse,
  recorded: boolean,
  source: ChannelSource,
): { sampled: boolean; stepNs?: number } {
  const { taps } = source.options;
  const stepNs = raw.delaysNs ? stepOf(raw.delaysNs) : raw.sampleNs;
  const isRecord =
    stepNs !== undefined &&
    (recorded || (Boolean(raw.isWaveform) && raw.real.length >= SHORTEST_GRID));
  const sampled = taps ? taps === 'samples' : (raw.includesPulse ?? (!raw.delaysNs || isRecord));
  if (sampled && stepNs === undefined) {
    throw source.error(`the delays of ${raw.label} are not evenly spaced; give --taps rays`);
  }
  if (!taps && !raw.includesPulse && sampled) {
    source.note(
      'The values were taken as samples that include the pulse; if they are rays, give --taps rays.',
    );
  } else if (!taps && !sampled && stepNs !== undefined && raw.real.length >= SHORTEST_GRID) {
    source.note(
      'The evenly spaced values were taken as rays that the pulse passes through; ' +
        'if they include the pulse, give --taps samples.',
    );
  }
  return { sampled, stepNs };
}

/** With whatever noise follows the first path. */
function ungated(
  raw: RawResponse,
  sampled: boolean,
  stepNs: number | undefined,
  source: ChannelSource,
): ImpulseResponse {
  const stated = (raw.firstPath ?? Infinity) < raw.real.length ? raw.firstPath : undefined;
  const from =
    (source.options.align ?? true) && stepNs ? (stated ?? firstPathOnGrid(raw, source)) : 0;
  return sampled ? asSamples(raw, stepNs ?? 0, from) : asRays(raw, stepNs ?? 0, from, source);
}

function withoutSilent(raws: readonly RawResponse[], source: ChannelSource): RawResponse[] {
  const silent: string[] = [];
  const kept = raws.filter((raw) => {
    const start =
      (source.options.align ?? true) && (raw.firstPath ?? Infinity) < raw.real.length
        ? (raw.firstPath ?? 0)
        : 0;
    const sounds = raw.real.some((_, i) => i >= start && sizeAt(raw, i) > 0);
    if (!sounds) silent.push(raw.label);
    return sounds;
  });
  if (kept.length === 0) {
    throw source.error(
      silent.length > 0 ? `every response is all zeros: ${listed(silent)}` : 'it has no response',
    );
  }
  source.skip(silent.length, `${listed(silent)} (all zeros); the rest are numbered without gaps`);
  return kept;
}

/** One file's responses as rays or samples, from their first path on, in arrays of their own. */
export function prepareResponses(
  all: readonly RawResponse[],
  source: ChannelSource,
  cleaning: CleaningTally,
): ImpulseResponse[] {
  const { gate, taps } = source.options;
  const raws = withoutSilent(all, source);
  const onGrid = (raw: RawResponse): GridRecord[] => {
    const stepNs = raw.delaysNs ? stepOf(raw.delaysNs) : raw.sampleNs;
    return stepNs ? [{ raw, stepNs }] : [];
  };
  const grids = source.isFormer ? [] : raws.flatMap(onGrid);
  const isOpen = taps ? taps === 'rays' : raws[0].delaysNs && !raws[0].includesPulse;
  const recorded = Boolean(isOpen) && grids.length === raws.length && areRecorded(grids, source);
  const kinds = raws.map((raw) => kindOf(raw, recorded, source));
  const isGated = (i: number): boolean =>
    !source.isFormer &&
    gate !== 'off' &&
    kinds[i].stepNs !== undefined &&
    (kinds[i].sampled || recorded || gate !== undefined);
  const records = raws.flatMap((raw, i) =>
    isGated(i) ? [{ raw, stepNs: kinds[i].stepNs ?? 0 }] : [],
  );
  const cleaned = records.length > 0 ? gateRecords(records, source, cleaning) : [];
  if (typeof gate === 'number' && records.length === 0)
    source.note('--gate was not used on rays, which show no noise floor.');
  let next = 0;
  return raws.flatMap((raw, i) => {
    const { sampled, stepNs } = kinds[i];
    let response = isGated(i) ? cleaned[next++]?.response : ungated(raw, sampled, stepNs, source);
    if (!response) return [];
    if (isGated(i) && !sampled) {
      const [real, imag] = [
        new Float64Array(response.real),
        response.imag && new Float64Array(response.imag),
      ];
      response = asRays({ label: raw.label, real, imag }, stepNs ?? 0, 0, source);
    }
    checkSpan(raw, response, source);
    return response;
  });
}
