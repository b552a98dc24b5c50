import type { Heading } from './headings.js';
import { isComplex, type Series } from './matrix.js';
import { CHANNEL_FILE_LIMITS, type TimeUnit } from './options.js';
import type { ChannelSource, RawResponse } from './source.js';

/** A series with its meaning. */
export interface Field extends Series {
  readonly heading: Heading;
}

/** The fields that make up one response. */
export interface Parts {
  readonly values: Field;
  readonly delays?: Field;
  readonly imag?: Field;
  readonly phase?: Field;
}

const NANOSECONDS: Record<TimeUnit, number> = { s: 1e9, ms: 1e6, us: 1e3, ns: 1, ps: 1e-3 };

export function inNanoseconds(time: number, unit: TimeUnit): number {
  return time * NANOSECONDS[unit];
}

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
  const bad = taken.findIndex((value) => !Number.isFinite(value));
  if (bad < 0) return taken;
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
  const { decibels, role } = values.heading;
  if (!decibels && role !== 'power') return finite(values, values.real, length, source);
  if (!phase)
    source.note('Powers and decibels carry no sign, so every value is taken as positive.');
  const amplitudes = values.real.map((value) => (decibels ? 10 ** (value / 20) : Math.sqrt(value)));
  const negative = decibels ? -1 : values.real.findIndex((value) => value < 0);
  if (negative >= 0) {
    throw source.error(`${values.place(negative)} is a negative power; write "dB" in the header`);
  }
  return realValues({ ...values, real: amplitudes }, length, source);
}

function radiansOf(phase: Field, length: number, source: ChannelSource): Float64Array {
  const angles = realValues(phase, length, source);
  const { angleUnit } = phase.heading;
  if (angleUnit === 'deg') return angles.map((angle) => (angle * Math.PI) / 180);
  if (angleUnit) return angles;
  if (angles.some((angle) => Math.abs(angle) > 6.3)) {
    throw source.error(`${phase.label} goes beyond 2π; write "deg" or "rad" in its header`);
  }
  source.note('Phases were taken as radians; "deg" in their header says otherwise.');
  return angles;
}

/** Nanoseconds in one unit of the delays. */
function scaleOf(delays: Field, times: Float64Array, source: ChannelSource): number {
  const { timeUnit, sampleNs } = source.options;
  const stated = delays.heading.timeUnit;
  if (stated && timeUnit && stated !== timeUnit) {
    throw source.error(`${delays.label} is in ${stated}, but --time-unit is ${timeUnit}`);
  }
  const unit = stated ?? timeUnit;
  if (unit && delays.heading.role !== 'index') {
    if (sampleNs) source.note('--sample-ns was not used where a file has delays of its own.');
    return NANOSECONDS[unit];
  }
  if (sampleNs && times.every(Number.isInteger)) {
    source.note('Whole delays with no unit were taken to count samples of --sample-ns.');
    return sampleNs;
  }
  const flag = delays.heading.role === 'index' ? '--sample-ns' : '--time-unit s, ms, us, ns or ps';
  throw source.error(`the delays in ${delays.label} have no unit; give ${flag}`);
}

function delaysOf(delays: Field, response: RawResponse, source: ChannelSource): Float64Array {
  const times = realValues(delays, response.real.length, source);
  const again = times.findIndex(
    (time, i) => time === times[0] && times[i - 1] > time && response.real[i] !== 0,
  );
  if (again > 0) {
    throw source.error(
      `the delays start again at ${delays.place(again)}; ` +
        'number the responses in a column headed "response"',
    );
  }
  const scale = scaleOf(delays, times, source);
  return times.map((time) => time * scale);
}

/** One response from its fields, in nanoseconds and linear amplitudes. */
export function assemble(parts: Parts, source: ChannelSource): RawResponse {
  const { values, delays, phase } = parts;
  const length = Math.max(...[values, parts.imag ?? phase ?? values].map(lengthOf));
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
  const response = { label: values.label, real, imag };
  if (delays) {
    const includesPulse = delays.heading.sampled || undefined;
    return { ...response, delaysNs: delaysOf(delays, response, source), includesPulse };
  }
  const { sampleNs } = source.options;
  if (sampleNs === undefined) {
    throw source.error('it has no delays and no sample period; give the period with --sample-ns');
  }
  return { ...response, sampleNs };
}
