import { expect } from 'vitest';
// The build runs the sampler several times as fast as the test runner's modules do.
import { simulate } from '../dist/index.js';

/** Differences are held to this many standard errors: chance fails one check in 16,000. */
const SIGMAS = 4;

/** The first point of a scenario, on this thread. */
export async function pointOf(scenario) {
  return (await simulate({ threads: 1, ...scenario })).curves[0].points[0];
}

export function summary(values) {
  const mean = values.reduce((a, b) => a + b, 0) / values.length;
  const variance = values.reduce((sum, x) => sum + (x - mean) ** 2, 0) / (values.length - 1);
  return { mean, error: Math.sqrt(variance / values.length) };
}

export function expectSame(a, b, what = '') {
  const message = `${what} ${a.mean} against ${b.mean}`;
  expect(Math.abs(a.mean - b.mean), message).toBeLessThanOrEqual(
    SIGMAS * Math.hypot(a.error, b.error),
  );
}

export function expectMean(values, mean) {
  expectSame(summary(values), { mean, error: 0 });
}

export function rateOf(point, rate = 'ser') {
  return { mean: point[rate], error: (point[`${rate}High`] - point[`${rate}Low`]) / 3.92 };
}

/** Two points that both reached their precision have the same SER, and the same BER if any. */
export function expectSameRates(a, b) {
  expect([a.stop, b.stop]).toEqual(['precision', 'precision']);
  expectSame(rateOf(a), rateOf(b), 'SER');
  if (a.ber !== null) expectSame(rateOf(a, 'ber'), rateOf(b, 'ber'), 'BER');
}

export function expectRate(point, exact, rate = 'ser') {
  expect(point.stop).toBe('precision');
  expectSame(rateOf(point, rate), { mean: exact, error: 0 }, rate);
}
