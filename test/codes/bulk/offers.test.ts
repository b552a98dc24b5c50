import { describe, expect, test } from 'vitest';
import { drawGains } from '../../../src/analysis/workload.js';
import { alamoutiCode } from '../../../src/codes/baselines/alamouti.js';
import { repetitionCode } from '../../../src/codes/baselines/repetition.js';
import { coherentDecoder } from '../../../src/codes/coherent/exhaustive.js';
import { energyCode } from '../../../src/codes/energy/code.js';
import { generalDecoders } from '../../../src/codes/general/table.js';
import { rankCode } from '../../../src/codes/rank/code.js';
import { rateOneCode } from '../../../src/codes/rate-one/code.js';
import { scalableCode } from '../../../src/codes/scalable/code.js';
import { unitaryCode } from '../../../src/codes/unitary/code.js';
import { bitsOf } from '../../../src/core/bits.js';
import { bulkOf } from '../../../src/core/bulk.js';
import { alphabetOf, noiseDensity, symbolsPerBlock } from '../../../src/core/code.js';
import { createDecoder, decoderSetup, findDecoder } from '../../../src/core/decode.js';
import { encode } from '../../../src/core/encode.js';
import { createRandom, randomIndex } from '../../../src/core/random.js';
import { transmit } from '../../../src/receiver/transmit.js';

const noCarry = scalableCode({ ppm: 4, theta: 2, carry: false });
const louder = {
  ...noCarry,
  codeword: (word) =>
    noCarry.codeword(word).map((one) => ({ ...one, amplitude: 2 * one.amplitude })),
};
const uneven = {
  ...{ name: 'uneven', tx: 1, durations: 1, slots: 4, size: 3, decoders: [] },
  codeword: (word) =>
    [0, 1, 2].slice(word).map((slot) => ({ antenna: 0, duration: 0, slot, amplitude: 1 + slot })),
};
/** Each antenna pulses in each duration, as in the energy code, but there are more durations. */
const longer = {
  ...{ name: 'longer', tx: 2, durations: 3, slots: 4, size: 4, decoders: [] },
  codeword: (word) =>
    [0, 1, 2].flatMap((duration) =>
      [0, 1].map((antenna) => ({
        antenna,
        duration,
        slot: (word + antenna * (1 + duration)) % 4,
        amplitude: 1,
      })),
    ),
};
const CASES = [
  [unitaryCode({ tx: 1, ppm: 2 }), { branches: 1 }],
  [unitaryCode({ tx: 3, ppm: 3 }), { branches: 7 }],
  [unitaryCode({ tx: 4, ppm: 8 }), { branches: 20, frame: 17 }],
  [unitaryCode({ tx: 2, ppm: 4 }), { branches: 3, decoder: 'glrt' }],
  [unitaryCode({ tx: 2, ppm: 4 }), { branches: 33, decoder: 'feedback' }],
  [unitaryCode({ tx: 3, ppm: 2 }), { branches: 1, decoder: 'feedback', frame: 9, forgetting: 0.7 }],
  [unitaryCode({ tx: 2, ppm: 4 }), { branches: 30, decoder: 'two-pass', frame: 30 }],
  [unitaryCode({ tx: 2, ppm: 2 }), { branches: 5, decoder: 'coherent' }],
  [scalableCode({ ppm: 4, theta: 2 }), { branches: 6 }],
  [scalableCode({ ppm: 5, theta: 4 }), { branches: 2, decoder: 'glrt' }],
  [noCarry, { branches: 5, decoder: 'glrt' }],
  [noCarry, { branches: 3, decoder: 'two-pass', forgetting: 0.8 }],
  [noCarry, { branches: 2, decoder: 'coherent' }],
  [energyCode({ tx: 2, ppm: 4 }), { branches: 9 }],
  [energyCode({ tx: 3, ppm: 8 }), { branches: 1 }],
  [rateOneCode({ ppm: 4 }), { branches: 5 }],
  [rateOneCode({ tx: 3, ppm: 2, pam: 2 }), { branches: 3, coupled: true }],
  [rateOneCode({ ppm: 3 }), { branches: 1, decoder: coherentDecoder }],
  [rankCode({ constellation: 'qam4' }), { branches: 2, decoder: 'exhaustive' }],
  [rankCode({ constellation: 'psk3' }), { branches: 1 }],
  [repetitionCode({ tx: 3, ppm: 4 }), { branches: 2 }],
  [alamoutiCode({ ppm: 4 }), { branches: 3 }],
  ...['pair', 'glrt', 'two-pass', 'coherent'].map((name) => [
    louder,
    { branches: 3, decoder: generalDecoders[name] },
  ]),
  [energyCode({ tx: 2, ppm: 4 }), { branches: 3, decoder: generalDecoders.glrt }],
  [unitaryCode({ tx: 2, ppm: 4 }), { branches: 3, decoder: generalDecoders.correlation }],
  [longer, { branches: 3, decoder: energyCode().decoders[0] }],
  [uneven, { branches: 3, decoder: generalDecoders.energy }],
].map(([code, options]) => ({
  code,
  options,
  name: `${code.name} of ${code.size} words, ${findDecoder(code, options.decoder).name}`,
}));

