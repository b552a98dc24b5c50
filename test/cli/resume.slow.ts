import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { constants } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { createRandom } from '../../src/index.js';
import { workspace } from './run.js';

const { at, folder, read, run, shell, start, write } = workspace();
// Some seconds, so that the first kill comes before the end even where this process is kept waiting.
const LONG = 'simulate --snr 20,31 --precision 0.008';
const batchesIn = (name) =>
  existsSync(at(name))
    ? JSON.parse(read(name)).curves[0].points.reduce((sum, { sums }) => sum + sums.batches, 0)
    : 0;

/** Starts a run, and signals it some time after it has saved new work. */
async function interrupt(line, saved, signal, afterMs = 0) {
  const before = batchesIn(saved);
  const child = start(line);
  let stdout = '';
  child.stdout.on('data', (text) => {
    stdout += text;
  });
  const closed = once(child, 'close');
  while (batchesIn(saved) <= before && child.exitCode === null) await sleep(5);
  await sleep(afterMs);
  child.kill(signal);
  const [status] = await closed;
  return { status, stdout };
}

beforeAll(() => run(`${LONG} --out unbroken.json`));

test('killed at random moments, a run resumes to the very file of an unbroken one', async () => {
  const random = createRandom('kills');
  for (let kills = 0; kills < 4; kills++) {
    const line = `${LONG} --out killed.json --resume --threads ${1 + (kills % 2)}`;
    await interrupt(line, 'killed.json', 'SIGKILL', 250 * random());
    if (kills === 0) expect(batchesIn('killed.json')).toBeLessThan(batchesIn('unbroken.json'));
  }
  expect(run(`${LONG} --out killed.json --resume`).status).toBe(0);
  expect(read('killed.json')).toBe(read('unbroken.json'));
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGHUP', 128 + constants.signals.SIGHUP],
  ['SIGUSR1', 128 + constants.signals.SIGUSR1],
  ['SIGUSR2', 128 + constants.signals.SIGUSR2],
])(
  '%s prints and keeps the partial result, which a fresh run does not destroy',
  async (signal, status) => {
    const saved = `${signal}.csv.checkpoint.json`;
    const ended = await interrupt(
      `simulate --snr 20 --precision 0.0001 --threads 1 --out ${signal}.csv`,
      saved,
      signal,
    );
    expect(ended.status).toBe(status);
    expect(ended.stdout).toMatch(/\de-\d.* aborted/);
    expect(read(`${signal}.csv`)).toContain('aborted');
    const partial = read(saved);
    expect(run(`simulate --snr 10 --threads 1 --out ${signal}.csv`).stderr).toContain(
      'interrupted run',
    );
    expect(read(`${saved}.bak`)).toBe(partial);
  },
);

test('a hang-up saves, though the terminal is gone', async () => {
  const child = start('simulate --snr 20 --precision 0.0001 --threads 1 --out gone.csv');
  while (batchesIn('gone.csv.checkpoint.json') === 0 && child.exitCode === null) await sleep(5);
  child.stdout.destroy();
  child.stderr.destroy();
  child.kill('SIGHUP');
  expect((await once(child, 'exit'))[0]).toBe(129);
  expect(read('gone.csv')).toContain('aborted');
});

test('a checkpoint of another scenario, or a damaged one, is refused and left untouched', () => {
  const whole = read('unbroken.json');
  for (const [content, flags, message] of [
    [whole, ' --tx 3', 'it has tx 2, not 3'],
    [whole.slice(0, 900), '', 'is damaged'],
    [whole.replace(/"batches": (\d)/, '"batches": 1$1'), '', 'is damaged'],
    [whole.replace('"format": 2', '"format": 3'), '', 'has format 3'],
    ['', '', 'is damaged'],
  ]) {
    write('odd.json', content);
    const { status, stderr } = run(`${LONG}${flags} --out odd.json --resume`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(read('odd.json')).toBe(content);
  }
});

test('a disk that takes no more keeps the last good file, and the result is still printed', () => {
  write('full.json', read('unbroken.json'));
  // Under this limit a write fails half way, as on a full disk.
  const printed = shell(
    "trap '' XFSZ; ulimit -f 1; ppm-stc simulate --snr 10,12 --threads 1 --out full.json 2>&1 || echo exit $?",
  );
  expect(printed).toMatch(/precision[\s\S]*cannot write full.json[\s\S]*exit 2/);
  expect(read('full.json')).toBe(read('unbroken.json'));
  expect(readdirSync(folder).filter((name) => name.startsWith('full'))).toEqual(['full.json']);
});
