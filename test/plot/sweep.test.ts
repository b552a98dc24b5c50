import { expect, it } from 'vitest';
import { plotResult, resultChart, toPgfplots } from '../../src/plot/index.js';
import { curveOf, pointAt, resultOf } from './results.js';

/** Falls by a decade in 5 dB, and passes 1e-3 at `db`. */
function falling(db, settings, name = 'unitary') {
  const points = [10, 20, 30].map((snr) => pointAt(snr, 1e-3 * 10 ** ((db - snr) / 5)));
  return curveOf(`${name} ${settings.tx ?? 2}×1, whatever`, points, settings);
}

const grid = resultOf(
  ...[1, 2].flatMap((tx) =>
    [8, 1, 2, 4].map((fingers) => falling(22 - tx - fingers / 2, { tx, fingers })),
  ),
);
const drawn = (chart) =>
  chart.series.map(({ label, points }) => [label, ...points.map(({ x, y }) => [x, +y.toFixed(6)])]);
const labelsOf = (curves, x) =>
  resultChart(resultOf(...curves), { x, target: 1e-3 }).series.map(({ label }) => label);

it('draws the Eb/N0 for a target against a field, one line for each other combination', () => {
  const chart = resultChart(grid, { x: 'fingers', target: 1e-3 });
  expect(drawn(chart)).toEqual([
    ['unitary 1×1', [1, 20.5], [2, 20], [4, 19], [8, 17]],
    ['unitary 2×1', [1, 19.5], [2, 19], [4, 18], [8, 16]],
  ]);
  expect(chart).toMatchObject({ yLabel: 'Eb/N0 for SER 10⁻³ (dB)', logX: true });
  const { low, y, high } = chart.series[0].points[0];
  expect(low < y && y < high && high - low < 0.5).toBe(true);
});

it('draws the rate at each chosen Eb/N0', () => {
  const one = resultChart(grid, { x: 'tx', snr: [20] });
  expect(one.yLabel).toBe('Symbol error rate at Eb/N0 = 20 dB');
  expect(drawn(one)[2]).toEqual(['unitary P×1, L = 2', [1, 1e-3], [2, 0.000631]]);
  const { series } = resultChart(grid, { x: 'fingers' });
  expect(series.map(({ label }) => label)).toContain('unitary 2×1, Eb/N0 = 30 dB');
  expect(series).toHaveLength(6);
});

it('shows a target that is not crossed as a bound, off the line', async () => {
  const silent = curveOf('unitary 2×1', [pointAt(10, 0, { serHigh: 1e-5 })], { fingers: 3 });
  const result = resultOf(falling(33, { fingers: 1 }), falling(20, { fingers: 2 }), silent);
  const options = { x: 'fingers', target: 1e-3 };
  const [{ points }] = resultChart(result, options).series;
  expect([points[0], points[2]]).toEqual([
    { x: 1, y: 30, kind: 'lower-bound' },
    { x: 3, y: 10, kind: 'upper-bound' },
  ]);
  expect(await plotResult(result, options)).toMatch(/upper bound.*lower bound/);
  expect(toPgfplots(result, options)).toMatch(/uparrow\$\}\]\n {2}coordinates \{\(1,30\)\}/);
});

it('draws a curve that lacks the field as a level line', () => {
  const energy = falling(25, { code: 'energy', window: 5 }, 'energy');
  const { series } = resultChart(resultOf(...grid.curves, energy), { x: 'fingers', target: 1e-3 });
  expect(drawn({ series })[2]).toEqual(['energy 2×1, no fingers', [1, 25], [8, 25]]);
  expect(series[2].markers).toBe(false);
});

it('never joins runs that differ in more than the field without saying so', () => {
  const runs = [1, 2, 4, 8].map((fingers) => falling(20, { fingers, ppm: fingers < 3 ? 4 : 8 }));
  expect(labelsOf(runs, 'fingers')).toEqual(['unitary 2×1, M = 4', 'unitary 2×1, M = 8']);
  const ranks = [2, 3].map((tx) => falling(20, { tx, durations: tx }, 'rank'));
  expect(labelsOf(ranks, 'tx')).toEqual(['rank P×1, T = 2 to T = 3']);
  const twice = [1, 2, 1, 2].map((fingers) => falling(20, { fingers }));
  expect(labelsOf(twice, 'fingers')).toEqual(['unitary 2×1 (1)', 'unitary 2×1 (2)']);
});

it('puts names on the axis, with the settings that came with them, and joins nothing', () => {
  const result = resultOf(
    falling(20, { channel: 'cm1', shadowing: 3 }),
    falling(15, { channel: 'awgn', shadowing: 0 }),
  );
  const chart = resultChart(result, { x: 'channel', target: 1e-3 });
  expect(chart.xNames).toEqual(['cm1, shadowing 3 dB', 'awgn, shadowing 0 dB']);
  expect(drawn(chart)).toEqual([['unitary 2×1', [0, 20], [1, 15]]]);
  expect(toPgfplots(chart)).not.toContain('mark=none');
});

it('gives a curve the default of a setting that it does not store', () => {
  const result = resultOf(falling(20, {}), falling(19, { carry: false }));
  expect(resultChart(result, { x: 'carry', target: 1e-3 }).xNames).toEqual(['carry', 'no carry']);
});

it('starts the line of each SIR at the one user, who has none', () => {
  const crowds = [0, 10].map((sir) => falling(25 - sir / 5, { users: 4, sir }));
  const chart = resultChart(resultOf(falling(20, { users: 1 }), ...crowds), {
    x: 'users',
    target: 1e-3,
  });
  expect(drawn(chart)).toEqual([
    ['unitary 2×1, SIR = 0 dB', [1, 20], [4, 25]],
    ['unitary 2×1, SIR = 10 dB', [1, 20], [4, 23]],
  ]);
});

it('labels every swept value on a log axis', async () => {
  const svg = await plotResult(grid, { x: 'fingers', target: 1e-3 });
  for (const tick of [1, 2, 4, 8]) expect(svg).toContain(`>${tick}</text>`);
});

it.each([
  [{ x: 'ppm' }, /given a list, here snr, tx, fingers/],
  [{ x: 'seed' }, /snr or one of code, tx/],
  [{ x: 'tx', snr: [11] }, /those simulated: 10, 20, 30/],
  [{ x: 'tx', target: 2 }, /above 0 and below 1/],
])('refuses %j', (options, message) => {
  expect(() => resultChart(grid, options)).toThrow(message);
});
