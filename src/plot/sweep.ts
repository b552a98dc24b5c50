import { InputError } from '../core/errors.js';
import { snrName } from '../result/axis.js';
import { checkTarget } from '../result/gain.js';
import type { Rate } from '../result/rate.js';
import type { Curve } from '../result/result.js';
import { type SweepLine, sweepOf } from '../result/sweep.js';
import type { ListField } from '../scenario/scenario.js';
import { scientific } from './axes.js';
import type { Chart, ChartPoint, Series } from './chart.js';
import { fieldTitle, isBound, neededSnr, pointsOf, valueAxis } from './quantities.js';

type Reading = (curve: Curve) => Omit<ChartPoint, 'x'> | undefined;

/** True for a sweep such as 1, 2, 4, 8, 16, whose ratios are more even than its steps. */
function isGeometric(xs: number[]): boolean {
  if (xs.length < 4 || xs[0] <= 0 || xs[xs.length - 1] < 8 * xs[0]) return false;
  const unevenness = (values: number[]): number => {
    const steps = values.slice(1).map((value, i) => value - values[i]);
    return Math.max(...steps) / Math.min(...steps);
  };
  return unevenness(xs.map(Math.log)) < unevenness(xs);
}

/** A curve without the field is a level line across the sweep, unless all it has is a bound. */
function seriesOf({ members }: SweepLine, label: string, read: Reading, xs: number[]): Series {
  const points = members.flatMap(({ x, curve }) => {
    const point = read(curve);
    if (!point) return [];
    return (x === undefined ? [xs[0], xs[xs.length - 1]] : [x]).map((at) => ({ ...point, x: at }));
  });
  const [{ x, curve }] = members;
  const bare = isBound(curve) || (x === undefined && !points[0]?.kind);
  return { label, points, ...(bare && { markers: false }) };
}

/** The curves against one of their settings: their rates at each SNR, or the SNR for a target. */
export function sweepChart(
  curves: readonly Curve[],
  field: ListField,
  { rate, target }: { rate: Rate; target?: number },
): Chart {
  const { lines, names } = sweepOf(curves, field);
  const values = lines.flatMap(({ members }) => members.flatMap(({ x }) => x ?? []));
  const xs = [...new Set(values)].sort((a, b) => a - b);
  const xAxis = { xLabel: fieldTitle(field), xNames: names, logX: isGeometric(xs) };
  const snr = snrName(curves);

  if (target !== undefined) {
    checkTarget(target, rate);
    const read: Reading = (curve) => neededSnr(curve, target, rate);
    const series = lines.map((line) => seriesOf(line, line.label, read, xs));
    if (series.every(({ points }) => points.length === 0)) {
      throw new InputError('target', target, 'a rate that some point is surely above or below');
    }
    const goal =
      rate === 'achievable'
        ? `${target} bits a duration`
        : `${rate.toUpperCase()} ${scientific(target)}`;
    return { ...xAxis, series, yLabel: `${snr} for ${goal} (dB)` };
  }

  const snrsOf = (some: readonly Curve[]): number[] =>
    [...new Set(some.flatMap((c) => c.points.map((point) => point.snrDb)))].sort((a, b) => a - b);
  const all = snrsOf(curves);
  const series = lines.flatMap((line) =>
    snrsOf(line.members.map(({ curve }) => curve)).map((db) => {
      const parts = [line.label, all.length > 1 ? `${snr} = ${db} dB` : ''];
      const read: Reading = (curve) => pointsOf(curve, rate).find((point) => point.x === db);
      return seriesOf(line, parts.filter(Boolean).join(', '), read, xs);
    }),
  );
  const { yLabel, logY } = valueAxis(rate);
  const at = all.length === 1 ? ` at ${snr} = ${all[0]} dB` : '';
  return { ...xAxis, series, yLabel: yLabel + at, logY };
}
