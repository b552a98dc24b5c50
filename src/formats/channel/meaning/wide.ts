// Tables with a response in each row, under numbered names, beside columns of other facts.
import { type Variable, vector } from '../../containers/contents.js';
import type { ChannelSource } from '../source.js';
import { axisByContent } from './axes.js';
import { headingOf, type Role } from './headings.js';
import { columnsOf, type Matrix, neverFalls, rises, seriesOf, transpose } from './matrix.js';

/** Fewer numbered columns are as likely responses, or facts such as FP_AMP1 to FP_AMP3. */
const SHORTEST_RUN = 8;

interface Run {
  readonly stem: string;
  readonly role?: Role;
  readonly columns: number[];
}

/** The sets of columns whose names differ only in a number that counts up. */
function runsOf(names: readonly string[]): Run[] {
  const numbered = new Map<string, [number, number][]>();
  for (const [column, name] of names.entries()) {
    const [, before, number, after] = /^(.*?)(\d+)(\D*)$/.exec(name.slice(0, 100)) ?? [];
    if (number === undefined) continue;
    const stem =
      `${before} ${after}`
        .replace(/\[ \]|\( \)/, '')
        .replace(/[_.\s]+/g, '_')
        .replace(/^_|_$/g, '') || 'cir';
    numbered.set(stem, numbered.get(stem) ?? []);
    numbered.get(stem)?.push([Number(number), column]);
  }
  const runs = [...numbered].flatMap(([stem, members]): Run[] => {
    // A header may have been sorted as text: 0, 1, 10, 100, …
    members.sort(([a], [b]) => a - b);
    if (!members.every(([number], i) => number === members[0][0] + i)) return [];
    const { role } = headingOf(stem);
    const isCounter = role === 'index';
    return [
      {
        stem: isCounter ? 'cir' : stem,
        role: isCounter ? 'amplitude' : role,
        columns: members.map(([, column]) => column),
      },
    ];
  });
  const longest = runs.reduce((most, { columns }) => Math.max(most, columns.length), 0);
  const least = runs.some(({ role, columns }) => role === 'delay' && columns.length === longest)
    ? 3
    : SHORTEST_RUN;
  return runs.filter(({ columns }) => columns.length >= Math.max(least, longest / 2));
}

function isByRows(
  matrix: Matrix,
  runs: readonly Run[],
  others: readonly number[],
  source: ChannelSource,
): boolean {
  const { layout } = source.options;
  if (layout) return layout === 'rows';
  const [delays, values] = [true, false].map((timed) => {
    const run = runs.find(({ role }) => (role === 'delay') === timed && role !== 'phase');
    return run && columnsOf(matrix, run.columns);
  });
  if (!values) return false;
  if (delays) {
    const isSorted = (one: Matrix): boolean =>
      Array.from({ length: one.columns }, (_, i) => seriesOf(one, i)).every(neverFalls);
    const [down, across] = [isSorted(delays), isSorted(transpose(delays))];
    if (down !== across || matrix.rows === 1) return across;
  }
  const roleOf = (column: number): Role | undefined => headingOf(matrix.names?.[column] ?? '').role;
  const isAxis = (column: number): boolean =>
    ['delay', 'frequency', 'index'].includes(roleOf(column) ?? '') &&
    rises(seriesOf(matrix, column));
  const axes = others.filter(isAxis);
  const byContent = delays ? undefined : axisByContent(values, [values.rows, values.columns]);
  const isNamedAxis = (column: number): boolean =>
    /delay|tau|freq|[np]s\b/i.test(matrix.names?.[column] ?? '');
  if (axes.some(isNamedAxis)) return false;
  if (byContent !== undefined) return byContent === 1;
  if (axes.length > 0) return false;
  if (matrix.rows === 1 || others.some((column) => matrix.names?.[column])) return true;
  throw source.error(
    `its numbered columns may be responses or samples; give --layout rows if each row is a response, or --layout columns`,
  );
}

/** The table as variables: a matrix for each run of numbered columns, and a vector for each other. */
export function wideVariables(matrix: Matrix, source: ChannelSource): Variable[] | undefined {
  const { names = [], rows, texts } = matrix;
  const runs = runsOf(names);
  if (runs.length === 0) return undefined;
  const inRuns = new Set(runs.flatMap(({ columns }) => columns));
  const others = [...names.keys()].filter((column) => !inRuns.has(column));
  if (!isByRows(matrix, runs, others, source)) return undefined;
  const spoilt = [...inRuns].find((column) => texts?.has(column));
  if (spoilt !== undefined)
    throw source.error(`${seriesOf(matrix, spoilt).label} holds text in place of numbers`);
  source.note('Each row was read as a response, from its numbered columns.');
  const arrays = runs.map(({ stem, columns }) => ({
    name: stem,
    shape: [rows, columns.length],
    load: () => columnsOf(matrix, columns),
  }));
  const facts = others
    .filter((column) => names[column])
    .map((column) => ({
      ...vector(names[column].replaceAll('.', '_'), { real: seriesOf(matrix, column).real }),
      isText: texts?.has(column),
    }));
  return [...arrays, ...facts];
}

const FEWEST_ROWS = 4;
const FACT_COLUMNS = 32;

/** Among samples without a header, a column that never changes or only rises holds a fact. */
export function refuseBareFacts(matrix: Matrix, source: ChannelSource): void {
  const { rows, columns, names, texts } = matrix;
  if (names || rows < FEWEST_ROWS || columns < 2 * SHORTEST_RUN || source.options.columns) return;
  const isFact = (column: number): boolean => {
    const { real } = seriesOf(matrix, column);
    const isConstant = Math.abs(real[0]) > 1 && real.every((value) => value === real[0]);
    const steps = real.subarray(1).map((value, i) => value - real[i]);
    const counts = steps.every((step) => step > 0 && (rows >= 12 || step === steps[0]));
    return !texts?.has(column) && (isConstant || counts);
  };
  const reach = Math.min(FACT_COLUMNS, columns >> 2);
  const facts = [...Array(reach).keys()].flatMap((i) => [i, columns - 1 - i]).filter(isFact);
  const middle = [0, 1, 2].map((i) => (columns >> 1) + i);
  if (facts.length === 0 || middle.some(isFact)) return;
  throw source.error(
    `column ${Math.min(...facts) + 1} is constant or counts the rows, unlike a sample; ` +
      'give the first and the last column of the samples with --columns FROM:TO',
  );
}
