import { expect, test } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { createRandom } from '../../src/core/random.js';
import { platform } from '../../src/node/platform.js';
import { gainTable } from '../../src/sampling/channel/gain-table.js';
import { energyReader, logTilt } from '../../src/sampling/channel/tilts.js';
import { Discrete } from '../../src/sampling/discrete.js';
import { resample } from '../../src/sampling/resample.js';
import { Sampler, UNBIASED } from '../../src/sampling/sampler.js';
import { expectSame, summary } from '../agree.js';

const measured = {
  name: 'lab',
  responses: Array.from({ length: 12 }, (_, i) => ({
    sampleNs: 1,
    real: [(i + 1) / 8, Math.sin(i)],
  })),
};

test.each([
  { code: 'scalable', theta: 2, fingers: 3, correlation: 0.7 },
  { tx: 3, rx: 2, ppm: 2, fingers: 2, correlation: 0.4, shadowing: 0 },
  { tx: 3, ppm: 2, fingers: 1, channel: 'rayleigh', coherence: 100 },
  { code: 'rate-one', ppm: 3, fingers: 1, slot: 0.5 },
  { code: 'rank', diversity: 1, rx: 2, correlation: 0.5 },
  { code: 'spatial', fingers: 1, channel: 'optical-gamma-gamma', pointing: 2 },
  { decoder: 'simplified', fingers: 2, channel: measured, links: 'sets', shadowing: 2 },
])(
  'tilted sets, weighted, have the means that plain ones times the tilt have: %j',
  async (scenario) => {
    const [{ chain }] = await prepareCurves([scenario], platform);
    const sampler = new Sampler(chain);
    const { families, proposal } = sampler.prepareTilts();
    const { sets } = sampler.pools;
    const read = energyReader(sets, families);
    const logWeights = new Float64Array(64);
    expect(families.length).toBeGreaterThan(1);
    for (const family of families.keys()) {
      const tilt = { ...UNBIASED, family, tilt: 4, weak: 0.5 };
      // A statistic that the tilt does not favour: how strong the whole set is.
      const strength = (trial) => 1 + Math.min(read(trial)(0)[0], 2);
      const means = (draw) =>
        Array.from({ length: 60 }, (_, batch) => {
          const weightOf = draw(sampler.start(family, `${draw.name} ${batch}`, 64));
          return summary([...logWeights.keys()].map((trial) => weightOf(trial) * strength(trial)))
            .mean;
        });
      const plain = () => {
        sets.pick(64, 64, 1);
        return (trial) => Math.exp(logTilt(families, tilt, read(trial)));
      };
      const tilted = (random) => {
        proposal.draw(tilt, 1, random, logWeights);
        return (trial) => Math.exp(logWeights[trial]);
      };
      expectSame(summary(means(tilted)), summary(means(plain)), `family ${family}`);
    }
  },
);

test.each([0.5, 3, 400])(
  'the table of a product of gains has its moments, at a power law of %s',
  (shape) => {
    const { start, step, masses } = gainTable([
      { kind: 'lognormal', mean: -0.1, deviation: 0.4 },
      { kind: 'gamma', shape: 2, exponent: 1 },
      { kind: 'power', shape },
    ]);
    const moment = (k) =>
      masses.reduce((sum, mass, i) => sum + mass * Math.exp(k * (start + i * step)), 0);
    expect(moment(1) / Math.exp(-0.1 + 0.08)).toBeCloseTo(1, 3);
    const power = ((1 + 1 / shape) ** 2 * shape) / (shape + 2);
    expect(moment(2) / (Math.exp(-0.2 + 0.32) * 1.5 * power)).toBeCloseTo(1, 2);
  },
);

test('a discrete law gives each index its share of the unit interval, and none to a weight of 0', () => {
  const random = createRandom('weights');
  const weights = Array.from({ length: 700 }, (_, i) => (i % 3 === 0 ? 0 : random()));
  const law = new Discrete(weights);
  const counts = weights.map(() => 0);
  for (let i = 0; i < 1e5; i++) counts[law.indexAt(i / 1e5)]++;
  for (const [i, count] of counts.entries()) {
    expect(Math.abs(count - (1e5 * weights[i]) / law.total)).toBeLessThan(
      weights[i] > 0 ? 1.01 : 0.5,
    );
  }
});

test('resampling gives each set as many places as its weight is worth, and all the mean weight', () => {
  const weights = [0, 0.3, 5.2, 0.1, 1, 0, 0.9, 0.5];
  const random = createRandom('resample');
  const places = Array.from({ length: 2000 }, () => {
    const origins = [...weights.keys()];
    const logWeights = Float64Array.from(weights, (weight) => Math.log(weight) - 900);
    const sets = { copy: (from, to) => origins.splice(to, 1, origins[from]) };
    resample(sets, logWeights, random);
    expect(Math.max(...logWeights.map((logWeight) => Math.abs(logWeight + 900)))).toBeLessThan(
      1e-9,
    );
    return weights.map((_, set) => origins.filter((origin) => origin === set).length);
  });
  for (const [set, weight] of weights.entries()) {
    const counts = places.map((row) => row[set]);
    expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(1);
    expectSame(summary(counts), { mean: weight, error: 0 });
  }
});
