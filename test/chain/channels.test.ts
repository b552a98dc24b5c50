import { describe, expect, test } from 'vitest';
import { coherentPpmRates } from '../../src/analysis/index.js';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { pulseAutocorrelation } from '../../src/channel/pulse.js';
import { channelLength } from '../../src/core/decode.js';
import { channelModel, coupledGains, simulate } from '../../src/index.js';
import { platform } from '../../src/node/platform.js';
import { couplingOf } from '../../src/receiver/coupling.js';
import { Sampler } from '../../src/sampling/sampler.js';
import { expectMean, expectRate, expectSame, expectSameRates, pointOf, rateOf } from '../agree.js';

/** Antenna sets as the simulator puts them together, one from each of many batches. */
async function setsOf(scenario, count) {
  const [{ chain }] = await prepareCurves([scenario], platform);
  const sampler = new Sampler(chain);
  const sets = [];
  for (let batch = 0; batch < count; batch++) {
    sampler.start(0, batch, 16);
    sampler.pools.sets.pick(4, 16, 1);
    sets.push([
      ...sampler.pools.sets.read(0, new Float64Array(channelLength(chain.code, chain.setup))),
    ]);
  }
  return sets;
}

const measured = (...gains) => ({
  name: 'lab',
  responses: gains.map((gain) => ({ sampleNs: 1, real: [gain] })),
});

describe('measured responses', () => {
  const scenario = { tx: 2, rx: 2, fingers: 1, channel: measured(1, 2, 3, 4, 5, 6, 7, 8) };

  test('no set holds one twice, and each is as likely as another', async () => {
    const sets = await setsOf(scenario, 2000);
    expect(sets.every((set) => new Set(set).size === 4)).toBe(true);
    for (const gain of [1, 8])
      expectMean(
        sets.map((set) => Number(set[3] === gain)),
        1 / 8,
      );
  });

  test('they can be given to links, or kept in their sets', async () => {
    const given = await setsOf({ ...scenario, links: [[0], [1, 2], [7], [3]] }, 50);
    expect(new Set(given.map(String))).toEqual(new Set(['1,2,8,4', '1,3,8,4']));
    const whole = await setsOf({ ...scenario, links: 'sets' }, 50);
    expect(new Set(whole.map(String))).toEqual(new Set(['1,2,3,4', '5,6,7,8']));
    await expect(simulate({ ...scenario, links: [[0], [8], [1], [2]] })).rejects.toThrow(
      /from 0 to 7; got 8/,
    );
  });

  test.each([6, 20])(
    'the error rate at %i dB is the mean over them, and says that it holds for them alone',
    async (snr) => {
      const link = {
        code: 'rate-one',
        tx: 1,
        ppm: 2,
        fingers: 1,
        channel: measured(0.5, 1),
        snr,
        precision: 0.04,
      };
      const [curve] = (await simulate({ ...link, threads: 1 })).curves;
      const at = (gain) => coherentPpmRates({ ppm: 2, snrDb: snr + 20 * Math.log10(gain) }).ser;
      expectRate(curve.points[0], (at(0.5) + at(1)) / 2);
      expect(curve.notes.join()).toMatch(/these 2 responses alone/);
    },
  );
});

test('correlated antennas have ρ^|i − j| at both ends, and keep their mean energy', async () => {
  const sets = await setsOf(
    { tx: 3, rx: 2, fingers: 1, channel: 'rayleigh', correlation: 0.6 },
    8000,
  );
  for (const [a, b, expected] of [
    [0, 0, 1],
    [5, 5, 1],
    [0, 1, 0.6],
    [2, 4, 0.6],
    [0, 4, 0.36],
    [0, 5, 0.216],
  ]) {
    expectMean(
      sets.map((set) => set[a] * set[b]),
      expected,
    );
  }
});

test('a changing channel costs nothing while it is slow, and ruins differential detection once it is fast', async () => {
  const link = { fingers: 3, snr: 20, precision: 0.04 };
  const [still, slow, fast] = await Promise.all(
    [undefined, 1e4, 1].map((coherence) => pointOf({ ...link, coherence })),
  );
  expectSameRates(slow, still);
  expect(fast.serLow).toBeGreaterThan(5 * still.serHigh);
});

test('the kernel draws CM2 to the error rate of the plain model, with slots that interfere too', async () => {
  const { clusters: _, ...plain } = channelModel('cm2');
  for (const link of [
    { fingers: 4, snr: 16 },
    { code: 'rate-one', fingers: 2, slot: 0.7, snr: 8 },
  ]) {
    const run = { ...link, precision: 0.05 };
    expectSameRates(
      await pointOf({ ...run, channel: 'cm2' }),
      await pointOf({ ...run, channel: plain }),
    );
  }
});

describe('slots that interfere', () => {
  test('the matrix holds the correlator output at (heard − sent)·δ plus the finger delay', () => {
    const rays = { delaysNs: [0, 0.62, 1.4], real: [0.7, -0.5, 0.3] };
    const gains = coupledGains(rays, { fingers: 2, spacingNs: 1.5 }, { ppm: 3, slotNs: 0.6 });
    for (const [i, gain] of gains.entries()) {
      const timeNs = ((Math.floor(i / 2) % 3) - Math.floor(i / 6)) * 0.6 + (i % 2) * 1.5;
      const sum = rays.real.reduce(
        (total, a, k) => total + a * pulseAutocorrelation(timeNs - rays.delaysNs[k]),
        0,
      );
      expect(gain).toBeCloseTo(sum, 12);
    }
  });

  test.each([
    [0.9, 6],
    [1, 4],
    [1.03, 6],
  ])('whitening at δ = %s ns leaves %i outputs with independent unit noise', (slotNs, kept) => {
    const { whiten, overlapping } = couplingOf({ fingers: 3, spacingNs: 1 }, { ppm: 2, slotNs });
    const times = [0, 1, 2, slotNs, slotNs + 1, slotNs + 2];
    const columns = times.map((a) => Float64Array.from(times, (b) => pulseAutocorrelation(a - b)));
    columns.forEach(whiten);
    const covariance = times.map((_, i) => Float64Array.from(columns, (column) => column[i]));
    covariance.forEach(whiten);
    expect(overlapping).toBe(true);
    expect(covariance.filter((row, i) => Math.abs(row[i] - 1) < 1e-9)).toHaveLength(kept);
    expect(
      covariance.flatMap((row) => [...row]).filter((value) => Math.abs(value) > 1e-9),
    ).toHaveLength(kept);
  });

  test('two correlators on one window gain nothing over one', async () => {
    // Slot 1's first finger is slot 0's second, so on one path the two slots stay orthogonal.
    const point = await pointOf({
      code: 'rate-one',
      tx: 1,
      ppm: 2,
      fingers: 2,
      slot: 1,
      channel: 'awgn',
      snr: 6,
      precision: 0.03,
    });
    expectRate(point, 0.023007);
  });

  test('slots longer than the channel are the same as no interference', async () => {
    const link = { fingers: 2, snr: 19, precision: 0.05 };
    expectSame(rateOf(await pointOf({ ...link, slot: 130 })), rateOf(await pointOf(link)));
  });
});
