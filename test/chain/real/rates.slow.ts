import erfc from '@stdlib/math-base-special-erfc';
import { describe, expect, it } from 'vitest';
import {
  createDecoder,
  createRandom,
  drawLink,
  encode,
  noiseDensity,
  receive,
} from '../../../dist/index.js';
import { FAMILIES } from '../../../src/codes/table.js';
import { alphabetOf, symbolsPerBlock } from '../../../src/core/code.js';
import { expectRate, expectSame, expectSameRates, pointOf, rateOf, summary } from '../../agree.js';

/** From an independent NumPy implementation, good to about 3%. */
const REFERENCE = [
  [{ code: 'unitary', fingers: 6, jitter: 0.03, snr: 22 }, 0.141],
  [{ code: 'unitary', fingers: 6, timingOffset: 0.05, snr: 22 }, 0.103],
  [{ code: 'unitary', fingers: 6, rake: 'selective', snr: 14 }, 0.135],
  [{ code: 'unitary', fingers: 6, users: 8, snr: 26 }, 0.0697],
  [{ code: 'energy', fingers: 6, jitter: 0.03, snr: 24 }, 0.0394],
  [{ code: 'energy', fingers: 6, users: 8, snr: 28 }, 0.15],
  [{ code: 'rate-one', fingers: 5, pilots: 2, snr: 18 }, 0.0309],
  [{ code: 'rate-one', fingers: 5, jitter: 0.03, snr: 18 }, 0.0722],
  [{ code: 'rate-one', fingers: 5, users: 4, sir: -10, snr: 24 }, 0.0851],
];

it.each(REFERENCE)('%o has an SER of %f on CM2', async (link, ser) => {
  const point = await pointOf({ ...link, tx: 2, ppm: 4, channel: 'cm2', precision: 0.05 });
  expectSame(rateOf(point), { mean: ser, error: 0.015 * ser });
});

const HOPPING = {
  code: 'rate-one',
  tx: 1,
  ppm: 2,
  fingers: 1,
  channel: 'awgn',
  slot: 0.5,
  frameNs: 50,
};

it('time hopping on AWGN has its exact error rate', async () => {
  expectRate(await pointOf({ ...HOPPING, users: 8, pulses: 2, snr: 14, precision: 0.15 }), 2.78e-4);
});

it("another user's frame, taken 28 times, gives the exact rate where errors are rare", async () => {
  const [bins, groups, step] = [512, 8, 1 / 128];
  const laws = Array.from({ length: groups }, () => new Float64Array(bins));
  let count = 0;
  const impairment = {
    name: 'silent',
    reachNs: 0,
    beforeChannel(pulses) {
      for (const pulse of pulses) pulse.amplitude = 0;
    },
    afterNoise([first, second]) {
      laws[count++ % groups][bins / 2 + Math.round((first - second) / step)]++;
    },
  };
  // One of four frames has a quarter of the amplitude. A frame of 5 ns meets ten times the collisions.
  const frame = { users: 2, frameNs: 5, sir: 20 * Math.log10(4) };
  await pointOf({ ...HOPPING, ...frame, impairment, snr: 200, maxSymbols: 2e5, precision: 1e-4 });
  const deviation = Math.sqrt(10 ** -1.8);
  const rates = laws.map((law) => {
    const total = law.reduce((a, b) => a + b);
    const seen = [...law.keys()].filter((i) => law[i] > 0);
    // The chance of an error at each sum of the interference so far, from the last frame back.
    let errs = law.map((_, i) => erfc((1 + (i - bins / 2) * step) / deviation / Math.SQRT2) / 2);
    for (let pulse = 0; pulse < 7 * 4; pulse++) {
      const later = errs;
      const after = (i) =>
        seen.reduce((sum, j) => sum + law[j] * (later[i + j - bins / 2] ?? 0), 0);
      errs = later.map((missed, i) => 0.9 * missed + (0.1 * after(i)) / total);
    }
    return errs[bins / 2];
  });
  const { mean, error } = summary(rates);
  expect(error).toBeLessThan(0.15 * mean);
  expectSame({ mean, error }, { mean: 3.82e-7, error: 0 });
});

describe('a real link that changes nothing errs as the ideal one', () => {
  // The ideal kernels draw sufficient statistics, and share no step with these trials.
  it.each([
    { code: 'unitary', tx: 3, ppm: 3, fingers: 3, rx: 2, correlation: 0.9 },
    { code: 'unitary', fingers: 3, decoder: 'simplified', coherence: 4 },
    { code: 'unitary', fingers: 3, decoder: 'feedback', frame: 5 },
    { code: 'scalable', ppm: 3, theta: 2, carry: false, fingers: 3 },
    { code: 'alamouti', fingers: 2 },
    { code: 'energy', window: 1, channel: 'rayleigh' },
    { code: 'rate-one', pam: 2, fingers: 3, slot: 0.7 },
  ])('%o', async (link) => {
    const scenario = { channel: 'cm1', ...link, snr: 10, precision: 0.05 };
    expectSameRates(await pointOf({ ...scenario, jitter: 1e-6 }), await pointOf(scenario));
  });
});

/** A user's own loop, with new links for every few decisions. */
function loopRate(scenario, model, count) {
  const family = FAMILIES.find(({ name }) => name === scenario.code);
  const code = family.create(scenario);
  const random = createRandom('loop', scenario.code);
  const draw = () =>
    Array.from({ length: code.tx }, () =>
      Array.from({ length: scenario.rx }, () => drawLink(model, random)),
    );
  const perBlock = symbolsPerBlock(code);
  // The decisions in the middle hear the echoes of all their neighbours.
  const [from, to] = [2 * perBlock, 8 * perBlock];
  return summary(
    Array.from({ length: count }, () => {
      const sent = Array.from({ length: 10 * perBlock }, () =>
        Math.floor(random() * alphabetOf(code)),
      );
      const heard = receive(code, encode(code, sent), draw(), {
        ...scenario,
        spacingNs: (code.fingerSpacing ?? 1) / 2,
        slotNs: scenario.slot,
        jitterNs: scenario.jitter,
        pulsesPerSymbol: scenario.pulses,
        sirDb: scenario.sir,
        others: Array.from({ length: scenario.users - 1 }, () => ({ links: draw() })),
        noiseDensity: noiseDensity(code, scenario.snr),
        random,
      });
      const decided = createDecoder(code, heard).decode(heard.received, heard.channel);
      return (
        sent.filter((symbol, i) => i >= from && i < to && symbol !== decided[i]).length /
        (to - from)
      );
    }),
  );
}

it.each([
  { code: 'rate-one', ppm: 3, pilots: 2, slot: 1.2, frameNs: 5.01, sir: 3, snr: 5 },
  { code: 'unitary', ppm: 2, slot: 1.5, frameNs: 4, pulses: 2, sir: 6, snr: 10 },
])('all impairments at once err as in a loop over `receive`: %o', async (link) => {
  const model = {
    name: 'four-rays',
    shadowingDb: 3,
    zeroMean: true,
    draw: (random) => ({
      delaysNs: [0, 2 * random(), 4 * random(), 7 * random()],
      real: [0, 0, 0, 0].map(() => (random() < 0.5 ? -0.5 : 0.5)),
    }),
  };
  const scenario = { ...link, tx: 2, rx: 2, fingers: 2, rake: 'selective', jitter: 0.02, users: 3 };
  const point = await pointOf({ ...scenario, channel: model, precision: 0.05 });
  expectSame(rateOf(point), loopRate(scenario, model, 200));
});
