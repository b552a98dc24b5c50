import { expect, it } from 'vitest';
import { lineChart, toPgfplots } from '../../src/plot/index.js';

function chartOf(legend, ...lines) {
  const series = lines.map((ys, i) => ({
    label: `line ${i}`,
    points: ys.map((y, x) => ({ x, y })),
  }));
  return { series, xLabel: 'x', yLabel: 'y', legend };
}
const anchorOf = (chart) => /anchor=([a-z ]+), draw/.exec(toPgfplots(chart))[1];
const heightOf = async (chart) => Number(/height="(\d+)"/.exec(await lineChart(chart))[1]);

it('takes a corner that covers no data, or stays below', () => {
  expect(anchorOf(chartOf('inside', [1, 0]))).toBe('north east');
  expect(anchorOf(chartOf('inside', [0, 1]))).toBe('north west');
  expect(anchorOf(chartOf('inside', [0, 1], [1, 0]))).toBe('north');
  expect(anchorOf(chartOf('bottom-left', [0, 1]))).toBe('south west');
});

it('adds nothing to the height', async () => {
  expect(await heightOf(chartOf('inside', [1, 0]))).toBe(360);
  expect(await heightOf(chartOf('below', [1, 0]))).toBeGreaterThan(380);
});

it('refuses a corner where the legend is taller than the axes', async () => {
  const lines = Array(30).fill([0, 1]);
  await expect(lineChart(chartOf('top-left', ...lines))).rejects.toThrow(/does not fit inside/);
});
