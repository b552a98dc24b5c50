import { listed } from '../../containers/source.js';
import type { ChannelSource } from '../source.js';
import { type Role, skeletonOf } from './headings.js';
import type { Field, Parts } from './parts.js';
import { withPorts } from './sweeps.js';

function slice(field: Field, rows: Uint32Array, label: string): Field {
  const take = (values: Float64Array): Float64Array =>
    new Float64Array(rows.length).map((_, i) => values[rows[i]]);
  return {
    ...field,
    label: `${label} of ${field.label}`,
    real: take(field.real),
    imag: field.imag && take(field.imag),
    place: (i) => field.place(rows[i]),
  };
}

/** The rows of each response of a long table, in the order in which the responses first appear. */
function groupsOf(keys: readonly Field[], source: ChannelSource): Uint32Array[] {
  const numbers = new Map<string, number>();
  const sizes: number[] = [];
  const groupOfRow = new Uint32Array(keys[0].real.length).map((_, row) => {
    const blank = keys.find(({ real }) => Number.isNaN(real[row]));
    if (blank) throw source.error(`${blank.place(row)} is blank; it must name a response`);
    const key = keys.map(({ real }) => real[row]).join();
    const group = numbers.get(key) ?? numbers.size;
    if (group === numbers.size) {
      source.check('responses', group + 1);
      numbers.set(key, group);
    }
    sizes[group] = (sizes[group] ?? 0) + 1;
    return group;
  });
  const groups = sizes.map((size) => new Uint32Array(size));
  for (let row = groupOfRow.length - 1; row >= 0; row--) {
    groups[groupOfRow[row]][--sizes[groupOfRow[row]]] = row;
  }
  return groups;
}

/** Those that pass the test, unless none does. */
function preferring(fields: Field[], test: (field: Field) => boolean): Field[] {
  return fields.some(test) ? fields.filter(test) : fields;
}

/** Of columns that tell the same thing twice, such as `gain` and `gain (dB)`, the plainer. */
function distinctRoles(fields: readonly Field[]): Field[] {
  const all = (role: Role): Field[] => fields.filter(({ heading }) => heading.role === role);
  const isNamed =
    (pattern: RegExp) =>
    (field: Field): boolean =>
      pattern.test(field.name ?? '');
  const hasTheta = fields.some(isNamed(/theta/i));
  const kept = new Set([
    ...preferring(
      preferring(all('amplitude'), ({ heading }) => !heading.decibels),
      ({ heading }) => !heading.loss,
    ),
    ...preferring(all('power'), ({ heading }) => !heading.decibels),
    ...preferring(all('delay'), isNamed(/delay|tau/i)),
    // Beside theta, phi is a direction.
    ...preferring(all('phase'), isNamed(/phase/i)).filter(
      (field) => !hasTheta || !isNamed(/^phi/i)(field),
    ),
  ]);
  const roles: (Role | undefined)[] = ['amplitude', 'power', 'delay', 'phase'];
  return fields.filter(
    (field) => field.heading.guessed || kept.has(field) || !roles.includes(field.heading.role),
  );
}

/** Matches each column of values with its axis, and its imaginary part or phase. */
function partsOf(given: readonly Field[], source: ChannelSource): Parts[] {
  const ported = source.isFormer ? given : withPorts(given, ({ heading }) => heading, source);
  const fields = source.isFormer ? given : distinctRoles(ported);
  const all = (role?: Role): Field[] => fields.filter(({ heading }) => heading.role === role);
  const imag = all('imag');
  const kinds = [
    all('real'),
    all('amplitude'),
    all('power'),
    all(),
    all('fact').filter(({ heading }) => heading.decibels),
  ];
  const values = kinds.find((kind) => kind.length > 0) ?? [];
  const phases = imag.length > 0 ? [] : all('phase');
  // A frequency that does not change is the carrier's.
  const sweeps = all('frequency').filter(
    ({ real }) => source.isFormer || real.some((value) => value !== real[0]),
  );
  const axes =
    [all('delay'), sweeps, all('index').slice(0, 1)].find(({ length }) => length > 0) ?? [];
  const unmatched = [imag, phases, axes.length > 1 ? axes : []].find(
    ({ length }) => length > 0 && length !== values.length,
  );
  if (values.length === 0 || unmatched) {
    const which = listed((unmatched ?? fields).map(({ label }) => label));
    throw source.error(
      `found no column of amplitudes for each of ${which}; give --variable or --layout`,
    );
  }
  const used = new Set([values, imag, phases, axes, all('index'), all('response')].flat());
  const unused = ported.filter((field) => !used.has(field)).map(({ label }) => label);
  if (unused.length > 0) source.note(`Not used: ${listed(unused)}.`);
  const kindsOfNames = new Set(values.map(({ name }) => skeletonOf(name ?? '')));
  if (
    !values[0].heading.guessed &&
    (values[0].heading.role ? kindsOfNames.size > 1 : values[0].name)
  ) {
    const which = listed(values.map(({ label }) => label));
    source.note(
      `Taken as amplitudes, a response each: ${which}; --variable picks columns by name.`,
    );
  }
  return values.map((field, i) => ({
    values: field,
    axis: axes[i] ?? axes[0],
    imag: imag[i],
    phase: phases[i],
  }));
}

/** An index that counts one by one says no more than the order of the rows. */
function withoutPlainIndex(parts: Parts): Parts {
  const { axis } = parts;
  const plain =
    axis?.heading.role === 'index' && axis.real.every((value, i, all) => value === all[0] + i);
  return plain ? { ...parts, axis: undefined } : parts;
}

/** The responses of a long table, whose `keys` say which of them a row belongs to. */
export function splitByKeys(
  all: readonly Parts[],
  given: readonly Field[],
  source: ChannelSource,
): Parts[] {
  // A key that differs in every row only counts them, unless each row is a ray at the same delay.
  const times = all[0].axis?.real;
  const isKept = source.isFormer || times?.every((time) => time === times[0]);
  const keys = given.filter(
    ({ real }) =>
      isKept || real.length < 3 || real.some((value, i) => i > 0 && !(value > real[i - 1])),
  );
  if (keys.length === 0) return [...all];
  return groupsOf(keys, source).flatMap((rows, group) =>
    all.map(({ values, axis, imag, phase }) => {
      const cut = (field: Field): Field => slice(field, rows, `response ${group + 1}`);
      return {
        values: cut(values),
        axis: axis && cut(axis),
        imag: imag && cut(imag),
        phase: phase && cut(phase),
      };
    }),
  );
}

/** The responses in columns whose roles are known. */
export function partsOfFields(fields: readonly Field[], source: ChannelSource): Parts[] {
  const keys = fields.filter(({ heading }) => heading.role === 'response');
  return splitByKeys(partsOf(fields, source), keys, source).map(withoutPlainIndex);
}
