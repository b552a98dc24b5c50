import { describe, expect, it } from 'vitest';
import { createRandom, normal, type Random } from '../../src/core/random.js';
import { type Decibels, gain, snrAt } from '../../src/result/gain.js';
import type { Curve } from '../../src/result/result.js';
import { curveOf, pointAt } from '../plot/results.js';

const SNRS = [0, 2, 4, 6, 8, 10, 12, 14, 16];
/** A decade each 4 dB, so that 1e-2 lies at 8 dB plus the offset. */
const truth = (snrDb: number, offsetDb: number): number => 10 ** ((offsetDb - snrDb) / 4);

function exact(offsetDb: number): Curve {
  const points = SNRS.map((snrDb) => pointAt(snrDb, truth(snrDb, offsetDb)));
  return curveOf('exact', points);
}

/** Estimates with normal errors, and the 95% intervals that go with them. */
function noisy(offsetDb: number, precision: number, random: Random): Curve {
  const points = SNRS.map((snrDb) => {
    const margin = precision * truth(snrDb, offsetDb);
    const ser = truth(snrDb, offsetDb) + (margin / 1.96) * normal(random);
    return pointAt(snrDb, ser, { serLow: Math.max(ser - margin, 0), serHigh: ser + margin });
  });
  return curveOf('noisy', points);
}

describe('snrAt', () => {
  it('interpolates the logarithm of the rate', () => {
    expect(snrAt(exact(-0.7), 1e-2).db).toBeCloseTo(7.3, 10);
    expect(snrAt(exact(0), 0.5e-2, { rate: 'ber' }).db).toBeCloseTo(8, 10);
  });

  it('takes a target that equals the last point', () => {
    expect(snrAt(curveOf('a', [pointAt(0, 0.1), pointAt(3, 0.01)]), 0.01).db).toBe(3);
  });

  it('leaves an end open where the curve levels off within its interval', () => {
    const floor = curveOf('a', [pointAt(0, 0.1), pointAt(4, 0.0099), pointAt(8, 0.0098)]);
    const { lowDb, highDb } = snrAt(floor, 0.01);
    expect(lowDb).toBeGreaterThan(3.5);
    expect(highDb).toBe(Number.POSITIVE_INFINITY);
  });

  it('says when it rests on a rough point', () => {
    const points = [pointAt(0, 0.1), pointAt(2, 0.01), pointAt(4, 0.001, { stop: 'time' })];
    const reliable = [0.05, 0.005].map((target) => snrAt(curveOf('a', points), target).reliable);
    expect(reliable).toEqual([true, false]);
  });

  it('refuses to extrapolate, or to interpolate towards a point with no error', () => {
    const curve = curveOf('tx 2', [pointAt(0, 0.1), pointAt(2, 0.01), pointAt(4, 0)]);
    expect(() => snrAt(curve, 1e-3)).toThrow(/1.00e-2 to 1.00e-1 of "tx 2" \(simulate higher/);
    expect(() => snrAt(curve, 0.5)).toThrow(/simulate lower/);
    expect(() => snrAt(curveOf('a', []), 0.5)).toThrow(/errors at two SNRs/);
    for (const target of [0, 1, Number.NaN]) expect(() => snrAt(curve, target)).toThrow(/above 0/);
  });
});

describe('gain', () => {
  it('is positive for the curve that needs less', () => {
    expect(gain(exact(0), exact(-3), 1e-3).db).toBeCloseTo(3, 10);
  });
});

describe.each([
  { offsetDb: -1, precision: 0.1 },
  { offsetDb: 0, precision: 0.1 },
  { offsetDb: -0.4, precision: 0.3 },
])('with the crossing $offsetDb dB from a point known to $precision', ({ offsetDb, precision }) => {
  const trials = 1000;
  const tolerance = 4 * Math.sqrt((0.95 * 0.05) / trials);

  function coverage(value: number, estimate: (random: Random) => Decibels): number {
    const random = createRandom(1, offsetDb);
    const intervals = Array.from({ length: trials }, () => estimate(random));
    return (
      intervals.filter(({ lowDb, highDb }) => lowDb <= value && value <= highDb).length / trials
    );
  }

  it('the interval of snrAt covers the truth 95% of the time', () => {
    const share = coverage(8 + offsetDb, (random) =>
      snrAt(noisy(offsetDb, precision, random), 1e-2),
    );
    expect(Math.abs(share - 0.95)).toBeLessThan(tolerance);
  });

  it('the interval of gain covers the truth 95% of the time', () => {
    const share = coverage(2.5, (random) =>
      gain(noisy(offsetDb, precision, random), noisy(offsetDb - 2.5, precision, random), 1e-2),
    );
    expect(Math.abs(share - 0.95)).toBeLessThan(tolerance);
  });
});
