import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { subset } from 'semver';
import { expect, test } from 'vitest';
import { expected, IMPORTS, PLAIN_JOB } from './job.js';

const LIMIT = 'ulimit -v 8000000';
const COMMAND = 'node_modules/.bin/ppm-stc simulate';

/** The installed package under a limit on address space. */
export function testAddressLimit({ at, folder, read, shell, write }) {
  const curvesOf = (flags) => JSON.parse(shell(`${LIMIT}; ${COMMAND} ${flags} --json`)).curves;

  test('under ulimit -v the command runs on several threads, to the same numbers', () => {
    const [{ points, notes }] = curvesOf('--tx 2 --snr 30 --threads 4 --plot limited.png');
    expect([String(points[0].ser), notes]).toEqual([expected, []]);
  });

  test('it runs many curves there, on as many threads as fit', () => {
    const curves = curvesOf(
      '--channel rayleigh --fingers 1:1:60 --snr 0 --precision 0.5 --threads 64',
    );
    expect(curves.map(({ points }) => points[0].stop)).toEqual(Array(60).fill('precision'));
    expect(curves[0].notes.at(-1)).toMatch(/ran on \d+ threads, not 64.*ulimit -v/);
  });

  test.each(['SIGUSR1', 'SIGKILL'])('%s reaches the run there', async (signal) => {
    const line = `${LIMIT}; exec ${COMMAND} --snr 20 --precision 0.0001 --threads 1 --max-time 100 --out ${signal}.json`;
    const child = spawn('bash', ['-c', line], { cwd: folder });
    // The pipes close only when both processes have ended.
    const closed = once(child, 'close');
    await expect.poll(() => existsSync(at(`${signal}.json`))).toBe(true);
    child.kill(signal);
    const [status] = await closed;
    const { stop } = JSON.parse(read(`${signal}.json`)).curves[0].points[0];
    expect([status, stop]).toEqual(signal === 'SIGKILL' ? [null, 'running'] : [138, 'aborted']);
  });

  test('the library says what to do there, and that works', () => {
    write('limited.mjs', IMPORTS + PLAIN_JOB);
    const advice = shell(`${LIMIT}; ! node limited.mjs 2>&1`);
    const [flag] = /--disable-\S+handler/.exec(advice) ?? [];
    expect(shell(`${LIMIT}; node ${flag} limited.mjs`).trim()).toBe(expected);
  });

  test('encoding and decoding need no flag there', () => {
    write(
      'codec.mjs',
      `import { createDecoder, encode, transmit, unitaryCode } from 'ppm-stc';
      const code = unitaryCode({ tx: 2, ppm: 4 });
      const symbols = Array.from({ length: 500 }, (_, i) => i % 8);
      const received = transmit(code, encode(code, symbols), [1, 0.2, -0.3, 0.9]);
      console.log(String(createDecoder(code, { branches: 2 }).decode(received)) === String(symbols));`,
    );
    expect(shell(`${LIMIT}; node codec.mjs`)).toBe('true\n');
  });
}

/** What a plain install costs, and asks of Node. Run it before any tool is installed beside it. */
export function testFootprint({ at, shell }) {
  test('an install is under 30 MB', () => {
    expect(Number.parseInt(shell('du -sk node_modules'), 10) * 1024).toBeLessThan(30e6);
  });

  test('no package in it asks for a later Node than ours does', () => {
    const manifests = readdirSync(at('node_modules'), { recursive: true })
      .filter((name) => /(^|node_modules\/)(@[^/]+\/)?[^/]+\/package\.json$/.test(name))
      .map((name) => JSON.parse(readFileSync(at(`node_modules/${name}`), 'utf8')));
    const ours = manifests.find(({ name }) => name === 'ppm-stc').engines.node;
    const stricter = manifests.filter(({ engines }) => !subset(ours, engines?.node ?? '*'));
    expect(stricter.map(({ name }) => name)).toEqual([]);
  });
}
