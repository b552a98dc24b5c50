import type { CurveSettings } from '../scenario/settings.js';

/** The format version of a result, which is also that of a checkpoint and of a shard. */
export const RESULT_FORMAT = 2;

/**
 * Why a point stopped. `precision`: its interval is as narrow as asked. `time`: `maxTime` ran out.
 * `limit`: it used up `maxSymbols`. `unreachable`: the default work limit does not give the
 * precision. `shards`: each merged shard stopped, and together they fall short of the precision.
 * `aborted`: the run was interrupted. `running`: it has not stopped yet.
 */
export const STOPS = [
  'precision',
  'time',
  'limit',
  'unreachable',
  'shards',
  'aborted',
  'running',
] as const;
export type Stop = (typeof STOPS)[number];

/** Sums over a point's batches: all that resuming and merging need. */
export interface Sums {
  batches: number;
  /** Trials that share no link with each other. They bound a point that has no error. */
  independent: number;
  /** Of the batches' symbol error rates, and of their squares. */
  ser: number;
  serSquares: number;
  /** Of the batches' bit error rates, and of their squares. */
  ber: number;
  berSquares: number;
  /** The largest symbol error rate of one batch. */
  largest: number;
  /** Under `estimate: 'rate'`: of the shares of `rateLimit` that the batches lost, and of their squares. */
  loss?: number;
  lossSquares?: number;
}

/** The error rates at one SNR, with their 95% intervals. */
export interface Point {
  /** Eb/N0, or where photons are counted the signal photons a bit. */
  snrDb: number;
  /** 0 where no error was seen; `serHigh` is then the result, an upper bound. */
  ser: number;
  serLow: number;
  serHigh: number;
  /** null where the alphabet is not a power of two. */
  ber: number | null;
  berLow: number | null;
  berHigh: number | null;
  /** Under `estimate: 'rate'`: the achievable rate in bits a duration, which the precision is then for. */
  rate?: number;
  rateLow?: number;
  rateHigh?: number;
  /** The code's own rate, which `rate` reaches without noise. */
  rateLimit?: number;
  /** Symbols decided, and those that were wrong. Their ratio is `ser` for the plain method only. */
  symbols: number;
  errors: number;
  stop: Stop;
  method: 'plain' | 'importance';
  /** False where a few batches carry the estimate, so that its interval may be too narrow. */
  reliable: boolean;
  sums: Sums;
  /** Set where some of its batches were resumed or merged from a result of format 1. */
  fromFormat?: 1;
}

export interface Curve {
  label: string;
  /** Every setting, with the defaults filled in. It can be run again as it is. */
  scenario: CurveSettings;
  /** A checksum of the modules that the scenario names, if any. Resuming and merging compare it. */
  modules?: string;
  /** What a reader of this curve should know, one sentence each. */
  notes: string[];
  points: Point[];
}

export interface Result {
  format: 1 | typeof RESULT_FORMAT;
  /** The version of ppm-stc that made it. */
  version: string;
  /** Set where this is one share of a run: `index` is from 0 to `count` − 1. */
  shard?: { index: number; count: number };
  /** Set where this pools the shards of a run. */
  merged?: { count: number; missing: number[] };
  curves: Curve[];
}
