// The one step from named arrays to responses, for every container alike.
import { type Contents, sizeOf, type Variable, vector } from '../../containers/contents.js';
import { listed } from '../../containers/source.js';
import { parseRange } from '../options.js';
import type { ChannelSource, RawResponse } from '../source.js';
import { partsOfRecord } from './arrays.js';
import { assemble } from './assemble.js';
import { Catalogue, type Entry, parentOf, recordFor } from './catalogue.js';
import { axesOf, type Choice, choose } from './choice.js';
import { splitByKeys } from './columns.js';
import { headingOf, skeletonOf } from './headings.js';
import { deinterleaved, refuseInterleaved } from './interleaved.js';
import { partsOfMatrix } from './layout.js';
import { columnsOf, type Matrix } from './matrix.js';
import type { Field, Parts } from './parts.js';
import { statedIn } from './stated.js';
import { withUnits } from './units.js';
import { wideVariables } from './wide.js';

type Found = readonly (readonly [Variable, Parts[]])[];

/** Gives each response what the file states about it. */
function withStated(found: Found, catalogue: Catalogue, source: ChannelSource): Parts[] {
  const stated = statedIn(catalogue, source);
  const total = found.reduce((sum, [, { length }]) => sum + length, 0);
  let overall = 0;
  return found.flatMap(([variable, all]) =>
    all.map((parts, index) => ({
      ...parts,
      stated: {
        ...stated(variable, { index, count: all.length, overall: overall++, total }),
        ...parts.stated,
      },
    })),
  );
}

/** Vectors beside a vector of values that say which response each value belongs to. */
function keysOf(keys: readonly Entry[], variable: Variable, catalogue: Catalogue): Field[] {
  return keys.flatMap((entry) => {
    const record = recordFor(entry, variable);
    const fits =
      record &&
      parentOf(entry.name) === parentOf(variable.name) &&
      record.record === variable.record;
    if (!fits || axesOf(variable).length !== 1 || axesOf(record).join() !== axesOf(variable).join())
      return [];
    const place = (i: number): string => `value ${i + 1} of ${entry.name}`;
    return { label: entry.name, place, heading: entry.heading, ...catalogue.load(record) };
  });
}

/** A list of records that each hold one ray, such as `rays(k).delay`, as vectors. */
function gathered(contents: Contents, source: ChannelSource): Contents {
  const { variables } = contents;
  if (variables.some(({ shape }) => sizeOf(shape) > 1) || !variables.some(({ record }) => record))
    return contents;
  const lists = new Map<string, Variable[]>();
  for (const variable of variables.filter(({ shape }) => sizeOf(shape) === 1)) {
    const key = `${variable.name}\n${variable.record?.replace(/\/\d+$/, '') ?? ''}`;
    lists.set(key, lists.get(key) ?? []);
    lists.get(key)?.push(variable);
  }
  source.note('Records of single numbers were taken as the rays of one response.');
  const joined = [...lists].map(([key, list]) => {
    const values = list.map((variable) => variable.load());
    const imag = values.some((one) => one.imag)
      ? Float64Array.from(values, (one) => one.imag?.[0] ?? 0)
      : undefined;
    return vector(
      list[0].name,
      { real: Float64Array.from(values, ({ real }) => real[0]), imag },
      key.split('\n').at(-1),
    );
  });
  return { ...contents, variables: joined };
}

function partsOfArrays(
  catalogue: Catalogue,
  choices: readonly Choice[],
  source: ChannelSource,
  rows = false,
): Parts[] {
  const keys = catalogue.entries
    .filter(({ heading, size }) => heading.role === 'response' && size > 1)
    .slice(0, 64);
  const used = new Set(
    choices.flatMap((choice) => Object.values(choice).map((entry) => entry?.name)),
  );
  const found = choices.flatMap((choice) =>
    [...choice.values.records.values()].map((variable) => {
      const parts = partsOfRecord(choice, variable, catalogue, source, rows);
      const own = parts.length === 1 && !rows ? keysOf(keys, variable, catalogue) : [];
      for (const { label } of own) used.add(label);
      return [variable, splitByKeys(parts, own, source)] as const;
    }),
  );
  const all = withStated(found, catalogue, source);
  const left = catalogue.entries.filter(
    (entry) =>
      (rows || entry.size > 1) &&
      !used.has(entry.name) &&
      !entry.heading.ports &&
      !catalogue.isStated(entry),
  );
  const misfit = left.find(
    ({ heading }) => heading.role === 'delay' || heading.role === 'frequency',
  );
  const [first] = all;
  if (
    misfit &&
    !rows &&
    !first.axis &&
    !(first.stated?.sampleNs ?? source.options.sampleNs ?? source.options.sweep)
  ) {
    throw source.error(
      `${misfit.name} does not fit the size of ${choices[0].values.name}; check --variable, or give --sample-ns`,
    );
  }
  const names = new Set(
    left.map(({ name }) => (choices.length > 1 ? name.slice(name.lastIndexOf('.') + 1) : name)),
  );
  if (names.size > 0 && source.options.variable === undefined)
    source.note(`Not used: ${listed([...names])}.`);
  return all;
}

