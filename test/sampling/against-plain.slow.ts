import { expect, test } from 'vitest';
import { expectSameRates, pointOf } from '../agree.js';

test.each([
  { tx: 2, ppm: 4, fingers: 6, snr: 30 },
  { tx: 4, ppm: 2, fingers: 2, snr: 29 },
  { tx: 1, ppm: 2, fingers: 45, snr: 28 },
  { tx: 2, decoder: 'glrt', snr: 26 },
  { tx: 2, decoder: 'feedback', frame: 6, snr: 25 },
  { tx: 2, correlation: 0.8, snr: 30 },
  { tx: 2, channel: 'cm1', snr: 24 },
  { tx: 3, ppm: 2, fingers: 2, coherence: 1000, snr: 28 },
  { tx: 2, channel: 'optical-gamma-gamma', fingers: 1, snr: 26 },
  { tx: 2, channel: 'optical-lognormal', fingers: 1, snr: 16 },
  { code: 'scalable', ppm: 3, theta: 2, window: 1, snr: 29.5 },
  { code: 'energy', tx: 2, ppm: 4, window: 2, snr: 29 },
  { code: 'rate-one', ppm: 4, fingers: 3, slot: 0.5, snr: 20 },
  { code: 'rank', snr: 19 },
  { tx: 3, ppm: 3, fingers: 2, channel: 'awgn', snr: 13.5 },
  { tx: 2, decoder: 'glrt', fingers: 2, channel: 'awgn', snr: 10 },
  { tx: 2, decoder: 'coherent', fingers: 1, channel: 'awgn', snr: 10.5 },
  { tx: 1, decoder: 'simplified', fingers: 2, channel: 'awgn', snr: 10 },
  { code: 'scalable', ppm: 3, theta: 2, fingers: 2, channel: 'awgn', snr: 12.5 },
  { code: 'energy', tx: 3, ppm: 6, fingers: 2, channel: 'awgn', snr: 11.5 },
  { tx: 1, ppm: 2, decoder: 'feedback', frame: 2, fingers: 1, channel: 'awgn', snr: 14 },
  { tx: 2, decoder: 'joint', fingers: 2, channel: 'awgn', snr: 10.5 },
  { code: 'alamouti', fingers: 2, channel: 'awgn', snr: 11.5 },
  { code: 'repetition', fingers: 2, channel: 'awgn', snr: 11.3 },
])('importance sampling agrees with a plain run: %j', async (scenario) => {
  const biased = await pointOf({ ...scenario, method: 'importance', precision: 0.05 });
  const plain = await pointOf({ ...scenario, method: 'plain', precision: 0.08 });
  expect([biased.method, plain.method]).toEqual(['importance', 'plain']);
  expect(plain.ser).toBeLessThan(3e-3);
  expectSameRates(biased, plain);
});
