// Each way in which a chain can fail, against a value that does not come from importance sampling.
import { describe, expect, test } from 'vitest';
import { simulate, unitaryCode } from '../../dist/index.js';
import * as exact from '../../src/analysis/index.js';
import { expectRate, expectSame, expectSameRates, pointOf, rateOf } from '../agree.js';
import { alikeLinksRate, correlatedQamRate, gammaGammaRate } from '../closed-forms.js';

const flat = { fingers: 1, channel: 'rayleigh' };
const alike = { ...flat, code: 'spatial', tx: 2, ppm: 2 };
const runs = { ...flat, code: 'scalable', theta: 2 };
const differential = { code: 'unitary', tx: 1, ppm: 2, fingers: 1 };
const [ml] = unitaryCode({ tx: 1, ppm: 2 }).decoders;
const withoutRule = { ...ml, rule: undefined };

function expectFall(low, high, factor) {
  const { mean, error } = rateOf(high);
  expectSame(rateOf(low), { mean: factor * mean, error: factor * error });
}

test.each([
  [0.6, 62],
  [2, 100],
])('deep fades come from both factors of gamma-gamma turbulence %s', async (turbulence, snr) => {
  const scenario = { code: 'rate-one', tx: 1, ppm: 2, fingers: 1, channel: 'optical-gamma-gamma' };
  const point = await pointOf({ ...scenario, turbulence, snr, precision: 0.03 });
  expectRate(point, gammaGammaRate(turbulence, snr));
});

test('four receive antennas that are nearly one meet Craig’s integral', async () => {
  const scenario = { code: 'rank', tx: 1, rx: 4, constellation: 'qam4', correlation: 0.99 };
  const point = await pointOf({ ...scenario, snr: 30.5, precision: 0.015 });
  expectRate(point, correlatedQamRate(4, 0.99, 30.5));
});

describe('strong links that are alike', () => {
  test.each([60, 120])('are found at %s dB', async (snr) => {
    const point = await pointOf({ ...alike, snr, method: 'importance', precision: 0.04 });
    expect(point.method).toBe('importance');
    expectRate(point, alikeLinksRate(snr));
  });

  test('are decided in 64 bits where 32 would make a floor', async () => {
    expectRate(await pointOf({ ...alike, method: 'plain', snr: 84 }), alikeLinksRate(84));
  });

  test('give a rank code of diversity 1 its slope, whatever their phases', async () => {
    const scenario = { code: 'rank', diversity: 1 };
    const [low, high] = await Promise.all([60, 110].map((snr) => pointOf({ ...scenario, snr })));
    expectFall(low, high, 1e5);
  });
});

describe('one weak antenna, under the scalable code with runs of pulses,', () => {
  test.each([{}, { decoder: 'glrt' }])('leaves a slope of 1 and no floor: %j', async (more) => {
    const [low, high] = await Promise.all(
      [60, 110].map((snr) => pointOf({ ...runs, ...more, snr })),
    );
    expectFall(low, high, 1e5);
  });

  test('is found where only the mix of two strong links is weak', async () => {
    const scenario = { ...runs, correlation: 0.5 };
    const plain = await pointOf({ ...scenario, method: 'plain', snr: 50, precision: 0.15 });
    // A mix has a density at 0, so the rate falls as σ does.
    expectFall(plain, await pointOf({ ...scenario, snr: 90 }), 100);
  });

  test('is found on multipath links too', async () => {
    const scenario = { ...runs, ppm: 3, channel: 'cm2', fingers: 2, correlation: 0.7, snr: 50 };
    const biased = await pointOf(scenario);
    expect(biased.method).toBe('importance');
    expectSameRates(biased, await pointOf({ ...scenario, method: 'plain', precision: 0.15 }));
  });
});

