import type { Result } from '../result/result.js';
import { type Axis, axesOf } from './axes.js';
import {
  type Chart,
  type Corner,
  checkChart,
  keysOf,
  type Layers,
  layersOf,
  sizeOf,
} from './chart.js';
import { SMALL_FONT_SIZE } from './draw.js';
import { insetLegend } from './inset.js';
import { latexLabel } from './latex.js';
import { layOutLegend } from './legend.js';
import { type PlotOptions, resultChart } from './result.js';
import { POINTS_A_PIXEL, type SeriesStyle, styleOf } from './style.js';
import { wrapName } from './text.js';

const POLYGONS = { 0: '*', 3: 'triangle*', 4: 'square*', 5: 'pentagon*' };
const MARK_SIZES = { 0: 1.7, 3: 2.4, 4: 1.5, 5: 2 };
const ARROWS = { 'upper-bound': ['down', -5], 'lower-bound': ['up', 5] } as const;

const short = (value: number): number => Number(value.toPrecision(7));

function colourOption({ colour }: SeriesStyle): string {
  const [red, green, blue] = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  return `color={rgb,255:red,${red};green,${green};blue,${blue}}`;
}

function dashOption({ dash }: SeriesStyle): string {
  const steps = dash.map((px, i) => `${i % 2 ? 'off' : 'on'} ${short(px * POINTS_A_PIXEL)}pt`);
  return steps.length > 0 ? `dash pattern=${steps.join(' ')}` : 'solid';
}

function markOption({ marker: { sides, turnDegrees } }: SeriesStyle, open: boolean): string {
  // TikZ turns anticlockwise, and its square stands on a side.
  const options = `solid, rotate=${(sides === 4 ? 45 : 0) - turnDegrees}${open ? ', fill=white' : ''}`;
  return `mark=${POLYGONS[sides]}, mark size=${MARK_SIZES[sides]}pt, mark options={${options}}`;
}

const arrowOption = (way: string): string => `mark=text, text mark={$\\${way}arrow$}`;

function legendPlace(corner: Corner | undefined, tickRows: number): string {
  if (!corner)
    return `at={(0.5,0)}, yshift=-${short(1.6 + 1.2 * tickRows)}em, anchor=north, draw=none`;
  const [y, side] = corner.startsWith('top') ? [0.98, 'north'] : [0.02, 'south'];
  const [x, end] = corner.endsWith('left') ? [0.02, 'west'] : [0.98, 'east'];
  return `at={(${x},${y})}, anchor=${side} ${end}, draw=black!40`;
}

function addPlot(
  options: string,
  points: readonly { x: number; y: number; rise?: number }[],
): string[] {
  if (points.length === 0) return [];
  const coordinates = points.map(({ x, y, rise }) => {
    const bar = rise !== undefined ? ` += (0,${short(rise)})` : '';
    return `(${short(x)},${short(y)})${bar}`;
  });
  return [`\\addplot[forget plot, ${options}]`, `  coordinates {${coordinates.join(' ')}};`];
}

/** TeX cannot hold a length of many axis heights, so a line ends at most ten outside the axis. */
function withinReach(
  layers: Layers,
  logY: boolean | undefined,
  [from, to]: Axis['domain'],
): Layers {
  const [factor, margin] = [(to / from) ** 10, 10 * (to - from)];
  const [least, most] = logY ? [from / factor, to * factor] : [from - margin, to + margin];
  const line = layers.line.map(({ x, y }) => ({ x, y: Math.min(Math.max(y, least), most) }));
  return { ...layers, line };
}

function plotsOf({ line, bars, arrows, filled, open }: Layers, i: number): string[] {
  const style = styleOf(i);
  const name = `series ${i + 1}`;
  // A bar rises from its lower end: TeX's subtraction is too coarse to find that on a log axis.
  const feet = bars.map(({ x, low, high }) => ({ x, y: low, rise: high - low }));
  return [
    ...addPlot(`${name}, mark=none`, line),
    ...addPlot(`${name}, interval`, feet),
    ...Object.entries(ARROWS).flatMap(([kind, [way, shift]]) =>
      addPlot(
        `${name}, only marks, mark options={yshift=${shift}pt}, ${arrowOption(way)}`,
        arrows.filter((point) => point.kind === kind),
      ),
    ),
    ...addPlot(`${name}, only marks`, filled),
    ...addPlot(`${name}, only marks, ${markOption(style, true)}`, open),
  ];
}

