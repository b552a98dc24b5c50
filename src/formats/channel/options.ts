import { CONTAINER_LIMITS } from '../containers/limits.js';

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
] as const;

export type Layout = (typeof LAYOUTS)[number];

export const TIME_UNITS = ['s', 'ms', 'us', 'ns', 'ps'] as const;

export type TimeUnit = (typeof TIME_UNITS)[number];

export const EXPORT_FORMATS = ['csv', 'mat', 'npz'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** What a channel file may leave open. */
export interface ChannelFileOptions {
  /** The sample period of a file that has no delays. */
  readonly sampleNs?: number;
  /** The unit of delays whose header or variable name states none. */
  readonly timeUnit?: TimeUnit;
  /** The variable of a .mat or .npz file, or two as `delays,amplitudes`. */
  readonly variable?: string;
  /** One of `LAYOUTS`. Default: what the header or the numbers show beyond doubt. */
  readonly layout?: string;
  /**
   * Whether the values are rays that the pulse passes through, or samples that include it.
   * Default: rays where the file has delays, and samples where it has none.
   */
  readonly taps?: 'rays' | 'samples';
  /** The decimal mark of a text table. Default: what its numbers show beyond doubt. */
  readonly decimal?: 'point' | 'comma';
  /** Unit energy for `each` response (default), or in the `mean`, which keeps their strengths. */
  readonly normalise?: 'each' | 'mean';
  /** Whether the delay before the first path is removed. Default: true. */
  readonly align?: boolean;
}

/** The most that one call reads, over all its files. */
export const CHANNEL_FILE_LIMITS = {
  ...CONTAINER_LIMITS,
  /** Rays or samples in one response. */
  taps: 2 ** 20,
  /** From time 0 to the end of a response. */
  delayNs: 1e6,
} as const;
