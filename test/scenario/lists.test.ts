import { expect, test } from 'vitest';
import { scenarioFromFlags } from '../../src/cli/flags.js';
import { simulate } from '../../src/index.js';
import { expandScenario } from '../../src/scenario/expand.js';
import { snrList } from '../../src/scenario/numbers.js';

test('a list that PowerShell has parted by spaces is the list', () => {
  const flags = (gap) => ({
    tx: `1${gap}2`,
    fingers: `1:1:3${gap}8`,
    code: `unitary${gap}rate-one`,
    channel: [`cm1${gap}cm2`],
    links: `0${gap}2/3-4${gap}7`,
  });
  expect(scenarioFromFlags(flags(' '))).toEqual(scenarioFromFlags(flags(',')));
  expect(snrList('10 12 : 2 : 14, 20')).toEqual([10, 12, 14, 20]);
  expect(scenarioFromFlags({ channel: ['my lab.csv'] }).channel).toEqual(['my lab.csv']);
});

test('a typed array is a list, in any field', async () => {
  const quick = { channel: 'awgn', precision: 0.5, threads: 1 };
  expect(await simulate({ ...quick, snr: Float64Array.of(0, 2), tx: Uint8Array.of(1, 2) })).toEqual(
    await simulate({ ...quick, snr: [0, 2], tx: [1, 2] }),
  );
  expect(expandScenario({ snr: Float32Array.of(0.1), codebook: [Int32Array.of(0, 1)] })).toEqual([
    { snr: [0.1], codebook: [[0, 1]] },
  ]);
});
