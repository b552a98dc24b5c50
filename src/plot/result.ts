import { InputError } from '../core/errors.js';
import { snrName } from '../result/axis.js';
import { type Rate, usualRate } from '../result/rate.js';
import type { Curve, Result } from '../result/result.js';
import { checkSweepField } from '../result/sweep.js';
import type { Chart, ChartOptions } from './chart.js';
import { lineChart } from './line-chart.js';
import { isBound, pointsOf, valueAxis } from './quantities.js';
import { sweepChart } from './sweep.js';

export interface PlotOptions extends ChartOptions {
  /** Default: `ser`, or `achievable` where all curves were run for that rate. */
  readonly rate?: Rate;
  /** The x axis: `snr` (default), or a field of the scenario that was given a list. */
  readonly x?: string;
  /** With a field as `x`: draw the Eb/N0 that this error rate needs. */
  readonly target?: number;
  /** Draw only the points at these values of Eb/N0. */
  readonly snr?: readonly number[];
}

function snrChart(curves: readonly Curve[], rate: Rate): Chart {
  const series = curves.map((curve) => ({
    label: curve.label,
    points: pointsOf(curve, rate),
    ...(isBound(curve) && { markers: false }),
  }));
  return { series, xLabel: `${snrName(curves)} (dB)`, ...valueAxis(rate) };
}

function atSnrs(curves: readonly Curve[], snr: readonly number[]): Curve[] {
  const found = new Set(curves.flatMap(({ points }) => points.map((point) => point.snrDb)));
  if (!Array.isArray(snr) || snr.length === 0 || !snr.every((db) => found.has(db))) {
    throw new InputError('snr', snr, `a list out of those simulated: ${[...found].join(', ')}`);
  }
  return curves.map((c) => ({ ...c, points: c.points.filter(({ snrDb }) => snr.includes(snrDb)) }));
}

/** A result as a chart, which you may change before `lineChart` or `toPgfplots` draws it. */
export function resultChart(result: Pick<Result, 'curves'>, options: PlotOptions = {}): Chart {
  if (!Array.isArray(result?.curves) || result.curves.length === 0) {
    throw new InputError('result', result, 'a result with at least one curve');
  }
  const { x = 'snr', snr, title, width, height, yRange, legend, math } = options;
  const curves = snr === undefined ? result.curves : atSnrs(result.curves, snr);
  const { rate = usualRate(curves) } = options;
  const chart =
    x === 'snr'
      ? snrChart(curves, rate)
      : sweepChart(curves, checkSweepField(x), { ...options, rate });
  return { ...chart, logX: options.logX ?? chart.logX, title, width, height, yRange, legend, math };
}

/**
 * Error rates against Eb/N0, or against the field `x`, as a standalone SVG with 95% error bars. A
 * point with no error is drawn at its upper bound with an arrow, and one that is unreliable or short
 * of its precision has an open marker. A union bound is a bare line.
 *
 * @example
 * const result = await simulate({ code: 'unitary', channel: 'awgn', snr: [0, 4] });
 * const svg = await plotResult(result, { title: 'AWGN' });
 * svg.includes('Symbol error rate'); // true
 */
export async function plotResult(
  result: Pick<Result, 'curves'>,
  options: PlotOptions = {},
): Promise<string> {
  return lineChart(resultChart(result, options));
}
