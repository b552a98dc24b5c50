import { describe, expect, test } from 'vitest';
import * as exact from '../../src/analysis/index.js';
import { createRandom, unitaryCode } from '../../src/index.js';
import { isReliable } from '../../src/result/point.js';
import { diagonalise } from '../../src/sampling/noise/eigen.js';
import { expectRate, pointOf } from '../agree.js';

const coherent = { code: 'rate-one', tx: 1, fingers: 1 };
const energy = { code: 'energy', tx: 1 };
const differential = { code: 'unitary', tx: 1, ppm: 2 };
const complex = { code: 'rank', tx: 1 };

describe('importance sampling meets the closed forms near 1e-10', () => {
  test.each([
    [{ ...coherent, ppm: 2, channel: 'awgn', snr: 16 }, exact.coherentPpmRates],
    [{ ...coherent, ppm: 16, channel: 'awgn', snr: 10.5 }, exact.coherentPpmRates],
    [{ ...coherent, ppm: 2, channel: 'rayleigh', snr: 97 }, exact.coherentPpmRates],
    [{ ...coherent, ppm: 4, rx: 3, channel: 'rayleigh', snr: 32 }, exact.coherentPpmRates],
    [{ ...coherent, ppm: 2, rx: 16, channel: 'rayleigh', snr: 7 }, exact.coherentPpmRates],
    [{ ...energy, ppm: 8, fingers: 1, channel: 'awgn', snr: 12 }, exact.energyPpmRates],
    [{ ...energy, ppm: 4, fingers: 50, channel: 'awgn', snr: 16.5 }, exact.energyPpmRates],
    [{ ...energy, ppm: 4, fingers: 5, rx: 2, channel: 'rayleigh', snr: 54 }, exact.energyPpmRates],
    [{ ...differential, fingers: 1, channel: 'awgn', snr: 16.5 }, exact.differentialPpmRates],
    [{ ...differential, fingers: 30, channel: 'awgn', snr: 18.5 }, exact.differentialPpmRates],
    [
      { ...differential, fingers: 3, rx: 2, channel: 'rayleigh', snr: 55 },
      exact.differentialPpmRates,
    ],
    [{ ...complex, constellation: 'qam16', channel: 'awgn', snr: 17 }, exact.constellationRates],
    [
      { ...complex, constellation: 'psk8', rx: 2, channel: 'rayleigh', snr: 50 },
      exact.constellationRates,
    ],
  ])('%j', async (scenario, closedForm) => {
    const { snr, fingers = 1, rx = 1, ppm, channel, constellation } = scenario;
    const rates = closedForm({
      snrDb: snr,
      branches: fingers * rx,
      rx,
      ppm,
      channel,
      constellation,
    });
    expect(Math.abs(Math.log10(rates.ser) + 10)).toBeLessThan(1.3);
    const point = await pointOf({ ...scenario, precision: 0.05 });
    expect(point).toMatchObject({ method: 'importance', reliable: true });
    expectRate(point, rates.ser);
    expectRate(point, rates.ber, 'ber');
  });
});

test.each([0.7, 0.99, 1])(
  'with a correlation of %s it meets the closed form of two correlated branches',
  async (correlation) => {
    // BPSK on independent branches whose mean energies are the eigenvalues 1 ± ρ.
    const [strong, weak] = [1 + correlation, 1 - correlation].map((share) => 1e4 * share);
    const part = (snr) => (snr * (1 - Math.sqrt(snr / (1 + snr)))) / 2;
    const link = {
      ...complex,
      constellation: 'psk2',
      rx: 2,
      correlation,
      snr: 40,
      precision: 0.03,
    };
    expectRate(await pointOf(link), (part(strong) - part(weak)) / (strong - weak));
  },
);

test('a point whose weights rest on a few batches is flagged, and its interval allows for unseen links', async () => {
  // Four batches are too few to tell a variance, wherever their errors fall.
  const link = { tx: 2, fingers: 1, snr: 50 };
  const { symbols } = await pointOf({ ...link, maxSymbols: 1 });
  const point = await pointOf({ ...link, maxSymbols: 4 * symbols });
  expect(point).toMatchObject({ method: 'importance', reliable: false, stop: 'limit' });
  expect(point.serHigh).toBeGreaterThan(1 / point.sums.independent);

  const sums = { ...point.sums, batches: 100, ser: 1e-6, serSquares: 1e-13 };
  expect(isReliable({ ...point, sums: { ...sums, largest: 3e-7 } })).toBe(false);
  expect(isReliable({ ...point, sums: { ...sums, largest: 1e-7 } })).toBe(true);
});

test('the averaged union bound on AWGN is the bound of its one channel', async () => {
  const code = unitaryCode({ tx: 2, ppm: 4 });
  const point = await pointOf({ estimate: 'bound', channel: 'awgn', fingers: 1, snr: 14 });
  expect(point.ser / exact.unionBound(code, [1, 1], 10 ** -1.4 / 1.5)).toBeCloseTo(1, 4);
  expect(point.ber).toBeNull();
});

test('the eigenvectors of a quadratic form give the form back', () => {
  const random = createRandom('forms');
  const index = () => Math.floor(9 * random());
  const terms = Array.from({ length: 20 }, () => [index(), index(), random() - 0.5]);
  const y = Array.from({ length: 9 }, random);
  const along = ({ rows, weights }) => rows.reduce((sum, row, i) => sum + weights[i] * y[row], 0);
  expect(
    diagonalise(terms).reduce((sum, direction) => sum + direction.value * along(direction) ** 2, 0),
  ).toBeCloseTo(
    terms.reduce((sum, [first, second, weight]) => sum + weight * y[first] * y[second], 0),
    9,
  );
});
