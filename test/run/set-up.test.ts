import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { energyCode, simulate } from '../../src/index.js';
import { platform } from '../../src/node/platform.js';
import { workspace } from '../cli/run.js';

const { at, start, write } = workspace();

test.each([{ tx: 8, ppm: 25 }, { ppm: [1000, 1004, 1008, 1012, 1016, 1020, 1024] }])(
  'setting up the energy code with %j builds no book',
  async (settings) => {
    await prepareCurves([{ code: 'energy' }], platform);
    const held = () => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
    const before = held();
    const curves = await prepareCurves([{ code: 'energy', ...settings }], platform);
    expect(held() - before).toBeLessThan(3e7);
    expect(curves[0].chain.code.size).toBeGreaterThan(4e5);
  },
);

test.each([
  ['the time limit ran out', { maxTime: 1 }, {}],
  ['the run was interrupted', {}, { signal: AbortSignal.abort() }],
])('a long set-up ends when %s', async (message, limit, options) => {
  let [clock, prepared] = [0, 0];
  const now = vi.spyOn(performance, 'now').mockImplementation(() => clock);
  const [ml] = energyCode().decoders;
  const prepare = (code, setup) => {
    [clock, prepared] = [clock + 600, prepared + 1];
    return ml.prepare(code, setup);
  };
  const ppm = Array.from({ length: 20 }, (_, i) => 4 + i);
  const scenario = { code: 'energy', ppm, decoder: { name: 'slow', prepare }, ...limit };
  await expect(simulate(scenario, options).finally(() => now.mockRestore())).rejects.toThrow(
    message,
  );
  expect(prepared).toBeLessThan(10);
});

test('Ctrl-C ends a command whose set-up never yields', async () => {
  write('stuck.mjs', "import fs from 'node:fs'; fs.writeFileSync('begun', ''); for (;;);");
  const child = start('simulate --code stuck.mjs');
  try {
    await expect.poll(() => existsSync(at('begun')), { timeout: 60_000 }).toBe(true);
    child.kill('SIGINT');
    expect(await once(child, 'exit', { signal: AbortSignal.timeout(30_000) })).toContain('SIGINT');
  } finally {
    child.kill('SIGKILL');
  }
});
