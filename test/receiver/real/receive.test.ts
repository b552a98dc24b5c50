import { describe, expect, it } from 'vitest';
import { normal } from '../../../src/core/random.js';
import {
  branchGains,
  coupledGains,
  createRandom,
  encode,
  energyCode,
  rateOneCode,
  receive,
  transmit,
  unitaryCode,
} from '../../../src/index.js';
import { earlyRays, largestGap } from '../waveform/links.js';
import { cyclicUser, listen, onAir } from './air.js';

const code = unitaryCode({ tx: 2, ppm: 3 });
const blocks = encode(code, [1, 4, 5]);
const linksFrom = (seed, spanNs = 12) =>
  [0, 1].map((p) => [0, 1].map((q) => earlyRays(seed + 2 * p + q, spanNs)));
const links = linksFrom(1);
const ONE_PATH = [[{ delaysNs: [0], real: [1] }]];

/** Sampling at 20 GS/s and its interpolation leave about this much in a Rake's outputs. */
const SAMPLING = 2e-3;

describe('against sampled waveforms', () => {
  it.each([
    { fingers: 4, slotNs: 5, frameNs: 15 },
    { fingers: 4, slotNs: 0.7, frameNs: 2.2, pulsesPerSymbol: 3 },
    { fingers: 3, spacingNs: 2, slotNs: 1.1, frameNs: 4 },
  ])('jitter, a late receiver and echoes give the same outputs: %o', (options) => {
    const impaired = { ...options, jitterNs: 0.08, timingOffsetNs: 0.11, random: createRandom(1) };
    const random = createRandom(1);
    const air = onAir(code, blocks, links, options, (dueNs) => [dueNs + 0.08 * normal(random)]);
    const { received } = receive(code, blocks, links, impaired);
    expect(largestGap(received, listen(code, air, options, 4, 0.11))).toBeLessThan(SAMPLING);
    expect(largestGap(received, listen(code, air, options, 4))).toBeGreaterThan(50 * SAMPLING);
  });

  it('so does a window, on a complex link', () => {
    const options = { windowNs: 3, slotNs: 4, frameNs: 13 };
    const complex = links.map((row) =>
      row.map((link) => ({ ...link, imag: [...link.real].reverse() })),
    );
    const { received } = receive(code, blocks, complex, { ...options, timingOffsetNs: -0.07 });
    const sampled = listen(code, onAir(code, blocks, complex, options), options, 4, -0.07);
    // The filtered pulse is cut off where it has fallen to 0.005 of its peak, on every ray.
    expect(largestGap(received, sampled)).toBeLessThan(0.01);
  });

  it('other users add what their cyclic waveforms give', () => {
    const options = { fingers: 4, slotNs: 2.5, frameNs: 9, pulsesPerSymbol: 2 };
    const random = createRandom(2);
    const user = {
      links: linksFrom(11),
      blocks: encode(code, [2, 0, 3]),
      offsetsNs: Array.from({ length: 16 }, () => 9 * random()),
    };
    const alone = receive(code, blocks, links, options).received;
    const { received } = receive(code, blocks, links, { ...options, others: [user], sirDb: -6 });
    const added = received.map((value, i) => (value - alone[i]) * 10 ** (-6 / 20));
    const sampled = cyclicUser(code, user.blocks, user.links, options, user.offsetsNs, 3);
    expect(Math.max(...sampled)).toBeGreaterThan(0.05);
    expect(largestGap(added, Float64Array.from(sampled))).toBeLessThan(SAMPLING);
  });

  it("a selective Rake keeps each antenna's strongest correlators", () => {
    const timing = { slotNs: 40, frameNs: 120 };
    const grid = { ...timing, fingers: 30 };
    const all = listen(code, onAir(code, blocks, links, timing), grid, 4);
    const heard = receive(code, blocks, links, { fingers: 3, rake: 'selective' });
    const kept = [0, 1].flatMap((q) => {
      // Each antenna sends one pulse a block, in a cell of its own.
      const energy = (l) =>
        [0, 1, 2, 3, 4, 5].reduce((sum, c) => sum + all[60 * c + 30 * q + l] ** 2, 0);
      const ranked = Array.from({ length: 30 }, (_, l) => l).sort((a, b) => energy(b) - energy(a));
      return ranked.slice(0, 3).map((l) => 30 * q + l);
    });
    expect([...heard.fingersNs]).toEqual(kept.map((i) => (i % 30) / 2));
    const sampled = heard.received.map((_, i) => all[60 * Math.floor(i / 6) + kept[i % 6]]);
    expect(largestGap(heard.received, sampled)).toBeLessThan(SAMPLING);
  });

  it('overlapping correlators share noise as they do on a waveform, across frames too', () => {
    const ppm = energyCode({ tx: 1, ppm: 2 });
    const options = { fingers: 3, slotNs: 0.6, frameNs: 1.5, pulsesPerSymbol: 2 };
    const count = 4000;
    const silence = new Array(count).fill([]);
    const noise = { noiseDensity: 2, random: createRandom(3) };
    const ours = receive(ppm, silence, ONE_PATH, { ...options, ...noise }).received;
    const air = onAir(ppm, silence, ONE_PATH, options, undefined, noise);
    const sampled = listen(ppm, air, options, count);
    const covariance = (y, a, b) => {
      let sum = 0;
      for (let t = 0; t < count - 1; t++) sum += y[6 * t + a] * y[6 * t + b];
      return sum / (count - 1);
    };
    expect(covariance(sampled, 5, 6)).toBeLessThan(-0.1);
    for (let a = 0; a < 6; a++) {
      for (let b = a; b < 12; b++) {
        // A product of unit normals has a variance of at most 2, on each side.
        const gap = Math.abs(covariance(ours, a, b) - covariance(sampled, a, b));
        expect(gap).toBeLessThan(4 * Math.sqrt(4 / count));
      }
    }
  });
});