/** The same decoder, as a user would derive it. That has no bulk path. */
function plainOf(code, options) {
  const decoder = findDecoder(code, options.decoder);
  const prepare = (...args) => ({ ...decoder.prepare(...args) });
  return createDecoder(code, { ...options, decoder: { ...decoder, prepare } });
}

function draw(code, options, snrDb, words = 131) {
  const random = createRandom(code.name, snrDb);
  const setup = decoderSetup(code, options);
  const channel = drawGains(code, setup, random);
  const symbols = Array.from({ length: words * symbolsPerBlock(code) }, () =>
    randomIndex(random, alphabetOf(code)),
  );
  const density = noiseDensity(code, snrDb);
  const noise = { noiseDensity: density, random, coupled: setup.coupled };
  const received = transmit(code, encode(code, symbols, options), channel, noise);
  return { received, channel, density };
}

function expectClose(found, wanted) {
  const scale = Math.max(1, ...wanted.map(Math.abs));
  expect(found.length).toBe(wanted.length);
  expect(Math.max(...found.map((x, i) => Math.abs(x - wanted[i])))).toBeLessThan(1e-11 * scale);
}

describe.each(CASES)('the bulk path of $name', ({ code, options }) => {
  const [quick, plain] = [createDecoder(code, options), plainOf(code, options)];
  const bits = bitsOf(code.size);

  test('takes noisy blocks', () => {
    const decider = findDecoder(code, options.decoder).prepare(code, decoderSetup(code, options));
    const { received, channel, density } = draw(code, { ...options, frame: undefined }, 5, 20);
    const bulk = bulkOf(decider);
    expect(bulk.decide(received, new Int32Array(20), channel)).toBe(true);
    if (bits) expect(bulk.llrs(received, new Float64Array(20 * bits), channel, density)).toBe(true);
  });

  test('decides as the decider does: in noise, on ties, in silence and at any scale', () => {
    const { received, channel } = draw(code, options, 3);
    const changes = [
      (x) => x,
      (x) => Math.round(3 * x) / 10,
      (x) => Math.sign(x) * (1 + 1e-15 * x),
      (x, i) => (i % 500 < 200 ? 0 : x),
      (x) => 1e-160 * x,
      (x) => 1e-90 * Math.round(3 * x),
      (x) => 1e100 * x,
      // Around the ends of the range of 32 bits, and across them within a call.
      (x) => 1e-22 * x,
      (x) => 1e19 * x,
      (x, i) => 10 ** (25 * Math.sin(i / 300)) * x,
    ];
    for (const change of changes) {
      const [y, h] = [received.map(change), channel.map((x) => Math.round(4 * x + 0.4) / 10)];
      expect(quick.decode(y, h)).toEqual(plain.decode(y, h));
    }
  });

  test('decides as the decider does on both sides of a boundary, at any distance', () => {
    const { received, channel } = draw(code, { ...options, frame: undefined }, 3, 40);
    const length = code.durations * code.slots * options.branches;
    const span = (code.differential ? 2 : 1) * length;
    const stretch = (block) => received.subarray(block * length, block * length + span);
    const wordOf = (y) => String(plain.decode(y, channel));
    const other = Array.from({ length: 38 }, (_, i) => stretch(i + 2)).find(
      (y) => wordOf(y) !== wordOf(stretch(0)),
    );
    const mixed = (share) => stretch(0).map((x, i) => x + share * (other[i] - x));
    let edge = 0;
    for (let step = 0.5; step > 1e-15; step /= 2) {
      if (wordOf(mixed(edge + step)) === wordOf(stretch(0))) edge += step;
    }
    const y = new Float64Array(160 * span);
    for (let i = 0; i < 160; i++) y.set(mixed(edge + (-1) ** i * 10 ** (-2 - i / 16)), i * span);
    expect(quick.decode(y, channel)).toEqual(plain.decode(y, channel));
  });

  test('takes any number of blocks', () => {
    const { received, channel, density } = draw(code, options, 3, 36);
    const length = code.durations * code.slots * options.branches;
    for (const blocks of [16, 17, 18, 19, 20, 23, 26, 29, 32, 33]) {
      const y = received.subarray(0, blocks * length);
      expect(quick.decode(y, channel)).toEqual(plain.decode(y, channel));
      if (bits) expectClose(quick.llrs(y, density, channel), plain.llrs(y, density, channel));
    }
  });

  test.skipIf(!bits)('gives its LLRs, also where their weights underflow', () => {
    for (const snrDb of [0, 15, 45]) {
      const { received, channel, density } = draw(code, options, snrDb, 37);
      expectClose(...[quick, plain].map((one) => one.llrs(received, density, channel)));
    }
  });

  test('names a value that is not finite or would overflow, and is none the worse for it', () => {
    const { received, channel, density } = draw(code, options, 3);
    for (const at of [0, received.length - 1]) {
      const spoilt = received.with(at, Number.NaN);
      expect(() => quick.decode(spoilt, channel)).toThrow(`received[${at}] must be a finite`);
      if (bits) expect(() => quick.llrs(spoilt, density, channel)).toThrow(`received[${at}]`);
    }
    const block = code.durations * code.slots * options.branches;
    quick.decode(received, channel);
    expect(() => quick.decode(received.with(5, 1e305), channel)).toThrow(
      /received\[5\] must be at most/,
    );
    const spoilt = received.with(17 * block, Number.POSITIVE_INFINITY);
    expect(() => quick.decode(spoilt, channel)).toThrow('finite');
    const before = received.subarray(0, 17 * block);
    expect(quick.decode(before, channel)).toEqual(plain.decode(before, channel));
  });
});

