import { InputError } from '../core/errors.js';
import type { Chart } from '../plot/chart.js';
import { ratePoints } from '../result/rate.js';
import type { Curve } from '../result/result.js';
import { type ClaimRecipe, curvesWith } from './claim.js';
import { defineFigure, type Figure } from './figure.js';
import type { Estimate } from './verdict.js';

type SweepPoint = Estimate & { readonly fingers: number; readonly rough: boolean };

/** A result has a curve for each L. This reads across them, at one SNR. */
function sweep(curves: readonly Curve[], tx: number, snrDb: number): SweepPoint[] {
  return curves
    .filter(({ scenario }) => scenario.tx === tx)
    .flatMap((curve) =>
      ratePoints(curve)
        .filter((point) => point.snrDb === snrDb)
        .map((point) => ({ ...point, fingers: curve.scenario.fingers ?? 0 })),
    )
    .sort((a, b) => a.fingers - b.fingers);
}

function draw(curves: readonly Curve[]): Chart {
  const snrs = new Set(curves.flatMap(({ scenario }) => scenario.snr));
  const antennas = new Set(curves.map(({ scenario }) => scenario.tx ?? 1));
  const series = [...snrs].flatMap((snrDb) =>
    [...antennas].map((tx) => ({
      label: `${tx}×1, ${snrDb} dB`,
      points: sweep(curves, tx, snrDb).map(({ fingers, value, low, high, rough }) => ({
        x: fingers,
        y: value,
        low,
        high,
        ...(rough && { kind: 'rough' as const }),
      })),
    })),
  );
  return { series, xLabel: 'Rake fingers L', yLabel: 'Symbol error rate (bound)', logY: true };
}

/** The least rate lies between the least of the lower ends and the least of the upper ones. */
function least(points: readonly SweepPoint[]): Estimate {
  if (points.length === 0) throw new InputError('result', points, "one with the claim's points");
  const of = (key: keyof Estimate): number => Math.min(...points.map((point) => point[key]));
  return { value: of('value'), low: of('low'), high: of('high') };
}

/** The interval ends at the nearest values of L whose rates are surely above the least. */
function bestFingers(points: readonly SweepPoint[]): Estimate {
  const { value, high } = least(points);
  const rivals = points.flatMap((point, i) => (point.low <= high ? [i] : []));
  const [best] = points.filter((point) => point.value === value);
  return {
    value: best.fingers,
    low: points[Math.min(...rivals) - 1]?.fingers ?? 1,
    high: points[Math.max(...rivals) + 1]?.fingers ?? Number.POSITIVE_INFINITY,
  };
}

function serClaim(paper: number, tx: number, snrDb: number, fingers?: number): ClaimRecipe {
  const link = `${tx}×1 at ${snrDb} dB`;
  return {
    quantity: fingers ? `SER of ${link}, L = ${fingers}` : `least SER of ${link}`,
    unit: 'SER',
    relation: 'about',
    paper,
    measure: (curves) =>
      least(sweep(fingers ? curvesWith(curves, { fingers }) : curves, tx, snrDb)),
  };
}

/** Fig. 4 of the unitary paper, to which the channel's conventions were fitted. */
export function fingerSweep(): Figure {
  return defineFigure({
    name: 'unitary-4',
    title: 'Unitary code, 2-PPM: the union bound against L',
    scenarios: [
      {
        code: 'unitary',
        tx: [1, 2, 3],
        ppm: 2,
        fingers: [1, 3, 6, 10, 15, 20, 30, 40, 45, 50, 60, 80],
        estimate: 'bound',
        snr: [25, 28],
      },
    ],
    draw,
    claims: [
      serClaim(2e-3, 1, 25),
      {
        quantity: 'best L of 1×1 at 25 dB',
        unit: 'fingers',
        relation: 'about',
        paper: 45,
        measure: (curves) => bestFingers(sweep(curves, 1, 25)),
      },
      serClaim(2e-3, 2, 25, 10),
      serClaim(2e-3, 3, 25, 6),
      serClaim(1.6e-4, 1, 28),
      serClaim(3.5e-7, 2, 28),
      serClaim(1.2e-8, 3, 28),
    ],
  });
}
