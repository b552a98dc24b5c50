import type { Markish } from '@observablehq/plot';
import { type Chart, type ChartPoint, isBound, keysOf, type Layers } from './chart.js';
import { type PlotLibrary, SMALL_FONT_SIZE } from './draw.js';
import { arrowSymbol, dashSymbol, lineOptions, markerOptions } from './marks.js';
import { type SeriesStyle, styleOf } from './style.js';
import { textWidth, wrapText } from './text.js';

const FONT_SIZE = SMALL_FONT_SIZE + 1;
const LINE_HEIGHT = 18;
const SAMPLE_WIDTH = 36;
const INDENT = SAMPLE_WIDTH + 7;
const COLUMN_GAP = 12;

interface Entry {
  readonly label: string;
  readonly style: SeriesStyle;
  /** Set on a key that explains a kind of point. */
  readonly kind?: ChartPoint['kind'];
  readonly marked: boolean;
  readonly joined?: boolean;
}

export interface Legend {
  /** `x` and `y` are the left edge and the middle of the first line. */
  readonly entries: (Entry & { x: number; y: number; lines: string[] })[];
  readonly columns: number;
  readonly width: number;
  readonly height: number;
}

/**
 * As many columns as fit in `width`, read row by row, or one column at the left if it is `stacked`.
 * The keys start a row of their own.
 */
export function layOutLegend(
  chart: Chart,
  layers: readonly Layers[],
  width: number,
  stacked = false,
): Legend {
  const named = chart.series.flatMap(({ label, markers }, i): Entry[] =>
    label
      ? [
          {
            label,
            style: styleOf(i),
            marked: layers[i].filled.length > 0 || markers !== false,
            joined: !chart.xNames || markers === false,
          },
        ]
      : [],
  );
  const grey = { ...styleOf(0), colour: '#555555' };
  const keys = keysOf(layers).map((key): Entry => ({ ...key, style: grey, marked: true }));
  const entries: Legend['entries'] = [];
  let height = 0;
  let used = 0;

  function place(group: Entry[]): number {
    const wrapped = group.map(({ label }) => wrapText(label, FONT_SIZE, width - INDENT));
    const widest = Math.max(0, ...wrapped.flat().map((line) => textWidth(line, FONT_SIZE)));
    const pitch = INDENT + widest + COLUMN_GAP;
    const fitting = stacked ? 1 : Math.max(1, Math.floor((width + COLUMN_GAP) / pitch));
    const columns = Math.ceil(group.length / Math.ceil(group.length / fitting)) || 1;
    const left = stacked ? 0 : (width + COLUMN_GAP - columns * pitch) / 2;
    used = Math.max(used, columns * pitch - COLUMN_GAP);
    for (let first = 0; first < group.length; first += columns) {
      const row = wrapped.slice(first, first + columns);
      for (const [i, lines] of row.entries()) {
        const [x, y] = [Math.round(left + i * pitch), height + LINE_HEIGHT / 2];
        entries.push({ ...group[first + i], lines, x, y });
      }
      height += LINE_HEIGHT * Math.max(...row.map((lines) => lines.length)) + 2;
    }
    return columns;
  }

  const columns = place(named);
  place(keys);
  return { entries, columns, width: used, height };
}

/** Draws the legend with its top left corner this far from that of the frame. */
export function legendMarks(Plot: PlotLibrary, legend: Legend, dx: number, dy: number): Markish[] {
  return legend.entries.map(({ x, y, lines, style, kind, marked, joined }) => {
    const sample = { frameAnchor: 'top-left', dx: dx + x + SAMPLE_WIDTH / 2, dy: dy + y } as const;
    const shift = isBound({ kind }) ? (kind === 'upper-bound' ? -6 : 6) : 0;
    const marker = { ...sample, dy: sample.dy + shift };
    return [
      kind || !joined
        ? null
        : Plot.dot([0], { ...sample, symbol: dashSymbol(SAMPLE_WIDTH), ...lineOptions(style) }),
      isBound({ kind })
        ? Plot.dot([0], {
            ...marker,
            symbol: arrowSymbol(kind),
            stroke: style.colour,
            strokeWidth: 1.2,
          })
        : null,
      marked ? Plot.dot([0], { ...marker, ...markerOptions(style, Boolean(kind)) }) : null,
      lines.map((line, i) =>
        Plot.text([line], {
          frameAnchor: 'top-left',
          lineAnchor: 'middle',
          dx: dx + x + INDENT,
          dy: dy + y + i * LINE_HEIGHT,
          fontSize: FONT_SIZE,
          ariaDescription: 'legend',
        }),
      ),
    ];
  });
}
