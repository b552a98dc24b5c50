import { expect, test } from 'vitest';
import { resultToTable } from '../../src/formats/table.js';
import { simulate } from '../../src/index.js';
import { mergeShards } from '../../src/result/merge.js';

const link = { code: 'unitary', ppm: 4, fingers: 1, channel: 'awgn', snr: 11, threads: 1 };
const run = { ...link, method: 'plain', precision: 0.02 };
const pointOf = (result) => result.curves[0].points[0];
const reach = (point, rate) => point[`${rate}High`] / point[rate] - 1;

test('a point stops on the rate that is asked for, also when resumed or merged', async () => {
  const onSymbols = await simulate(run);
  expect(reach(pointOf(onSymbols), 'ser')).toBeLessThanOrEqual(0.02);
  expect(reach(pointOf(onSymbols), 'ber')).toBeGreaterThan(0.02);
  const onBits = await simulate({ ...run, stopOn: 'ber' });
  expect(reach(pointOf(onBits), 'ber')).toBeLessThanOrEqual(0.02);
  expect(await simulate({ ...run, stopOn: 'ber' }, { resume: onSymbols })).toEqual(onBits);

  const asShard = (stopOn) => ({
    ...onSymbols,
    shard: { index: 0, count: 1 },
    curves: onSymbols.curves.map((curve) => ({
      ...curve,
      scenario: { ...curve.scenario, stopOn },
    })),
  });
  expect(pointOf(mergeShards([asShard('ser')])).stop).toBe('precision');
  expect(pointOf(mergeShards([asShard('ber')])).stop).toBe('shards');

  const { berLow, berHigh } = pointOf(onBits);
  expect(resultToTable(onBits)).toContain(
    `${berLow.toExponential(2)} to ${berHigh.toExponential(2)}`,
  );
});

test.each([
  [{ ppm: 5 }, 'not a power of two'],
  [{ estimate: 'bound' }, 'the bound has no BER'],
])('a curve without a BER cannot stop on it: %o', async (fields, message) => {
  await expect(simulate({ ...link, ...fields, stopOn: 'ber' })).rejects.toThrow(message);
});
