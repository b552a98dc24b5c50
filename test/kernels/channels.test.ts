import { expect, test } from 'vitest';
import { clusterProcess } from '../../src/channel/ieee-3a.js';
import { branchGains, channelModel, createRandom, drawLink } from '../../src/index.js';
import { loadClusters } from '../../src/kernels/channels.js';
import { Kernels } from '../../src/kernels/instance.js';
import { combOf } from '../../src/receiver/front-end.js';
import { expectSame, summary } from '../agree.js';

function kernelLinks(name, frontEnd, align, count, weak = 0) {
  const kernels = new Kernels();
  const comb = combOf(frontEnd);
  loadClusters(kernels, clusterProcess(channelModel(name).clusters), align, comb, [0]);
  const [taps, energies, logWeights] = [count * comb.count, count, count].map((n) =>
    kernels.allocate(n),
  );
  kernels.seed(createRandom('links', weak));
  const begun = kernels.wasm.drawLinks(taps, energies, logWeights, count, weak);
  const all = kernels.floats(taps, count * comb.count);
  return {
    links: Array.from({ length: count }, (_, i) =>
      all.subarray(i * comb.count, (i + 1) * comb.count),
    ),
    energies: [...kernels.floats(energies, count)],
    weights: [...kernels.floats(logWeights, count)].map(Math.exp),
    begun,
  };
}

const energyOf = (gains) => gains.reduce((sum, gain) => sum + gain * gain, 0);

const STATISTICS = {
  energy: energyOf,
  'squared energy': (gains) => energyOf(gains) ** 2,
  'weak links': (gains) => Number(energyOf(gains) < 0.02),
  'size of the first tap': (gains) => Math.abs(gains[0]),
  'power of the last tap': (gains) => gains.at(-1) ** 2,
  neighbours: (gains) => gains[1] * gains[2],
};

test.each([
  ['cm1', { fingers: 6 }, true, 2000],
  ['cm2', { fingers: 4 }, true, 6000],
  ['cm2', { fingers: 9 }, false, 2000],
  ['cm2', { fingers: 15, spacingNs: 4 }, true, 2000],
  ['cm2', { windowNs: 5 }, true, 2000],
  ['cm2', { windowNs: 0.3 }, true, 2000],
  ['cm3', { fingers: 40 }, true, 800],
  ['cm4', { windowNs: 30 }, true, 300],
])(
  'the kernel draws %s through %j (aligned: %s) as the plain model does',
  (name, frontEnd, align, count) => {
    const random = createRandom('plain');
    const plain = Array.from({ length: count }, () =>
      branchGains(drawLink(channelModel(name), random, { shadowingDb: 0, align }), frontEnd),
    );
    const { links, energies } = kernelLinks(name, frontEnd, align, 4 * count);
    for (const [what, statistic] of Object.entries(STATISTICS)) {
      expectSame(summary(links.map(statistic)), summary(plain.map(statistic)), what);
    }
    expect(energies[7]).toBeCloseTo(energyOf(links[7]), 5);
  },
);

test('the roulette drops most links, and its weights make up for them', () => {
  const all = kernelLinks('cm2', { fingers: 4 }, true, 100_000);
  const { links, weights, begun } = kernelLinks('cm2', { fingers: 4 }, true, 50_000, 0.005);
  expect(all.begun).toBe(100_000);
  expect(begun).toBeGreaterThan(4 * links.length);
  for (const [what, statistic] of Object.entries(STATISTICS)) {
    const weighted = links.map((gains, i) => weights[i] * statistic(gains));
    const withDropped = weighted.concat(new Array(begun - links.length).fill(0));
    expectSame(summary(withDropped), summary(all.links.map(statistic)), what);
  }
});
