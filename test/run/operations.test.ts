import { expect, test } from 'vitest';
import { operationsToTable } from '../../src/formats/operations.js';
import { platform } from '../../src/node/platform.js';
import { type LinkCost, reportOperations } from '../../src/run/operations.js';
import type { Scenario } from '../../src/scenario/scenario.js';

async function linksOf(scenario: Scenario): Promise<LinkCost[]> {
  return (await reportOperations([scenario], platform)).links;
}

test('every decoder is counted by default, and one that does not apply is named', async () => {
  const [link] = await linksOf({ code: 'scalable', ppm: 3, theta: 2, window: 0.2 });
  const names = link.decoders.map(({ decoder }) => decoder);
  expect(names).toEqual(['ml', 'glrt', 'feedback', 'two-pass', 'coherent']);
  expect(link.skipped).toEqual([
    { decoder: 'correlation', reason: expect.stringMatching(/theta/) },
  ]);
});

test('lists give a link for each value, with Q·L branches', async () => {
  const links = await linksOf({ tx: [1, 2], rx: 3, fingers: [1, 2], decoder: 'ml' });
  expect(links.map(({ settings, branches }) => `${settings.tx}:${branches}`)).toEqual([
    '1:3',
    '1:6',
    '2:3',
    '2:6',
  ]);
});

test('each finger spacing has its link', async () => {
  const links = await linksOf({ fingerSpacing: [1, 3], decoder: 'ml' });
  expect(links.map(({ settings }) => settings.fingerSpacing)).toEqual([1, 3]);
});

test('a frame goes to the decoders that have frames', async () => {
  const [link] = await linksOf({ decoder: ['ml', 'feedback'], frame: 5 });
  expect(link.decoders.map(({ frame }) => frame)).toEqual([undefined, 5]);
});

test.each<[Scenario, RegExp]>([
  [{ decoder: 'sphere' }, /decoder must be one of ml/],
  [{ code: 'scalable', theta: 2, decoder: 'correlation' }, /theta must be 1/],
  [{ decoder: 'ml', frame: 5 }, /frame must be left out/],
  [{ window: 1, fingerSpacing: 2 }, /fingerSpacing must be left out/],
  [{ fingers: 2, window: 1 }, /window must be left out/],
])('%j is refused', async (scenario, message) => {
  await expect(linksOf(scenario)).rejects.toThrow(message);
});

test("the table sets the counts beside the paper's formulas and the time", async () => {
  const scenario = { tx: 2, rx: 2, ppm: 2, fingers: 5, decoder: ['ml', 'simplified'] };
  const table = operationsToTable(await reportOperations([scenario], platform, () => 1234));
  expect(table).toMatch(/^ +ml +160 +156 +3 +160 +112 +0\/12\/3 +1\.23$/m);
  expect(table).toMatch(/^simplified +80 +75 +4 +80 +89 +– +1\.23$/m);
});
