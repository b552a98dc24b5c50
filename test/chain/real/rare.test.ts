import erfc from '@stdlib/math-base-special-erfc';
import { expect, it } from 'vitest';
import { expectRate, expectSameRates, pointOf } from '../../agree.js';

const tail = (x) => erfc(x / Math.SQRT2) / 2;

it('reaches the exact rate of an estimated channel near 1e-7', async () => {
  const link = { code: 'rate-one', tx: 1, ppm: 2, fingers: 1, channel: 'awgn', pilots: 1 };
  const point = await pointOf({ ...link, snr: 14.3, maxSymbols: 1e7 });
  // The decision is the sign of the estimate times the difference of the two slots.
  const [slots, estimate] = [1, 2].map((factor) => tail(Math.sqrt(factor * 10 ** 1.43)));
  expectRate(point, slots + estimate - 2 * slots * estimate);
});

it.each([
  {
    code: 'rate-one',
    tx: 1,
    ppm: 2,
    fingers: 2,
    channel: 'awgn',
    pilots: 1,
    jitter: 0.01,
    snr: 10.5,
  },
  { code: 'unitary', ppm: 2, fingers: 2, channel: 'cm2', jitter: 0.013, snr: 30 },
  { code: 'rate-one', ppm: 2, fingers: 2, channel: 'cm1', rake: 'selective', pilots: 1, snr: 18 },
  { code: 'energy', fingers: 3, channel: 'cm2', timingOffset: 0.06, snr: 38 },
])('importance sampling agrees with the plain method on %o', async (link) => {
  const biased = await pointOf({ ...link, method: 'importance' });
  expect(biased.method).toBe('importance');
  expectSameRates(biased, await pointOf({ ...link, method: 'plain' }));
});
