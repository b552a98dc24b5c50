import { describe } from '../../../core/errors.js';
import { listed } from '../../containers/source.js';
import type { Layout } from '../options.js';
import type { ChannelSource } from '../source.js';
import { partsOfFields } from './columns.js';
import type { Role } from './headings.js';
import { inferLayout, isCommitteeExport } from './infer.js';
import { withFoundKeys } from './keys.js';
import { columnsOf, counts, type Matrix, seriesOf, transpose } from './matrix.js';
import type { Field, Parts } from './parts.js';
import { refuseBareFacts } from './wide.js';

/** The roles of the columns: those that come once, then those that repeat. */
const PATTERNS: Record<Layout, readonly [once: Role[], repeated: Role[]]> = {
  columns: [[], ['amplitude']],
  rows: [[], ['amplitude']],
  'real-imag': [[], ['real', 'imag']],
  'delay-amplitude': [[], ['delay', 'amplitude']],
  'delay-columns': [['delay'], ['amplitude']],
  'delay-rows': [['delay'], ['amplitude']],
  'delay-real-imag': [[], ['delay', 'real', 'imag']],
  'delay-magnitude-phase': [[], ['delay', 'amplitude', 'phase']],
  interleaved: [[], ['amplitude']],
  'frequency-columns': [['frequency'], ['amplitude']],
  'frequency-real-imag': [['frequency'], ['real', 'imag']],
  'frequency-magnitude-phase': [['frequency'], ['amplitude', 'phase']],
};

/** A name such as "sample" or "channel" stands above amplitudes too, so its numbers must agree. */
function fieldOf(matrix: Matrix, column: number, source: ChannelSource): Field {
  const series = seriesOf(matrix, column);
  const heading = source.headingOf(series.name ?? '');
  const whole = (): boolean => series.real.every((value) => Number.isInteger(value) && value >= 0);
  if (series.name === '' && counts(series.real)) return { ...series, heading: { role: 'index' } };
  const counting = heading.role === 'index' || heading.role === 'response';
  return { ...series, heading: counting && (matrix.columns === 1 || !whole()) ? {} : heading };
}

/** The columns that hold numbers, and those that name a response. */
function fieldsOf(matrix: Matrix, source: ChannelSource): Field[] {
  source.check('responses', Math.floor(matrix.columns / 3));
  const plain = Array.from({ length: matrix.columns }, (_, column) =>
    fieldOf(matrix, column, source),
  );
  const all = source.isFormer ? plain : withFoundKeys(plain, source);
  const remarks = all.filter(({ isText, heading }) => isText && heading.role !== 'response');
  const spoilt = remarks.find(
    ({ heading }) => heading.role && heading.role !== 'index' && heading.role !== 'fact',
  );
  if (spoilt) throw source.error(`${spoilt.label} holds text in place of numbers`);
  if (remarks.length > 0) source.note(`Not used: ${listed(remarks.map(({ label }) => label))}.`);
  const skipped = new Set(remarks);
  const fields = all.filter((field) => !skipped.has(field) && !field.real.every(Number.isNaN));
  if (fields.every(({ isText }) => isText)) throw source.error('it holds no numbers');
  return fields;
}

/** The table on its side, without the columns that label or count its rows. */
function byRows(matrix: Matrix, source: ChannelSource): Matrix {
  const isLabel = (column: number): boolean => {
    const name = matrix.names?.[column];
    const role = name ? source.headingOf(name).role : undefined;
    const numbering = name === '' || role === 'index' || role === 'response' || role === 'fact';
    return numbering || Boolean(matrix.texts?.has(column));
  };
  if (!source.isFormer) refuseBareFacts(matrix, source);
  if (!matrix.names && !matrix.texts?.size) return transpose(matrix);
  const kept = new Uint32Array(matrix.columns).map((_, i) => i).filter((i) => !isLabel(i));
  const left = matrix.names?.filter((name, i) => name && isLabel(i)) ?? [];
  if (left.length > 0) source.note(`Not used: ${listed(left)}.`);
  const labels = matrix.texts?.get(0);
  const names = labels?.length === matrix.rows ? labels : undefined;
  return { ...transpose(columnsOf(matrix, kept)), names };
}

