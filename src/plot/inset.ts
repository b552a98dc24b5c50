// A legend inside the axes.
import type { Markish } from '@observablehq/plot';
import { InputError } from '../core/errors.js';
import type { Axis } from './axes.js';
import { type Chart, CORNERS, type Corner, type Layers } from './chart.js';
import type { PlotLibrary } from './draw.js';
import { type Legend, layOutLegend, legendMarks } from './legend.js';

const GAP = 7;
const PADDING = 5;
/** What a marker and its arrow take around a point. */
const CLEARANCE = { marker: 5, arrow: 16 };
const STEPS = 40;

interface Frame {
  readonly x: Axis;
  readonly y: Axis;
  readonly width: number;
  readonly height: number;
}

export interface Inset {
  readonly legend: Legend;
  readonly corner: Corner;
  /** From each side of the frame to the legend's box, in pixels. */
  readonly box: Record<'insetLeft' | 'insetRight' | 'insetTop' | 'insetBottom', number>;
}

function shareOf({ domain }: Axis, isLog: boolean | undefined, value: number): number {
  const [from, to, at] = [...domain, value].map((one) => (isLog ? Math.log(one) : one));
  return (at - from) / (to - from);
}

/** Places along everything that the series draw, in pixels from the frame's top left corner. */
function inkOf(chart: Chart, layers: readonly Layers[], frame: Frame): number[][] {
  const pixel = ({ x, y }: { x: number; y: number }): number[] => [
    frame.width * shareOf(frame.x, chart.logX, x),
    frame.height * (1 - shareOf(frame.y, chart.logY, y)),
  ];
  const stroke = (a: number[], b: number[]): number[][] =>
    Array.from({ length: STEPS + 1 }, (_, i) => a.map((v, k) => v + ((b[k] - v) * i) / STEPS));
  return layers.flatMap(({ line, filled, open, arrows, bars }) => [
    ...[...filled, ...open].map(pixel),
    ...line.slice(1).flatMap((point, i) => stroke(pixel(line[i]), pixel(point))),
    ...bars.flatMap(({ x, low, high }) => stroke(pixel({ x, y: low }), pixel({ x, y: high }))),
    ...arrows.map((point) => {
      const [x, y] = pixel(point);
      return [x, y + (point.kind === 'upper-bound' ? 1 : -1) * CLEARANCE.arrow];
    }),
  ]);
}

/** Undefined where the legend belongs below the axes. */
export function insetLegend(
  chart: Chart,
  layers: readonly Layers[],
  frame: Frame,
): Inset | undefined {
  const { legend: place = 'below' } = chart;
  if (place === 'below') return undefined;
  const legend = layOutLegend(chart, layers, frame.width - 2 * (GAP + PADDING), true);
  const spareX = frame.width - legend.width - 2 * PADDING - GAP;
  const spareY = frame.height - legend.height - 2 * PADDING - GAP;
  if (legend.height === 0 || (spareY < GAP && place === 'inside')) return undefined;
  if (spareY < GAP) {
    throw new InputError(
      'legend',
      place,
      'below, or given a larger height: it does not fit inside',
    );
  }
  const at = (corner: Corner): Inset => {
    const [insetLeft, insetRight] = corner.endsWith('left') ? [GAP, spareX] : [spareX, GAP];
    const [insetTop, insetBottom] = corner.startsWith('top') ? [GAP, spareY] : [spareY, GAP];
    return { legend, corner, box: { insetLeft, insetRight, insetTop, insetBottom } };
  };
  if (place !== 'inside') return at(place);
  const ink = inkOf(chart, layers, frame);
  return CORNERS.map(at).find(({ box }) =>
    ink.every(([x, y]) => {
      const across = Math.max(box.insetLeft - x, x - frame.width + box.insetRight);
      const down = Math.max(box.insetTop - y, y - frame.height + box.insetBottom);
      return Math.max(across, down) > CLEARANCE.marker;
    }),
  );
}

export function insetMarks(Plot: PlotLibrary, { legend, box }: Inset): Markish[] {
  return [
    Plot.frame({ ...box, fill: 'white', stroke: '#999999' }),
    legendMarks(Plot, legend, box.insetLeft + PADDING, box.insetTop + PADDING + 1),
  ];
}
