import { checkChoice, checkNumber } from '../core/check.js';
import { InputError } from '../core/errors.js';

export interface ChartPoint {
  readonly x: number;
  /** On a log axis, a point at 0 is left out. */
  readonly y: number;
  /** The ends of its error bar. */
  readonly low?: number;
  readonly high?: number;
  /** `rough` gets an open marker. A bound gets an arrow too, and stays off the line. */
  readonly kind?: 'rough' | 'upper-bound' | 'lower-bound';
}

export interface Series {
  readonly label: string;
  /** Joined in this order. */
  readonly points: readonly ChartPoint[];
  /** False for a bare line. Default: true. */
  readonly markers?: boolean;
}

export const CORNERS = ['top-right', 'bottom-left', 'top-left', 'bottom-right'] as const;
export type Corner = (typeof CORNERS)[number];

export interface ChartOptions {
  readonly title?: string;
  /** In pixels, from 280 to 4000. Default: 480, whose text is 8 pt in a column of 3.5 in. */
  readonly width?: number;
  /** Of the axes with their labels; the title and the legend add to it. Default: 3/4 of `width`. */
  readonly height?: number;
  /** The lowest and the highest value on the y axis. Default: all the data. */
  readonly yRange?: readonly [number, number];
  /** A logarithmic x axis. Default for a result: where the swept values grow by ratios. */
  readonly logX?: boolean;
  /** Default: `below`. `inside` takes a corner that covers no data, or else stays below. */
  readonly legend?: 'below' | 'inside' | 'top-right' | 'bottom-left' | 'top-left' | 'bottom-right';
  /** For pgfplots: what a label has between dollar signs is LaTeX math. Default: false. */
  readonly math?: boolean;
}

/** What a line chart shows, apart from the medium that it is drawn in. */
export interface Chart extends ChartOptions {
  readonly series: readonly Series[];
  readonly xLabel: string;
  readonly yLabel: string;
  readonly logY?: boolean;
  /** Names for x = 0, 1, 2, …, whose points are then not joined. */
  readonly xNames?: readonly string[];
}

const LARGEST_VALUE = 1e300;
const MOST_MARKERS = 40;

export function sizeOf(options: ChartOptions): { width: number; height: number } {
  const width = checkNumber('width', options.width ?? 480, 280, 4000);
  const height = checkNumber('height', options.height ?? Math.round(0.75 * width), 160, 4000);
  return { width, height };
}

export function checkText(field: string, value: unknown): void {
  if (typeof value !== 'string') throw new InputError(field, value, 'a string');
}

export function checkOptions(options: ChartOptions): void {
  sizeOf(options);
  checkText('title', options.title ?? '');
  checkChoice('legend', options.legend ?? 'below', ['below', 'inside', ...CORNERS]);
}

export function checkChart(chart: Chart): void {
  if (!Array.isArray(chart?.series) || chart.series.length === 0) {
    throw new InputError('series', chart?.series, 'a list of at least one series');
  }
  checkText('xLabel', chart.xLabel);
  checkText('yLabel', chart.yLabel);
  checkOptions(chart);
  const { xNames = [] } = chart;
  if (!Array.isArray(xNames)) throw new InputError('xNames', xNames, 'a list of names');
  for (const [i, name] of xNames.entries()) checkText(`xNames[${i}]`, name);
  for (const [i, series] of chart.series.entries()) {
    checkText(`series[${i}].label`, series?.label);
    if (!Array.isArray(series.points)) {
      throw new InputError(`series[${i}].points`, series.points, 'a list');
    }
    for (const [k, point] of series.points.entries()) {
      const field = `series[${i}].points[${k}]`;
      checkNumber(`${field}.x`, point?.x, -LARGEST_VALUE, LARGEST_VALUE);
      if (chart.logX && (point.x <= 0 || chart.xNames)) {
        throw new InputError('x', chart.xNames ?? point.x, 'numbers above 0 on a log axis');
      }
      checkNumber(`${field}.y`, point.y, chart.logY ? 0 : -LARGEST_VALUE, LARGEST_VALUE);
      checkNumber(`${field}.low`, point.low ?? 0, -LARGEST_VALUE, LARGEST_VALUE);
      checkNumber(`${field}.high`, point.high ?? 0, -LARGEST_VALUE, LARGEST_VALUE);
    }
  }
  const { yRange, logY } = chart;
  if (yRange === undefined) return;
  const paired = Array.isArray(yRange) && yRange.length === 2 && yRange.every(Number.isFinite);
  if (!paired || yRange[0] >= yRange[1] || (logY && yRange[0] <= 0)) {
    throw new InputError('yRange', yRange, `two rising numbers${logY ? ' above 0' : ''}`);
  }
}

/** A series, split into the strokes that draw it. */
export interface Layers {
  readonly line: ChartPoint[];
  readonly filled: ChartPoint[];
  readonly open: ChartPoint[];
  readonly arrows: ChartPoint[];
  /** Cut to the y axis. */
  readonly bars: { x: number; low: number; high: number }[];
}

export const isBound = ({ kind }: Pick<ChartPoint, 'kind'>): boolean =>
  kind === 'upper-bound' || kind === 'lower-bound';

export function layersOf(
  series: Series,
  { logY, xNames }: Chart,
  [bottom, top]: readonly [number, number],
): Layers {
  const points = series.points.filter((point) => !logY || point.y > 0);
  const joined = !xNames || series.markers === false;
  const line = joined ? points.filter((point) => !isBound(point)) : [];
  const visible = points.filter((point) => point.y >= bottom && point.y <= top);
  // A line through one point would not show, and markers on a dense line would hide it.
  const bare = series.markers === false && line.length > 1;
  const stride = Math.ceil(visible.length / MOST_MARKERS);
  return {
    line,
    filled: bare ? [] : visible.filter((point, i) => !point.kind && i % stride === 0),
    open: visible.filter((point) => isBound(point) || (point.kind === 'rough' && !bare)),
    arrows: visible.filter(isBound),
    bars: visible
      .map(({ x, y, low = y, high = y }) => ({
        x,
        low: Math.max(low, bottom),
        high: Math.min(high, top),
      }))
      .filter((bar) => bar.high > bar.low),
  };
}

/** What the legend must explain besides the series. */
export function keysOf(
  layers: readonly Layers[],
): { kind: NonNullable<ChartPoint['kind']>; label: string }[] {
  const keys = [
    { kind: 'rough', label: 'rough estimate' },
    { kind: 'upper-bound', label: 'upper bound' },
    { kind: 'lower-bound', label: 'lower bound' },
  ] as const;
  return keys.filter(({ kind }) => layers.some(({ open }) => open.some((p) => p.kind === kind)));
}
