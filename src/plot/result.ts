import { InputError } from '../core/errors.js';
import { type Rate, ratePoints } from '../result/rate.js';
import type { Curve, Result } from '../result/result.js';
import type { Chart, ChartOptions, ChartPoint, Series } from './chart.js';
import { lineChart } from './line-chart.js';

export interface PlotOptions extends ChartOptions {
  /** Default: `ser`. */
  readonly rate?: Rate;
}

function seriesOf(curve: Curve, rate: Rate | undefined): Series {
  const points = ratePoints(curve, rate);
  if (curve.scenario.estimate === 'bound') {
    const line = points.map(({ snrDb, value }) => ({ x: snrDb, y: value }));
    return { label: curve.label, points: line, markers: false };
  }
  return {
    label: curve.label,
    points: points.map(({ snrDb, value, low, high, rough }): ChartPoint => {
      if (value === 0) return { x: snrDb, y: high, kind: 'upper-bound' };
      return { x: snrDb, y: value, low, high, ...(rough && { kind: 'rough' }) };
    }),
  };
}

/** A result as a chart, which you may change before `lineChart` or `toPgfplots` draws it. */
export function resultChart(result: Pick<Result, 'curves'>, options: PlotOptions = {}): Chart {
  if (!Array.isArray(result?.curves) || result.curves.length === 0) {
    throw new InputError('result', result, 'a result with at least one curve');
  }
  const { rate, title, width, height, yRange } = options;
  return {
    series: result.curves.map((curve) => seriesOf(curve, rate)),
    xLabel: 'Eb/N0 (dB)',
    yLabel: rate === 'ber' ? 'Bit error rate' : 'Symbol error rate',
    logY: true,
    title,
    width,
    height,
    yRange,
  };
}

/**
 * Error rates against Eb/N0 as a standalone SVG, with 95% error bars. A point with no error is
 * drawn at its upper bound with an arrow, and one that is unreliable or short of its precision has
 * an open marker. A union bound is a bare line.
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
