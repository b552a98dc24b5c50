import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  parseResult,
  parseScenarios,
  resultToJson,
  writeChannel,
} from '../../src/formats/index.js';
import {
  branchGains,
  channelModel,
  createRandom,
  drawLink,
  simulate,
  snrAt,
} from '../../src/index.js';
import { read } from '../formats/channel/helpers.js';
import { range, withNoise } from '../formats/channel/writers.js';

const curveOf = async (scenario, options) =>
  (await simulate({ threads: 1, ...scenario }, options)).curves[0];
const random = createRandom('measured');
const links = range(100, () => drawLink(channelModel('cm1'), random, { shadowingDb: 0 }));
const records = links.map((link) => ({
  real: [...range(60, () => 0), ...branchGains(link, { fingers: 200 })],
}));
const noisy = (snrDb) => JSON.stringify(records.map((one) => withNoise(one, snrDb, random)));
const period = { sampleNs: 0.5 };

test('noise 30 dB below the peak moves the Eb/N0 for an SER of 1e-3 by less than 0.5 dB', async () => {
  const [clean, gated] = await Promise.all(
    [JSON.stringify(records), noisy(30)].map(
      async (text) =>
        snrAt(
          await curveOf({
            channel: read(text, period),
            snr: '15:1:21',
            method: 'plain',
            maxSymbols: 3e5,
          }),
          1e-3,
        ).db,
    ),
  );
  expect(Math.abs(gated - clean)).toBeLessThan(0.5);
});

test('a receiver that captures almost nothing is warned of', async () => {
  const notesOf = async (options) =>
    (await curveOf({ channel: read(noisy(25), { ...period, ...options }), snr: 0 })).notes.join();
  expect(await notesOf({ gate: 'off' })).toMatch(/Warning: the receiver captures.*is noise/);
  expect(await notesOf({})).not.toMatch(/Warning/);
});

test('magnitudes with random signs err as the signed rays do, and more with none', async () => {
  const magnitudes = links.map((link) => ({ ...link, real: link.real.map(Math.abs) }));
  const channel = read(writeChannel(magnitudes, 'mat'));
  const scenario = { tx: 4, snr: 19, maxSymbols: 3e5, method: 'plain', precision: 0.1 };
  const [signed, drawn, kept] = await Promise.all([
    curveOf({ ...scenario, channel: { name: 'cm1', responses: links }, signs: 'random' }),
    curveOf({ ...scenario, channel }),
    curveOf({ ...scenario, channel, signs: 'keep' }),
  ]);
  expect([drawn.scenario.signs, drawn.notes.join()]).toEqual([
    'random',
    expect.stringMatching(/--signs keep.*these 100 responses/),
  ]);
  // Each is within 10% at 95%, so their ratio within 21% at three deviations.
  expect(Math.abs(Math.log(drawn.points[0].ser / signed.points[0].ser))).toBeLessThan(0.21);
  expect(kept.points[0].serLow).toBeGreaterThan(drawn.points[0].serHigh);
});

test('a result of format 1 runs again and resumes with the reading that it had', async () => {
  const bytes = readFileSync('test/samples/format-1/room-result.json');
  const resume = parseResult(bytes, 'result');
  const [{ scenario, points }] = resume.curves;
  const again = await curveOf(parseScenarios(bytes, 'result')[0]);
  expect(again.scenario).toEqual({ ...scenario, reader: 1 });
  const flags = {
    channel: scenario.channel,
    snr: 10,
    method: 'plain',
    precision: 0.02,
    threads: 1,
  };
  const resumed = await simulate(flags, { resume });
  expect(resumed.curves[0].scenario.digest).toBe(scenario.digest);
  expect(resumed.curves[0].points[0].symbols).toBeGreaterThan(points[0].symbols);
  const twice = await curveOf(flags, {
    resume: parseResult(Buffer.from(resultToJson(resumed)), 'a'),
  });
  expect(twice.scenario.digest).toBe(scenario.digest);
  expect((await curveOf({ ...flags, precision: 0.3 })).scenario.digest).not.toBe(scenario.digest);
});
