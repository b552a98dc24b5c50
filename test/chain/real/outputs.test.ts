// The kernel's decision variables, against `receive` on the same pulses and links.
import { expect, it } from 'vitest';
import { pulseAutocorrelation } from '../../../src/channel/pulse.js';
import {
  coherentDecoder,
  createRandom,
  receive,
  scalableCode,
  simulate,
} from '../../../src/index.js';
import { expectMean } from '../../agree.js';
import { earlyRays, largestGap } from '../../receiver/waveform/links.js';

const code = scalableCode({ ppm: 3, theta: 2 });
const rays = [1, 2, 3, 4].map((seed) => earlyRays(seed, 14));
const complex = rays.map((link) => ({ ...link, imag: [...link.real].reverse() }));
const random = createRandom('samples');
const sampled = rays.map(() => {
  const part = () => Array.from({ length: 20 }, () => 0.4 * random() - 0.2);
  return { sampleNs: 1.0016, real: part(), imag: part() };
});

/** The spline is good to 3e-4 of a ray's peak, or 2e-3 at the edge of a sampled response's band. */
const SPLINE = 2e-3;

it.each([
  ['a Rake', rays, { fingers: 5 }],
  ['a window', rays, { window: 2 }],
  ['slots', rays, { fingers: 3, slot: 1.7 }],
  ['echoes', rays, { fingers: 5, slot: 0.9, frameNs: 2.93, pulses: 2 }],
  ['a selective Rake', rays, { fingers: 6, rake: 'selective', slot: 4, frameNs: 13 }],
  ['complex rays', complex, { fingers: 3, rake: 'selective', pulses: 3 }],
  ['samples', sampled, { fingers: 7, slot: 5, frameNs: 15 }],
])('moved pulses give the same outputs with %s', async (_, responses, settings) => {
  const sent = [];
  const heard = [];
  const impairment = {
    name: 'spy',
    reachNs: 0.6,
    beforeChannel(pulses, context) {
      for (const pulse of pulses) pulse.delayNs = context.random() - 0.5;
      sent.push(pulses);
    },
    afterNoise(received) {
      heard.push(received.slice());
    },
  };
  await simulate({
    code: 'scalable',
    ppm: 3,
    theta: 2,
    rx: 2,
    channel: { name: 'four', responses, links: [[0], [1], [2], [3]] },
    ...settings,
    timingOffset: 0.21,
    impairment,
    snr: 200,
    maxSymbols: 1,
    method: 'plain',
  });
  const { fingers, window, slot, frameNs, pulses, rake } = settings;
  const options = {
    ...(window ? { windowNs: window } : { fingers }),
    ...{ slotNs: slot, frameNs, pulsesPerSymbol: pulses, rake, timingOffsetNs: 0.21 },
  };
  expect(heard.length).toBeGreaterThanOrEqual(8);
  for (const [trial, timed] of sent.slice(0, 8).entries()) {
    const first = Math.floor(timed[0].duration / 2);
    const blocks = [];
    for (const pulse of timed.filter(({ frame }) => frame === 0)) {
      const block = Math.floor(pulse.duration / 2) - first;
      const amplitude = pulse.amplitude * Math.sqrt(pulses ?? 1);
      blocks[block] ??= [];
      blocks[block].push({ ...pulse, duration: pulse.duration & 1, amplitude });
    }
    // Blocks that the simulator did not send must be too far away to be heard.
    const margin = new Array(3).fill(code.codeword(5));
    const replay = {
      name: 'replay',
      beforeChannel(all) {
        const skipped = margin.flat().length * (pulses ?? 1);
        for (const [i, { delayNs }] of timed.entries()) all[skipped + i].delayNs = delayNs;
      },
    };
    const links = [responses.slice(0, 2), responses.slice(2)];
    const stream = [...margin, ...blocks, ...margin];
    const { received } = receive(code, stream, links, { ...options, impairments: [replay] });
    const from = ((margin.length - first) * heard[trial].length) / 2;
    const expected = received.subarray(from, from + heard[trial].length);
    expect(Math.max(...expected.map(Math.abs))).toBeGreaterThan(0.02);
    expect(largestGap(heard[trial], expected)).toBeLessThan(SPLINE);
  }
});

it("other users' links are correlated as the wanted user's are", async () => {
  // Both antennas pulse in one slot, so that their links add: in power (2 + 2ρ)/2 times one link's.
  const twins = {
    name: 'twins',
    tx: 2,
    durations: 1,
    slots: 2,
    size: 2,
    codeword: (slot) =>
      [0, 1].map((antenna) => ({ antenna, duration: 0, slot, amplitude: Math.SQRT1_2 })),
    decoders: [coherentDecoder],
  };
  const [powers, products] = [[], []];
  const impairment = {
    name: 'others alone',
    reachNs: 0,
    beforeChannel(pulses) {
      for (const pulse of pulses) pulse.amplitude = 0;
    },
    afterNoise(y) {
      powers.push(y[1] ** 2);
      products.push(y[0] * y[1]);
    },
  };
  const link = { code: twins, rx: 2, fingers: 1, channel: 'rayleigh', slot: 1, users: 3 };
  await simulate({
    ...link,
    correlation: 0.6,
    impairment,
    snr: 200,
    maxSymbols: 3e4,
    precision: 1e-4,
  });
  // Each of two users gives the mean square of the pulse's autocorrelation over a frame of 2 ns.
  let area = 0;
  for (let lag = -0.7; lag < 0.7; lag += 0.001) area += 0.001 * pulseAutocorrelation(lag) ** 2;
  expectMean(powers, 1.6 * area);
  expectMean(products, 0.6 * 1.6 * area);
});
