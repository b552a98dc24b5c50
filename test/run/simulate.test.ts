import { describe, expect, test, vi } from 'vitest';
import { FileError, InputError, simulate } from '../../dist/index.js';
import { FAMILIES } from '../../src/codes/table.js';
import { mergeShards } from '../../src/result/merge.js';
import { expectSameRates, pointOf } from '../agree.js';

const mixed = {
  code: ['unitary', 'energy'],
  fingers: 3,
  snr: [15, 37],
  precision: 0.2,
  threads: 1,
};
const pointsOf = (result) => result.curves.flatMap((curve) => curve.points);

test('a seed gives the same result on any number of threads, and another seed another', async () => {
  const result = await simulate(mixed);
  expect(pointsOf(result).map(({ method }) => method)).toEqual([
    'plain',
    'importance',
    'plain',
    'importance',
  ]);
  expect(await simulate({ ...mixed, threads: 3 })).toEqual(result);
  expect(pointsOf(await simulate({ ...mixed, seed: 'other' }))[0].sums).not.toEqual(
    pointsOf(result)[0].sums,
  );
});

test('a point does not depend on the other points and curves of its run', async () => {
  const alone = await pointOf({ ...mixed, code: 'energy', snr: 37 });
  expect(pointsOf(await simulate(mixed))[3]).toEqual(alone);
});

test('the scenarios in a result give that result again', async () => {
  const result = await simulate({
    code: FAMILIES.map(({ name }) => name),
    tx: [1, 2],
    snr: 8,
    threads: 1,
  });
  const again = await simulate(result.curves.map(({ scenario }) => ({ ...scenario, threads: 1 })));
  expect(again).toEqual(result);
  expect(new Set(result.curves.map(({ label }) => label)).size).toBe(2 * FAMILIES.length);
});

test('a setting goes to the curves that have a use for it', async () => {
  const scenario = {
    code: ['unitary', 'scalable'],
    theta: [1, 2],
    decoder: ['ml', 'feedback'],
    frame: 5,
  };
  const { curves } = await simulate({ ...scenario, snr: 0, fingers: 1, threads: 1 });
  expect(curves.map(({ scenario: { code, theta, frame } }) => [code, theta, frame])).toEqual([
    ['unitary', undefined, undefined],
    ['unitary', undefined, 5],
    ['scalable', 1, undefined],
    ['scalable', 1, 5],
    ['scalable', 2, undefined],
    ['scalable', 2, 5],
  ]);
});

describe('stopping', () => {
  test.each(FAMILIES.map(({ name }) => name))(
    '%s gives finite results from −50 to 300 dB',
    async (code) => {
      // The spatial code needs links that differ.
      const channel = { rank: ['rayleigh', 'awgn'], spatial: ['cm2'] }[code] ?? ['cm2', 'awgn'];
      const result = await simulate({
        code,
        channel,
        snr: [-50, 100, 300],
        maxSymbols: 2000,
        threads: 1,
      });
      for (const { points } of result.curves) {
        expect(points[0].ser).toBeGreaterThan(0.6);
        expect(points[2].ser).toBeLessThan(1e-20);
        for (const { ser, serLow, serHigh } of points) {
          expect(serLow <= ser && ser <= serHigh && serHigh > 0 && serHigh <= 1).toBe(true);
        }
      }
    },
  );

  test('a point out of reach ends by default, with an upper bound', async () => {
    const point = await pointOf({ channel: 'awgn', snr: 300 });
    expect(point).toMatchObject({ ser: 0, serLow: 0, errors: 0, stop: 'unreachable' });
    expect(point.serHigh).toBeGreaterThan(3 / point.symbols);
    expect(point.serHigh).toBeLessThan(1e-4);
  });

  test('the time limit and the symbol limit are recorded', async () => {
    expect((await pointOf({ precision: 1e-4, snr: 20, maxTime: 0.3 })).stop).toBe('time');
    const limited = await pointOf({ precision: 1e-4, snr: 20, maxSymbols: 1e5 });
    expect(limited.stop).toBe('limit');
    expect(limited.symbols / 1e5).toBeCloseTo(1, 1);
  });

  test.each([1, 2])(
    'an aborted run on %i threads resumes to the numbers of an unbroken one',
    async (threads) => {
      const scenario = { snr: [20, 30], precision: 0.03, threads };
      const controller = new AbortController();
      const onProgress = ({ result, secondsLeft, fraction }) => {
        if (secondsLeft === null || result.curves[0].points[1].symbols === 0) return;
        expect(fraction > 0 && fraction < 1 && secondsLeft > 0).toBe(true);
        controller.abort();
      };
      // A clock that leaps has each answer reported, however soon the run would end.
      let clock = 0;
      const now = vi.spyOn(performance, 'now').mockImplementation(() => ++clock * 1000);
      const options = { signal: controller.signal, onProgress };
      const partial = await simulate(scenario, options).finally(() => now.mockRestore());
      expect(pointsOf(partial)[1].stop).toBe('aborted');
      expect(await simulate(scenario, { resume: partial })).toEqual(await simulate(scenario));
    },
  );

  test('a finer precision refines a finished run, and another scenario is refused', async () => {
    const resume = await simulate(mixed);
    const finer = { ...mixed, precision: 0.06 };
    expect(await simulate(finer, { resume })).toEqual(await simulate(finer));
    await expect(simulate({ ...mixed, fingers: 4 }, { resume })).rejects.toThrow(
      /it has fingers 3, not 4/,
    );
  });
});