function matrixOf(table: Variable, source: ChannelSource): Matrix {
  const [rows, columns] = table.shape;
  const matrix = { rows, columns, ...table.table, ...table.load() };
  if (source.options.columns === undefined) return matrix;
  const [from, to] = parseRange('columns', source.options.columns);
  if (to > columns) throw source.error(`it has ${columns} columns, but --columns ends at ${to}`);
  return columnsOf(
    matrix,
    Array.from({ length: to - from + 1 }, (_, i) => from - 1 + i),
  );
}

function partsOfTable(table: Variable, contents: Contents, source: ChannelSource): Parts[] {
  const matrix = matrixOf(table, source);
  const settings = contents.variables.filter((variable) => !variable.table);
  const wide = wideVariables(matrix, source);
  if (!wide) {
    return withStated(
      [[table, partsOfMatrix(matrix, source)]],
      new Catalogue({ ...contents, variables: settings }),
      source,
    );
  }
  const arrays = new Catalogue({
    ...contents,
    variables: wide.filter(({ shape }) => shape.length === 2),
  });
  const all = new Catalogue({ ...contents, variables: [...wide, ...settings] });
  return partsOfArrays(all, choose(arrays, source), source, true);
}

/** The sheets to read: those that `--variable` names, or all if they differ only in a number. */
function partsOfTables(
  tables: readonly Variable[],
  contents: Contents,
  source: ChannelSource,
): Parts[] {
  const wanted = source.options.variable?.split(',').map((name) => name.trim()) ?? [];
  const named = tables.filter(({ name }) => wanted.includes(name));
  const columns = wanted.filter((one) => !named.some(({ name }) => name === one));
  const chosen = named.length > 0 ? named : tables;
  const headers = new Set(
    chosen.map(({ name, table }) => `${skeletonOf(name)}\n${table?.names?.join()}`),
  );
  const names = listed(chosen.map(({ name }) => name));
  if (named.length === 0 && headers.size > 1) {
    throw source.error(`it has the sheets ${names}; name those of the channel with --variable`);
  }
  if (chosen.length > 1) source.note(`Read as one channel: ${names}.`);
  const own = source.withOptions({ variable: columns.length > 0 ? columns.join() : undefined });
  return chosen.flatMap((table) => partsOfTable(table, contents, own));
}

function partsOf(contents: Contents, source: ChannelSource): Parts[] {
  const tables = contents.variables.filter(({ table }) => table);
  if (tables.length > 0) return partsOfTables(tables, contents, source);
  const catalogue = new Catalogue(gathered(contents, source));
  return partsOfArrays(catalogue, choose(catalogue, source), source);
}

export function responsesOf(contents: Contents, given: ChannelSource): RawResponse[] {
  const unit = [...contents.texts].find(([name]) => /(^|\.)(time|delay)_?units?$/i.test(name))?.[1];
  const {
    timeUnit = unit === undefined ? undefined : headingOf(`time (${unit})`).timeUnit,
    layout,
  } = given.options;
  const source = given.withOptions({ timeUnit });
  const parts =
    layout === 'interleaved'
      ? partsOf(contents, source.withOptions({ layout: 'rows' })).map((one) =>
          deinterleaved(one, source),
        )
      : partsOf(contents, source);
  const settled = withUnits(parts, source);
  refuseInterleaved(settled, source);
  return settled.map((one, i) => assemble(one, source, i === 0));
}
