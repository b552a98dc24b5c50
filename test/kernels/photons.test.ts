import { expect, test } from 'vitest';
import { PHOTON_DECODERS } from '../../src/codes/photon/decoders.js';
import { createRandom } from '../../src/core/random.js';
import { Kernels } from '../../src/kernels/instance.js';
import { drawKernelCounts } from '../../src/kernels/photons.js';
import { expectMean, expectSameRates, pointOf } from '../agree.js';
import { expectPoisson, MEANS } from '../poisson-law.js';

function counts(kind, mean, count) {
  const kernels = new Kernels();
  kernels.seed(createRandom(kind, mean));
  const drawn = drawKernelCounts(kernels, kind, mean, count);
  kernels.release();
  return drawn;
}

test.each(MEANS)('signal and background counts of mean %d follow the Poisson law', (mean) => {
  for (const kind of ['signal', 'background']) expectPoisson(counts(kind, mean, 2 ** 20), mean);
});

test('a mean of 0 gives no count, and the largest background keeps its moments', () => {
  expect(counts('signal', 0, 2 ** 14).some(Boolean)).toBe(false);
  expect(counts('background', 1e-30, 2 ** 14).some(Boolean)).toBe(false);
  const bright = counts('background', 1e6, 2 ** 16);
  expectMean(Array.from(bright), 1e6);
  expectMean(
    Array.from(bright, (count) => (count - 1e6) ** 2),
    1e6,
  );
});

test.each([
  { code: 'rate-one', channel: 'awgn', snr: 1 },
  { code: 'rate-one', rx: 2, background: 3, decoder: 'count', snr: 3 },
  { code: 'spatial', tx: 4, rx: 2, channel: 'optical-gamma-gamma', background: 0.3, snr: 3 },
  { code: 'simultaneous', tx: 3, pointing: 1.5, background: 1e5, snr: 25 },
  { code: 'scalable', ppm: 3, theta: 2, carry: false, background: 0.5, snr: 6 },
  // Scores of 1e9 nats that differ by one, which 32 bits cannot tell apart.
  { code: 'spatial', ppm: 2, channel: 'awgn', shadowing: 0.002, snr: 72 },
])('the kernel errs as often as the decoder itself: %j', async (scenario) => {
  const run = { ...scenario, noise: 'poisson', method: 'plain', precision: 0.04 };
  const decoder = PHOTON_DECODERS.find(({ name }) => name === (scenario.decoder ?? 'ml'));
  // A copy is a decoder of the user's own, which is called on every count.
  expectSameRates(await pointOf(run), await pointOf({ ...run, decoder: { ...decoder } }));
});
