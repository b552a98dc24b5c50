// Responses from the chosen variables, whatever their number of axes.
import { fromPairs, sizeOf, type Values, type Variable } from '../../containers/contents.js';
import type { ChannelSource } from '../source.js';
import { axisByContent, runAlong } from './axes.js';
import { type Catalogue, COMMITTEE, type Entry, leafOf, recordFor } from './catalogue.js';
import { axesOf, type Choice } from './choice.js';
import { partsOfMatrix } from './layout.js';
import { neverFalls, rises, unpaddedLength } from './matrix.js';
import type { Field, Parts } from './parts.js';

/** One record of a variable, loaded. */
interface Loaded extends Values {
  readonly entry: Entry;
  readonly variable: Variable;
  readonly shape: readonly number[];
}

function sizeText({ entry, shape }: Loaded): string {
  return `${entry.name} (${shape.join('×')})`;
}

function longAxes(shape: readonly number[]): number[] {
  return [...shape.keys()].filter((axis) => shape[axis] > 1);
}

/** Delays that have the values' own shape rise along time, or are padded at its end. */
function axisOfDelays(delays: Loaded, shape: readonly number[]): number | undefined {
  const runs = (axis: number): Float64Array[] => {
    const count = sizeOf(shape) / shape[axis];
    return Array.from({ length: Math.min(count, 64) }, (_, i) =>
      runAlong(delays.real, shape, axis, i),
    );
  };
  const isSorted = (axis: number): boolean =>
    runs(axis).every((real) => neverFalls({ real })) && runs(axis).some((real) => rises({ real }));
  const isPadded = (axis: number): boolean =>
    runs(axis).every((real) => real.subarray(1, unpaddedLength(real)).every(Boolean)) &&
    runs(axis).some((real) => unpaddedLength(real) < real.length && unpaddedLength(real) > 1);
  return [isSorted, isPadded]
    .map((test) => longAxes(shape).filter(test))
    .find(({ length }) => length === 1)?.[0];
}

/** The axis of the values along which time runs; one beyond the last if each value is a response. */
function timeAxis(
  values: Loaded,
  axis: Loaded | undefined,
  source: ChannelSource,
  { rows, hasPartner }: { rows: boolean; hasPartner: boolean },
): number {
  const { shape, variable } = values;
  const layout = rows ? 'rows' : source.options.layout;
  const long = longAxes(shape);
  const isAlike = axis !== undefined && axis.real.length === values.real.length;
  if (isAlike && (variable.nested || rows) && layout !== 'columns')
    return Math.max(shape.length - 1, 0);
  if (axis?.entry.name === COMMITTEE.delays && layout !== 'rows' && shape.length === 2) return 0;
  if (long.length < 2) return long[0] ?? 0;
  if (layout === 'rows' || layout === 'columns') return long.at(layout === 'rows' ? -1 : 0) ?? 0;
  const fitting = axis && !isAlike ? long.filter((one) => shape[one] === axis.real.length) : long;
  if (fitting.length === 1) return fitting[0];
  if (
    !axis &&
    !values.imag &&
    long.length > 2 &&
    shape.includes(2) &&
    !hasPartner &&
    values.real.some((value) => value < 0)
  ) {
    throw source.error(
      `${values.entry.name} is ${shape.join('×')}; give --layout real-imag if the axis of length 2 holds real and ` +
        'imaginary parts, or else --layout columns or rows for time along its first or its last axis',
    );
  }
  const found = isAlike ? axisOfDelays(axis, shape) : axisByContent(values, shape);
  if (found === undefined || !fitting.includes(found)) {
    throw source.error(
      `${values.entry.name} is ${shape.join('×')}; give --layout columns if time runs along its ` +
        'first axis, or --layout rows if along its last',
    );
  }
  source.note(
    `Time or frequency was found along axis ${found + 1} of ${shape.length}; --layout names another.`,
  );
  return found;
}

/** Real numbers with an axis of length 2 that holds (re, im), as complex ones. */
function asComplex(
  values: Loaded,
  axis: Loaded | undefined,
  source: ChannelSource,
): Loaded | undefined {
  const { shape, real, imag, variable } = values;
  const { layout } = source.options;
  const long = longAxes(shape);
  const [time, last] = long.slice(-2).map((one) => shape[one]);
  if (imag || axis?.real.length === real.length || long.length < 2) return undefined;
  if (layout === 'real-imag') {
    const pair = long.findLast((one) => shape[one] === 2);
    if (pair === undefined) return undefined;
    const part = (k: number): Float64Array => {
      const step = sizeOf(shape.slice(pair + 1));
      return new Float64Array(real.length / 2).map(
        (_, i) => real[(2 * Math.floor(i / step) + k) * step + (i % step)],
      );
    };
    return { ...values, shape: shape.toSpliced(pair, 1), real: part(0), imag: part(1) };
  }
  if (last !== 2 || layout === 'columns' || time <= 2) return undefined;
  const isList = variable.nested && !rises({ real: runAlong(real, shape, long[0], 0) });
  const longest = time >= 16 || shape.every((length) => length <= time);
  if (!(long.length > 2 ? longest : isList || axis?.entry.heading.role === 'frequency'))
    return undefined;
  source.note('A last axis of length 2 was taken as real and imaginary parts.');
  return { ...values, shape: shape.slice(0, long.at(-1)), ...fromPairs(real) };
}

