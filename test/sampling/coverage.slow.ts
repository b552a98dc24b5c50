import { expect, test } from 'vitest';
import { coherentPpmRates, differentialPpmRates } from '../../src/analysis/index.js';
import { boundWithoutErrors, poissonFactors } from '../../src/result/interval.js';
import { pointOf } from '../agree.js';

const SEEDS = 200;
/** 95% of 200 is 190, with a standard deviation of 3.1. */
const FEWEST = 180;

async function covered(scenario, truth) {
  let count = 0;
  for (let seed = 1; seed <= SEEDS; seed++) {
    const { serLow, serHigh } = await pointOf({ ...scenario, seed });
    if (serLow <= truth && truth <= serHigh) count++;
  }
  return count;
}

const rayleigh = { tx: 1, ppm: 2, fingers: 1, channel: 'rayleigh' };

test.each([
  ['plain', 17],
  ['importance', 70],
])(
  'on Rayleigh fading, %s intervals cover the closed form about 19 times in 20',
  async (method, snr) => {
    const count = await covered(
      { ...rayleigh, method, snr },
      differentialPpmRates({ channel: 'rayleigh', snrDb: snr }).ser,
    );
    expect(count).toBeGreaterThanOrEqual(FEWEST);
    // Intervals that were far too wide would cover every time.
    expect(count).toBeLessThan(SEEDS);
  },
);

test('with only a few errors in each run, they still cover', async () => {
  const truth = coherentPpmRates({ ppm: 2, channel: 'rayleigh', snrDb: 40 }).ser;
  const scenario = { ...rayleigh, code: 'rate-one', method: 'plain', snr: 40, maxSymbols: 1e5 };
  expect(await covered(scenario, truth)).toBeGreaterThanOrEqual(FEWEST);
});

test('where errors cluster on a few links of CM2, the interval is wider than a binomial one, and covers', async () => {
  const scenario = { tx: 1, ppm: 2, fingers: 1, snr: 26, method: 'plain', precision: 0.15 };
  const truth = await pointOf({ ...scenario, seed: 'truth', precision: 0.015 });
  expect((truth.serHigh - truth.ser) / truth.ser).toBeGreaterThan(
    (1.2 * 1.96) / Math.sqrt(truth.errors),
  );
  expect(await covered(scenario, truth.ser)).toBeGreaterThanOrEqual(FEWEST);
});

test('the interval of a count is the exact Poisson one', () => {
  const [low, high] = poissonFactors(5);
  expect(5 * low).toBeCloseTo(1.6235, 4);
  expect(5 * high).toBeCloseTo(11.6683, 4);
  expect(1e6 * boundWithoutErrors(1e6)).toBeCloseTo(3.6889, 3);
});
