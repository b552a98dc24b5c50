import { linesOf } from '../../text.js';
import { type Contents, emptyContents, fromPairs, scalar, vector } from '../contents.js';
import { plural, type Source } from '../source.js';

/** The DW1000 samples at twice its chip rate of 499.2 MHz. */
const SAMPLE_NS = 1 / (2 * 0.4992);
/** Its accumulator holds 992 or 1016 samples. */
const LONGEST_FRAME = 4096;
const SAMPLE = /^(-?\d{1,9})\s*,\s*(-?\d{1,9})$/;

interface Frame {
  /** Its status line, or '' where that is lost. */
  readonly status: string;
  readonly line: number;
  readonly length: number;
  readonly values: number[];
}

export function isDecaRangingLog(text: string): boolean {
  return /\bAccum Len\s{1,9}\d|created by DecaRanging/.test(text.slice(0, 2 ** 20));
}

/** A frame is a status line, `Accum Len N`, and N lines of `real, imaginary`. */
function* framesOf(text: string): Generator<Frame> {
  let status = '';
  let frame: Frame | undefined;
  for (const [untrimmed, number] of linesOf(text)) {
    const line = untrimmed.trim();
    if (line === '') continue;
    const sample = frame && SAMPLE.exec(line);
    if (frame && sample) {
      if (frame.values.length <= 2 * LONGEST_FRAME) frame.values.push(+sample[1], +sample[2]);
      continue;
    }
    if (frame) yield frame;
    const length = /^Accum Len\s+(\d+)/.exec(line);
    frame = length ? { status, line: number, length: +length[1], values: [] } : undefined;
    if (length) status = '';
    else if (/^RX (OK|E)/.test(line)) status = line;
  }
  if (frame) yield frame;
}

/** The good frames of a log of Decawave's DecaRanging, each with its first path and threshold. */
export function readDecaRanging(text: string, source: Source): Contents {
  const contents = emptyContents();
  contents.texts.set('instrument', 'DecaRanging');
  contents.variables.push(scalar('sample_ns', SAMPLE_NS));
  let good = 0;
  let failed = 0;
  let incomplete = 0;
  for (const { status, line, length, values } of framesOf(text)) {
    const firstPath = Math.floor(Number(/HLP\((\d+\.?\d*)\)/.exec(status.slice(0, 999))?.[1]));
    if (status.startsWith('RX E')) failed++;
    else if (values.length !== 2 * length || !(firstPath < length)) incomplete++;
    else {
      source.spend('numbers', values.length);
      source.check('responses', ++good);
      const record = `/${line}`;
      const threshold = /NTH\(([\da-f]{1,8})\)/i.exec(status.slice(0, 999))?.[1];
      contents.variables.push(
        vector('cir', fromPairs(values), record),
        scalar('first_path', firstPath, record),
      );
      if (threshold)
        contents.variables.push(scalar('noise_threshold', Number.parseInt(threshold, 16), record));
    }
  }
  if (good === 0) {
    throw source.error(
      `the DecaRanging log has no good frame (${failed} failed, ${incomplete} incomplete); ` +
        'a good one is "RX OK … HLP(…)", "Accum Len N" and N samples',
    );
  }
  source.skip(failed, plural(failed, 'failed frame'));
  source.skip(incomplete, plural(incomplete, 'incomplete frame'));
  return contents;
}
