import gammaln from '@stdlib/math-base-special-gammaln';
import { expect, test } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { PHOTON_DECODERS } from '../../src/codes/photon/decoders.js';
import { platform } from '../../src/node/platform.js';
import { Sampler } from '../../src/sampling/sampler.js';
import { expectRate, expectSameRates, pointOf } from '../agree.js';
import { decibels, exactSer, overNormal, pmf } from '../photons.js';

const ppmOf = (ppm, signal, background) => ({
  code: 'rate-one',
  tx: 1,
  ppm,
  channel: 'awgn',
  noise: 'poisson',
  background,
  snr: decibels(signal / Math.log2(ppm)),
});

test.each([
  [2, 5, 1],
  [4, 10, 1],
  [16, 10, 0.2],
  [64, 30, 1],
  [256, 15, 0.01],
  [4, 600, 5000],
  [4, 2, 0],
  [4, 40, 0],
])('%d-PPM with %d signal and %d background photons has its exact SER', async (...link) => {
  expectRate(await pointOf({ ...ppmOf(...link), precision: 0.05 }), exactSer(...link));
});

test('the exact SER is that of an independent program', () => {
  expect(exactSer(2, 5, 1) / 2.272363e-2).toBeCloseTo(1, 5);
  expect(exactSer(64, 20, 1) / 1.053619e-5).toBeCloseTo(1, 5);
});

test.each([
  ['count', 'count'],
  ["a user's", { ...PHOTON_DECODERS[0] }],
])('%s decoder reaches rare errors too', async (_, decoder) => {
  expectRate(await pointOf({ ...ppmOf(4, 30, 1), decoder }), exactSer(4, 30, 1));
});

test.each([
  [1, 11],
  [0, 8],
])(
  'a threshold errs from a dim or a bright slot alone: background %d, at %d',
  async (dark, level) => {
    const prepare = () => ({ decide: (counts, words) => words.fill(Number(counts[1] >= level)) });
    let wrong = 0;
    for (let k = 0; k < 200; k++) wrong += pmf(k, k < level ? 40 + dark : dark);
    expectRate(
      await pointOf({ ...ppmOf(2, 40, dark), decoder: { name: 'level', prepare } }),
      wrong / 2,
    );
  },
);

// Without background, a word is lost only if no photon arrives.
test('lasers in turbulence share the light, and fade apart', async () => {
  const dark = overNormal((z) => Math.exp((-50 / 2) * Math.exp(Math.sqrt(0.3) * z - 0.15)));
  const link = { code: 'simultaneous', turbulence: 0.3, noise: 'poisson', snr: decibels(25) };
  expectRate(await pointOf(link), 0.75 * dark ** 2);
});

test('pointing errors give the diversity γ², at a mean intensity of 1', async () => {
  const shape = 1.3 ** 2;
  const dark = Math.exp(gammaln(shape + 1)) / (1e5 * (1 + 1 / shape)) ** shape;
  expectRate(await pointOf({ ...ppmOf(2, 1e5, 0), pointing: 1.3 }), dark / 2);
});

test('the spatial code fails where its links are alike, however bright they are', async () => {
  // Two counts of means n·a and n·b are confused with the probability Q(√n·|√a − √b|). Over a − b
  // that adds up to 4·√(a/n)/√(2π), which is weighed with the square of the density of a.
  const deviation = Math.sqrt(0.2);
  const alike = overNormal((z) => {
    const intensity = Math.exp(deviation * z - 0.1);
    const density = Math.exp((-z * z) / 2) / (Math.sqrt(2 * Math.PI) * deviation * intensity);
    return (density * 4 * Math.sqrt(intensity / 2e8)) / Math.sqrt(2 * Math.PI);
  });
  expectRate(await pointOf({ code: 'spatial', ppm: 2, noise: 'poisson', snr: 80 }), alike);
});

test.each([
  { code: 'rate-one', ppm: 3, channel: 'awgn', background: 1, snr: 9 },
  { code: 'unitary', ppm: 2, channel: 'awgn', background: 0.2, snr: 8 },
  { code: 'energy', channel: 'awgn', background: 3, decoder: 'gaussian', snr: 10 },
])('tilted counts give the rate of plain ones: %j', async (scenario) => {
  const run = { ...scenario, noise: 'poisson' };
  const tilted = await pointOf({ ...run, method: 'importance' });
  expect(tilted.method).toBe('importance');
  expectSameRates(tilted, await pointOf({ ...run, method: 'plain' }));
});

test('a set of weight 0 with a negative gain is no count with a negative mean', async () => {
  const [{ chain }] = await prepareCurves([{ code: 'rate-one', noise: 'poisson' }], platform);
  const sampler = new Sampler(chain);
  const random = sampler.start(10, 0, 16);
  for (let i = 0; i < 8; i++) sampler.loaded.sets.put(i >> 1, i % 2, 0, i % 2 ? -300 : 20);
  for (const trials of [sampler.trials, ...sampler.noiseTrials]) {
    let errors = 0;
    const report = (_, symbols) => {
      errors += symbols;
    };
    trials.run(4, sampler.sigma(10), random, report, 1);
    expect(errors).toBeLessThan(1e-3);
  }
  sampler.release();
});
