import type { Curve, Point, Result } from '../../src/result/result.js';

/** A finished point with an interval of ±10%, and a BER of half its SER. */
export function pointAt(snrDb: number, ser: number, changes: Partial<Point> = {}): Point {
  return {
    snrDb,
    ser,
    serLow: 0.9 * ser,
    serHigh: 1.1 * ser,
    ber: ser / 2,
    berLow: 0.45 * ser,
    berHigh: 0.55 * ser,
    symbols: 1e6,
    errors: Math.round(1e6 * ser),
    stop: 'precision',
    method: 'plain',
    reliable: true,
    sums: { batches: 50, independent: 1e4, ser, serSquares: 0, ber: 0, berSquares: 0, largest: 0 },
    ...changes,
  };
}

export function curveOf(
  label: string,
  points: Point[],
  settings: Partial<Curve['scenario']> = {},
): Curve {
  const snr = points.map((point) => point.snrDb);
  const scenario = { code: 'unitary', tx: 2, ppm: 4, rx: 1, decoder: 'ml', channel: 'cm2', snr };
  const run = { estimate: 'simulation', precision: 0.1, seed: 1 };
  return { label, notes: [], points, scenario: { ...scenario, ...run, ...settings } } as Curve;
}

export function resultOf(...curves: Curve[]): Result {
  return { format: 1, version: '0.0.0', curves };
}
