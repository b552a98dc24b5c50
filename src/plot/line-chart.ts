import type { Markish } from '@observablehq/plot';
import { axesOf } from './axes.js';
import { type Chart, checkChart, layersOf, sizeOf } from './chart.js';
import { draw, FONT_SIZE, type PlotLibrary, SMALL_FONT_SIZE } from './draw.js';
import { insetLegend, insetMarks } from './inset.js';
import { layOutLegend, legendMarks } from './legend.js';
import { seriesMarks } from './marks.js';
import { styleOf } from './style.js';
import { textWidth, wrapName, wrapText } from './text.js';

const LINE_HEIGHT = 19;
const EDGE = 8;
const TICK_ROW = 26;
const NAME_HEIGHT = 15;

/**
 * A line chart as a standalone SVG. Series differ in marker and dash as well as in colour.
 *
 * @example
 * const points = [2, 4, 8].map((ppm) => ({ x: ppm, y: Math.log2(ppm) }));
 * const svg = await lineChart({ series: [{ label: 'PPM', points }], xLabel: 'M', yLabel: 'Bits' });
 * svg.startsWith('<svg'); // true
 */
export async function lineChart(chart: Chart): Promise<string> {
  checkChart(chart);
  const { width, height } = sizeOf(chart);
  const { x, y } = axesOf(chart, width, height);
  const layers = chart.series.map((series) => layersOf(series, chart, y.domain));

  const title = chart.title ? wrapText(chart.title, FONT_SIZE, width - 2 * EDGE) : [];
  const yLabel = wrapText(chart.yLabel, FONT_SIZE, height - 40);
  const tickWidth = Math.max(0, ...y.ticks.map((tick) => textWidth(y.format(tick), FONT_SIZE)));
  const marginLeft = Math.round(EDGE + yLabel.length * LINE_HEIGHT + tickWidth + 8);
  const marginRight = 2 * EDGE;
  const marginTop = 14 + title.length * LINE_HEIGHT;
  const frameWidth = width - marginLeft - marginRight;
  const frameHeight = height - 14 - TICK_ROW - LINE_HEIGHT - EDGE;
  const xLabel = wrapText(chart.xLabel, FONT_SIZE, frameWidth);
  const names = chart.xNames?.map((name) =>
    wrapName(name, SMALL_FONT_SIZE, frameWidth / x.ticks.length - 4),
  );
  const nameRows = Math.max(1, ...(names ?? []).map((lines) => lines.length));
  const tickRows = TICK_ROW + (nameRows - 1) * NAME_HEIGHT;
  const legendTop = tickRows + xLabel.length * LINE_HEIGHT + EDGE;
  const inset = insetLegend(chart, layers, { x, y, width: frameWidth, height: frameHeight });
  const legend = inset?.legend ?? layOutLegend(chart, layers, width - 2 * EDGE);
  const marginBottom = legendTop + (legend.height && !inset ? legend.height + EDGE : 0);

  function captions(Plot: PlotLibrary): Markish[] {
    const centred = { textAnchor: 'middle', lineAnchor: 'middle' } as const;
    const middle = (row: number): number => (row + 0.5) * LINE_HEIGHT;
    const top = { ...centred, frameAnchor: 'top', dx: (marginRight - marginLeft) / 2 } as const;
    const left = { ...centred, frameAnchor: 'left', rotate: -90 } as const;
    const bottom = { ...centred, frameAnchor: 'bottom' } as const;
    return [
      title.map((line, i) => Plot.text([line], { ...top, dy: 4 + middle(i) - marginTop })),
      yLabel.map((line, i) => Plot.text([line], { ...left, dx: 4 + middle(i) - marginLeft })),
      xLabel.map((line, i) => Plot.text([line], { ...bottom, dy: tickRows + middle(i) })),
      names?.map((lines, at) =>
        lines.map((line, i) =>
          Plot.text([line], {
            ...bottom,
            x: at,
            dy: 14 + i * NAME_HEIGHT,
            fontSize: SMALL_FONT_SIZE,
          }),
        ),
      ),
    ];
  }

  return draw(chart.title || `${chart.yLabel} against ${chart.xLabel}`, (Plot) => ({
    width,
    height: marginTop + frameHeight + marginBottom,
    marginTop,
    marginRight,
    marginBottom,
    marginLeft,
    x: { type: chart.logX ? 'log' : 'linear', domain: x.domain, axis: null },
    y: { type: chart.logY ? 'log' : 'linear', domain: y.domain, axis: null },
    marks: [
      Plot.gridY(y.minor, { stroke: '#ececec', strokeOpacity: 1 }),
      Plot.gridY(y.ticks, { stroke: '#cfcfcf', strokeOpacity: 1 }),
      Plot.gridX(x.ticks, { stroke: '#cfcfcf', strokeOpacity: 1 }),
      Plot.axisX(names ? [] : x.ticks, {
        text: x.format,
        tickSize: -4,
        tickPadding: 11,
        label: null,
      }),
      Plot.axisY(y.ticks, { text: y.format, tickSize: -4, tickPadding: 9, label: null }),
      Plot.frame(),
      captions(Plot),
      layers.map((layer, i) => seriesMarks(Plot, layer, styleOf(i), Boolean(chart.yRange))),
      inset
        ? insetMarks(Plot, inset)
        : legendMarks(Plot, legend, EDGE - marginLeft, frameHeight + legendTop),
    ],
  }));
}
