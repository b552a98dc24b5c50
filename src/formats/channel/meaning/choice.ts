// Which variables make up the responses.
import { describe } from '../../../core/errors.js';
import { sizeOf, type Variable } from '../../containers/contents.js';
import { listed } from '../../containers/source.js';
import type { ChannelSource } from '../source.js';
import {
  type Catalogue,
  COMMITTEE,
  type Entry,
  leafOf,
  Neighbours,
  parentOf,
  recordFor,
} from './catalogue.js';
import { type Role, skeletonOf, spelledOut, wordsOf } from './headings.js';
import { withPorts } from './sweeps.js';

/** A variable of values, with those that complete it. */
export interface Choice {
  readonly values: Entry;
  readonly axis?: Entry;
  readonly imag?: Entry;
  readonly phase?: Entry;
}

const AXES: readonly (Role | undefined)[] = ['delay', 'frequency'];
const VALUES: readonly (Role | undefined)[] = ['real', 'amplitude', 'power'];
const inOrder = new Intl.Collator('en', { numeric: true }).compare;

export function axesOf({ shape }: Variable): number[] {
  return shape.filter((length) => length !== 1);
}

function hasSameShape(partner: Entry, { first }: Entry): boolean {
  const other = recordFor(partner, first);
  return other !== undefined && axesOf(other).join() === axesOf(first).join();
}

function isAxisOf(axis: Entry, values: Entry): boolean {
  const other = recordFor(axis, values.first);
  if (!other || axis === values) return false;
  return (
    hasSameShape(axis, values) ||
    (axesOf(other).length === 1 && values.first.shape.includes(sizeOf(other.shape)))
  );
}

/** The words that two names share, such as "path" in `pathDelays` and `pathPowers`, or a number. */
function kinship(a: Entry, b: Entry): number {
  const [first, second] = [a, b].map(({ name }) =>
    wordsOf(spelledOut(leafOf(name)))
      .trim()
      .split(' '),
  );
  return first.filter((word) => second.includes(word)).length;
}

/** Those with the highest score, by the first of the scores that tells them apart. */
function best<T>(items: readonly T[], ...scores: ((item: T) => number | boolean)[]): T[] {
  return scores.reduce<T[]>(
    (left, score) => {
      const marks = left.map((item) => Number(score(item)));
      const top = marks.reduce((a, b) => Math.max(a, b), -Infinity);
      return left.filter((_, i) => marks[i] === top);
    },
    [...items],
  );
}

class Chooser {
  private readonly partners: Record<'axis' | 'imag' | 'phase', Neighbours>;

  constructor(
    private readonly catalogue: Catalogue,
    private readonly source: ChannelSource,
    /** Those that the user named go before all others. */
    named: readonly Entry[],
  ) {
    const having = (roles: readonly (Role | undefined)[]): Neighbours => {
      const [own, all] = [named, catalogue.entries].map((entries) =>
        entries.filter(({ heading }) => roles.includes(heading.role)),
      );
      return new Neighbours(own.length > 0 ? own : all);
    };
    this.partners = { axis: having(AXES), imag: having(['imag']), phase: having(['phase']) };
  }

  ambiguous(): Error {
    return this.source.error(
      `it holds ${this.catalogue.describe()}; name the channel with --variable NAME, or --variable DELAYS,AMPLITUDES`,
    );
  }

  private candidates(kind: keyof Chooser['partners'], values: Entry): Entry[] {
    const fits = (entry: Entry): boolean =>
      kind === 'axis'
        ? isAxisOf(entry, values)
        : entry !== values &&
          hasSameShape(entry, values) &&
          entry.heading.ports === values.heading.ports;
    return best(
      this.partners[kind].around(values.name, fits),
      (entry) => entry.records.size === values.records.size,
      (entry) => kinship(entry, values),
      (entry) => (entry.heading.role === 'frequency') === Boolean(values.heading.spectral),
      (entry) => /delay|tau|phase/i.test(leafOf(entry.name)),
    );
  }

  complete(values: Entry): Choice {
    const [axis, imag, phase] = (['axis', 'imag', 'phase'] as const).map((kind) => {
      const found = this.candidates(kind, values);
      if (found.length > 1) throw this.ambiguous();
      return found[0];
    });
    const hasParts = values.heading.role === 'real' || (imag && kinship(imag, values) > 0);
    const [stray] =
      values.heading.role === 'real' && !imag ? this.partners.imag.around(values.name) : [];
    if (stray && stray.heading.ports === values.heading.ports)
      throw this.source.error(`${stray.name} has another size than ${values.name}`);
    return {
      values,
      axis,
      imag: hasParts ? imag : undefined,
      phase: hasParts && imag ? undefined : phase,
    };
  }

