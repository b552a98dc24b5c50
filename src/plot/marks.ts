import type { DotOptions, Markish, SymbolType } from '@observablehq/plot';
import type { ChartPoint, Layers } from './chart.js';
import type { PlotLibrary } from './draw.js';
import type { Marker, SeriesStyle } from './style.js';

const LINE_WIDTH = 1.6;

/** A symbol made of straight strokes, each a list of corners in pixels. */
function strokes(...paths: [number, number][][]): SymbolType {
  return {
    draw(context: CanvasPath) {
      for (const [start, ...rest] of paths) {
        context.moveTo(...start);
        for (const corner of rest) context.lineTo(...corner);
      }
    },
  };
}

export function dashSymbol(length: number): SymbolType {
  return strokes([
    [-length / 2, 0],
    [length / 2, 0],
  ]);
}

/** Points from a bound to where the value lies. */
export function arrowSymbol(kind: ChartPoint['kind']): SymbolType {
  const down = kind === 'lower-bound' ? -1 : 1;
  return strokes(
    [
      [0, 0],
      [0, 15 * down],
    ],
    [
      [-3.5, 10 * down],
      [0, 15 * down],
      [3.5, 10 * down],
    ],
  );
}

function markerSymbol({ sides, turnDegrees }: Marker): SymbolType {
  if (sides === 0) return 'circle';
  return {
    draw(context: CanvasPath, area: number) {
      const radius = Math.sqrt((2 * area) / (sides * Math.sin((2 * Math.PI) / sides)));
      for (let corner = 0; corner < sides; corner++) {
        const angle = 2 * Math.PI * (corner / sides + turnDegrees / 360);
        context[corner ? 'lineTo' : 'moveTo'](radius * Math.sin(angle), -radius * Math.cos(angle));
      }
      context.closePath();
    },
  };
}

export function markerOptions({ marker, colour }: SeriesStyle, open: boolean): DotOptions {
  const fill = open ? 'white' : colour;
  return { symbol: markerSymbol(marker), r: 3.2, fill, stroke: colour, strokeWidth: 1.2 };
}

export function lineOptions({ colour, dash }: SeriesStyle) {
  const strokeDasharray = dash.join(' ') || undefined;
  return { stroke: colour, strokeWidth: LINE_WIDTH, strokeDasharray, strokeLinecap: 'butt' };
}

export function seriesMarks(
  Plot: PlotLibrary,
  { line, bars, arrows, filled, open }: Layers,
  style: SeriesStyle,
  clip: boolean,
): Markish[] {
  const at = { x: 'x', y: 'y' };
  const thin = { stroke: style.colour, strokeWidth: 1 };
  return [
    Plot.line(line, { ...at, ...lineOptions(style), clip }),
    Plot.ruleX(bars, { x: 'x', y1: 'low', y2: 'high', ...thin }),
    ['low', 'high'].map((y) => Plot.dot(bars, { x: 'x', y, symbol: dashSymbol(5), ...thin })),
    arrows.map((point) =>
      Plot.dot([point], { ...at, symbol: arrowSymbol(point.kind), ...thin, strokeWidth: 1.2 }),
    ),
    Plot.dot(filled, { ...at, ...markerOptions(style, false), ariaDescription: 'points' }),
    Plot.dot(open, { ...at, ...markerOptions(style, true), ariaDescription: 'open points' }),
  ];
}
