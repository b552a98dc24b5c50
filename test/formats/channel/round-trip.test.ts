import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pulse } from '../../../src/channel/pulse.js';
import {
  alignResponse,
  delaySpread,
  energyOf,
  withUnitEnergy,
} from '../../../src/channel/response.js';
import { createRandom } from '../../../src/core/random.js';
import { branchGains } from '../../../src/receiver/front-end.js';
import { expectResponses, load } from './helpers.js';
import {
  RAY_WRITERS,
  randomRays,
  SAMPLE_WRITERS,
  SCOPE_WRITERS,
  SWEEP_WRITERS,
  sampled,
  swept,
  withNoise,
} from './writers.js';

const seeds = fc.noShrink(fc.nat());
const rays = (most) =>
  fc.tuple(seeds, fc.integer({ min: 1, max: most }), fc.integer({ min: 4, max: 9 }));
const NOISES = [Number.POSITIVE_INFINITY, 35];
const runsOf = (name, runs) => ({ numRuns: name === 'HDF5' ? 1 : runs });

/** The first sample lies up to `pulseNs` before the first ray, and noise adds a little spread. */
function expectDelays(response, truth, pulseNs) {
  const [found, wanted] = [response, truth].map(delaySpread);
  expect(Math.abs(found.rmsNs / wanted.rmsNs - 1)).toBeLessThan(0.08);
  expect(Math.abs(found.meanNs - wanted.meanNs - pulseNs / 2)).toBeLessThan(
    pulseNs / 2 + 0.04 * wanted.meanNs,
  );
}

test.each(Object.entries(RAY_WRITERS))('random rays come back from %s', async (name, write) => {
  const property = fc.asyncProperty(rays(4), async (shape) => {
    const all = randomRays(...shape);
    expectResponses(
      await load(write(all)),
      all.map((one) => withUnitEnergy(alignResponse(one))),
    );
  });
  await fc.assert(property, runsOf(name, 10));
});

test.each(Object.entries(SAMPLE_WRITERS))(
  'random rays through a pulse come back from %s, with and without noise',
  async (name, write) => {
    const property = fc.asyncProperty(rays(3), async ([seed, count, taps]) => {
      const all = randomRays(seed, count + 1, taps);
      const clean = all.map((one) => sampled(one, (t) => Math.exp(-(t ** 2)), 1, 128));
      for (const snrDb of NOISES) {
        const random = createRandom(seed);
        const { responses } = await load(write(clean.map((one) => withNoise(one, snrDb, random))));
        expect(responses).toHaveLength(all.length);
        for (const [k, response] of responses.entries()) {
          const first = Math.floor(all[k].delaysNs[0]) - 1;
          const truth = {
            sampleNs: 1,
            real: clean[k].real.slice(first),
            imag: clean[k].imag.slice(first),
          };
          const [found, wanted] = [response, truth].map(delaySpread);
          expect(Math.abs(found.rmsNs / wanted.rmsNs - 1)).toBeLessThan(0.08);
          expect(Math.abs(found.meanNs - wanted.meanNs)).toBeLessThan(1.5);
        }
      }
    });
    await fc.assert(property, runsOf(name, 3));
  },
);

test.each(Object.entries(SWEEP_WRITERS))(
  'random rays come back from their sweep in %s, with and without noise',
  async (_, write) => {
    const property = fc.asyncProperty(rays(1), async (shape) => {
      const [truth] = randomRays(...shape);
      for (const snrDb of NOISES) {
        const { responses } = await load(write(withNoise(swept(truth), snrDb, createRandom(1))));
        expect(responses).toHaveLength(1);
        expectDelays(responses[0], alignResponse(truth), 1);
      }
    });
    await fc.assert(property, { numRuns: 3 });
  },
);

test.each(Object.entries(SCOPE_WRITERS))(
  'a Rake and a window take from %s what they take from its rays',
  async (_, write) => {
    const property = fc.asyncProperty(rays(1), async (shape) => {
      // On the fingers, where a slip of one sample does not change what they capture.
      const [{ delaysNs, real }] = randomRays(...shape);
      const truth = {
        delaysNs: delaysNs.map((delay) => 2 * Math.round(delay / 2) - 10),
        real: real.map((value) => Math.sign(value) * (0.3 + Math.abs(value))),
      };
      const volts = sampled(truth, pulse, 0.04, 1800);
      for (const snrDb of [Number.POSITIVE_INFINITY, 40]) {
        const [response] = (await load(write(withNoise(volts, snrDb, createRandom(1)).real)))
          .responses;
        const rays = withUnitEnergy(alignResponse(truth));
        expect(response.pulse.widthNs).toBe(0.5);
        const captured = (frontEnd) => energyOf({ real: branchGains(response, frontEnd) });
        const early = energyOf({ real: rays.real.filter((_, i) => rays.delaysNs[i] < 7) });
        expect(captured({ fingers: 14 })).toBeCloseTo(early, 1);
        expect(captured({ windowNs: 7 })).toBeCloseTo(early, 1);
        expect(branchGains(response, { windowNs: 7 })).toHaveLength(70);
        expect(captured({ fingers: 200 })).toBeLessThanOrEqual(1 + 1e-9);
      }
    });
    await fc.assert(property, { numRuns: 3 });
  },
);
