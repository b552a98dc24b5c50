import { CHANNEL_FILE_LIMITS, TIME_UNITS_NS } from '../options.js';
import type { ChannelSource, RawResponse } from '../source.js';
import { isComplex, type Series } from './matrix.js';
import type { Field, Parts } from './parts.js';
import { refuseSpectrum, transformed } from './sweeps.js';

/** Blanks at the end pad a short response; any other is a hole. */
function lengthOf(series: Series): number {
  return series.real.findLastIndex((value) => !Number.isNaN(value)) + 1;
}

function finite(
  field: Field,
  values: Float64Array,
  length: number,
  source: ChannelSource,
): Float64Array {
  const taken = values.slice(0, length);
  let bad = 0;
  while (bad < length && Number.isFinite(taken[bad])) bad++;
  if (bad >= taken.length) return taken;
  const problem = Number.isNaN(taken[bad]) ? 'blank or NaN' : 'infinite';
  throw source.error(`${field.place(bad)} is ${problem}; it must be a finite number`);
}

function realValues(field: Field, length: number, source: ChannelSource): Float64Array {
  if (isComplex(field)) throw source.error(`${field.label} must be real; check --layout`);
  return finite(field, field.real, length, source);
}

function amplitudesOf(
  { values, phase }: Parts,
  length: number,
  source: ChannelSource,
): Float64Array {
  const { decibels, role, loss } = values.heading;
  if (!decibels && role !== 'power') return finite(values, values.real, length, source);
  if (!phase && source.isFormer)
    source.note('Powers and decibels carry no sign, so every value is taken as positive.');
  const amplitudes = values.real.map((value) =>
    decibels ? 10 ** ((loss && value > 0 ? -value : value) / 20) : Math.sqrt(value),
  );
  const negative = decibels ? -1 : values.real.findIndex((value) => value < 0);
  if (negative >= 0) {
    throw source.error(
      `${values.place(negative)} is a negative power; if it is in dB, give --values db`,
    );
  }
  return realValues({ ...values, real: amplitudes }, length, source);
}

function radiansOf(phase: Field, length: number, source: ChannelSource): Float64Array {
  const angles = realValues(phase, length, source);
  const { angleUnit } = phase.heading;
  if (angleUnit === 'deg') return angles.map((angle) => (angle * Math.PI) / 180);
  if (angleUnit) return angles;
  if (angles.some((angle) => Math.abs(angle) > 6.3)) {
    throw source.error(
      `${phase.label} may be in degrees or radians; write "deg" or "rad" in its name`,
    );
  }
  source.note('Phases were taken as radians; "deg" in their header says otherwise.');
  return angles;
}

/** Nanoseconds in one unit of the delays. */
function scaleOf(
  delays: Field,
  times: Float64Array,
  sampleNs: number | undefined,
  source: ChannelSource,
): number {
  const { timeUnit } = source.options;
  const stated = delays.heading.timeUnit;
  if (stated && timeUnit && stated !== timeUnit) {
    throw source.error(`${delays.label} is in ${stated}, but --time-unit is ${timeUnit}`);
  }
  const unit = stated ?? timeUnit;
  if (unit && delays.heading.role !== 'index') {
    if (source.options.sampleNs)
      source.note('--sample-ns was not used where a file has delays of its own.');
    return TIME_UNITS_NS[unit];
  }
  if (sampleNs && times.every(Number.isInteger)) {
    source.note('Whole delays with no unit were taken to count samples of --sample-ns.');
    return sampleNs;
  }
  const flag = delays.heading.role === 'index' ? '--sample-ns' : '--time-unit s, ms, us, ns or ps';
  throw source.error(`the delays in ${delays.label} have no unit; give ${flag}`);
}

function refuseSeveral(
  delays: Field,
  times: Float64Array,
  response: RawResponse,
  source: ChannelSource,
): void {
  const again = times.findIndex(
    (time, i) => time === times[0] && times[i - 1] > time && response.real[i] !== 0,
  );
  if (again > 0) {
    throw source.error(
      `the delays start again at ${delays.place(again)}; ` +
        'number the responses in a column headed "response"',
    );
  }
  const falls = times.filter((time, i) => time < times[i - 1] && response.real[i] !== 0).length;
  if (falls > 0 && 4 * falls < times.length && delays.name !== undefined) {
    source.note(
      'Delays that fall back were kept in one response; a column "response" would part them.',
    );
  }
}

