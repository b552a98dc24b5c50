// What a name leaves open and the numbers of the whole file show. Each such reading is noted.
import type { ChannelSource } from '../source.js';
import type { Heading } from './headings.js';
import { unpaddedLength } from './matrix.js';
import type { Field, Parts } from './parts.js';

/** In any smaller unit, such delays would be less than a nanosecond apart by far. */
const MOST_SECONDS = 1e-4;
const LEAST_HERTZ = 1e8;

interface Range {
  readonly least: number;
  readonly most: number;
  readonly count: number;
  readonly negatives: number;
}

function rangeOf(fields: readonly Field[]): Range {
  let [least, most, count, negatives] = [Infinity, -Infinity, 0, 0];
  for (const real of new Set(fields.map((field) => field.real))) {
    for (let i = 0; i < real.length; i++) {
      const value = real[i];
      if (!Number.isFinite(value)) continue;
      if (value < least) least = value;
      if (value > most) most = value;
      if (value !== 0) count++;
      if (value < 0) negatives++;
    }
  }
  return { least, most, count, negatives };
}

/** Time stamps are as large, but lie close together. */
export function isInHertz(least: number, most: number): boolean {
  return Math.max(-least, most) >= LEAST_HERTZ && most < 1e12 && most - least > 1e-3 * most;
}

function frequencyUnit(fields: readonly Field[], source: ChannelSource): Heading {
  const { least, most } = rangeOf(fields);
  const top = Math.max(-least, most);
  const [unit, gigahertz] =
    top >= 1e7
      ? ['Hz', 1e-9]
      : top >= 500 && top <= 1e5
        ? ['MHz', 1e-3]
        : top >= 1 && top <= 100
          ? ['GHz', 1]
          : [];
  if (unit) source.note(`Frequencies were taken in ${unit}; --sweep FROM:TO gives them in GHz.`);
  return { role: 'frequency', gigahertz };
}

function axisUnit(fields: readonly Field[], source: ChannelSource): Heading {
  const { role, timeUnit, gigahertz, guessed } = fields[0].heading;
  if (role === 'frequency')
    return gigahertz || source.options.sweep ? {} : frequencyUnit(fields, source);
  if (role !== 'delay' || timeUnit) return {};
  const { least, most } = rangeOf(fields);
  if (guessed && isInHertz(least, most)) return frequencyUnit(fields, source);
  const top = Math.max(-least, most);
  if (source.options.timeUnit || top === 0 || top > MOST_SECONDS) return {};
  source.note('Delays this small were taken in seconds.');
  return { timeUnit: 's' };
}

function phaseUnit(fields: readonly Field[], source: ChannelSource, isSweep: boolean): Heading {
  if (fields[0].heading.angleUnit) return {};
  const { least, most } = rangeOf(fields);
  const top = Math.max(-least, most);
  const jumps = ({ real }: Field): boolean =>
    real.some((angle, i) => Math.abs(angle - real[i - 1]) > 180);
  // The unwrapped phase of a sweep may be as large in radians, but never jumps.
  if (top <= 4 * Math.PI || top > 360.001 || (isSweep && !fields.some(jumps))) {
    if (top > 4 * Math.PI) return {};
    source.note('Phases were taken as radians; "deg" in their name says otherwise.');
    return { angleUnit: 'rad' };
  }
  source.note('Phases that reach beyond 4π were taken as degrees.');
  return { angleUnit: 'deg' };
}

/** Levels fall as time goes on, while amplitudes shrink towards 0. */
function fallsLikeLevels({ real }: Field): boolean {
  const values = real.filter(Number.isFinite);
  const third = Math.floor(values.length / 3);
  const mean = (part: Float64Array): number => part.reduce((a, b) => a + b, 0) / part.length;
  const late = values.subarray(-third);
  return (
    third > 1 &&
    late.every((value) => value < 0) &&
    mean(late) < mean(values.subarray(0, third)) - 6
  );
}