describe('shards', () => {
  const scenario = { snr: 22, precision: 0.02, threads: 1 };
  const shard = (index, count = 3, changes = {}) =>
    simulate({ ...scenario, ...changes }, { shard: { index, count } });

  test('together they run the very batches of a single run', async () => {
    const batch = await pointOf({ ...scenario, maxSymbols: 1 });
    const maxSymbols = 12 * batch.symbols;
    const whole = await pointOf({ ...scenario, maxSymbols });
    const [merged] = pointsOf(
      mergeShards(await Promise.all([2, 0, 1].map((i) => shard(i, 3, { maxSymbols })))),
    );
    expect({ ...merged, sums: null }).toEqual({ ...whole, sums: null });
  });

  test('merged, they reach the precision; missing, repeated and foreign ones are named', async () => {
    const [a, b, c] = await Promise.all([0, 1, 2].map((i) => shard(i)));
    expectSameRates(pointsOf(mergeShards([a, b, c]))[0], await pointOf({ ...scenario, seed: 2 }));
    expect(mergeShards([b]).curves[0].notes).toEqual(['Of 3 shards, these are missing: 0, 2.']);
    expect(pointsOf(mergeShards([b]))[0].stop).toBe('shards');
    expect(() => mergeShards([a, b, a], ['a', 'b', 'c'])).toThrow('a and c are both shard 0');
    const foreign = await shard(1, 3, { seed: 9 });
    expect(() => mergeShards([a, foreign])).toThrow(/seed 9, not 1/);
    expect(() => mergeShards([mergeShards([a])])).toThrow(/not a shard/);
  });
});

test.each([
  [{ ppm: 1 }, 'ppm must be an integer from 2 to 1024; got 1'],
  [{ tx: [2, 2.5] }, 'tx must be an integer from 1 to 16; got 2.5'],
  [{ tx: [] }, 'tx must be'],
  [{ antennas: 2 }, 'got "antennas"'],
  [{ code: 'golden' }, 'one of unitary, scalable'],
  [{ decoder: 'sphere' }, 'one of ml, simplified'],
  [{ code: 'rate-one', decoder: 'linear' }, 'linear'],
  [{ snr: '30:2:10' }, 'that rises'],
  [{ snr: '0:0:10' }, 'step above 0'],
  [{ snr: '0:1e-6:10' }, 'at most 1000 values'],
  [{ snr: '' }, 'from:step:to'],
  [{ snr: Number.NaN }, 'snr must be'],
  [{ snr: 301 }, 'from -50 to 300'],
  [{ theta: 2 }, 'the unitary code takes tx, ppm'],
  [{ frame: 9 }, 'the ml decoder has no frames'],
  [{ fingers: 2, window: 2 }, 'left out when fingers is given'],
  [{ channel: 'cm9' }, 'a file or one of cm1'],
  [{ sampleNs: 1 }, 'cm2 is not a file'],
  [{ channel: 'awgn', correlation: 0.5 }, 'random signs'],
  [{ channel: 'rayleigh', shadowing: 3 }, 'its own fading'],
  [{ code: 'rank', channel: 'cm2' }, 'flat for a complex code'],
  [{ code: 'energy', estimate: 'bound' }, "unitary code's ml"],
  [{ tx: 16, ppm: 1024, fingers: 1000 }, 'one decision must be at most 4194304: lower tx (16)'],
  [{ code: 'object:mine' }, 'given again'],
])('%j is refused before any work starts', async (scenario, message) => {
  const error = await simulate(scenario, { onProgress: () => expect.unreachable() }).catch(
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});

test('a missing file is named', async () => {
  await expect(simulate({ channel: 'absent.csv' })).rejects.toEqual(
    new FileError('cannot read absent.csv: no such file or folder'),
  );
});
