import erfc from '@stdlib/math-base-special-erfc';
import { describe, expect, test } from 'vitest';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { parseScenarios } from '../../src/formats/scenario.js';
import { resultToTable } from '../../src/formats/table.js';
import { gain, simulate } from '../../src/index.js';
import { platform } from '../../src/node/platform.js';
import { resultChart } from '../../src/plot/result.js';
import { expectRate, expectSameRates, pointOf } from '../agree.js';
import { decibels } from '../photons.js';

const OPTICAL = { channel: 'optical-lognormal', fingers: 1 };
const prepare = async (scenario) => (await prepareCurves([scenario], platform))[0];
const notesOf = async (scenario) => (await prepare(scenario)).notes.join('\n');

describe('equal light', () => {
  test('four lasers that share the light of one have its error rate on a clear path', async () => {
    const link = { code: 'simultaneous', tx: 4, ppm: 2, channel: 'awgn', power: 'light', snr: 7 };
    expectRate(await pointOf(link), erfc(Math.sqrt(10 ** 0.7 / 2)) / 2);
  });

  test('equal energy gives P lasers 10·log10 P dB, and says so', async () => {
    const link = { code: 'rate-one', ...OPTICAL, precision: 0.05 };
    expectSameRates(
      await pointOf({ ...link, snr: 8 }),
      await pointOf({ ...link, power: 'light', snr: 8 + decibels(2) }),
    );
    expect(await notesOf(link)).toMatch(
      /1\.41 times the light of one, which flatters it by 3\.0 dB/,
    );
    for (const fair of [{ power: 'light' }, { tx: 1 }, { code: 'unitary' }, { channel: 'cm2' }]) {
      expect(await notesOf({ ...link, ...fair })).not.toMatch(/flatters/);
    }
  });

  test.each([{ code: 'rank' }, { code: 'alamouti' }, { code: 'rate-one', pam: 2 }])(
    '%j is refused on light, unless energy is stated or stored',
    async (code) => {
      const link = { ...code, ...OPTICAL };
      for (const more of [{}, { power: 'light' }, { noise: 'poisson' }]) {
        await expect(prepare({ ...link, ...more })).rejects.toThrow(/no laser can send/);
      }
      const file = new TextEncoder().encode(JSON.stringify({ format: 1, ...link }));
      for (const kept of [{ ...link, power: 'energy' }, ...parseScenarios(file, 'old.json')]) {
        expect(await notesOf(kept)).toMatch(/Warning: .* no laser can send/);
      }
    },
  );

  test('fingers that hold only noise get a note', async () => {
    expect(await notesOf({ channel: 'optical-lognormal' })).toMatch(/6 fingers hold only noise/);
    expect(await notesOf(OPTICAL)).not.toMatch(/only noise/);
  });
});

describe('photon counting', () => {
  test.each([
    [{ channel: 'cm2' }, /channel must be optical-lognormal/],
    [{ channel: 'rayleigh' }, /to count photons/],
    [{ channel: 'cm2', noise: 'gaussian', power: 'light' }, /at equal light/],
    [{ channel: 'cm2', noise: 'gaussian', pointing: 2 }, /pointing must be left out/],
    [{ power: 'energy' }, /counted at equal light/],
    [{ fingers: 4 }, /fingers must be left out/],
    [{ window: 4 }, /window must be left out/],
    [{ noise: 'gaussian', background: 1 }, /only --noise poisson/],
    [{ background: -1 }, /background must be a number from 0/],
    [{ snr: 101 }, /at most 100 dB/],
    [{ estimate: 'bound' }, /estimate must be/],
    [{ decoder: 'best' }, /one of ml, count, .*gaussian/],
    [{ code: 'rate-one', tx: 5, ppm: 16 }, /at most 65536/],
    [
      { channel: { name: 'dim', flat: true, draw: () => ({ delaysNs: [0], real: [-1] }) } },
      /a link of dim must be one path with a real gain of at least 0/,
    ],
  ])('%j is refused', async (scenario, message) => {
    await expect(prepare({ noise: 'poisson', ...scenario })).rejects.toThrow(message);
  });

  test('notes say what a decoder knows, and what it cannot do', async () => {
    const noise = 'poisson';
    expect(await notesOf({ noise, code: 'unitary' })).toMatch(/ml knows the intensities/);
    expect(await notesOf({ noise, decoder: 'glrt' })).toMatch(/made for Gaussian noise/);
    expect(await notesOf({ noise, code: 'spatial', decoder: 'count' })).toMatch(/same slots/);
    expect(await notesOf({ noise, code: 'simultaneous', decoder: 'count' })).toBe('');
  });

  test.each([0, 1e6])(
    'points are finite from −50 to 100 dB at background %d',
    async (background) => {
      const link = { code: 'rate-one', noise: 'poisson', background, channel: 'awgn' };
      const { curves } = await simulate({ ...link, snr: [-50, 100], maxSymbols: 4000, threads: 1 });
      const [dark, bright] = curves[0].points;
      expect(Math.abs(dark.ser - 0.75)).toBeLessThan(2 * (dark.serHigh - dark.ser));
      expect(bright.ser).toBe(0);
      expect(bright.serHigh).toBeLessThan(0.1);
    },
  );

  test('results run again, and name their axis', async () => {
    const noise = ['gaussian', 'poisson'];
    const result = await simulate({ code: 'simultaneous', noise, snr: [-3, 4], threads: 1 });
    const [gaussian, counted] = result.curves;
    expect(counted.label).toBe('simultaneous 2×1, equal light, photon counting');
    expect(
      await simulate(result.curves.map(({ scenario }) => ({ ...scenario, threads: 1 }))),
    ).toEqual(result);
    expect(resultToTable({ curves: [counted] })).toMatch(/dB +photons a bit +SER.*\n *-3 +0\.501 /);
    expect(resultChart({ curves: [counted] }).xLabel).toBe('Photons a bit (dB)');
    expect(resultChart(result).xLabel).toBe('Eb/N0 or photons a bit (dB)');
    expect(() => gain(gaussian, counted, 0.1)).toThrow(/do not compare/);
  });
});