/** The user's period goes before the file's. */
function periodOf({ stated }: Parts, source: ChannelSource): number | undefined {
  const { sampleNs } = source.options;
  if (sampleNs && stated?.sampleNs && Math.abs(sampleNs / stated.sampleNs - 1) > 0.01) {
    source.note(
      `--sample-ns was used in place of the ${+stated.sampleNs.toPrecision(5)} ns that the file states.`,
    );
  }
  return sampleNs ?? stated?.sampleNs;
}

/** The linear amplitudes of one response. */
function valuesOf(parts: Parts, source: ChannelSource): RawResponse {
  const { values, phase } = parts;
  let length = Math.max(...[values, parts.imag ?? phase ?? values].map(lengthOf));
  // Zeros that pad levels and their delays are no rays of 0 dB.
  const isPadded = values.heading.decibels && !source.isFormer;
  while (
    isPadded &&
    length > 1 &&
    values.real[length - 1] === 0 &&
    parts.axis?.real[length - 1] === 0
  )
    length--;
  if (length > CHANNEL_FILE_LIMITS.taps) {
    const limit = CHANNEL_FILE_LIMITS.taps.toLocaleString('en-US');
    throw source.error(`${values.label} has ${length} values; a response may have ${limit}`);
  }
  source.spend('responses', 1);
  let real = amplitudesOf(parts, length, source);
  let imag = values.imag && finite(values, values.imag, length, source);
  if ((parts.imag || phase) && isComplex(values)) {
    throw source.error(`${values.label} is complex already; check --layout`);
  }
  if (parts.imag) imag = realValues(parts.imag, length, source);
  else if (phase) {
    const angles = radiansOf(phase, length, source);
    // Phases of 0 and π are signs, whatever rounding leaves of their sines.
    const sines = angles.map(Math.sin);
    imag = sines.some((sine) => Math.abs(sine) > 1e-4)
      ? real.map((size, i) => size * sines[i])
      : undefined;
    real = real.map((size, i) => size * Math.cos(angles[i]));
  }
  const { role, decibels, magnitude, waveform } = values.heading;
  const unsigned = !imag && !phase && (role === 'power' || decibels || magnitude);
  return { label: values.label, real, imag, unsigned, isWaveform: waveform };
}

/** One response in time from its fields. `inspect` asks whether it may be a spectrum in disguise. */
export function assemble(parts: Parts, source: ChannelSource, inspect = false): RawResponse {
  const { axis, stated } = parts;
  const values = valuesOf(parts, source);
  if (axis?.heading.role === 'frequency' || source.options.sweep)
    return transformed(parts, values, source);
  if (inspect) refuseSpectrum(parts, values, source);
  const response = { ...values, firstPath: stated?.firstPath, threshold: stated?.threshold };
  const sampleNs = periodOf(parts, source);
  if (axis) {
    const times = realValues(axis, response.real.length, source);
    if (!parts.isSingle) refuseSeveral(axis, times, response, source);
    const scale = scaleOf(axis, times, sampleNs, source);
    const includesPulse = axis.heading.sampled || undefined;
    // A stated period is more exact than times that were rounded for printing.
    const period = stated?.sampleNs;
    const span = (times[times.length - 1] - times[0]) * scale;
    if (period && Math.abs(span / (times.length - 1) / period - 1) < 0.01 && times.length > 8) {
      return { ...response, sampleNs: period, includesPulse: true };
    }
    return { ...response, delaysNs: times.map((time) => time * scale), includesPulse };
  }
  if (sampleNs === undefined) {
    throw source.error('it has no delays and no sample period; give the period with --sample-ns');
  }
  return {
    ...response,
    sampleNs,
    includesPulse: response.isWaveform || response.threshold !== undefined || undefined,
  };
}
