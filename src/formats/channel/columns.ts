import { listed } from '../containers/source.js';
import { assemble, type Field, type Parts } from './assemble.js';
import type { Role } from './headings.js';
import type { ChannelSource, RawResponse } from './source.js';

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

/** Matches each column of values with its delays, and its imaginary part or phase. */
function partsOf(fields: readonly Field[], source: ChannelSource): Parts[] {
  const all = (role?: Role): Field[] => fields.filter(({ heading }) => heading.role === role);
  const imag = all('imag');
  const kinds = [all('real'), all('amplitude'), all('power'), all()];
  const values = kinds.find((kind) => kind.length > 0) ?? [];
  const phases = imag.length > 0 ? [] : all('phase');
  const delays = all('delay').length > 0 ? all('delay') : all('index').slice(0, 1);
  const unmatched = [imag, phases, delays.length > 1 ? delays : []].find(
    ({ length }) => length > 0 && length !== values.length,
  );
  if (values.length === 0 || unmatched) {
    const which = listed((unmatched ?? fields).map(({ label }) => label));
    throw source.error(`found no column of amplitudes for each of ${which}; give --layout`);
  }
  const used = new Set([values, imag, phases, delays, all('index'), all('response')].flat());
  const unused = fields.filter((field) => !used.has(field)).map(({ label }) => label);
  if (unused.length > 0) source.note(`Not used: ${listed(unused)}.`);
  return values.map((field, i) => ({
    values: field,
    delays: delays[i] ?? delays[0],
    imag: imag[i],
    phase: phases[i],
  }));
}

/** An index that counts one by one says no more than the order of the rows. */
function withoutPlainIndex(parts: Parts): Parts {
  const { delays } = parts;
  const plain = delays?.real.every((value, i, all) => value === all[0] + i);
  return plain && delays?.heading.role === 'index' ? { ...parts, delays: undefined } : parts;
}

/** The responses in columns whose roles are known. */
export function responsesOfFields(fields: readonly Field[], source: ChannelSource): RawResponse[] {
  const allParts = partsOf(fields, source);
  const keys = fields.filter(({ heading }) => heading.role === 'response');
  if (keys.length === 0) return allParts.map((parts) => assemble(withoutPlainIndex(parts), source));
  return groupsOf(keys, source).flatMap((rows, group) =>
    allParts.map(({ values, delays, imag, phase }) => {
      const cut = (field: Field): Field => slice(field, rows, `response ${group + 1}`);
      const parts = {
        values: cut(values),
        delays: delays && cut(delays),
        imag: imag && cut(imag),
        phase: phase && cut(phase),
      };
      return assemble(withoutPlainIndex(parts), source);
    }),
  );
}
