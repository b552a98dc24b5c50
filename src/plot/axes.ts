import { type Chart, isBound } from './chart.js';

export interface Axis {
  readonly domain: readonly [number, number];
  readonly ticks: number[];
  /** Where fainter grid lines go. */
  readonly minor: number[];
  format(value: number): string;
}

export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻';
export const PLAIN_DIGITS = '0123456789−';

const SMALLEST_EXPONENT = -300;

const tidy = (value: number): number => Number(value.toPrecision(12));
const power = (exponent: number): number => Number(`1e${exponent}`);
const signed = (value: number): string => String(value).replace('-', '−');

function extent(values: number[], empty: [number, number]): [number, number] {
  if (values.length === 0) return empty;
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const unit = power(Math.floor(Math.log10(least)));
  return unit * ([1, 2, 5].find((factor) => factor * unit >= least) ?? 10);
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const length = Math.floor(to / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, i) => tidy((first + i) * step));
}

/** About `count` ticks over the values, with `margin` times their span added on each side. */
function linearAxis(values: number[], count: number, margin: number): Axis {
  let [from, to] = extent(values, [0, 1]);
  if (to - from <= Math.max(1e-9 * Math.abs(to), 1e-300)) {
    const half = Math.max(Math.abs(to) / 10, Number.isInteger(to) ? 1 : 1e-300);
    [from, to] = [from - half, to + half];
  }
  const span = to - from;
  const whole = values.length > 2 && values.every(Number.isInteger);
  const step = Math.max(roundStep(span / count), whole ? 1 : 0);
  const domain = [from - margin * span, to + margin * span] as const;
  return { domain, ticks: multiples(step, ...domain), minor: [], format: signed };
}

/** Such as 2.5×10⁻³. */
export function scientific(value: number): string {
  const [mantissa, exponent] = value.toExponential(5).split('e').map(Number);
  const raised = Array.from(signed(exponent), (digit) => SUPERSCRIPTS[PLAIN_DIGITS.indexOf(digit)]);
  return `${mantissa === 1 ? '' : `${mantissa}×`}10${raised.join('')}`;
}

function logAxis(domain: readonly [number, number], count: number): Axis {
  const [from, to] = domain.map(Math.log10);
  const step = Math.max(1, roundStep((to - from) / count));
  const decades = multiples(1, Math.floor(from), to);
  const inside = (value: number): boolean => value >= domain[0] && value <= domain[1];
  const within = (factors: number[]): number[] =>
    decades.flatMap((decade) => factors.map((k) => tidy(k * power(decade)))).filter(inside);
  const powers = multiples(step, from, to).map(power);
  return {
    domain,
    ticks: powers.length > 1 ? powers : within([1, 2, 5]),
    minor: step === 1 ? within([2, 3, 4, 5, 6, 7, 8, 9]) : [],
    format: scientific,
  };
}

function yAxis(chart: Chart, count: number): Axis {
  const points = chart.series.flatMap((series) => series.points);
  if (!chart.logY) {
    if (chart.yRange) return linearAxis([...chart.yRange], count, 0);
    const values = points.flatMap(({ y, low = y, high = y }) => [y, low, high]);
    return linearAxis(values, count, points.some(isBound) ? 0.09 : 0.05);
  }
  if (chart.yRange) return logAxis(chart.yRange, count);
  // An arrow needs room below its point. A bar that reaches towards 0 must not stretch the axis.
  const values = points
    .filter((point) => point.y > 0)
    .flatMap(({ y, low = y, high = y, kind }) => [
      kind === 'upper-bound' ? y / 3 : Math.min(y, Math.max(low, y / 3)),
      kind === 'lower-bound' ? 3 * y : Math.max(y, high),
    ]);
  const [least, most] = extent(values, [1e-4, 1]).map(Math.log10);
  const bottom = Math.max(Math.floor(least), SMALLEST_EXPONENT);
  const top = Math.max(Math.ceil(most), SMALLEST_EXPONENT + 1);
  return logAxis([power(Math.min(bottom, top - 1)), power(top)], count);
}

function namedAxis(names: readonly string[]): Axis {
  const ticks = names.map((_, i) => i);
  return { domain: [-0.5, names.length - 0.5], ticks, minor: [], format: (i) => names[i] };
}

/** Ticks at the swept values, where they stand far enough apart. */
function logSweepAxis(swept: number[], count: number): Axis {
  const [from, to] = extent(swept, [1, 10]);
  const margin = to > from ? (to / from) ** 0.03 : 2;
  const axis = logAxis([from / margin, to * margin], count);
  const least = (to / from) ** (0.8 / count);
  const roomy = swept.every((x, i) => i === 0 || x / swept[i - 1] >= least);
  const plain = from >= 1e-3 && to <= 1e4;
  const ticks = roomy || axis.ticks.length < 2 ? swept : axis.ticks;
  return { ...axis, ticks, format: plain ? signed : scientific };
}

/** A sweep in even steps, such as 5:5:25, gets a tick at each of its values if they all fit. */
function xAxis(chart: Chart, count: number): Axis {
  const values = chart.series.flatMap((series) => series.points.map((point) => point.x));
  const swept = [...new Set(values)].sort((a, b) => a - b);
  if (chart.xNames) return namedAxis(chart.xNames);
  if (chart.logX) return logSweepAxis(swept, count);
  const axis = linearAxis(values, count, 0.03);
  const even = swept.every(
    (x, i) => Number.isInteger(x) && x === swept[0] + i * (swept[1] - swept[0]),
  );
  return even && swept.length >= 4 && swept.length <= count ? { ...axis, ticks: swept } : axis;
}

/** The axes of a chart of this size in pixels. The SVG and the pgfplots form share them. */
export function axesOf(chart: Chart, width: number, height: number): { x: Axis; y: Axis } {
  return { x: xAxis(chart, (width - 60) / 40), y: yAxis(chart, (height - 60) / 27) };
}
