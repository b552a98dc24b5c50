import { checkPositive } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { countsPhotons } from './axis.js';
import { type Rate, type RatePoint, ratePoints, usualRate } from './rate.js';
import type { Curve } from './result.js';

/** A value in dB with its 95% interval. An end that the data leave open is infinite. */
export interface Decibels {
  readonly db: number;
  readonly lowDb: number;
  readonly highDb: number;
  /** False where it rests on a point that is unreliable or short of its precision. */
  readonly reliable: boolean;
}

export interface GainOptions {
  /** Default: `ser`, or `achievable` for a curve that was run for that rate. */
  readonly rate?: Rate;
}

export function checkTarget(target: unknown, rate: Rate = 'ser'): number {
  if (rate === 'achievable') return checkPositive('target', target);
  if (typeof target === 'number' && target > 0 && target < 1) return target;
  throw new InputError('target', target, 'an error rate above 0 and below 1');
}

function outOfReach(label: string, points: RatePoint[], target: number): InputError {
  const name = JSON.stringify(label);
  const values = points.map((point) => point.value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (points.length < 2 || (target >= least && target <= most)) {
    const needs = 'needs errors at two SNRs, with a rate that falls between them';
    return new InputError('target', target, `crossed by ${name}, which ${needs}`);
  }
  const range = `${least.toExponential(2)} to ${most.toExponential(2)}`;
  const remedy = target < least ? 'higher SNRs, or for longer' : 'lower SNRs';
  return new InputError('target', target, `within the ${range} of ${name} (simulate ${remedy})`);
}

/** An achievable rate as its gap to the code's own, which falls as an error rate does. */
function gapsOf(curve: Curve, bits: number): { points: RatePoint[]; target: number } {
  const rates = ratePoints(curve, 'achievable');
  const limit = curve.points.find((point) => point.rateLimit)?.rateLimit ?? 0;
  const values = rates.map(({ value }) => value);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  if (!(bits >= least && bits <= most && bits < limit && least < most)) {
    const range = least < most ? `the ${least} to ${most} bits a duration` : 'two points';
    const allowed = `within ${range} of ${JSON.stringify(curve.label)}, and below the code's rate`;
    throw new InputError('target', bits, allowed);
  }
  // A rate is stored to six digits.
  const gap = (rate: number): number => Math.max(limit - rate, 1e-6 * limit);
  const points = rates.map(({ value, low, high, ...rest }) => ({
    ...rest,
    value: gap(value),
    low: gap(high),
    high: gap(low),
  }));
  return { points, target: gap(bits) };
}

/** The first two neighbours between which `level` of the points falls through 0. */
function crossing(points: RatePoint[], level: (point: RatePoint) => number): number {
  return points.findIndex((point, i) => {
    if (i + 1 === points.length) return false;
    const [here, next] = [level(point), level(points[i + 1])];
    return here >= 0 && next <= 0 && here > next;
  });
}

/**
 * The Eb/N0 at which a curve falls to a target error rate, by linear interpolation of log(rate)
 * between the two points around it. It never extrapolates. For an achievable rate, the target is in
 * bits a duration, and what is interpolated is the log of its gap to the code's own rate.
 *
 * The interval holds the SNRs at which the interpolated rate cannot be told from the target
 * (Fieller's method), given the points' own intervals. It covers their sampling error, and not the
 * bend of the curve between them, which shrinks with the square of the SNR step.
 *
 * @example
 * const { curves } = await simulate({ code: 'unitary', channel: 'awgn', snr: [4, 6, 8, 10] });
 * const { db, lowDb, highDb } = snrAt(curves[0], 0.1);
 * lowDb < db && db < highDb; // true
 */
export function snrAt(curve: Curve, target: number, options: GainOptions = {}): Decibels {
  const { rate = usualRate([curve]) } = options;
  checkTarget(target, rate);
  if (rate === 'achievable') {
    const gaps = gapsOf(curve, target);
    return fallTo(curve.label, gaps.points, gaps.target);
  }
  const points = ratePoints(curve, rate).filter((point) => point.value > 0);
  return fallTo(curve.label, points, target);
}

function fallTo(label: string, points: RatePoint[], target: number): Decibels {
  const excess = (point: RatePoint): number => Math.log(point.value / target);
  const first = crossing(points, excess);
  if (first < 0) throw outOfReach(label, points, target);
  const [before, after] = [points[first], points[first + 1]];
  const share = excess(before) / (excess(before) - excess(after));
  const db = before.snrDb + share * (after.snrDb - before.snrDb);

  /** Whether the rate at this SNR is surely above (side −1) or below (side 1) the target. */
  function clears(snrDb: number, side: -1 | 1): boolean {
    const next = points.findIndex((point) => point.snrDb > snrDb);
    const i = next < 0 ? points.length - 1 : Math.max(next, 1);
    const [a, b] = [points[i - 1], points[i]];
    const weight = (snrDb - a.snrDb) / (b.snrDb - a.snrDb);
    // The points are independent, so their margins add in squares.
    const margin = (point: RatePoint, share: number): number => {
      const end = side * share > 0 ? point.high : point.low;
      return share === 0 ? 0 : share * Math.log(end / point.value);
    };
    const level = (1 - weight) * excess(a) + weight * excess(b);
    return -side * level >= Math.hypot(margin(a, 1 - weight), margin(b, weight));
  }

  /** Walks outwards to an SNR that clears, at most one span beyond the curve, and bisects. */
  function end(side: -1 | 1): number {
    const snrs = points.map((point) => point.snrDb);
    const span = snrs[snrs.length - 1] - snrs[0];
    const outwards = [snrs[0] - span, ...snrs, snrs[snrs.length - 1] + span]
      .filter((snrDb) => side * (snrDb - db) > 0)
      .sort((a, b) => side * (a - b));
    let outer = outwards.find((snrDb) => clears(snrDb, side));
    if (outer === undefined) return side * Number.POSITIVE_INFINITY;
    let inner = db;
    for (let step = 0; step < 50; step++) {
      const middle: number = (inner + outer) / 2;
      if (clears(middle, side)) outer = middle;
      else inner = middle;
    }
    return outer;
  }

  return { db, lowDb: end(-1), highDb: end(1), reliable: !before.rough && !after.rough };
}

/**
 * How many dB less Eb/N0 `curve` needs than `reference` for a target error rate. The interval
 * takes the two curves as independent; it errs on the wide side if they share their channels.
 *
 * @example
 * const { curves } = await simulate({ code: 'unitary', channel: 'awgn', snr: [4, 6, 8, 10] });
 * gain(curves[0], curves[0], 0.1).db; // 0
 */
export function gain(
  reference: Curve,
  curve: Curve,
  target: number,
  options: GainOptions = {},
): Decibels {
  const { rate = usualRate([reference, curve]) } = options;
  const [from, to] = [snrAt(reference, target, { rate }), snrAt(curve, target, { rate })];
  if (countsPhotons(reference) !== countsPhotons(curve)) {
    const allowed = "under the reference's noise: Eb/N0 and photons a bit do not compare";
    throw new InputError('curve', curve.label, allowed);
  }
  const db = from.db - to.db;
  return {
    db,
    lowDb: db - Math.hypot(from.db - from.lowDb, to.highDb - to.db),
    highDb: db + Math.hypot(from.highDb - from.db, to.db - to.lowDb),
    reliable: from.reliable && to.reliable,
  };
}