function withLayout(all: readonly Field[], layout: Layout, source: ChannelSource): Field[] {
  const [once, repeated] = PATTERNS[layout];
  const isKey = ({ heading }: Field): boolean => heading.role === 'response';
  const timed = layout.startsWith('delay') && !all.some(({ heading }) => heading.role === 'delay');
  const isCounter = ({ heading, name }: Field): boolean =>
    heading.role === 'index' && !(timed && name);
  const facts = all.filter(({ heading }) => heading.role === 'fact');
  const isFact = (field: Field): boolean => facts.length < all.length && facts.includes(field);
  const fields = all.filter((field) => !isKey(field) && !isCounter(field) && !isFact(field));
  const rest = fields.length - once.length;
  if (rest <= 0 || rest % repeated.length !== 0) {
    const pattern = [...once, ...repeated, '…'].join(', ');
    throw source.error(
      `--layout ${layout} is ${pattern}, which does not fit ${fields.length} columns`,
    );
  }
  const assigned = fields.map((field, i): Field => {
    const role = once[i] ?? repeated[(i - once.length) % repeated.length];
    if (field.heading.role === 'delay' && role !== 'delay') {
      throw source.error(`--layout ${layout} would take ${field.label} for amplitudes`);
    }
    if (field.heading.role === 'frequency' && role !== 'frequency' && !source.isFormer) {
      throw source.error(
        `${field.label} holds frequencies, which --layout ${layout} has no place for`,
      );
    }
    const power = role === 'amplitude' && field.heading.role === 'power';
    return {
      ...field,
      heading: {
        ...field.heading,
        role: power ? 'power' : role,
        guessed: field.heading.role !== role,
      },
    };
  });
  return [...all.filter((field) => isKey(field) || isFact(field)), ...assigned];
}

/** Whether the names alone say how the columns make responses. */
function namesSuffice(fields: readonly Field[]): boolean {
  const telling: (Role | undefined)[] = ['delay', 'frequency', 'imag', 'phase'];
  const count = (role: Role): number =>
    fields.filter(({ heading }) => heading.role === role).length;
  const values = fields.length - count('index') - count('response') - count('fact');
  return values === 1 || fields.some(({ heading }) => telling.includes(heading.role));
}

function inCommitteeUnit(fields: Field[], source: ChannelSource): Field[] {
  const { timeUnit, sampleNs } = source.options;
  if (timeUnit || sampleNs || fields.some(({ name }) => name) || !isCommitteeExport(fields)) {
    return fields;
  }
  source.note("Delays were taken in ns, as in the 802.15.3a committee's export; see --time-unit.");
  return fields.map((field) => ({ ...field, heading: { ...field.heading, timeUnit: 'ns' } }));
}

/** With `--variable`, the columns that it names and those that place their values. */
function named(fields: readonly Field[], source: ChannelSource): Field[] {
  const wanted = source.options.variable?.split(',') ?? [];
  const chosen = wanted.map((name) => {
    const field = fields.find(
      (one) => one.name === name || one.name?.replace(/\s*[([].*/, '') === name,
    );
    if (field) return field;
    throw source.error(
      `it has no column ${describe(name)}; it has ${listed(fields.map((one) => one.name ?? ''))}`,
    );
  });
  if (chosen.length === 0) return [...fields];
  const has = (list: readonly Field[], ...roles: Role[]): boolean =>
    list.some(({ heading }) => heading.role && roles.includes(heading.role));
  const startsWithAxis =
    chosen.length > 1 &&
    !has(fields, 'delay', 'frequency') &&
    !has(chosen.slice(0, 1), 'amplitude', 'power', 'real') &&
    source.options.sampleNs === undefined;
  const own = chosen.map((field, i): Field => {
    if (i === 0 && startsWithAxis)
      return { ...field, heading: { ...field.heading, role: 'delay', guessed: true } };
    const isValue = has(
      [field],
      'amplitude',
      'power',
      'real',
      'imag',
      'phase',
      'delay',
      'frequency',
    );
    return isValue
      ? field
      : { ...field, heading: { ...field.heading, role: 'amplitude', guessed: true } };
  });
  const placing: Role[] = [
    'delay',
    'frequency',
    'index',
    'response',
    'phase',
    ...(has(own, 'real') ? ['imag' as const] : []),
  ];
  const lacking = placing.filter((role) => !has(own, role));
  return [...fields.filter((field) => has([field], ...lacking) && !chosen.includes(field)), ...own];
}

/** The responses in a table or an array: by `layout`, else by its names, else by its numbers. */
export function partsOfMatrix(matrix: Matrix, source: ChannelSource): Parts[] {
  const asked = source.options.layout as Layout | undefined;
  // One run of numbers is one response, whichever way it is written.
  const given = !source.isFormer && asked === 'rows' && matrix.columns === 1 ? 'columns' : asked;
  const labelledRows = !matrix.names && matrix.texts?.has(0) && matrix.columns > 3;
  const onItsSide = given ? given.endsWith('rows') : labelledRows;
  const lone = matrix.rows === 1 && matrix.columns > 2 && !matrix.names && !given;
  let fields = fieldsOf(onItsSide || lone ? byRows(matrix, source) : matrix, source);
  if (matrix.names && !source.isFormer) fields = named(fields, source);
  if (!given && namesSuffice(fields)) return partsOfFields(fields, source);
  const values = fields.filter(
    ({ heading }) => !['index', 'response', 'fact'].includes(heading.role ?? ''),
  );
  if (values.length === 0) throw source.error('it has no column of amplitudes');
  const layout = given ?? (onItsSide ? 'rows' : inferLayout(values, matrix, source));
  if (!onItsSide && layout.endsWith('rows')) fields = fieldsOf(byRows(matrix, source), source);
  fields = withLayout(fields, layout, source);
  if (layout === 'delay-amplitude') fields = inCommitteeUnit(fields, source);
  return partsOfFields(fields, source);
}
