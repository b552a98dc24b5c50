import { expect, test } from 'vitest';
import { simulate } from '../../src/index.js';

const PRECISION = 0.15;
/** Four standard errors of the log10 of a ratio of two points, each good to ±15% at 1.96. */
const TOLERANCE = (4 * Math.SQRT2 * PRECISION) / 1.96 / Math.LN10;
const scalable = { code: 'scalable', ppm: 3, theta: 2 };

test.each([
  [{ tx: 2, ppm: 2, decoder: 'joint' }, 2],
  [{ tx: 3, ppm: 2, decoder: 'joint' }, 3],
  [{ ...scalable, carry: false }, 2],
  [{ ...scalable, carry: false, decoder: 'glrt' }, 2],
  [scalable, 1],
])('on Rayleigh fading %j falls by %i decades in 10 dB', async (scenario, diversity) => {
  const link = { channel: 'rayleigh', fingers: 1, snr: [40, 50], precision: PRECISION, threads: 1 };
  const { curves } = await simulate({ ...scenario, ...link });
  const [first, second] = curves[0].points;
  expect(Math.abs(Math.log10(first.ser / second.ser) - diversity)).toBeLessThan(TOLERANCE);
});

test('the printed encoder is told what it loses, and labels tell it from the other', async () => {
  const quick = { ...scalable, snr: 5, threads: 1 };
  const [both, one] = [
    await simulate({ ...quick, carry: [true, false] }),
    await simulate({ ...quick, carry: false }),
  ];
  expect(both.curves.map(({ label }) => label)).toEqual(['scalable 2×1', 'scalable 2×1, no carry']);
  expect(JSON.stringify(both)).toContain('--no-carry');
  expect(JSON.stringify(one)).not.toContain('--no-carry');
});
