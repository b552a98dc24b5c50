// Format 1's reading of variables. It stays as it is, faults and all, so that stored digests hold.
import { type Contents, sizeOf, type Variable } from '../../containers/contents.js';
import { assemble } from '../meaning/assemble.js';
import { COMMITTEE } from '../meaning/catalogue.js';
import { axesOf } from '../meaning/choice.js';
import { partsOfMatrix } from '../meaning/layout.js';
import { type Matrix, neverFalls, rises, seriesOf, transpose } from '../meaning/matrix.js';
import type { Field } from '../meaning/parts.js';
import type { ChannelSource, RawResponse } from '../source.js';
import { choose, headingOfVariable, periodOf } from './choice.js';

/** The array with time along its first axis or its last, and all other axes run together. */
function matrixOf(variable: Variable, timeLast: boolean, squeeze = true): Matrix {
  const axes = squeeze ? axesOf(variable) : variable.shape;
  const taps = (timeLast ? axes.at(-1) : axes[0]) ?? 1;
  const others = sizeOf(axes) / taps;
  const [rows, columns] = timeLast ? [others, taps] : [taps, others];
  return { rows, columns, ...variable.load() };
}

/** Whether time runs along the last axis: from `layout`, or else from the delays. */
function isTimeLast(
  values: Variable,
  delays: Variable | undefined,
  source: ChannelSource,
): boolean {
  const { layout } = source.options;
  const axes = axesOf(values);
  if (layout) return layout.endsWith('rows');
  if (axes.length < 2 || delays?.name === COMMITTEE.delays) return false;
  const fits = [false, true].filter((last) => {
    if (!delays) return true;
    if (axesOf(delays).length === 1) return sizeOf(delays.shape) === axes.at(last ? -1 : 0);
    const matrix = last ? transpose(matrixOf(delays, true)) : matrixOf(delays, false);
    const ends = [0, matrix.columns - 1].map((column) => seriesOf(matrix, column));
    return ends.every(neverFalls) && ends.some(rises);
  });
  if (fits.length === 1) return fits[0];
  throw source.error(
    `${values.name} is ${values.shape.join('×')}; give --layout columns if time runs along its ` +
      'first axis, or --layout rows if along its last',
  );
}

function responsesOfMatrix(matrix: Matrix, source: ChannelSource): RawResponse[] {
  return partsOfMatrix(matrix, source).map((parts) => assemble(parts, source));
}

function responsesOf(
  [values, delays, imag]: [Variable, Variable?, Variable?],
  sampleNs: number | undefined,
  source: ChannelSource,
): RawResponse[] {
  const { layout } = source.options;
  const timed = sampleNs ? source.withOptions({ sampleNs }) : source;
  if (!delays && !imag && axesOf(values).length === 2) {
    return responsesOfMatrix(matrixOf(values, false), timed);
  }
  if (layout && layout !== 'rows' && layout !== 'columns') {
    throw source.error(
      `--layout ${layout} is for one table; for ${values.name} give rows or columns`,
    );
  }
  const timeLast = isTimeLast(values, delays, source);
  const squeeze = delays?.name !== COMMITTEE.delays;
  const [ofValues, ofDelays, ofImag] = [values, delays, imag].map((variable) => {
    const matrix = variable && matrixOf(variable, timeLast, squeeze);
    return matrix && timeLast ? transpose(matrix) : matrix;
  }) as [Matrix, Matrix?, Matrix?];
  const fieldOf = (variable: Variable, matrix: Matrix, column: number): Field => {
    const shared = matrix.columns === 1 && variable === delays;
    if (matrix.rows !== ofValues.rows || (matrix.columns !== ofValues.columns && !shared)) {
      const sizes = [variable, values].map(({ name, shape }) => `${name} (${shape.join('×')})`);
      throw source.error(`${sizes.join(' does not fit ')}; check --variable and --layout`);
    }
    const series = seriesOf(matrix, shared ? 0 : column);
    const label = matrix.columns === 1 ? variable.name : `${series.label} of ${variable.name}`;
    const place = (i: number): string => `value ${i + 1} of ${label}`;
    return { ...series, label, place, heading: headingOfVariable(variable.name) };
  };
  source.check('responses', ofValues.columns);
  return Array.from({ length: ofValues.columns }, (_, column) => {
    const parts = {
      values: fieldOf(values, ofValues, column),
      axis: delays && ofDelays && fieldOf(delays, ofDelays, column),
      imag: imag && ofImag && fieldOf(imag, ofImag, column),
    };
    return assemble(parts, timed);
  });
}

export function formerResponsesOf(all: Contents, source: ChannelSource): RawResponse[] {
  const contents = { ...all, variables: all.variables.filter(({ isField }) => !isField) };
  const table = contents.variables.find((variable) => variable.table);
  if (table) {
    const [rows, columns] = table.shape;
    return responsesOfMatrix({ rows, columns, ...table.table, ...table.load() }, source);
  }
  const choice = choose(contents, source);
  const [values, delays, imag] = [choice.values, choice.delays, choice.imag].map((wanted) =>
    contents.variables.filter(({ name, shape }) => name === wanted && sizeOf(shape) > 0),
  );
  if ([delays, imag].some(({ length }) => length > 1 && length !== values.length)) {
    throw source.error(`${choice.values} has ${values.length} cells, and its partner has not`);
  }
  const sampleNs = choice.delays
    ? undefined
    : (source.options.sampleNs ?? periodOf(contents, source));
  return values.flatMap((variable, i) =>
    responsesOf([variable, delays[i] ?? delays[0], imag[i] ?? imag[0]], sampleNs, source),
  );
}
