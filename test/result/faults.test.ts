import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseResult } from '../../src/formats/index.js';
import { mergeResults, simulate } from '../../src/index.js';

/** At 65 dB these say 2e-8, where 3e-5 is right. Their points at 10 dB are sound. */
const stored = [0, 1].map((index) =>
  parseResult(readFileSync(`test/samples/format-1/faulty-shard-${index}.json`)),
);
const resume = (shard) =>
  simulate({ ...shard.curves[0].scenario, threads: 1 }, { resume: shard, shard: shard.shard });

test('resuming runs a point that a fault touched again, keeps the others, and says so', async () => {
  const [before, after] = [stored[0], await resume(stored[0])].map(({ curves }) => curves[0]);
  expect(before.points[1].ser).toBeLessThan(1e-7);
  expect(after.points[0]).toMatchObject(before.points[0]);
  const { scenario } = before;
  const fresh = await simulate({ ...scenario, threads: 1 }, { shard: stored[0].shard });
  expect(after.points[1]).toEqual(fresh.curves[0].points[1]);
  expect(after.notes.join()).toMatch(
    /wrong at 65 dB, as its bias acted on the links before.*run again/,
  );
});

test('merging leaves such batches out, or has only them and calls them unreliable', async () => {
  const redone = await resume(stored[0]);
  const [mixed] = (await mergeResults([redone, stored[1]])).curves;
  expect(mixed.points[1].sums).toEqual(redone.curves[0].points[1].sums);
  expect(mixed.points[0].symbols).toBe(
    stored[0].curves[0].points[0].symbols + stored[1].curves[0].points[0].symbols,
  );
  const [old] = (await mergeResults(stored)).curves;
  expect(old.points.map(({ reliable }) => reliable)).toEqual([true, false]);
  for (const { notes } of [mixed, old]) expect(notes.join()).toMatch(/resume the older shards/);
});