  /** One name, or several that differ only in their numbers. */
  values(entries: readonly Entry[]): Choice[] {
    const families = new Map<string, Entry[]>();
    for (const entry of entries) {
      const key = skeletonOf(entry.name);
      families.set(key, families.get(key) ?? []);
      families.get(key)?.push(entry);
    }
    const largest = (family: Entry[]): Entry => family.reduce((a, b) => (b.size > a.size ? b : a));
    const all = [...families.values()].map((family) => ({
      family,
      ...largest(family),
      head: largest(family),
    }));
    const arrays = all.filter(({ size, first }) => size > 1 && !first.isText);
    const known = (arrays.length > 0 ? arrays : all).filter(({ heading }) =>
      VALUES.includes(heading.role),
    );
    const unknown = arrays.filter(({ heading }) => heading.role === undefined);
    const axisOf = ({ head }: { head: Entry }): Entry | undefined =>
      this.candidates('axis', head)[0];
    const pair =
      known.length === 0 ? this.barePair(unknown.flatMap(({ family }) => family)) : undefined;
    if (pair) return [pair];
    const lone = arrays.length === 1 && !AXES.includes(arrays[0].heading.role) ? arrays : [];
    // A vector of received powers must not win over the larger array that it belongs to.
    const weighty = known.filter(
      ({ heading, size }) =>
        heading.whole ||
        heading.role === 'real' ||
        unknown.every((other) => other.size <= 2 * size),
    );
    const most = unknown.reduce((size, other) => Math.max(size, other.size), 0);
    const large = known.length > 0 ? unknown.filter(({ size }) => 2 * size >= most) : unknown;
    const isTimed = known.some((one) => axisOf(one)) && !large.some((one) => axisOf(one));
    if (weighty.length === 0 && isTimed) throw this.ambiguous();
    const found = best(
      weighty.length > 0 ? weighty : large.length > 0 ? large : lone,
      (one) => axisOf(one) !== undefined,
      (one) => kinship(axisOf(one) ?? one.head, one.head) > 0,
      ({ heading }) =>
        heading.role === 'real' ||
        (Boolean(heading.whole) &&
          heading.role === 'amplitude' &&
          !heading.magnitude &&
          !heading.decibels),
      ({ heading }) => heading.role === 'amplitude',
      ({ heading }) => !heading.decibels,
    );
    if (found.length === 0 || (arrays.length === 0 && !axisOf(found[0]))) {
      throw arrays.length > 0
        ? this.ambiguous()
        : this.source.error(`it has no numeric array; it holds ${this.catalogue.describe()}`);
    }
    if (found.length > 1) throw this.ambiguous();
    const [{ family, heading }] = found;
    const ordered = heading.ports ? family : family.toSorted((a, b) => inOrder(a.name, b.name));
    if (family.length > 1 && !heading.ports)
      this.source.note(`Read as one channel: ${listed(ordered.map(({ name }) => name))}.`);
    return ordered.map((entry) => this.complete(entry));
  }

  /** Two arrays with names that say nothing, of which one rises and is the other's axis. */
  private barePair(entries: readonly Entry[]): Choice | undefined {
    if (entries.length !== 2) return undefined;
    const rising = entries.filter((entry, i) => {
      if (axesOf(entry.first).length !== 1 || entry.size < 4 || !isAxisOf(entry, entries[1 - i]))
        return false;
      const { real, imag } = this.catalogue.load(entry.first);
      return !imag && real.every((value, k) => k === 0 || value > real[k - 1]);
    });
    if (rising.length !== 1) return undefined;
    const values = entries[entries[0] === rising[0] ? 1 : 0];
    this.source.note(`${rising[0].name} rises, and was taken as the axis of ${values.name}.`);
    return { values, axis: asAxis(rising[0]) };
  }
}

function asAxis(entry: Entry): Entry {
  return { ...entry, heading: { ...entry.heading, role: 'delay', guessed: true } };
}

/** A name stands for a variable, for all that a struct or group holds, or for that field of each. */
function resolve(
  name: string,
  catalogue: Catalogue,
  source: ChannelSource,
): { entries: Entry[]; isGroup: boolean } {
  const dotted = name.replace(/^\//, '').replaceAll('/', '.');
  const tests = [
    (own: string): boolean => own === name || own === dotted,
    (own: string): boolean => own.endsWith(`.${dotted}`),
    (own: string): boolean => `.${parentOf(own)}.`.includes(`.${dotted}.`),
  ];
  for (const [i, test] of tests.entries()) {
    const entries = catalogue.entries.filter((entry) => test(entry.name));
    if (entries.length > 0) return { entries, isGroup: i === 2 };
  }
  throw source.error(
    `it has no numeric variable ${describe(name)}; it holds ${catalogue.describe()}`,
  );
}

export function choose(catalogue: Catalogue, source: ChannelSource): Choice[] {
  const names = source.options.variable?.split(',').map((name) => name.trim());
  const found = names?.map((name) => resolve(name, catalogue, source)) ?? [];
  const named = found.flatMap(({ entries }) => entries);
  const chooser = new Chooser(catalogue, source, named);
  const byPorts = (entries: readonly Entry[]): Entry[] =>
    withPorts(entries, ({ heading }) => heading, source);
  if (!names) {
    const [values, axis] = [COMMITTEE.values, COMMITTEE.delays].map((wanted) =>
      catalogue.entries.find(({ name }) => name === wanted),
    );
    return values && axis ? [{ values, axis }] : chooser.values(byPorts(catalogue.entries));
  }
  if (found.some(({ isGroup }) => isGroup))
    return found.flatMap(({ entries }) => chooser.values(byPorts(entries)));
  const isPartner = ({ heading }: Entry): boolean =>
    [...AXES, 'imag', 'phase'].includes(heading.role);
  const values = named.every(isPartner)
    ? named.slice(-1)
    : named.filter((entry) => !isPartner(entry));
  const [axis] = named.filter(({ heading }) => AXES.includes(heading.role));
  if (
    !axis &&
    names.length > 1 &&
    values.length === 2 &&
    !VALUES.includes(values[0].heading.role)
  ) {
    return [{ ...chooser.complete(values[1]), axis: asAxis(values[0]) }];
  }
  // A named axis that does not fit is an error further on, not one to pass over.
  return values
    .map((entry) => chooser.complete(entry))
    .map((choice) => ({
      ...choice,
      axis: choice.axis ?? (axis === choice.values ? undefined : axis),
    }));
}