function valueUnit(fields: readonly Field[], source: ChannelSource, hasPhase: boolean): Heading {
  const [{ heading, label }] = fields;
  const { values } = source.options;
  if (values === 'db') return { decibels: true };
  if (values && heading.decibels)
    throw source.error(`${label} is in dB, but --values is ${values}`);
  if (values) return { role: values };
  if (heading.loss) return { decibels: true };
  if (
    heading.decibels ||
    heading.role === 'real' ||
    heading.waveform ||
    fields.some(({ imag }) => imag)
  )
    return {};
  const { least, most, count, negatives } = rangeOf(fields);
  if (least > -3 || least < -400) return {};
  const unsigned = heading.role === 'power' || heading.magnitude || (hasPhase && most <= 0);
  // One path may be at 0 dB. More zeros are the gaps between amplitudes.
  const hasGaps = ({ real }: Field): boolean =>
    real.subarray(0, unpaddedLength(real)).filter((value) => value === 0).length > 1;
  if (!unsigned && fields.some(hasGaps)) return {};
  const startsAtZero = fields.every(({ real }) => real[0] === 0 && real[1] < 0);
  if ((unsigned && most < 100) || (most <= 0 && (count >= 6 || most <= -20 || startsAtZero))) {
    source.note('Negative values that cannot be amplitudes were taken as dB; see --values.');
    return { decibels: true };
  }
  if ((most <= 0 && count > 2) || (negatives >= 0.6 * count && fields.every(fallsLikeLevels))) {
    throw source.error(
      `${label} may hold amplitudes or levels in dB; give --values amplitude or db`,
    );
  }
  return {};
}

/** Signed registers that were printed as unsigned lie near 0 and near 2¹⁶, and not between. */
function restoreSigns(fields: readonly Field[], source: ChannelSource): void {
  let [high, count] = [0, 0];
  for (const { real } of fields) {
    for (const value of real) {
      if (!(Number.isInteger(value) && value >= 0 && value < 2 ** 16)) return;
      count++;
      if (value > 2 ** 16 - 2 ** 12) high++;
      else if (value >= 2 ** 12) high -= 0.5;
    }
  }
  if (count < 16 || high < 0.2 * count || high > 0.8 * count) return;
  for (const { real } of fields)
    for (let i = 0; i < real.length; i++) if (real[i] >= 2 ** 15) real[i] -= 2 ** 16;
  source.note('Values just below 65536 were taken as negative 16-bit integers.');
}

/** Fields with the same heading share one reading, so that no response is read unlike the rest. */
export function withUnits(all: readonly Parts[], source: ChannelSource): Parts[] {
  const headings = new Map<Field, Heading>();
  const settle = (
    slot: 'values' | 'axis' | 'phase',
    by: (fields: Field[], first: Parts) => Heading,
  ): void => {
    const groups = new Map<string, [Field[], Parts]>();
    const keys = new Map<Heading, string>();
    for (const parts of all) {
      const field = parts[slot];
      if (!field) continue;
      const key = keys.get(field.heading) ?? JSON.stringify(field.heading);
      keys.set(field.heading, key);
      const group = groups.get(key) ?? [[], parts];
      groups.set(key, group);
      group[0].push(field);
    }
    for (const [fields, first] of groups.values()) {
      const heading = { ...fields[0].heading, ...by(fields, first) };
      for (const field of fields) headings.set(field, heading);
    }
  };
  restoreSigns(
    all.flatMap(({ values, imag }) => (imag ? [values, imag] : [values])),
    source,
  );
  settle('axis', (fields) => axisUnit(fields, source));
  settle('values', (fields, { phase, imag }) =>
    imag ? {} : valueUnit(fields, source, phase !== undefined),
  );
  settle('phase', (fields, { axis }) =>
    phaseUnit(fields, source, axis !== undefined && headings.get(axis)?.role === 'frequency'),
  );
  const settled = (field: Field): Field => ({
    ...field,
    heading: headings.get(field) ?? field.heading,
  });
  return all.map(({ values, axis, phase, ...rest }) => ({
    ...rest,
    values: settled(values),
    axis: axis && settled(axis),
    phase: phase && settled(phase),
  }));
}
