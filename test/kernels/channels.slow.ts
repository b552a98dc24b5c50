import { expect, test } from 'vitest';
import { processOf } from '../../src/channel/clusters.js';
import { branchGains, channelModel, createRandom, drawLink } from '../../src/index.js';
import { loadClusters } from '../../src/kernels/channels.js';
import { Kernels } from '../../src/kernels/instance.js';
import { combOf } from '../../src/receiver/front-end.js';
import { expectMean, expectSame, summary } from '../agree.js';

function kernelLinks(
  name,
  frontEnd,
  count,
  { align = true, shifts = [0], weak = 0, each = count },
) {
  const kernels = new Kernels();
  const comb = combOf(frontEnd);
  const length = shifts.length * comb.count;
  const { aimAt } = loadClusters(kernels, processOf(channelModel(name)), align, comb, shifts);
  aimAt?.(weak);
  const [taps, energies, weights] = [count * length, count, count].map((n) => kernels.allocate(n));
  kernels.seed(createRandom('links', weak));
  for (let at = 0; at < 4 * count; at += 4 * each) {
    kernels.wasm.drawLinks(taps + at * length, energies + at, weights + at, each);
  }
  const all = kernels.floats(taps, count * length);
  return {
    links: Array.from({ length: count }, (_, i) => all.subarray(i * length, (i + 1) * length)),
    energies: kernels.floats(energies, count),
    weights: kernels.floats(weights, count),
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
  ['cm1', { fingers: 4 }, 0.003, {}],
  ['cm2', { fingers: 1 }, 1e-5, {}],
  ['cm2', { fingers: 4 }, 0.002, { each: 5 }],
  ['cm2', { fingers: 5, spacingNs: 2 }, 0.002, {}],
  ['cm2', { windowNs: 2 }, 0.003, {}],
  ['cm2', { fingers: 1 }, 1e-4, { shifts: [-0.5, 0, 0.5] }],
  ['4a-cm1', { fingers: 4 }, 0.002, { align: false }],
  ['4a-cm3', { windowNs: 1 }, 0.003, {}],
  ['4a-cm9', { fingers: 3 }, 0.003, {}],
])('biased links of %s, %j, are often below %f, and weigh to match', (name, end, weak, options) => {
  const { shifts } = options;
  const [plain, biased] = [
    kernelLinks(name, end, 400_000, { shifts }),
    kernelLinks(name, end, 100_000, { ...options, weak }),
  ];
  expect(plain.weights.every((weight) => weight === 1)).toBe(true);
  const statistics = {
    weight: () => 1,
    energy: (_, energy) => energy,
    weak: (_, energy) => Number(energy < weak),
    'nearly weak': (_, energy) => Number(energy < 5 * weak),
    'first tap': (gains) => gains[0],
    'size of the last tap': (gains) => Math.abs(gains.at(-1)),
  };
  for (const [what, statistic] of Object.entries(statistics)) {
    const [one, other] = [plain, biased].map(({ links, energies, weights }) =>
      summary(links.map((gains, i) => weights[i] * statistic(gains, energies[i]))),
    );
    expectSame(one, other, what);
  }
  const weakShare = ({ energies }) => energies.filter((one) => one < weak).length / energies.length;
  expect(weakShare(biased)).toBeGreaterThan(8 * weakShare(plain));
});

test.each(['cm1', 'cm2', 'cm4', '4a-cm1', '4a-cm3', '4a-cm9'])(
  'the weights of %s stay finite and sum to 1, however weak the aim',
  (name) => {
    for (const end of [{ fingers: 1 }, { fingers: 5, spacingNs: 2 }, { windowNs: 3 }]) {
      for (const weak of [0.09, 1e-7, 1e-10, 1e-13]) {
        const { links, weights } = kernelLinks(name, end, 20_000, { weak });
        expect(links.every((gains) => gains.every(Number.isFinite))).toBe(true);
        expect(weights.every((weight) => weight > 0 && weight < 10)).toBe(true);
        expectMean([...weights], 1);
      }
    }
  },
);

test('a copy of an 802.15.4a model with a draw of its own is not given to the kernel', () => {
  const model = channelModel('4a-cm1');
  expect(processOf({ ...model, name: 'copy' })).toBeDefined();
  expect(processOf({ ...model, draw: (random) => model.draw(random) })).toBeUndefined();
});