it('with everything off it is `transmit` on the branch gains', () => {
  const row = links.map(([link]) => [link]);
  const gains = row.flatMap(([link]) => [...branchGains(link, { fingers: 5 })]);
  const heard = receive(code, blocks, row, { fingers: 5, pulsesPerSymbol: 3 });
  expect(largestGap(heard.channel, Float64Array.from(gains))).toBeLessThan(1e-12);
  expect(largestGap(heard.received, transmit(code, blocks, gains))).toBeLessThan(1e-12);
  const spacing = { ppm: 3, slotNs: 3 };
  const matrix = row.flatMap(([link]) => [...coupledGains(link, { fingers: 5 }, spacing)]);
  const coupled = receive(code, blocks, row, { fingers: 5, slotNs: 3, coupled: true });
  expect(largestGap(coupled.channel, Float64Array.from(matrix))).toBeLessThan(1e-12);
  const expected = transmit(code, blocks, matrix, { coupled: true });
  expect(largestGap(coupled.received, expected)).toBeLessThan(1e-12);
});

it('reads a sampled response between its samples as the band-limited signal that it is', () => {
  const ppm = energyCode({ tx: 1, ppm: 2 });
  const burst = (t) => Math.exp(-(((t - 20) / 4) ** 2)) * Math.cos(1.7 * t);
  const response = { sampleNs: 1, real: Array.from({ length: 40 }, (_, n) => burst(n)) };
  const options = { fingers: 40, timingOffsetNs: 0.4 };
  const { received } = receive(ppm, encode(ppm, [0]), [[response]], options);
  const expected = new Float64Array(40).map((_, n) => burst(n + 0.4));
  expect(largestGap(received.subarray(0, 40), expected)).toBeLessThan(5e-3);
});

it('whitening leaves white noise, and gains that still explain the signal', () => {
  const coherent = rateOneCode({ tx: 2, ppm: 3 });
  const options = { fingers: 3, slotNs: 0.6 };
  const sent = encode(coherent, [1, 2]);
  const { received, channel } = receive(coherent, sent, links, options);
  const expected = transmit(coherent, sent, channel, { coupled: true });
  expect(largestGap(received, expected)).toBeLessThan(1e-9);
  const noise = { noiseDensity: 2, random: createRandom(4) };
  const y = receive(coherent, new Array(2000).fill([]), links, { ...options, ...noise }).received;
  const product = (a, b) => y.reduce((sum, v, i) => sum + (i % 18 === a ? v * y[i - a + b] : 0), 0);
  expect(Math.abs(product(1, 6) / 4000)).toBeLessThan(4 / Math.sqrt(4000));
  expect(Math.abs(product(6, 6) / 4000 - 1)).toBeLessThan(4 * Math.sqrt(2 / 4000));
});

it.each([
  [{ slotNs: 2, frameNs: 5 }, 'frameNs must be at least 6, to hold 3 slots of 2 ns'],
  [{ frameNs: 50 }, 'at least 300'],
  [{ jitterNs: -1 }, 'jitterNs must be'],
  [{ pilots: 0 }, 'pilots must be'],
  [{ rake: 'best' }, 'one of partial, selective'],
  [{ rake: 'selective', fingers: 201 }, 'at most 200'],
  [{ others: [{ links: ONE_PATH }] }, 'others[0].links.length'],
  [{ others: [{ links, offsetsNs: [1] }] }, 'offsetsNs.length must be 8'],
  [{ impairments: [{ name: 'idle' }] }, 'one or more of the methods'],
  [{ impairments: [{ name: 'pure', afterNoise: (y) => y.map(Math.sign) }] }, 'in place'],
  [{ impairments: [{ name: 'nan', afterNoise: (y) => y.fill(Number.NaN) }] }, 'nan.afterNoise'],
  [
    {
      impairments: [
        { name: 'far', reachNs: 1, beforeChannel: ([one]) => Object.assign(one, { delayNs: 2 }) },
      ],
    },
    'a delayNs from far must be within its reachNs',
  ],
])('refuses %o', (options, message) => {
  expect(() => receive(code, blocks, links, { fingers: 2, ...options })).toThrow(message);
});
