import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseResult, resultToCsv, resultToJson } from '../../src/formats/index.js';
import { simulate } from '../../src/index.js';
import { checkStorable, readResult } from '../../src/node/checkpoint.js';
import { workspace } from '../cli/run.js';

const { at, run, write } = workspace();
const SCENARIO = { channel: 'awgn', snr: 6, threads: 1 };
const done = await simulate(SCENARIO);

test('a result of 70 MB is read again', () => {
  write('large.json', resultToJson(done) + ' '.repeat(7e7));
  expect(readResult(at('large.json'))).toEqual(done);
});

test('the largest run that is let through fits, when its points have all their digits', async () => {
  const empty = await simulate(SCENARIO, { signal: AbortSignal.abort() });
  const repeat = (result, count, curves = 1) => ({
    ...result,
    curves: Array(curves).fill({
      ...result.curves[0],
      scenario: { ...result.curves[0].scenario, snr: Array(count).fill(6) },
      points: Array(count).fill(result.curves[0].points[0]),
    }),
  });
  let most = 0;
  try {
    checkStorable(repeat(empty, 1000, 1000));
  } catch ({ allowed }) {
    most = Number(/\d+/.exec(allowed));
  }
  expect(most).toBeGreaterThanOrEqual(130_000);
  expect((resultToJson(repeat(done, 100)).length / 100) * most).toBeLessThan(2 ** 28);
});

test('a run whose result could not be read is refused before it starts', () => {
  const { status, stderr } = run(
    'simulate --channel awgn --fingers 1:1:300 --snr 0.1:0.1:100 --threads 1 --max-time 60 --out r.json',
  );
  expect(stderr).toMatch(/number of points.*can be read again.*got 300000/);
  expect([status, existsSync(at('r.json'))]).toEqual([2, false]);
});

test('a point that never started has no error rate in a file, and can be resumed from it', async () => {
  const empty = await simulate(SCENARIO, { signal: AbortSignal.abort() });
  const [header, row] = resultToCsv(empty)
    .split('\n')
    .map((line) => line.split(','));
  expect(['ser', 'ber'].map((name) => row[header.indexOf(name)])).toEqual(['', '']);
  const json = resultToJson(empty);
  expect(JSON.parse(json).curves[0].points[0]).toMatchObject({ ser: null, ber: null, serHigh: 1 });
  const resume = parseResult(new TextEncoder().encode(json), 'empty.json');
  expect(resume).toEqual(empty);
  expect(await simulate(SCENARIO, { resume })).toEqual(done);
});
