import type { Markish } from '@observablehq/plot';
import type { Code } from '../core/code.js';
import { type BlockShape, cellCount } from '../core/codeword.js';
import { type PlotLibrary, SMALL_FONT_SIZE } from './draw.js';
import { cleanText } from './text.js';

export const MARGINS = { marginLeft: 48, marginRight: 8, marginTop: 26, marginBottom: 42 };

/** A time axis in cells, with shaded durations, a rule between blocks and a heading over each. */
export function timeline(
  Plot: PlotLibrary,
  code: BlockShape & Pick<Code, 'complex'>,
  labels: readonly string[],
  width: number,
  note?: string,
) {
  const cells = cellCount(code);
  const total = cells * labels.length;
  const slotWidth = (width - MARGINS.marginLeft - MARGINS.marginRight) / total;
  const every = (step: number): number[] =>
    Array.from({ length: total / step }, (_, i) => i * step);
  const slotName = (cell: number): string =>
    code.complex ? ['Re', 'Im'][cell % 2] : String(cell % code.slots);
  const named = slotWidth >= (code.complex || code.slots > 10 ? 15 : 8);
  const small = { fontSize: SMALL_FONT_SIZE };
  const below = { frameAnchor: 'bottom', lineAnchor: 'top' } as const;
  const shaded = every(code.slots).filter((_, i) => i % 2 === 1);
  const caption = code.complex ? 'Real and imaginary parts' : `${code.slots} slots`;
  const marks: Markish[] = [
    Plot.rect(shaded, { x1: (at) => at, x2: (at) => at + code.slots, fill: '#f0f0f0' }),
    Plot.ruleX(slotWidth >= 5 ? every(1) : [], { stroke: '#dedede' }),
    Plot.ruleX([...every(cells), total], { stroke: '#555555' }),
    Plot.text(every(cells), {
      x: (at) => at + cells / 2,
      text: (_, i) => cleanText(labels[i]),
      frameAnchor: 'top',
      lineAnchor: 'bottom',
      lineWidth: (cells * slotWidth) / SMALL_FONT_SIZE,
      textOverflow: 'ellipsis',
      dy: -8,
      ...small,
    }),
    Plot.text(named ? every(1) : [], {
      x: (at) => at + 0.5,
      text: slotName,
      ...below,
      dy: 6,
      fontSize: 11,
    }),
    Plot.text([cleanText(`${caption} in each symbol duration${note ? `. ${note}` : ''}`)], {
      ...below,
      dy: 24,
      ...small,
    }),
  ];
  return { marks, slotWidth, layout: { width, ...MARGINS, x: { domain: [0, total], axis: null } } };
}
