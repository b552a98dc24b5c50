import { describe } from '../../../core/errors.js';
import { type Contents, sizeOf, type Variable } from '../../containers/contents.js';
import { listed } from '../../containers/source.js';
import { COMMITTEE } from '../meaning/catalogue.js';
import { axesOf } from '../meaning/choice.js';
import type { Heading, Role } from '../meaning/headings.js';
import { TIME_UNITS_NS } from '../options.js';
import type { ChannelSource } from '../source.js';
import { formerHeadingOf } from './headings.js';

/** The names of the variables that make up the responses. */
interface Choice {
  readonly values: string;
  readonly delays?: string;
  readonly imag?: string;
}

export function headingOfVariable(name: string): Heading {
  const own = name.slice(name.lastIndexOf('.') + 1);
  return own === COMMITTEE.delays ? { role: 'delay', timeUnit: 'ns' } : formerHeadingOf(own);
}

export function choose({ variables, others }: Contents, source: ChannelSource): Choice {
  const filled = variables.filter(({ shape }) => sizeOf(shape) > 0);
  const byName = new Map(filled.map((variable) => [variable.name, variable]));
  const arrays = [
    ...new Set(filled.filter((one) => axesOf(one).length > 0).map(({ name }) => name)),
  ];
  const described = [...byName.values()].map(
    ({ name, shape }) => `${name} (${shape.join('×') || 1})`,
  );
  const held = listed([...described, ...new Set(others)]);
  const withRole = (names: string[], role: Role): string[] =>
    names.filter((name) => headingOfVariable(name).role === role);
  const { variable } = source.options;
  const committee = Object.values(COMMITTEE);
  const usual = committee.every((name) => byName.has(name)) ? committee : arrays;
  const names = variable?.split(',').map((name) => name.trim()) ?? usual;
  const missing = names.find((name) => !byName.has(name));
  if (missing !== undefined || names.length === 0) {
    const what = missing === undefined ? 'array' : `variable ${describe(missing)}`;
    throw source.error(`it has no numeric ${what}; it holds ${held || 'nothing'}`);
  }
  const [imag] = names.length > 1 ? withRole(names, 'imag') : [];
  const rest = names.filter((name) => name !== imag);
  if (rest.length === 1) {
    // Amplitudes that were named alone still take the one variable of delays beside them.
    const lengths = byName.get(rest[0])?.shape ?? [];
    const delays = withRole(usual, 'delay').filter((name) => {
      const axes = axesOf(byName.get(name) as Variable);
      return name !== rest[0] && axes.every((length) => lengths.includes(length));
    });
    const timed = delays.length === 1 && source.options.sampleNs === undefined;
    return { values: rest[0], imag, delays: timed ? delays[0] : undefined };
  }
  const timed = withRole(rest, 'delay');
  const delays = timed.length === 1 ? timed[0] : variable && rest[0];
  const values = rest.find((name) => name !== delays);
  if (rest.length === 2 && delays && values) return { values, delays, imag };
  throw source.error(
    `it holds ${held}; name the channel with --variable NAME, or --variable DELAYS,AMPLITUDES`,
  );
}

/** A scalar whose name gives both its meaning and its unit, such as `sample_ns` or `dt_s`. */
export function periodOf({ variables }: Contents, source: ChannelSource): number | undefined {
  for (const variable of variables) {
    const { timeUnit } = headingOfVariable(variable.name);
    const named = /(^|\.)(sampl(e|ing)_?(period|time|interval)?|dt|ts)_?[a-z]{1,2}$/i;
    if (!timeUnit || !named.test(variable.name) || sizeOf(variable.shape) !== 1) continue;
    const periodNs = variable.load().real[0] * TIME_UNITS_NS[timeUnit];
    if (periodNs > 0 && Number.isFinite(periodNs)) return periodNs;
    throw source.error(`${variable.name} must be above 0; give --sample-ns`);
  }
  return undefined;
}
