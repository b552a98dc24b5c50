import { checkChoice } from '../core/check.js';
import { InputError } from '../core/errors.js';
import type { Curve, Point } from './result.js';

/** The symbol or the bit error rate, or the achievable rate in bits a duration. */
export type Rate = 'ser' | 'ber' | 'achievable';

export const RATES: readonly Rate[] = ['ser', 'ber', 'achievable'];
/** A run for the achievable rate does not wait for its SER, which is rough beyond this factor. */
const ROUGH_SER = 1.1;

/** What these curves were run for. */
export function usualRate(curves: readonly Curve[]): Rate {
  return curves.every((curve) => curve?.scenario?.estimate === 'rate') ? 'achievable' : 'ser';
}

function valuesOf(curve: Curve, point: Point, rate: Rate): [number, number, number] {
  const field = rate === 'achievable' ? 'rate' : rate;
  const [value, low, high] = [point[field], point[`${field}Low`], point[`${field}High`]];
  if (typeof value === 'number') return [value, low ?? value, high ?? value];
  const name = JSON.stringify(curve.label);
  if (rate === 'achievable') {
    throw new InputError('rate', rate, `ser, since ${name} was not run with --estimate rate`);
  }
  const reason =
    point.rate === undefined
      ? `ser, since the alphabet of ${name} is not a power of two`
      : `ser or achievable, since ${name} was run with --estimate rate`;
  throw new InputError('rate', rate, reason);
}

export interface RatePoint {
  readonly snrDb: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** Short of its precision, or with an interval that may be too narrow. */
  readonly rough: boolean;
}

/** One rate of a curve by rising SNR, without the points that have not been started. */
export function ratePoints(curve: Curve, rate: Rate = usualRate([curve])): RatePoint[] {
  checkChoice('rate', rate, RATES);
  if (!Array.isArray(curve?.points)) throw new InputError('curve', curve, 'a curve of a result');
  return curve.points
    .filter((point) => point.sums.batches > 0)
    .map((point) => {
      const [value, low, high] = valuesOf(curve, point, rate);
      const rough =
        rate === 'ser' && point.rate !== undefined
          ? high > ROUGH_SER * value
          : !point.reliable || point.stop !== 'precision';
      return { snrDb: point.snrDb, value, low, high, rough };
    })
    .sort((a, b) => a.snrDb - b.snrDb);
}
