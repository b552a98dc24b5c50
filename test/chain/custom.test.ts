import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { coherentDecoder, InputError, simulate } from '../../dist/index.js';
import { expectRate, pointOf } from '../agree.js';
import { meetingAt, threadsMet } from '../threads.js';

const folder = mkdtempSync(join(tmpdir(), 'ppm-stc-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** A module with 2-PPM as a code, a decoder and a channel. `extra` runs in each decision. */
function moduleWith(name, extra = '') {
  const path = join(folder, `${name}.mjs`);
  writeFileSync(
    path,
    `import fs from 'node:fs';
    import { isMainThread } from 'node:worker_threads';
    ${meetingAt(`${path}.threads`)}
    const mark = ${JSON.stringify(`${path}.mark`)};
    export const decoder = { name: 'larger', prepare: () => ({ decide(y, words) { ${extra}; words[0] = y[1] > y[0] ? 1 : 0; } }) };
    export const channel = { name: 'half', draw: () => ({ delaysNs: [3], real: [0.5] }) };
    export default { name: 'ppm2', tx: 1, durations: 1, slots: 2, size: 2, decoders: [decoder],
      codeword: (slot) => [{ antenna: 0, duration: 0, slot, amplitude: 1 }] };`,
  );
  return path;
}

const link = { fingers: 1, channel: 'awgn', snr: 6, precision: 0.05 };

test('a code, a decoder and a channel from a module run on threads, to the numbers of the objects', async () => {
  const path = moduleWith('plain', 'meet()');
  const own = await import(pathToFileURL(path).href);
  const run = { ...link, snr: [6 + 20 * Math.log10(2), 14], threads: 2 };
  const pointsOf = async (parts) => (await simulate({ ...run, ...parts })).curves[0].points;
  const threaded = await pointsOf({
    code: pathToFileURL(path),
    decoder: `${path}#decoder`,
    channel: `${path}#channel`,
  });
  expect(threadsMet(`${path}.threads`)).toBe(2);
  expect(await pointsOf({ code: own.default, decoder: own.decoder, channel: own.channel })).toEqual(
    threaded,
  );
  expectRate(threaded[0], 0.023007);
});

test.each([
  ['exits', 'process.exit(3)'],
  ['throws outside its task', 'setImmediate(() => { throw new Error("crash"); })'],
])('a worker that %s drops no batch', async (name, crash) => {
  const once = `if (!isMainThread && (globalThis.n = (globalThis.n ?? 0) + 1) === 5000 && !fs.existsSync(mark)) { fs.writeFileSync(mark, ''); ${crash} }`;
  const code = moduleWith(name.replaceAll(' ', '-'), once);
  expect(await pointOf({ ...link, code, threads: 2 })).toEqual(await pointOf({ ...link, code }));
  expect(readFileSync(`${code}.mark`, 'utf8')).toBe('');
});

test('workers that always die, and a decoder that throws, end the run with the reason', async () => {
  const dying = moduleWith('dying', 'process.exit(3)');
  await expect(simulate({ ...link, code: dying, threads: 2 })).rejects.toThrow(
    /worker thread died 3 times/,
  );
  const throwing = moduleWith('throwing', 'throw new Error("no idea")');
  await expect(simulate({ ...link, code: throwing, threads: 2 })).rejects.toThrow('no idea');
});

test('a run is not resumed with a module that has changed, and notes an earlier version', async () => {
  const scenario = { ...link, code: moduleWith('edited'), threads: 1 };
  const resume = await simulate(scenario);
  const later = await simulate(scenario, { resume: { ...resume, version: '0.0.1' } });
  expect(later.curves[0].notes).toEqual(['Some of these batches come from ppm-stc 0.0.1.']);
  expect(await simulate(scenario, { resume: later })).toEqual(later);
  moduleWith('edited', 'y[0] *= 2');
  await expect(simulate(scenario, { resume })).rejects.toThrow(/a module whose content differs/);
});

test('a code with more cells than the kernels number runs on its decoder', async () => {
  const codeword = (slot) =>
    Array.from({ length: 64 }, (_, duration) => ({ antenna: 0, duration, slot, amplitude: 1 }));
  const code = {
    name: 'long',
    tx: 1,
    durations: 64,
    slots: 1024,
    size: 2,
    codeword,
    decoders: [coherentDecoder],
  };
  expectRate(await pointOf({ ...link, code, snr: -20, precision: 0.3 }), 0.4602);
});

test('objects that break their contract are refused by name', async () => {
  const { default: code, channel } = await import(pathToFileURL(moduleWith('contract')).href);
  const pulse = (changes) => ({
    ...code,
    codeword: () => [{ ...code.codeword(0)[0], ...changes }],
  });
  const wild = { name: 'wild', prepare: () => ({ decide: (_, words) => words.fill(7) }) };
  for (const [scenario, message] of [
    [{ code: pulse({ slot: 2 }) }, /slot must be an integer from 0 to 1; got 2/],
    [{ code: pulse({ amplitude: 2 }) }, /mean energy a duration must be 1/],
    [{ code: { ...code, decoders: [] } }, /at least one decoder/],
    [{ code, decoder: wild }, /a word from wild must be from 0 to 1; got 7/],
    [
      { code, channel: { name: 'bad', draw: () => ({ delaysNs: [0], real: [Number.NaN] }) } },
      /finite/,
    ],
    [{ code, channel: { ...channel, fading: { kind: 'log-normal' } } }, /one of lognormal, gamma/],
    [{ code, channel: { ...channel, fading: { kind: 'gamma', shape: 2 } } }, /0.5 or 1/],
    [{ code, channel: { name: 'bad' } }, /an object with name and draw/],
  ]) {
    const error = await pointOf({ ...link, ...scenario }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  }
});
