import type { Chain } from '../../chain/chain.js';
import { delayAt, type ImpulseResponse, powerAt } from '../../channel/response.js';
import { cellCount, cellOf } from '../../core/codeword.js';
import { draw, SMALL_FONT_SIZE } from '../../plot/draw.js';
import { INK, styleOf } from '../../plot/style.js';
import { timeline } from '../../plot/timeline.js';
import type { Transmission } from './transmission.js';

const MOST_ROWS = 4;
/** Rays below this share of the strongest would be under a pixel high. */
const FAINTEST = 0.03;
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact' });
const LISTENING = '#ffe9a8';

function raysOf(response: ImpulseResponse, antenna: number) {
  return Array.from(response.real, (real, i) => ({
    antenna,
    delayNs: delayAt(response, i),
    amplitude: response.imag ? Math.sqrt(powerAt(response, i)) : real,
  }));
}

/** The rays from the first few antennas, on one scale, over the times that the receiver hears. */
export function responsePicture({ responses, fingersNs: taps }: Transmission, width: number) {
  const shown = responses.slice(0, MOST_ROWS);
  const all = shown.flatMap(raysOf);
  const peak = all.reduce((most, ray) => Math.max(most, Math.abs(ray.amplitude)), 1e-300);
  const rays = all.filter((ray) => Math.abs(ray.amplitude) >= FAINTEST * peak);
  const endNs = rays.reduce((last, ray) => Math.max(last, ray.delayNs), Math.max(...taps) + 5);
  const rows = shown.map((_, antenna) => antenna + 0.5);
  return draw('The rays of each link against their delay', (Plot) => ({
    width,
    height: 50 + 80 * shown.length,
    marginLeft: 48,
    marginRight: 12,
    marginTop: 4,
    marginBottom: 46,
    x: { domain: [-0.5 - 0.01 * endNs, endNs], axis: null },
    y: { domain: [shown.length, 0], axis: null },
    marks: [
      Plot.rect(taps, { x1: (at) => at - 0.2, x2: (at) => at + 0.2, fill: LISTENING }),
      Plot.ruleY(rows, { stroke: '#999999' }),
      Plot.ruleX(rays, {
        x: 'delayNs',
        y1: (ray) => rows[ray.antenna],
        y2: (ray) => rows[ray.antenna] - (0.48 * ray.amplitude) / peak,
        stroke: (ray) => styleOf(ray.antenna).colour,
        strokeWidth: rays.length > 20 ? 1 : 3,
      }),
      Plot.axisY(rows, {
        tickFormat: (row: number) => `Tx ${Math.floor(row)}`,
        tickSize: 0,
        tickPadding: 8,
        fontSize: SMALL_FONT_SIZE,
      }),
      Plot.axisX({ fontSize: SMALL_FONT_SIZE, label: null }),
      Plot.text(['Delay (ns)'], { frameAnchor: 'bottom', dy: 40, fontSize: SMALL_FONT_SIZE }),
    ],
  }));
}

/** The energy or the photons of each received slot, on the time axis of the pulse diagram. */
export function slotPicture(
  { code }: Chain,
  { blocks, levels, noiseLevel }: Transmission,
  labels: readonly string[],
  width: number,
) {
  const top = 1.2 * Math.max(2, noiseLevel, ...levels);
  const lit = blocks.flatMap((block, i) =>
    block
      .filter((pulse) => pulse.amplitude !== 0)
      .map((pulse) => i * cellCount(code) + cellOf(code, pulse)),
  );
  return draw('What was received in each slot', (Plot) => {
    const { marks, slotWidth, layout } = timeline(Plot, code, labels, width);
    return {
      ...layout,
      height: 190,
      y: { domain: [0, top], axis: null },
      marks: [
        marks,
        Plot.axisY({
          ticks: 3,
          tickFormat: COMPACT.format,
          fontSize: SMALL_FONT_SIZE,
          label: null,
        }),
        Plot.ruleX(levels, {
          x: (_, cell) => cell + 0.5,
          y2: (level) => level,
          y1: 0,
          stroke: '#66788a',
          strokeWidth: Math.max(0.6 * slotWidth, 1),
        }),
        Plot.dot(lit, { x: (at) => at + 0.5, y: (at) => levels[at], dy: -8, r: 3, fill: INK }),
        Plot.ruleY([noiseLevel], { strokeDasharray: '4 3' }),
        Plot.ruleY([0]),
      ],
    };
  });
}