/** The responses in one record of the chosen variables. `rows` says that time runs along the last axis. */
export function partsOfRecord(
  choice: Choice,
  variable: Variable,
  catalogue: Catalogue,
  source: ChannelSource,
  rows: boolean,
): Parts[] {
  const [own, stamps, imag, phase] = [choice.values, choice.axis, choice.imag, choice.phase].map(
    (entry) => {
      if (!entry) return undefined;
      const record = recordFor(entry, variable);
      if (!record) throw source.error(`${entry.name} has no cell for each of ${variable.name}`);
      return { entry, variable: record, shape: record.shape, ...catalogue.load(record) };
    },
  ) as [Loaded, Loaded?, Loaded?, Loaded?];
  const paired = imag || phase || rows ? undefined : asComplex(own, stamps, source);
  const values = paired ?? own;
  const { shape } = values;
  const { layout } = source.options;
  // A vector of times may also tell when each response was taken.
  const mayBeStamps =
    stamps &&
    longAxes(shape).length > 1 &&
    axesOf(stamps.variable).length === 1 &&
    /time|^t(_|$)/i.test(leafOf(stamps.entry.name));
  const byContent = mayBeStamps ? (rows ? 1 : axisByContent(values, shape)) : undefined;
  const isSnapshots = byContent !== undefined && shape[byContent] !== stamps?.real.length;
  const axis = isSnapshots ? undefined : stamps;
  if (isSnapshots)
    source.note(`Not used: ${stamps?.entry.name}, which has a time for each response.`);
  if (!axis && !imag && !phase && !paired && !rows && longAxes(shape).length === 2) {
    const [height, width] = axesOf(variable);
    const { heading } = choice.values;
    return partsOfMatrix(
      { rows: height, columns: width, real: own.real, imag: own.imag },
      source,
    ).map((parts) =>
      parts.imag
        ? parts
        : {
            ...parts,
            values: {
              ...parts.values,
              heading: { ...heading, role: heading.role === 'power' ? 'power' : 'amplitude' },
            },
          },
    );
  }
  if (layout && !rows && !['rows', 'columns'].includes(layout) && !paired) {
    throw source.error(
      `--layout ${layout} is for one table; for ${variable.name} give rows or columns`,
    );
  }
  const time =
    paired && !axis && layout !== 'real-imag'
      ? shape.length - 1
      : timeAxis(values, axis, source, { rows, hasPartner: Boolean(imag ?? phase) });
  const length = shape[time] ?? 1;
  const count = values.real.length / length;
  source.check('responses', count);
  const within =
    choice.values.records.size > 1
      ? ` in record ${[...(variable.record ?? '').slice(1).split('/')].map((i) => Number(i) + 1).join('.')}`
      : '';
  const fieldOf = (loaded: Loaded, index: number): Field => {
    const shared = loaded === axis && loaded.real.length === length;
    const isAlike =
      loaded.shape.filter((one) => one > 1).join() === shape.filter((one) => one > 1).join();
    if (!shared && !isAlike) {
      throw source.error(
        `${sizeText(loaded)} does not fit ${sizeText(values)}${within}; check --variable and --layout`,
      );
    }
    const take = (part: Float64Array): Float64Array =>
      shared ? part : runAlong(part, shape, time, index);
    const label = `${count > 1 && !shared ? `response ${index + 1} of ` : ''}${loaded.entry.name}${within}`;
    const place = (i: number): string => `value ${i + 1} of ${label}`;
    return {
      label,
      place,
      real: take(loaded.real),
      imag: loaded.imag && take(loaded.imag),
      heading: loaded.entry.heading,
    };
  };
  const isComplex = values.imag?.some(Boolean);
  return Array.from({ length: count }, (_, index) => ({
    values: fieldOf(values, index),
    axis: axis && fieldOf(axis, index),
    imag: imag && fieldOf(imag, index),
    phase: phase && !isComplex ? fieldOf(phase, index) : undefined,
    isSingle: count > 1 || choice.values.records.size > 1,
  }));
}
