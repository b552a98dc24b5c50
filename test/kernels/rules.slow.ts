import { expect, test } from 'vitest';
import { kernelTrials } from '../../src/chain/choose-trials.js';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { FAMILIES } from '../../src/codes/table.js';
import { platform } from '../../src/node/platform.js';
import { Sampler } from '../../src/sampling/sampler.js';
import { expectSameRates, pointOf } from '../agree.js';

const NO_CARRY = { code: 'scalable', ppm: 4, theta: 3, carry: false, fingers: 1 };
const SCENARIOS = [
  { tx: 1, ppm: 2, fingers: 1, snr: 16 },
  { tx: 1, ppm: 3, fingers: 2, snr: 18 },
  { tx: 3, ppm: 2, fingers: 1, snr: 20 },
  { tx: 3, ppm: 5, fingers: 2, rx: 2, decoder: 'direct', snr: 15 },
  { tx: 4, ppm: 8, fingers: 4, snr: 19 },
  { tx: 2, ppm: 4, fingers: 1, channel: 'awgn', snr: 7 },
  { tx: 4, ppm: 64, fingers: 1, snr: 17 },
  { tx: 3, ppm: 45, fingers: 1, decoder: 'fft', snr: 17 },
  { tx: 2, ppm: 4, fingers: 20, decoder: 'simplified', snr: 17 },
  { tx: 4, ppm: 2, fingers: 2, decoder: 'simplified', snr: 21 },
  { tx: 3, ppm: 3, fingers: 5, decoder: 'simplified', snr: 19 },
  { tx: 1, ppm: 4, fingers: 2, decoder: 'simplified', snr: 18 },
  { tx: 2, ppm: 2, fingers: 5, decoder: 'joint', snr: 18 },
  { tx: 3, ppm: 4, fingers: 1, decoder: 'joint', snr: 22 },
  { tx: 3, ppm: 3, fingers: 12, decoder: 'glrt', snr: 16 },
  { tx: 2, ppm: 4, fingers: 3, decoder: 'feedback', frame: 8, snr: 17 },
  { tx: 2, ppm: 4, fingers: 3, decoder: 'two-pass', frame: 8, forgetting: 0.6, snr: 17 },
  { tx: 2, ppm: 4, fingers: 8, decoder: 'coherent', snr: 15 },
  { code: 'scalable', ppm: 3, theta: 2, window: 3, snr: 17 },
  { code: 'scalable', ppm: 4, theta: 3, window: 1, decoder: 'glrt', snr: 18 },
  { code: 'scalable', ppm: 4, window: 1, decoder: 'correlation', snr: 19 },
  { code: 'scalable', ppm: 3, theta: 2, fingers: 3, decoder: 'feedback', frame: 10, snr: 17 },
  { code: 'scalable', ppm: 3, theta: 2, fingers: 3, decoder: 'two-pass', frame: 10, snr: 17 },
  { code: 'scalable', ppm: 3, theta: 2, fingers: 3, decoder: 'coherent', snr: 16 },
  { ...NO_CARRY, snr: 20 },
  { ...NO_CARRY, decoder: 'two-pass', frame: 6, snr: 20 },
  { ...NO_CARRY, decoder: 'coherent', snr: 18 },
  { code: 'energy', tx: 1, ppm: 4, fingers: 1, snr: 18 },
  { code: 'energy', tx: 2, ppm: 4, window: 2, snr: 20 },
  { code: 'energy', tx: 3, ppm: 8, fingers: 4, snr: 21 },
  { code: 'rate-one', ppm: 4, fingers: 8, snr: 11 },
  { code: 'rate-one', ppm: 2, fingers: 1, decoder: 'linear', snr: 15 },
  { code: 'rate-one', ppm: 4, pam: 2, fingers: 2, rx: 2, slot: 0.5, decoder: 'sphere', snr: 11 },
  { code: 'rate-one', tx: 3, ppm: 5, fingers: 3, slot: 2.3, snr: 12 },
  { code: 'rank', constellation: 'qam4', snr: 6 },
  { code: 'rank', constellation: 'psk3', diversity: 1, rx: 2, decoder: 'sphere', snr: 3 },
  { code: 'rank', constellation: 'pam4', rx: 6, decoder: 'exhaustive', snr: -1 },
  { code: 'repetition', tx: 3, ppm: 4, fingers: 5, snr: 19 },
  { code: 'simultaneous', tx: 3, snr: 0 },
  { code: 'spatial', rx: 2, snr: 8 },
  { code: 'alamouti', ppm: 4, fingers: 20, snr: 16 },
];

async function chainOf(scenario) {
  return (await prepareCurves([scenario], platform))[0].chain;
}

test.each(SCENARIOS)('the kernel errs as often as the decoder itself: %j', async (scenario) => {
  const chain = await chainOf(scenario);
  expect(kernelTrials(new Sampler(chain).loaded)).toBeDefined();
  const run = { ...scenario, method: 'plain', precision: 0.04 };
  // Without its rule, a decoder is called on every decision variable.
  const plain = await pointOf({ ...run, decoder: { ...chain.decoder, rule: undefined } });
  expectSameRates(await pointOf(run), plain);
});

test('that list has every decoder of every family', async () => {
  const chains = await Promise.all(SCENARIOS.map(chainOf));
  const covered = new Set(chains.map(({ settings }) => `${settings.code} ${settings.decoder}`));
  for (const family of FAMILIES) {
    for (const { name } of family.create(family.complete({})).decoders) {
      expect(covered).toContain(`${family.name} ${name}`);
    }
  }
});
