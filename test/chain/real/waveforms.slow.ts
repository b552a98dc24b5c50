// The simulator's error rates, against a loop over sampled waveforms on the same links.
import { expect, it } from 'vitest';
import {
  coupledGains,
  createDecoder,
  createRandom,
  encode,
  energyCode,
  noiseDensity,
  rateOneCode,
  unitaryCode,
} from '../../../dist/index.js';
import { normal } from '../../../src/core/random.js';
import { expectSame, pointOf, rateOf, summary } from '../../agree.js';
import { cyclicUser, listen, onAir } from '../../receiver/real/air.js';

const RESPONSES = [
  { delaysNs: [0, 0.62, 1.5, 3.9], real: [0.5, -0.4, 0.6, 0.48] },
  { delaysNs: [0, 0.45, 2.05, 2.8], real: [0.6, 0.3, -0.55, 0.5] },
];
const CODES = {
  unitary: unitaryCode({ tx: 2, ppm: 2 }),
  energy: energyCode({ tx: 1, ppm: 2 }),
  'rate-one': rateOneCode({ tx: 1, ppm: 2 }),
};
const SYMBOLS = 2000;
/** Neighbouring decisions share blocks and echoes, so errors are counted in runs of this many. */
const RUN = 50;

/** Keeps, of each cell's first six fingers, the two on which the links are strongest. */
function strongestTwo(all) {
  return all.filter((_, i) => i % 6 === 0 || i % 6 === 3);
}

function sampledRate(scenario) {
  const { snr, fingers, rake, pilots, users = 1, sir = 0, jitter = 0, timingOffset } = scenario;
  const code = CODES[scenario.code];
  const random = createRandom('air', JSON.stringify(scenario));
  const words = () => Array.from({ length: SYMBOLS }, () => Math.floor(random() * code.size));
  const links = RESPONSES.slice(0, code.tx).map((response) => [response]);
  const options = {
    fingers: rake ? 6 : fingers,
    spacingNs: (code.fingerSpacing ?? 1) / 2,
    // Slots of 5 ns do not interfere on these links.
    slotNs: scenario.slot ?? 5,
    frameNs: scenario.frameNs ?? 10,
    pulsesPerSymbol: scenario.pulses,
  };
  const sent = words();
  const blocks = encode(code, sent);
  const density = noiseDensity(code, snr);
  const times = (dueNs) => [dueNs + jitter * normal(random)];
  const air = onAir(code, blocks, links, options, times, { noiseDensity: density, random });
  let received = listen(code, air, options, blocks.length, timingOffset);
  for (let user = 1; user < users; user++) {
    const frames = blocks.length * code.durations * (scenario.pulses ?? 1);
    const offsetsNs = Array.from({ length: frames }, () => random() * options.frameNs);
    const added = cyclicUser(code, encode(code, words()), links, options, offsetsNs, 2);
    received = received.map((value, i) => value + 10 ** (-sir / 20) * added[i]);
  }
  if (rake) received = strongestTwo(received);
  const coupled = scenario.slot !== undefined && scenario.code === 'rate-one';
  const decoder = createDecoder(code, { branches: fingers, coupled });
  const spacing = { ppm: 2, slotNs: options.slotNs };
  const matrix = coupledGains(RESPONSES[0], { ...options, fingers }, spacing);
  const gains = coupled ? matrix : matrix.subarray(0, fingers);
  const estimate = () =>
    gains.map((gain) => gain + Math.sqrt(density / (2 * pilots)) * normal(random));
  const length = 2 * fingers;
  const decided = pilots
    ? sent.map(
        (_, i) => decoder.decode(received.subarray(i * length, (i + 1) * length), estimate())[0],
      )
    : decoder.decode(received, gains);
  return summary(
    Array.from({ length: SYMBOLS / RUN }, (_, run) => {
      const errors = sent
        .slice(run * RUN, (run + 1) * RUN)
        .filter((word, i) => word !== decided[run * RUN + i]);
      return errors.length / RUN;
    }),
  );
}

it.each([
  [
    { code: 'unitary', fingers: 4, snr: 12 },
    { jitter: 0.05, pulses: 2 },
  ],
  [{ code: 'rate-one', fingers: 2, snr: 12 }, { jitter: 0.06 }],
  [{ code: 'energy', fingers: 4, snr: 10 }, { timingOffset: 0.06 }],
  [{ code: 'rate-one', fingers: 3, snr: 8 }, { pilots: 1 }],
  [{ code: 'energy', fingers: 2, snr: 9 }, { rake: 'selective' }],
  [{ code: 'energy', fingers: 2, snr: 14, slot: 1.3 }, { frameNs: 2.6 }],
  [
    { code: 'energy', fingers: 4, snr: 9 },
    { slot: 0.6, frameNs: 1.5, pulses: 2 },
  ],
  [
    { code: 'rate-one', fingers: 2, snr: 14, slot: 2.2, frameNs: 8 },
    { users: 2, sir: -6 },
  ],
  [
    { code: 'rate-one', fingers: 1, snr: 16, slot: 0.6, frameNs: 16 },
    { users: 2, sir: -12, pulses: 2 },
  ],
])('%o errs as on a waveform with %o', async (link, impairment) => {
  const { tx } = CODES[link.code];
  const links = [[0], [1]].slice(0, tx);
  const shared = {
    tx,
    ppm: 2,
    channel: { name: 'two', responses: RESPONSES, links },
    precision: 0.04,
  };
  const sampled = sampledRate({ ...link, ...impairment });
  expectSame(rateOf(await pointOf({ ...shared, ...link, ...impairment })), sampled);
  // The test would pass for nothing if the impairment were too mild to be seen.
  const without = await pointOf({ ...shared, ...link, maxSymbols: 1e5 });
  expect(Math.abs(without.ser - sampled.mean)).toBeGreaterThan(5 * sampled.error);
});
