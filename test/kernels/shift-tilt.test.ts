import { expect, test } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { platform } from '../../src/node/platform.js';
import { Sampler } from '../../src/sampling/sampler.js';
import { expectSame, summary } from '../agree.js';

const SETS = 256;

/** The symbol errors and the bit errors a trial, in each of some runs on fresh sets. */
function ratesOf(sampler, trials, snr, runs) {
  const sigma = sampler.sigma(snr);
  const random = sampler.start(snr, runs, SETS);
  const rates = Array.from({ length: runs }, () => {
    const sums = [0, 0];
    sampler.pools.sets.pick(SETS, SETS, sigma);
    trials.run(SETS, sigma, random, (_, symbolErrors, bitErrors) => {
      sums[0] += symbolErrors / SETS;
      sums[1] += bitErrors / SETS;
    });
    return sums;
  });
  return [0, 1].map((kind) => summary(rates.map((sums) => sums[kind])));
}

test.each([
  { tx: 1, ppm: 2, fingers: 1, channel: 'awgn', snr: 7 },
  { tx: 1, ppm: 3, fingers: 5, channel: 'awgn', snr: 8 },
  { tx: 3, ppm: 3, fingers: 2, channel: 'rayleigh', snr: 14 },
  { tx: 2, ppm: 4, fingers: 40, channel: 'awgn', snr: 12 },
  { tx: 8, ppm: 2, fingers: 1, channel: 'rayleigh', snr: 12 },
  { tx: 4, ppm: 8, fingers: 4, channel: 'awgn', snr: -5 },
  { tx: 2, ppm: 256, fingers: 1, channel: 'awgn', snr: 10 },
])('tilted noise gives the error rates of plain noise: %j', async (scenario) => {
  const [{ chain }] = await prepareCurves([{ code: 'unitary', ...scenario }], platform);
  const sampler = new Sampler(chain);
  const runs = scenario.ppm > 100 ? 40 : 400;
  const plain = ratesOf(sampler, sampler.trials, scenario.snr, 4 * runs);
  const tilted = ratesOf(sampler, sampler.trials.tilted, scenario.snr, runs);
  sampler.release();
  expect(plain[0].error).toBeLessThan(0.1 * plain[0].mean);
  expectSame(tilted[0], plain[0], 'symbols');
  expectSame(tilted[1], plain[1], 'bits');
});
