import { expect, test } from 'vitest';
import { thresholds } from '../../bench/audit/audit.js';
import { evidenceOf, exactly, excess } from '../../bench/audit/evidence.js';
import { exactSer, leastAfter } from '../../bench/audit/theory.js';
import { coherentPpmRates } from '../../src/analysis/index.js';
import { poisson } from '../../src/channel/variates.js';
import { createRandom } from '../../src/index.js';
import { poissonFactors } from '../../src/result/interval.js';

test('an interval is read back as the count of errors that gave it', () => {
  const point = { ser: 1e-6, serHigh: 1e-6 * poissonFactors(37)[1], sums: { batches: 32 } };
  const found = evidenceOf({ ...point, reliable: true, method: 'importance' });
  expect(found.count).toBeCloseTo(37, 3);
  expect(evidenceOf({ ...point, reliable: false, method: 'importance' })).toBeUndefined();
});

test('equal rates are suspected no more often than the threshold allows, and unequal ones are', () => {
  const random = createRandom('audit');
  const { suspect } = thresholds(300);
  const shareSuspected = (mean) => {
    const scores = Array.from({ length: 20_000 }, () =>
      excess({ count: poisson(random, mean), trials: 12, batches: 32 }, exactly(1)),
    );
    return scores.filter((score) => Math.abs(score) > suspect).length / scores.length;
  };
  expect(shareSuspected(12)).toBeLessThan(0.005 + 4 * Math.sqrt(0.005 / 20_000));
  expect(shareSuspected(40)).toBeGreaterThan(0.9);
});

test("the exact curves meet the closed form, and do not fall faster than the audit's bound", () => {
  const link = { code: 'rate-one', ppm: 4, tx: 1 };
  const closed = coherentPpmRates({ ppm: 4, snrDb: 60, channel: 'rayleigh' }).ser;
  expect(exactSer({ ...link, channel: 'rayleigh' }, 60) / closed).toBeCloseTo(1, 3);
  for (const channel of [
    { channel: 'rayleigh' },
    { channel: 'optical-gamma-gamma', turbulence: 0.6 },
    { channel: 'optical-lognormal', turbulence: 0.5 },
  ]) {
    const fields = { ...link, ...channel };
    const least = leastAfter({ fields, code: { tx: 1 } }, exactSer(fields, 50), 10);
    expect(least / exactSer(fields, 60)).toBeLessThan(1.001);
    // A curve that ends in a power of the SNR comes near the bound.
    if (channel.channel !== 'optical-lognormal')
      expect(least / exactSer(fields, 60)).toBeGreaterThan(0.5);
  }
});
