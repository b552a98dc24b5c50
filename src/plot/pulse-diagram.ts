import { checkInteger, checkNumber } from '../core/check.js';
import type { Code } from '../core/code.js';
import { type BlockShape, type Codeword, cellCount, cellOf } from '../core/codeword.js';
import { InputError } from '../core/errors.js';
import { checkText, sizeOf } from './chart.js';
import { draw, SMALL_FONT_SIZE } from './draw.js';
import { styleOf } from './style.js';
import { timeline } from './timeline.js';

export interface PulseDiagramOptions {
  /** A short heading for each block. Default: "Block 0", "Block 1", … */
  readonly labels?: readonly string[];
  /** A remark after the caption, such as which of a codebook's words these are. */
  readonly note?: string;
  /** In pixels. Default: 480, or up to 1600 where the slots need it. */
  readonly width?: number;
}

const MOST_BLOCKS = 64;
const ROW_HEIGHT = 46;

function checkCodewords(code: BlockShape, codewords: readonly Codeword[]): void {
  if (!Array.isArray(codewords) || !codewords.every(Array.isArray)) {
    throw new InputError('codewords', codewords, 'a list of codewords, each a list of pulses');
  }
  checkInteger('codewords.length', codewords.length, 1, MOST_BLOCKS);
  for (const [i, codeword] of codewords.entries()) {
    for (const [k, pulse] of codeword.entries()) {
      const field = `codewords[${i}][${k}]`;
      checkInteger(`${field}.antenna`, pulse?.antenna, 0, code.tx - 1);
      checkInteger(`${field}.duration`, pulse.duration, 0, code.durations - 1);
      checkInteger(`${field}.slot`, pulse.slot, 0, code.slots - 1);
      checkNumber(`${field}.amplitude`, pulse.amplitude, -1e6, 1e6);
    }
  }
}

/**
 * The pulses of successive blocks as a standalone SVG, with one row for each antenna. A pulse's
 * height is its amplitude. A complex symbol shows as its real and its imaginary part.
 *
 * @example
 * const code = unitaryCode({ tx: 2, ppm: 4 });
 * const svg = await pulseDiagram(code, encode(code, [1, 3]));
 * svg.includes('Tx 1'); // true
 */
export async function pulseDiagram(
  code: BlockShape & Pick<Code, 'complex'>,
  codewords: readonly Codeword[],
  options: PulseDiagramOptions = {},
): Promise<string> {
  checkCodewords(code, codewords);
  const labels = codewords.map((_, i) => options.labels?.[i] ?? `Block ${i}`);
  for (const [i, label] of labels.entries()) checkText(`labels[${i}]`, label);
  checkText('note', options.note ?? '');
  const cells = cellCount(code);
  const roomy = 56 + (code.complex ? 20 : 12) * cells * codewords.length;
  const { width } = sizeOf({ width: options.width ?? Math.min(Math.max(roomy, 480), 1600) });
  const pulses = codewords.flatMap((codeword, block) =>
    codeword.map((pulse) => ({ ...pulse, x: block * cells + cellOf(code, pulse) + 0.5 })),
  );
  const peak = pulses.reduce((most, pulse) => Math.max(most, Math.abs(pulse.amplitude)), 0) || 1;
  const bipolar = code.complex || pulses.some((pulse) => pulse.amplitude < 0);
  const baseline = (antenna: number): number => antenna + (bipolar ? 0.5 : 0.9);
  const antennas = Array.from({ length: code.tx }, (_, antenna) => antenna);

  return draw('The pulses that each antenna sends', (Plot) => {
    const { marks, slotWidth, layout } = timeline(Plot, code, labels, width, options.note);
    const rows = code.tx * ROW_HEIGHT * (bipolar ? 1.4 : 1);
    return {
      ...layout,
      height: Math.round(layout.marginTop + rows + layout.marginBottom),
      y: { domain: [code.tx, 0], axis: null },
      marks: [
        marks,
        Plot.ruleY(antennas.map(baseline), { stroke: '#555555' }),
        Plot.text(antennas, {
          y: (antenna) => antenna + 0.5,
          text: (antenna) => `Tx ${antenna}`,
          frameAnchor: 'left',
          textAnchor: 'end',
          dx: -8,
          fontSize: SMALL_FONT_SIZE,
        }),
        Plot.ruleX(pulses, {
          x: 'x',
          y1: (pulse) => baseline(pulse.antenna),
          y2: (pulse) =>
            baseline(pulse.antenna) - ((bipolar ? 0.42 : 0.75) * pulse.amplitude) / peak,
          stroke: (pulse) => styleOf(pulse.antenna).colour,
          strokeWidth: Math.min(Math.max(0.6 * slotWidth, 1.5), 9),
          ariaDescription: 'pulses',
        }),
      ],
    };
  });
}