describe('a decoder that names no rule', () => {
  test.each([
    ['rayleigh', 100],
    ['awgn', 16],
  ])('reaches rare errors on %s', async (channel, snr) => {
    const point = await pointOf({ ...differential, decoder: withoutRule, channel, snr });
    expectRate(point, exact.differentialPpmRates({ channel, snrDb: snr }).ser);
  });

  test('is given N0, and the values on that scale', async () => {
    const seen = new Set();
    let nearOne = 0;
    const prepare = (code, setup) => {
      seen.add(setup.noiseDensity.toPrecision(6));
      const { decide } = ml.prepare(code, setup);
      return {
        decide(received, words) {
          nearOne += Math.max(...received) < 2 ? 1 : -1;
          decide(received, words);
        },
      };
    };
    const decoder = { name: 'scaled', prepare };
    await pointOf({ ...differential, decoder, channel: 'awgn', snr: 13, maxSymbols: 1 });
    expect(seen).toContain((10 ** -1.3).toPrecision(6));
    // In units of the noise, a pulse would stand above 6.
    expect(nearOne).toBeGreaterThan(0);
  });

  test('and fails on strong links is left to plain sampling, with the reason', async () => {
    const prepare = (code, setup) => {
      const { decide } = ml.prepare(code, setup);
      const fold = (value) => (Math.abs(value) > 3.5 ? 0 : value);
      return { decide: (received, words) => decide(received.map(fold), words) };
    };
    const scenario = { ...differential, ...flat, decoder: { name: 'folding', prepare }, snr: 90 };
    const [curve] = (await simulate({ ...scenario, maxSymbols: 1e3, threads: 1 })).curves;
    expect(curve.points[0].method).toBe('plain');
    expect(curve.notes.join()).toMatch(/plain sampling, because the folding decoder also fails/);
  });
});

test('sixteen transmit antennas have few enough directions to list', async () => {
  const scenario = { code: 'repetition', tx: 16, ppm: 2, ...flat, snr: 22, precision: 0.3 };
  expect(await pointOf({ ...scenario, maxSymbols: 1 })).toMatchObject({ method: 'importance' });
});

test('energy detection reaches rare errors among 512 slots', async () => {
  const scenario = { code: 'energy', tx: 1, ppm: 512, fingers: 1, channel: 'awgn', snr: 7 };
  const { ser } = exact.energyPpmRates({ ppm: 512, channel: 'awgn', snrDb: 7 });
  expectRate(await pointOf({ ...scenario, precision: 0.2 }), ser);
});

test.each([
  [{ slot: 10, snr: 60 }, /because echoes/],
  [{ decoder: 'feedback', frame: 4, channel: 'awgn', snr: 20 }, /because no bias/],
  [{ ...flat, snr: 200 }, /because the noise is too near the rounding/],
])('%j says why it does without the importance sampling that was asked for', async (more, why) => {
  const scenario = { ...more, method: 'importance', maxSymbols: 1, threads: 1 };
  const [curve] = (await simulate(scenario)).curves;
  expect(curve.points[0].method).toBe('plain');
  expect(curve.notes.join()).toMatch(why);
});

// These have no closed form. Each rate is pooled over dozens of seeds, to 2% or better, and a
// proposal that misses the named way to fail reads from 15% to 70% low.
test.each([
  ['two strong links alike', { code: 'rate-one', tx: 3, snr: 40 }, 4.0e-11, [1, 2, 3], 0.2],
  ['echoes in slots', { code: 'rate-one', slot: 0.5, fingers: 1, snr: 70 }, 6.0e-11, [1], 0.06],
  ['rays behind the window', { code: 'energy', snr: 60 }, 7.37e-17, [1, 2], 0.05],
])(
  'errors on rare multipath links are all found: %s',
  async (_, link, pooled, seeds, precision) => {
    for (const seed of seeds) {
      const point = await pointOf({ ...link, seed, precision });
      expect(point.stop).toBe('precision');
      expectSame(rateOf(point), { mean: pooled, error: 0.02 * pooled });
    }
  },
);
