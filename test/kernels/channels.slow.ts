import { expect, test } from 'vitest';
import { processOf } from '../../src/channel/clusters.js';
import { branchGains, channelModel, createRandom, drawLink } from '../../src/index.js';
import { loadClusters } from '../../src/kernels/channels.js';
import { Kernels } from '../../src/kernels/instance.js';
import { combOf } from '../../src/receiver/front-end.js';
import { expectSame, summary } from '../agree.js';

function kernelLinks(
  name,
  frontEnd,
  count,
  { align = true, shifts = [0], weak = 0, each = count },
) {
  const kernels = new Kernels();
  const comb = combOf(frontEnd);
  const length = shifts.length * comb.count;
  loadClusters(kernels, processOf(channelModel(name)), align, comb, shifts);
  const [taps, energies, logs] = [count * length, count, count].map((n) => kernels.allocate(n));
  kernels.seed(createRandom('links', weak));
  const begun = Array.from({ length: count / each }, (_, call) => {
    const at = 4 * call * each;
    return kernels.wasm.drawLinks(taps + at * length, energies + at, logs + at, each, weak);
  });
  const all = kernels.floats(taps, count * length);
  return {
    links: Array.from({ length: count }, (_, i) => all.subarray(i * length, (i + 1) * length)),
    energies: kernels.floats(energies, count),
    weights: kernels.floats(logs, count).map(Math.exp),
    begun,
  };
}

const energyOf = (gains) => gains.reduce((sum, gain) => sum + gain * gain, 0);

const STATISTICS = {
  energy: energyOf,
  'squared energy': (gains) => energyOf(gains) ** 2,
  'log energy': (gains) => Math.log(energyOf(gains) + 1e-9),
  'size of the first tap': (gains) => Math.abs(gains[0]),
  'size of the last tap': (gains) => Math.abs(gains.at(-1)),
  neighbours: (gains) => gains[1] * gains[2],
};

test.each([
  ['cm1', { fingers: 6 }, 1500, {}],
  ['cm2', { fingers: 4 }, 2500, {}],
  ['cm2', { fingers: 9 }, 1000, { align: false, each: 1 }],
  ['cm2', { fingers: 15, spacingNs: 4 }, 1000, {}],
  ['cm2', { windowNs: 5 }, 1000, {}],
  ['cm2', { windowNs: 0.3 }, 1000, { shifts: [0.07, -3, 0] }],
  ['cm3', { fingers: 40 }, 400, { align: false }],
  ['cm4', { windowNs: 30 }, 200, {}],
  ['4a-cm1', { fingers: 6 }, 12_000, {}],
  ['4a-cm1', { fingers: 3 }, 3000, { shifts: [0.1, -1e4, 0, 20, 1e4, 7.3] }],
  ['4a-cm2', { windowNs: 20 }, 3000, { align: false }],
  ['4a-cm3', { fingers: 3 }, 3000, {}],
  ['4a-cm6', { fingers: 60, spacingNs: 2 }, 500, { align: false }],
  ['4a-cm9', { fingers: 3 }, 30_000, {}],
])('the kernel draws %s through %j as %i plain links are: %j', (name, frontEnd, count, options) => {
  const { align, shifts = [0] } = options;
  const random = createRandom('plain');
  const plain = Array.from({ length: count }, () => {
    const link = drawLink(channelModel(name), random, { shadowingDb: 0, align });
    return shifts.flatMap((shift) => [...branchGains(link, frontEnd, shift)]);
  });
  const { links, energies } = kernelLinks(name, frontEnd, 4 * count, options);
  for (const [what, statistic] of Object.entries(STATISTICS)) {
    expectSame(summary(links.map(statistic)), summary(plain.map(statistic)), what);
  }
  const width = links[0].length / shifts.length;
  const first = width * shifts.indexOf(0);
  const unshifted = (gains) => energyOf(gains.slice(first, first + width));
  expect(energies[7]).toBeCloseTo(unshifted(links[7]), 5);

  // Where both draw from one law, the count below a quantile of one is all but binomial.
  const sorted = energies.toSorted();
  const plainEnergies = plain.map(unshifted);
  for (const share of [0.5, 0.1, 25 / count]) {
    const edge = sorted[Math.round(share * sorted.length)];
    if (edge < 1e-30) continue;
    const below = plainEnergies.filter((energy) => energy < edge).length / count;
    const error = Math.sqrt((1.25 * share * (1 - share)) / count);
    expectSame({ mean: below, error }, { mean: share, error: 0 }, 'lower tail');
  }
});

test.each([
  ['cm2', { fingers: 1 }, 1e-4],
  ['cm2', { fingers: 4 }, 0.005],
  ['4a-cm1', { fingers: 4 }, 0.002],
  ['4a-cm3', { windowNs: 1 }, 0.01],
])(
  'the roulette drops most links of %s, %j, and its weights make up for them',
  (name, end, weak) => {
    const all = kernelLinks(name, end, 100_000, {});
    expect(all.begun).toEqual([100_000]);
    const each = 16;
    const { energies, weights, begun } = kernelLinks(name, end, 16_000, { weak, each });
    expect(summary(begun).mean).toBeGreaterThan(4 * each);
    for (const statistic of [() => 1, (energy) => energy, (energy) => Number(energy < weak)]) {
      const pools = begun.map((tries, pool) => {
        let sum = 0;
        for (let i = pool * each; i < (pool + 1) * each; i++)
          sum += weights[i] * statistic(energies[i]);
        // With Haldane's estimate of the chance to survive.
        return ((sum / each) * (each - 1)) / (tries - 1);
      });
      expectSame(summary(pools), summary(Array.from(all.energies, statistic)));
    }
  },
);

test('a copy of an 802.15.4a model with a draw of its own is not given to the kernel', () => {
  const model = channelModel('4a-cm1');
  expect(processOf({ ...model, name: 'copy' })).toBeDefined();
  expect(processOf({ ...model, draw: (random) => model.draw(random) })).toBeUndefined();
});
