import { TAPERS, type Taper } from '../../channel/measured/taper.js';
import { checkChoice, checkNumber } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { parseDecimal } from '../../scenario/numbers.js';
import { CONTAINER_LIMITS } from '../containers/limits.js';
import { HEX_WORDS, type HexWord } from '../containers/text/hints.js';

/** How the numbers of a table or an array are arranged. */
export const LAYOUTS = [
  'columns',
  'rows',
  'real-imag',
  'delay-amplitude',
  'delay-columns',
  'delay-rows',
  'delay-real-imag',
  'delay-magnitude-phase',
  'interleaved',
  'frequency-columns',
  'frequency-real-imag',
  'frequency-magnitude-phase',
] as const;

export type Layout = (typeof LAYOUTS)[number];

export const TIME_UNITS = ['s', 'ms', 'us', 'ns', 'ps'] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

export const TIME_UNITS_NS: Record<TimeUnit, number> = {
  s: 1e9,
  ms: 1e6,
  us: 1e3,
  ns: 1,
  ps: 1e-3,
};

export const EXPORT_FORMATS = ['csv', 'mat', 'npz'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** What a channel file may leave open. */
export interface ChannelFileOptions {
  /** The sample period of a file that has no delays. */
  readonly sampleNs?: number;
  /** The unit of delays whose header or variable name states none. */
  readonly timeUnit?: TimeUnit;
  /** The variable, group, sheet or column that holds the channel, or two as `delays,amplitudes`. */
  readonly variable?: string;
  /** One of `LAYOUTS`. Default: what the header or the numbers show beyond doubt. */
  readonly layout?: string;
  /**
   * Whether the values are rays that the pulse passes through, or samples that include it.
   * Default: samples where the file has no delays, or shows noise or a pulse on an even grid.
   */
  readonly taps?: 'rays' | 'samples';
  /** The decimal mark of a text table. Default: what its numbers show beyond doubt. */
  readonly decimal?: 'point' | 'comma';
  /** Unit energy for `each` response (default), or in the `mean`, which keeps their strengths. */
  readonly normalise?: 'each' | 'mean';
  /** Whether the delay before the first path is removed. Default: true. */
  readonly align?: boolean;
  /** The threshold in dB above the noise floor, or `off` to keep the noise. Default: automatic. */
  readonly gate?: number | 'off';
  /** The width of the pulse in an oversampled waveform. Default: from its bandwidth. */
  readonly pulseNs?: number;
  /** What real values without a telling name are. Default: amplitudes, unless they must be dB. */
  readonly values?: 'amplitude' | 'power' | 'db';
  /** The columns of a table to read, as `FROM:TO`, counted from 1. */
  readonly columns?: string;
  /** The width and byte order of the words in a run of hex digits. */
  readonly hex?: HexWord;
  /** The part of a sweep to use, as `FROM:TO` in GHz. */
  readonly band?: string;
  /** The window over a sweep. Default: `hann`. */
  readonly taper?: Taper;
  /** The first and the last frequency of a sweep that does not state them, as `FROM:TO` in GHz. */
  readonly sweep?: string;
  /** The transmit and the receive ports of S-parameters, as `1,2:3,4`. Default: `1:2`, S21. */
  readonly ports?: string;
  /** 1 reads a file as results of format 1 did, with that reader's faults. Default: 2. */
  readonly reader?: 1 | 2;
}

/** The most that one call reads, over all its files. */
export const CHANNEL_FILE_LIMITS = {
  ...CONTAINER_LIMITS,
  /** Rays or samples in one response. */
  taps: 2 ** 20,
  /** From time 0 to the end of a response. */
  delayNs: 1e6,
} as const;

/** Reads `FROM:TO`. */
export function parseRange(field: 'band' | 'sweep' | 'columns', text: string): [number, number] {
  const [from, to, ...more] = String(text).split(':').map(parseDecimal);
  const counts = field === 'columns';
  if (from !== undefined && to !== undefined && more.length === 0) {
    const valid = counts
      ? Number.isInteger(from) && Number.isInteger(to) && from >= 1 && to >= from
      : to > from && Math.max(-from, to) <= 1e4;
    if (valid) return [from, to];
  }
  throw new InputError(
    field,
    text,
    counts ? 'FROM:TO, counted from 1, such as 16:1031' : 'FROM:TO in GHz, such as 3.1:10.6',
  );
}

/** Reads `1,2:3,4` into a pair `from:to` for each link, the receive ports fastest. */
export function parsePorts(text: string): string[] {
  const sides = String(text)
    .split(':')
    .map((side) => side.trim().split(/[\s,]+/));
  const isValid = (ports: string[]): boolean =>
    ports.every((port) => /^[1-9]\d?$/.test(port)) && new Set(ports).size === ports.length;
  if (sides.length !== 2 || !sides.every(isValid)) {
    throw new InputError(
      'ports',
      text,
      'the transmit and the receive ports, such as 1:2 or 1,2:3,4',
    );
  }
  return sides[0].flatMap((from) => sides[1].map((to) => `${from}:${to}`));
}

const CHOICES = {
  timeUnit: TIME_UNITS,
  layout: LAYOUTS,
  taps: ['rays', 'samples'],
  decimal: ['point', 'comma'],
  normalise: ['each', 'mean'],
  values: ['amplitude', 'power', 'db'],
  hex: HEX_WORDS,
  taper: TAPERS,
};

const SINCE_READER_2 = [
  'gate',
  'pulseNs',
  'values',
  'columns',
  'hex',
  'band',
  'taper',
  'sweep',
  'ports',
] as const;

export function checkOptions(options: ChannelFileOptions): void {
  for (const field of Object.keys(CHOICES) as (keyof typeof CHOICES)[]) {
    if (options[field] !== undefined) checkChoice<string>(field, options[field], CHOICES[field]);
  }
  const { sampleNs, pulseNs, variable, align, gate = 'off', ports, reader = 2 } = options;
  if (sampleNs !== undefined) checkNumber('sampleNs', sampleNs, 1e-4, 1e4);
  if (pulseNs !== undefined) checkNumber('pulseNs', pulseNs, 1e-4, 1e4);
  if (typeof (variable ?? '') !== 'string') throw new InputError('variable', variable, 'a name');
  if (typeof (align ?? true) !== 'boolean') throw new InputError('align', align, 'true or false');
  if (gate !== 'off' && !(typeof gate === 'number' && gate >= 0 && gate <= 100)) {
    throw new InputError('gate', gate, 'off, or 0 to 100 dB above the noise floor');
  }
  for (const field of ['band', 'sweep', 'columns'] as const) {
    if (options[field] !== undefined) parseRange(field, options[field]);
  }
  if (ports !== undefined) parsePorts(ports);
  if (reader !== 1 && reader !== 2) throw new InputError('reader', reader, '1 or 2');
  const later = reader === 1 && SINCE_READER_2.find((field) => options[field] !== undefined);
  if (later)
    throw new InputError(
      later,
      options[later],
      'left out with the reader of format 1; add --reader 2',
    );
}
