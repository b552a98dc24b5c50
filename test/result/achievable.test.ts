import { expect, test } from 'vitest';
import { mergeResults, simulate, snrAt } from '../../dist/index.js';
import { resultToCsv } from '../../src/formats/csv.js';
import { parseResult, resultToJson } from '../../src/formats/result.js';
import { resultToTable } from '../../src/formats/table.js';
import { resultChart } from '../../src/plot/result.js';
import { expectRate, pointOf } from '../agree.js';
import { decibels, overNormal } from '../photons.js';

const PPM = {
  code: 'rate-one',
  tx: 1,
  channel: 'awgn',
  estimate: 'rate',
  precision: 0.02,
  threads: 1,
};
const BINARY = { ...PPM, ppm: 2, fingers: 1 };
const DARK = { ...PPM, ppm: 4, noise: 'poisson' };

/** Two orthogonal words at this Es/N0 have a normal LLR of mean 2·Es/N0 and twice that variance. */
const binaryRate = (snr) =>
  1 - overNormal((z) => Math.log2(1 + Math.exp(-2 * snr - 2 * Math.sqrt(snr) * z)));
/** Without background, PPM is an erasure channel. */
const darkRate = (snrDb) => -2 * Math.expm1(-2 * 10 ** (snrDb / 10));

test('the rate is the mutual information of PPM, in Gaussian noise and of counts', async () => {
  expectRate(await pointOf({ ...BINARY, snr: 0 }), binaryRate(1), 'rate');
  expectRate(await pointOf({ ...DARK, snr: -2 }), darkRate(-2), 'rate');
  // From an independent program.
  const counted = { ...DARK, ppm: 16, background: 0.2, snr: decibels(2 / 4) };
  expectRate(await pointOf(counted), 2.5177, 'rate');
});

test('on a fading link it is the mean over the fading', async () => {
  const mean = overNormal((z) => binaryRate(10 ** ((6 * z) / 10)), 0.5);
  expectRate(await pointOf({ ...BINARY, shadowing: 6, snr: 0 }), mean, 'rate');
});

test('estimating the channel from one pilot costs rate, and the note says what is left', async () => {
  const { curves } = await simulate({ ...BINARY, pilots: [1, 1e6], snr: 0, precision: 0.03 });
  const [few, many] = curves.map((curve) => curve.points[0]);
  expectRate(many, binaryRate(1), 'rate');
  expect(few.rateHigh).toBeLessThan(many.rateLow);
  expect(curves[0].notes.join()).toMatch(/lower bound/);
});

test.each([0.05, 30])('likelihoods that are off by the factor %d lose no rate', async (factor) => {
  const logLikelihoods = (received, out, _, noiseDensity) =>
    out.set(received.map((value) => (factor * 2 * value) / noiseDensity));
  const decoder = { name: 'scaled', prepare: () => ({ decide() {}, logLikelihoods }) };
  expectRate(await pointOf({ ...BINARY, decoder, snr: 0 }), binaryRate(1), 'rate');
});

test('it counts bits a duration, and charges a frame its reference block', async () => {
  const run = {
    estimate: 'rate',
    channel: 'awgn',
    fingers: 1,
    snr: 30,
    maxSymbols: 2000,
    threads: 1,
  };
  const { curves } = await simulate([
    { ...run, code: 'rate-one', ppm: 4 },
    { ...run, code: 'unitary', decoder: 'feedback', frame: 4 },
  ]);
  expect(curves.map(({ points: [{ rate, rateLimit }] }) => [rate, rateLimit])).toEqual([
    [2, 2],
    [1.125, 1.125],
  ]);
  // No loss was seen, and a rare one cannot be ruled out.
  expect(curves[0].points[0].rateLow).toBeLessThan(2);
  expect(curves.map(({ notes }) => /lower bound/.test(notes.join()))).toEqual([false, true]);
});

test('the interval holds the true rate 95% of the time or more', async () => {
  const seeds = Array.from({ length: 60 }, (_, seed) => ({
    ...DARK,
    snr: -3,
    seed,
    precision: 0.2,
  }));
  const points = (await simulate(seeds)).curves.map((curve) => curve.points[0]);
  const misses = points.filter((p) => p.rateLow > darkRate(-3) || p.rateHigh < darkRate(-3));
  // Three are due, and ten come once in 1400 tries.
  expect(misses.length).toBeLessThan(10);
});

test('shards merge, a run resumes, and a file keeps the rates', async () => {
  const run = { ...DARK, snr: -2, precision: 0.02 };
  const stored = (result) =>
    parseResult(new TextEncoder().encode(resultToJson(result)), 'rate.json');
  const shards = await Promise.all(
    [0, 1].map((index) => simulate(run, { shard: { index, count: 2 } })),
  );
  const [merged] = (await mergeResults(shards.map(stored))).curves[0].points;
  expectRate(merged, darkRate(-2), 'rate');
  expect(merged.symbols).toBe(
    shards[0].curves[0].points[0].symbols + shards[1].curves[0].points[0].symbols,
  );
  const rough = stored(await simulate({ ...run, maxSymbols: 500 }));
  expect(await simulate(run, { resume: rough })).toEqual(await simulate(run));
});

test('tables, CSV, plots and targets show it', async () => {
  const result = await simulate({ ...DARK, snr: [-3, -1], precision: 0.02 });
  const [{ rate, rateLow, rateHigh }] = result.curves[0].points;
  expect(resultToTable(result)).toContain(`${rate.toFixed(4)}  ${rateLow.toFixed(4)} to`);
  const [head, row] = resultToCsv(result).split('\n');
  expect(row.split(',')[head.split(',').indexOf('rateHigh')]).toBe(String(rateHigh));
  const chart = resultChart(result);
  expect(chart).toMatchObject({ logY: false, yLabel: 'Achievable rate (bits a duration)' });
  expect(chart.series[0].points[0]).toEqual({ x: -3, y: rate, low: rateLow, high: rateHigh });
  expect(resultChart(result, { rate: 'ser' }).logY).toBe(true);
  const { lowDb, highDb } = snrAt(result.curves[0], darkRate(-2.8));
  expect(lowDb < -2.8 && -2.8 < highDb && highDb - lowDb < 0.5).toBe(true);
  expect(() => snrAt(result.curves[0], 1.9)).toThrow(/bits a duration/);
});

test('a decoder without likelihoods, or with broken ones, is refused', async () => {
  await expect(simulate({ ...DARK, decoder: 'count' })).rejects.toThrow(/gives likelihoods/);
  await expect(simulate({ ...DARK, method: 'importance' })).rejects.toThrow(/no rare errors/);
  const prepare = () => ({ decide() {}, logLikelihoods: (_, out) => out.fill(Number.NaN) });
  await expect(simulate({ ...BINARY, decoder: { name: 'odd', prepare } })).rejects.toThrow(
    /log-likelihoods from odd/,
  );
});
