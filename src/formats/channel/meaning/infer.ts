import { stepOf } from '../../../channel/measured/sweep.js';
import type { Layout } from '../options.js';
import type { ChannelSource } from '../source.js';
import { axisByContent } from './axes.js';
import {
  counts,
  isComplex,
  type Matrix,
  neverFalls,
  rises,
  type Series,
  unpaddedLength,
} from './matrix.js';
import { isInHertz } from './units.js';

/** Beyond this many named columns, the names may as well be those of samples. */
const FEW_COLUMNS = 16;

const MEANINGS: Record<Layout, string> = {
  columns: 'a response in each column',
  rows: 'a response in each row',
  'real-imag': 'pairs of real and imaginary columns',
  'delay-amplitude': 'pairs of delay and amplitude columns',
  'delay-columns': 'delays, then a response in each column',
  'delay-rows': 'a row of delays, then a response in each row',
  'delay-real-imag': 'triples of delay, real and imaginary columns',
  'delay-magnitude-phase': 'triples of delay, magnitude and phase columns',
  interleaved: 'a response in each row, its real and imaginary parts in turn',
  'frequency-columns': 'frequencies, then a transfer function in each column',
  'frequency-real-imag': 'frequencies, then pairs of real and imaginary columns',
  'frequency-magnitude-phase': 'frequencies, then pairs of magnitude and phase columns',
};

/** Whether every `width`-th column could hold delays, and some clearly do. */
function hasDelaysEvery(width: number, columns: readonly Series[]): boolean {
  const delays = columns.filter((_, i) => i % width === 0);
  return columns.length % width === 0 && delays.every(neverFalls) && delays.some(rises);
}

/** Delays that go cluster by cluster do fall, but unlike amplitudes they are never negative. */
function hasPairs(columns: readonly Series[]): boolean {
  const signed = ({ real }: Series): boolean => real.some((value) => value < 0);
  const alternate = columns.every((column, i) => signed(column) === (i % 2 === 1));
  const many = columns.length % 2 === 0 && columns.length * columns[0].real.length >= 32;
  return hasDelaysEvery(2, columns) || (alternate && many);
}

/** Whether the columns are as the 802.15.3a committee's program exports them, in ns. */
export function isCommitteeExport(columns: readonly Series[]): boolean {
  const ends = columns.map(({ real }) => unpaddedLength(real));
  const padded = Math.max(ends[0], ends[1]) < columns[0].real.length;
  const lastOf = ({ real }: Series, i: number): number => (i % 2 ? 0 : (real[ends[i] - 1] ?? 0));
  const longestNs = columns.map(lastOf).reduce((a, b) => Math.max(a, b));
  const plausible = longestNs >= 0.1 && longestNs <= 2000;
  return (columns.length > 2 || padded) && plausible && hasPairs(columns);
}

function candidatesOf(columns: readonly Series[], source: ChannelSource): Layout[] {
  const { sampleNs, timeUnit } = source.options;
  const [width, height] = [columns.length, columns[0].real.length];
  const complex = columns.some(isComplex);
  const first = Float64Array.from(columns, ({ real }) => real[0]);
  const rowRises = rises({ ...columns[0], real: first, imag: undefined });
  const sampled = sampleNs !== undefined && timeUnit === undefined;
  if (width === 1) return ['columns'];
  if (width === 2 && timeUnit && !isComplex(columns[0])) return ['delay-amplitude'];
  if (height === 1) return ['rows'];
  const timed: Layout[] = [];
  if (hasPairs(columns)) timed.push('delay-amplitude');
  else if (hasDelaysEvery(3, columns) && !complex) {
    if (width === 3) timed.push('delay-columns');
    timed.push('delay-real-imag', 'delay-magnitude-phase');
  } else if (rises(columns[0])) timed.push('delay-columns');
  else if (width === 2 && !sampled && neverFalls(columns[0])) timed.push('delay-amplitude');
  // In a table of pairs, the first row may rise by chance.
  if (rowRises && timed[0] !== 'delay-amplitude') timed.push('delay-rows');
  if (timed.length > 0 && !sampled) return timed;
  if (timed.length > 0 && height > 3 && counts(columns[0].real)) return timed;
  const named = columns.every(({ name }) => name) && width <= FEW_COLUMNS && height > width;
  if (named && timed.length === 0 && (complex || width > 2)) return ['columns'];
  const paired: Layout[] = width % 2 === 0 && !complex ? ['real-imag'] : [];
  const unsorted: Layout[] = width % 2 === 0 && !sampled ? ['delay-amplitude'] : [];
  return [...timed, 'columns', 'rows', ...paired, ...unsorted];
}