test.each([
  [unitaryCode({ tx: 2, ppm: 4 }), { branches: 3 }],
  [unitaryCode({ tx: 2, ppm: 4 }), { branches: 3, decoder: 'feedback' }],
  [energyCode({ tx: 2, ppm: 4 }), { branches: 5 }],
  [rateOneCode({ ppm: 4 }), { branches: 1 }],
])('a long call runs in several pieces, case %#', (code, options) => {
  const [quick, plain] = [createDecoder(code, options), plainOf(code, options)];
  const { received, channel, density } = draw(code, options, 5, 4501);
  expect(quick.decode(received, channel)).toEqual(plain.decode(received, channel));
  expectClose(...[quick, plain].map((one) => one.llrs(received, density, channel)));
});

test('the reference state stays certain beside ratios of any size', () => {
  const [code, options] = [unitaryCode({ tx: 1, ppm: 2 }), { decoder: 'feedback' }];
  const received = transmit(code, encode(code, new Array(20).fill(1)), [1]);
  for (const density of [1e-80, 1e-125, 1e-150]) {
    const decoders = [createDecoder(code, options), plainOf(code, options)];
    expectClose(...decoders.map((one) => one.llrs(received, density)));
  }
});

test('decoders that take turns share the kernels without harm', () => {
  const runs = CASES.slice(3, 9).map(({ code, options }) => {
    const { received, channel } = draw(code, options, 3);
    const decoder = createDecoder(code, options);
    const first = decoder.decode(received, channel);
    return () => expect(decoder.decode(received, channel)).toEqual(first);
  });
  for (const run of runs) run();
});

test('a code with too many pairs for the kernels is decoded all the same', () => {
  const [code, options] = [unitaryCode({ tx: 1, ppm: 140 }), { decoder: 'glrt', branches: 1 }];
  const { received } = draw(code, options, 20);
  expect(createDecoder(code, options).decode(received)).toEqual(
    plainOf(code, options).decode(received),
  );
});
