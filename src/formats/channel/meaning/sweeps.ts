// Values against frequency: which S-parameters, at which frequencies, and whether they are hidden.
import { relativePowers } from '../../../channel/measured/clean.js';
import {
  looksLikeSpectrum,
  occupancyOf,
  stepOf,
  sweepToResponse,
} from '../../../channel/measured/sweep.js';
import { InputError } from '../../../core/errors.js';
import { listed } from '../../containers/source.js';
import { parsePorts, parseRange } from '../options.js';
import type { ChannelSource, RawResponse } from '../source.js';
import type { Heading } from './headings.js';
import type { Field, Parts } from './parts.js';

const NO_PHASE =
  'magnitudes against frequency, with no phase, do not fix a response, and no flag can supply it: ' +
  'export the phase too, or the real and imaginary parts. If they are there under other names, ' +
  'give --layout frequency-real-imag or frequency-magnitude-phase';

function nameOf(ports: string): string {
  const [from, to] = ports.split(':');
  return `S${[to, from].join(ports.length > 3 ? '_' : '')}`;
}

/** Of the S-parameters among `items`, those of `--ports` in the order of the links, or else S21. */
export function withPorts<T>(
  items: readonly T[],
  headingOf: (item: T) => Heading,
  source: ChannelSource,
): T[] {
  const held = [...new Set(items.flatMap((item) => headingOf(item).ports ?? []))];
  const { ports } = source.options;
  if (held.length === 0 && ports === undefined) return [...items];
  const through = held.filter((pair) => !/^(\d+):\1$/.test(pair));
  const wanted =
    ports === undefined ? [through.length === 1 ? through[0] : '1:2'] : parsePorts(ports);
  const missing = wanted.find((pair) => !held.includes(pair));
  if (missing) {
    const holds =
      held.length > 0
        ? `${listed(held.map(nameOf))}; give --ports FROM:TO`
        : 'none; leave out --ports';
    throw source.error(`it has no ${nameOf(missing)}: of the S-parameters it holds ${holds}`);
  }
  if (ports === undefined && held.length > 1)
    source.note(`The channel is ${nameOf(wanted[0])}; --ports names other pairs.`);
  return [
    ...items.filter((item) => !headingOf(item).ports),
    ...wanted.flatMap((pair) => items.filter((item) => headingOf(item).ports === pair)),
  ];
}

/** Level throughout and smooth, as no response in time is. */
function looksLikeMagnitudes({ real, imag }: RawResponse): boolean {
  if (imag || real.length < 32 || real.some((value) => value < 0)) return false;
  const [power] = relativePowers({ real });
  const quarter = power.length >> 2;
  const sums = [0, 1, 2, 3].map((k) =>
    power.subarray(k * quarter, (k + 1) * quarter).reduce((a, b) => a + b),
  );
  const mean = power.reduce((a, b) => a + b) / power.length;
  const moment = (lag: number): number =>
    power.reduce((sum, value, i) => sum + (value - mean) * ((power[i - lag] ?? mean) - mean), 0);
  const isLevel = Math.max(...sums) < 8 * Math.min(...sums) && occupancyOf({ real }) > 0.25;
  const fades = power.filter((value) => value < mean / 2).length > power.length / 10;
  return isLevel && fades && moment(1) > 0.6 * moment(0);
}

/** Refuses a spectrum that would be read as time, before any message asks for a unit of time. */
export function refuseSpectrum(
  { values, axis }: Parts,
  raw: RawResponse,
  source: ChannelSource,
): void {
  const isNamedTime =
    axis && (axis.heading.timeUnit || (axis.heading.role === 'delay' && !axis.heading.guessed));
  if (
    source.options.taps ||
    isNamedTime ||
    (axis && !stepOf(axis.real.subarray(0, raw.real.length)))
  )
    return;
  const isNamed = values.heading.spectral && !axis;
  if (!isNamed && !looksLikeSpectrum(raw) && !looksLikeMagnitudes(raw)) return;
  const advice = raw.imag
    ? 'give its first and last frequency in GHz with --sweep FROM:TO'
    : 'without its phase it does not fix a response';
  throw source.error(
    `${values.label} ${isNamed ? 'is named as' : 'looks like'} a frequency response; ${advice}. ` +
      'If it is a response in time, give --taps samples',
  );
}

function frequenciesOf(
  axis: Field | undefined,
  length: number,
  source: ChannelSource,
): Float64Array {
  const { sweep } = source.options;
  const gigahertz = axis?.heading.gigahertz;
  const own =
    axis && gigahertz ? axis.real.slice(0, length).map((value) => value * gigahertz) : undefined;
  if (sweep === undefined) {
    if (own) return own;
    throw source.error(
      `the frequencies in ${axis?.label} have no unit; give the first and the last in GHz with --sweep FROM:TO`,
    );
  }
  if (own || axis?.heading.timeUnit)
    throw source.error(`${axis?.label} states its own axis; leave out --sweep, and see --band`);
  if (axis && !stepOf(axis.real.slice(0, length)))
    throw source.error(`${axis.label} does not rise evenly`);
  const [from, to] = parseRange('sweep', sweep);
  return new Float64Array(length).map((_, i) => from + ((to - from) * i) / (length - 1));
}

/** The samples in time of values against frequency. */
export function transformed(
  { axis, phase }: Parts,
  raw: RawResponse,
  source: ChannelSource,
): RawResponse {
  const { band, taper = 'hann', align, sampleNs, timeUnit, taps } = source.options;
  if (!raw.imag && !phase) throw source.error(NO_PHASE);
  if (sampleNs !== undefined || timeUnit !== undefined || taps === 'rays') {
    const flag = sampleNs ? '--sample-ns' : timeUnit ? '--time-unit' : '--taps';
    throw source.error(
      `it holds a frequency response, whose band sets its samples in time; leave out ${flag}`,
    );
  }
  const frequenciesGhz = frequenciesOf(axis, raw.real.length, source);
  const sweep = {
    frequenciesGhz,
    real: raw.real,
    imag: raw.imag ?? new Float64Array(raw.real.length),
  };
  const bandGhz = band === undefined ? undefined : parseRange('band', band);
  try {
    const response = sweepToResponse(sweep, { bandGhz, taper, align });
    const ends = bandGhz ?? [frequenciesGhz[0], frequenciesGhz[frequenciesGhz.length - 1]];
    const [from, to] = [Math.min(...ends), Math.max(...ends)].map((end) => +end.toPrecision(5));
    const window =
      taper === 'none' ? 'no window' : `a ${taper[0].toUpperCase()}${taper.slice(1)} window`;
    const rangeNs = +(response.sampleNs * response.real.length).toPrecision(3);
    source.note(
      `The sweep from ${from} to ${to} GHz was transformed with ${window} (--band, --taper). ` +
        `Its samples include that band's pulse, and delays beyond ${rangeNs} ns fold back.`,
    );
    return {
      ...(response as Required<Pick<RawResponse, 'real' | 'imag' | 'sampleNs'>>),
      label: raw.label,
      includesPulse: true,
      isSweep: true,
    };
  } catch (error) {
    throw error instanceof InputError ? source.error(error.message) : error;
  }
}