/** A first column that can only be Hz. Of two parts, a magnitude has one sign and a real part both. */
function sweepLayout([axis, first, ...rest]: readonly Series[]): Layout | undefined {
  if (!first || !rises(axis) || !isInHertz(axis.real[0], axis.real[axis.real.length - 1]))
    return undefined;
  if (isComplex(first) || rest.length % 2 === 0) return 'frequency-columns';
  const signed = first.real.some((value) => value < 0) && first.real.some((value) => value > 0);
  return signed ? 'frequency-real-imag' : 'frequency-magnitude-phase';
}

/** Of the layouts that fit the table's shape, those that fit where its energy lies. */
function byContent(layouts: Layout[], matrix: Matrix): Layout[] {
  if (!layouts.includes('rows') || !layouts.includes('columns') || matrix.texts?.size)
    return layouts;
  const timed = layouts.slice(0, layouts.indexOf('columns'));
  const axis = timed.length > 0 ? undefined : axisByContent(matrix, [matrix.rows, matrix.columns]);
  if (axis === undefined) return layouts;
  if (axis === 1) return ['rows'];
  // Text has no complex type, so that its even columns may be parts.
  const mayBeParts =
    (matrix.lines || matrix.columns === 2) && matrix.real.some((value) => value < 0);
  return layouts.filter((layout) => layout === 'columns' || (layout === 'real-imag' && mayBeParts));
}

/** A blank with numbers below it and beside it pads nothing, and would hide the layout. */
function checkForHoles(columns: readonly Series[], source: ChannelSource): void {
  const last = columns[columns.length - 1].real;
  for (const { real, place } of columns) {
    const end = real.findLastIndex(Number.isFinite);
    const hole = real.findIndex(
      (value, i) => i < end && !Number.isFinite(value) && !Number.isNaN(last[i]),
    );
    if (hole >= 0) throw source.error(`${place(hole)} is blank or not a finite number`);
  }
}

/** The one layout that fits columns with no telling names. Several that fit are an error. */
export function inferLayout(
  columns: readonly Series[],
  matrix: Matrix,
  source: ChannelSource,
): Layout {
  checkForHoles(columns, source);
  const fitting = candidatesOf(columns, source);
  const sweep = sweepLayout(columns);
  const [layout, ...others] = source.isFormer
    ? fitting
    : sweep
      ? [sweep]
      : byContent(fitting, matrix);
  const size = `${columns[0].real.length} × ${columns.length} numbers`;
  if (others.length > 0) {
    const isSweep = layout.startsWith('delay') && columns[0].real[0] > 0 && stepOf(columns[0].real);
    const sweeps: Layout[] = isSweep ? ['frequency-real-imag', 'frequency-magnitude-phase'] : [];
    const choices = [layout, ...others, ...sweeps].map(
      (choice) => `${choice} (${MEANINGS[choice]})`,
    );
    throw source.error(
      `its ${size} can be read in several ways; give --layout ${choices.join(' or ')}`,
    );
  }
  if (columns.length > 1 && columns[0].real.length > 1) {
    source.note(`The numbers were read as ${MEANINGS[layout]}; --layout names another order.`);
  }
  return layout;
}
