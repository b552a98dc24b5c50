import { expect, test } from 'vitest';
import { drawLink } from '../../src/channel/channel.js';
import { channelModel } from '../../src/channel/models.js';
import { rankCode } from '../../src/codes/rank/code.js';
import { rateOneCode } from '../../src/codes/rate-one/code.js';
import { unitaryCode } from '../../src/codes/unitary/code.js';
import { createRandom } from '../../src/core/random.js';
import { drawAntennaSets } from '../../src/receiver/antenna-sets.js';
import { coupledGains } from '../../src/receiver/coupling.js';
import { branchGains } from '../../src/receiver/front-end.js';
import { expectMean, expectSame, summary } from '../agree.js';

const code = unitaryCode({ tx: 2, ppm: 2 });
const cm2 = channelModel('cm2');
const energy = (gains) => gains.reduce((sum, gain) => sum + gain ** 2, 0);

test.each([
  ['cm2', { fingers: 4 }, {}],
  ['cm1', { windowNs: 1 }, { align: false, shadowingDb: 0 }],
  ['4a-cm1', { fingers: 3, spacingNs: 2 }, {}],
  ['cm1', { fingers: 2 }, { slotNs: 3 }],
])('the kernel draws %s for %o as drawLink does, with %o', (name, frontEnd, options) => {
  const [model, random] = [channelModel(name), createRandom(name)];
  const sets = drawAntennaSets(code, model, frontEnd, { ...options, count: 4000, random });
  const quick = sets.map((set) => set.subarray(set.length / 2));
  const plain = Array.from({ length: 800 }, () => {
    const link = drawLink(model, random, options);
    const spacing = { ppm: 2, slotNs: options.slotNs };
    return options.slotNs ? coupledGains(link, frontEnd, spacing) : branchGains(link, frontEnd);
  });
  expect(quick[0].length).toBe(plain[0].length);
  for (const measure of [energy, (gains) => gains[0], (gains) => Math.abs(gains.at(-1))]) {
    expectSame(summary(quick.map(measure)), summary(plain.map(measure)));
  }
  expectMean(
    sets.map((set) => set[0] * set[set.length / 2]),
    0,
  );
  expect(new Set(sets.map(energy)).size).toBeGreaterThan(3900);
});

test('a seed gives the same sets', () => {
  const draw = () =>
    drawAntennaSets(code, cm2, { fingers: 2 }, { count: 3, random: createRandom(1) });
  expect(draw()).toEqual(draw());
});

test('a set runs through transmit antennas, slots and then receive antennas', () => {
  const responses = [1, 2, 3, 4].map((gain) => ({ delaysNs: [0, 10], real: [gain, 10 * gain] }));
  const room = { name: 'room', responses, links: [[0], [1], [2], [3]] };
  const draw = (channel, more) =>
    drawAntennaSets(rateOneCode({ ppm: 2 }), channel, { fingers: 1 }, { count: 9, rx: 2, ...more });
  expect([...draw(room)[8]]).toEqual([1, 2, 3, 4]);
  expect([...draw(room, { slotNs: 10 })[8]]).toEqual([
    1, 2, 10, 20, 0, 0, 1, 2, 3, 4, 30, 40, 0, 0, 3, 4,
  ]);
  for (const set of draw({ name: 'room', responses }))
    expect([...set].sort()).toEqual([1, 2, 3, 4]);
});

test('a complex code gets Rayleigh links of any phase', () => {
  const options = { count: 5000, random: createRandom(2) };
  const sets = drawAntennaSets(rankCode(), channelModel('rayleigh'), { fingers: 1 }, options);
  expect([sets[0][2], sets[0][3]]).toEqual([-sets[0][1], sets[0][0]]);
  for (const part of [0, 1])
    expectMean(
      sets.map((set) => set[part] ** 4),
      3 / 4,
    );
});

test.each([
  [code, cm2, undefined, 'count must be an integer from 1'],
  [code, cm2, { count: 2 ** 23, rx: 16 }, 'count must be an integer from 1 to 4194304'],
  [code, 'cm2', { count: 1 }, "such as channelModel('cm2')"],
  [rankCode(), cm2, { count: 1 }, 'flat for a complex code'],
  [code, { name: 'none', responses: [] }, { count: 1 }, 'responses.length must be at least 1'],
])('bad input %# is refused', (one, channel, options, message) => {
  expect(() => drawAntennaSets(one, channel, { fingers: 1 }, options)).toThrow(message);
});
