import { listed } from '../containers/source.js';
import type { Field } from './assemble.js';
import { responsesOfFields } from './columns.js';
import { headingOf, type Role } from './headings.js';
import { inferLayout, isCommitteeExport } from './infer.js';
import { counts, type Matrix, seriesOf, transpose } from './matrix.js';
import type { Layout } from './options.js';
import type { ChannelSource, RawResponse } from './source.js';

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
};

/** A name such as "sample" or "channel" stands above amplitudes too, so its numbers must agree. */
function fieldOf(matrix: Matrix, column: number): Field {
  const series = seriesOf(matrix, column);
  const heading = headingOf(series.name ?? '');
  const whole = (): boolean => series.real.every((value) => Number.isInteger(value) && value >= 0);
  if (series.name === '' && counts(series.real)) return { ...series, heading: { role: 'index' } };
  const counting = heading.role === 'index' || heading.role === 'response';
  return { ...series, heading: counting && (matrix.columns === 1 || !whole()) ? {} : heading };
}

/** The columns that hold numbers, and those that name a response. */
function fieldsOf(matrix: Matrix, source: ChannelSource): Field[] {
  source.check('responses', Math.floor(matrix.columns / 3));
  const all = Array.from({ length: matrix.columns }, (_, column) => fieldOf(matrix, column));
  const remarks = all.filter(({ isText, heading }) => isText && heading.role !== 'response');
  const spoilt = remarks.find(({ heading }) => heading.role && heading.role !== 'index');
  if (spoilt) throw source.error(`${spoilt.label} holds text in place of numbers`);
  if (remarks.length > 0) source.note(`Not used: ${listed(remarks.map(({ label }) => label))}.`);
  const skipped = new Set(remarks);
  const fields = all.filter((field) => !skipped.has(field) && !field.real.every(Number.isNaN));
  if (fields.every(({ isText }) => isText)) throw source.error('it holds no numbers');
  return fields;
}

/** The table on its side, without the columns that label or count its rows. */
function byRows(matrix: Matrix): Matrix {
  const isLabel = (column: number): boolean => {
    const name = matrix.names?.[column];
    const role = name ? headingOf(name).role : undefined;
    const numbering = name === '' || role === 'index' || role === 'response';
    return numbering || Boolean(matrix.texts?.has(column));
  };
  if (!matrix.names && !matrix.texts?.size) return transpose(matrix);
  const kept = new Uint32Array(matrix.columns).map((_, i) => i).filter((i) => !isLabel(i));
  const take = (values: Float64Array): Float64Array =>
    new Float64Array(matrix.rows * kept.length).map(
      (_, i) => values[Math.floor(i / kept.length) * matrix.columns + kept[i % kept.length]],
    );
  const [real, imag] = [take(matrix.real), matrix.imag && take(matrix.imag)];
  const labels = matrix.texts?.get(0);
  const names = labels?.length === matrix.rows ? labels : undefined;
  return { ...transpose({ ...matrix, columns: kept.length, real, imag }), names };
}

function withLayout(all: readonly Field[], layout: Layout, source: ChannelSource): Field[] {
  const [once, repeated] = PATTERNS[layout];
  const isKey = ({ heading }: Field): boolean => heading.role === 'response';
  const timed = layout.startsWith('delay') && !all.some(({ heading }) => heading.role === 'delay');
  const isCounter = ({ heading, name }: Field): boolean =>
    heading.role === 'index' && !(timed && name);
  const fields = all.filter((field) => !isKey(field) && !isCounter(field));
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
    const power = role === 'amplitude' && field.heading.role === 'power';
    return { ...field, heading: { ...field.heading, role: power ? 'power' : role } };
  });
  return [...all.filter(isKey), ...assigned];
}

/** Whether the names alone say how the columns make responses. */
function namesSuffice(fields: readonly Field[], source: ChannelSource): boolean {
  const frequency = fields.find(({ heading }) => heading.role === 'frequency');
  if (frequency) {
    throw source.error(`${frequency.label} shows a frequency response; give its inverse FFT`);
  }
  const telling: (Role | undefined)[] = ['delay', 'imag', 'phase'];
  const count = (role: Role): number =>
    fields.filter(({ heading }) => heading.role === role).length;
  const values = fields.length - count('index') - count('response');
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

/** The responses in a table or an array: by `layout`, else by its names, else by its numbers. */
export function responsesOfMatrix(matrix: Matrix, source: ChannelSource): RawResponse[] {
  const given = source.options.layout as Layout | undefined;
  const labelledRows = !matrix.names && matrix.texts?.has(0) && matrix.columns > 3;
  const onItsSide = given ? given.endsWith('rows') : labelledRows;
  const lone = matrix.rows === 1 && matrix.columns > 2 && !matrix.names && !given;
  let fields = fieldsOf(onItsSide || lone ? byRows(matrix) : matrix, source);
  if (!given && namesSuffice(fields, source)) return responsesOfFields(fields, source);
  const values = fields.filter(
    ({ heading }) => !['index', 'response'].includes(heading.role ?? ''),
  );
  if (values.length === 0) throw source.error('it has no column of amplitudes');
  const layout = given ?? (onItsSide ? 'rows' : inferLayout(values, source));
  if (!onItsSide && layout.endsWith('rows')) fields = fieldsOf(byRows(matrix), source);
  fields = withLayout(fields, layout, source);
  if (layout === 'delay-amplitude') fields = inCommitteeUnit(fields, source);
  return responsesOfFields(fields, source);
}
