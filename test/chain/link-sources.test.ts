import { expect, test } from 'vitest';
import { Pools } from '../../src/chain/pools.js';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { createRandom } from '../../src/core/random.js';
import { Kernels } from '../../src/kernels/instance.js';
import { platform } from '../../src/node/platform.js';
import { expectSame, summary } from '../agree.js';

test.each([
  { channel: 'cm2', fingers: 1, slot: 0.5 },
  // So many taps that a pool is drawn in several runs.
  { channel: '4a-cm1', fingers: 40, slot: 200, ppm: 4 },
])('a bias towards weak links keeps the mean energy of coupled links: %j', async (fields) => {
  const [{ chain }] = await prepareCurves([{ code: 'rate-one', tx: 1, ...fields }], platform);
  const kernels = new Kernels();
  const pools = new Pools(kernels, chain);
  const random = createRandom('pools');
  kernels.seed(random);
  const [whole, biased] = [0, 0.01].map((weak) => {
    const means = Array.from({ length: 60 }, () => {
      pools.fill(256, random, weak);
      const { energies, weights } = pools.contents;
      return energies.reduce((sum, energy, i) => sum + energy * weights[i], 0) / 256;
    });
    return { ...summary(means), weakest: pools.contents.energies.toSorted()[25] };
  });
  expectSame(whole, biased);
  expect(biased.weakest).toBeLessThan(whole.weakest / 1.5);
});