/**
 * A result or a chart as a `tikzpicture` for `\input`, one `\linewidth` wide, in the styles of the
 * SVG. The document needs `\usepackage{pgfplots}`. Labels are escaped, so they print as they read,
 * unless `math` is set.
 *
 * @example
 * const series = [{ label: '50%', points: [{ x: 1, y: 2 }] }];
 * toPgfplots({ series, xLabel: 'x', yLabel: 'y' }).includes('50\\%'); // true
 */
export function toPgfplots(
  source: Chart | Pick<Result, 'curves'>,
  options: PlotOptions = {},
): string {
  const isChart = typeof source === 'object' && source !== null && 'series' in source;
  const chart = isChart ? { ...source, ...options } : resultChart(source, options);
  checkChart(chart);
  const { width, height } = sizeOf(chart);
  const { x, y } = axesOf(chart, width, height);
  const layers = chart.series.map((series) =>
    withinReach(layersOf(series, chart, y.domain), chart.logY, y.domain),
  );
  const inset = insetLegend(chart, layers, { x, y, width: width - 80, height: height - 67 });
  const legend = inset?.legend ?? layOutLegend(chart, layers, width - 115);
  const latex = (text: string): string => latexLabel(text, chart.math);
  const names = chart.xNames?.map((name) =>
    wrapName(name, SMALL_FONT_SIZE, (width - 100) / x.ticks.length),
  );
  const tickRows = Math.max(1, ...(names ?? []).map((lines) => lines.length));
  const ticks = (names ?? x.ticks.map((tick) => [x.format(tick)])).map(
    (lines) => `{${lines.map((line) => `{${latex(line)}}`).join('\\\\')}}`,
  );
  const styles = chart.series.map((series, i) => {
    const style = styleOf(i);
    const mark =
      series.markers === false && !layers[i].filled.length ? 'mark=none' : markOption(style, false);
    return `series ${i + 1}/.style={${colourOption(style)}, semithick, ${dashOption(style)},\n    ${mark}}`;
  });
  const axis = [
    `width=\\linewidth, height=${short(height / width)}\\linewidth`,
    ...(chart.title ? [`title={${latex(chart.title)}}`] : []),
    'title style={align=center, text width=0.8\\linewidth}',
    `xlabel={${latex(chart.xLabel)}}, ylabel={${latex(chart.yLabel)}}`,
    'xlabel near ticks, ylabel near ticks, font=\\footnotesize',
    `xmin=${short(x.domain[0])}, xmax=${short(x.domain[1])}, xtick={${x.ticks}}`,
    ...(chart.logX ? ['xmode=log'] : []),
    ...(chart.logX || chart.xNames ? [`xticklabels={${ticks}}`] : []),
    ...(chart.xNames ? ['xticklabel style={align=center}'] : []),
    `ymin=${short(y.domain[0])}, ymax=${short(y.domain[1])}, ymode=${chart.logY ? 'log' : 'normal'}`,
    'tick style={draw=none}, grid=both, major grid style={black!20}, minor grid style={black!7}',
    `legend columns=${legend.columns}, legend cell align=left`,
    'legend style={/tikz/every even column/.append style={column sep=0.6em}}',
    `legend style={${legendPlace(inset?.corner, tickRows)}, cells={align=left}}`,
    'interval/.style={only marks, solid, thin, mark=-, mark size=1.5pt, mark options={solid},\n    error bars/y dir=plus, error bars/y explicit, error bars/error mark options={rotate=90, mark size=1.5pt}}',
    ...styles,
  ];
  const images = [
    ...chart.series.flatMap(({ label }, i) =>
      label ? [`series ${i + 1}${layers[i].line.length === 0 ? ', only marks' : ''}`] : [],
    ),
    ...keysOf(layers).map(({ kind }) => {
      const mark = kind === 'rough' ? markOption(styleOf(0), true) : arrowOption(ARROWS[kind][0]);
      return `black!70, only marks, ${mark}`;
    }),
  ];
  const entries = legend.entries.flatMap(({ label, lines }, i) => [
    `\\addlegendimage{${images[i]}}`,
    `\\addlegendentry{${(chart.math && label.includes('$') ? [label] : lines).map((line) => `{${latex(line)}}`).join('\\\\')}}`,
  ]);
  return [
    '% Needs \\usepackage{pgfplots}.',
    '\\begin{tikzpicture}',
    '\\begin{axis}[',
    ...axis.map((option) => `  ${option},`),
    ']',
    ...layers.flatMap(plotsOf),
    ...entries,
    '\\end{axis}',
    '\\end{tikzpicture}%',
    '',
  ].join('\n');
}
