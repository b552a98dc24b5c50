import { checkChoice } from '../core/check.js';
import { InputError } from '../core/errors.js';
import type { Curve } from './result.js';

/** The symbol or the bit error rate. */
export type Rate = 'ser' | 'ber';

export interface RatePoint {
  readonly snrDb: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
  /** Short of its precision, or with an interval that may be too narrow. */
  readonly rough: boolean;
}

/** One error rate of a curve by rising SNR, without the points that have not been started. */
export function ratePoints(curve: Curve, rate: Rate = 'ser'): RatePoint[] {
  checkChoice('rate', rate, ['ser', 'ber']);
  if (!Array.isArray(curve?.points)) throw new InputError('curve', curve, 'a curve of a result');
  return curve.points
    .filter((point) => point.sums.batches > 0)
    .map((point) => {
      const [value, low, high] = [point[rate], point[`${rate}Low`], point[`${rate}High`]];
      if (value === null || low === null || high === null) {
        const reason = `the alphabet of ${JSON.stringify(curve.label)} is not a power of two`;
        throw new InputError('rate', rate, `ser, since ${reason}`);
      }
      const rough = !point.reliable || point.stop !== 'precision';
      return { snrDb: point.snrDb, value, low, high, rough };
    })
    .sort((a, b) => a.snrDb - b.snrDb);
}
