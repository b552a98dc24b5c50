import { bitsOf } from '../core/bits.js';
import { alphabetOf, type Code, rateOf } from '../core/code.js';
import type { CurveSettings } from '../scenario/settings.js';
import { rateFields, rateWidth } from './achievable.js';
import { boundWithoutErrors, effectiveErrors, poissonFactors } from './interval.js';
import type { Point, Stop, Sums } from './result.js';

/** What a point has gathered. Its rates and intervals follow from this. */
export type Tally = Pick<Point, 'snrDb' | 'symbols' | 'errors' | 'method' | 'sums' | 'rateLimit'>;

/** What every batch of a point has in common. */
export interface BatchDesign {
  readonly method: Point['method'];
  /** Its symbols, and its trials that are surely independent. */
  readonly symbols: number;
  readonly independent: number;
}

/**
 * A batch's estimates: symbol errors and bit errors a symbol, and the errors that it saw. For an
 * achievable rate, the bits of information that a symbol lost stand in place of its bit errors.
 */
export type BatchRates = [ser: number, bitErrors: number, errors: number];

/** What the rates of a curve's points mean. */
export interface Reading {
  /** Bits a symbol, or null where there is no bit error rate. */
  readonly bits: number | null;
  /** Whether the values are bounds, not counts of errors. */
  readonly isBound: boolean;
  /** For an achievable rate: the bits that the code sends in a duration, and in a symbol. */
  readonly rate?: { readonly limit: number; readonly symbolBits: number };
}

export function readingOf(settings: CurveSettings, code: Code): Reading {
  if (settings.estimate === 'rate') {
    // A frame's reference block carries nothing.
    const limit = rateOf(code) * (settings.frame ? 1 - 1 / settings.frame : 1);
    return { isBound: false, bits: null, rate: { limit, symbolBits: Math.log2(alphabetOf(code)) } };
  }
  const isBound = settings.estimate === 'bound';
  return { isBound, bits: isBound ? null : bitsOf(alphabetOf(code)) };
}

/** With fewer batches, or one that carries more than this share, the variance is a guess. */
const FEWEST_BATCHES = 8;
const LARGEST_SHARE = 0.2;

export function emptyTally(snrDb: number): Tally {
  const sums = {
    batches: 0,
    independent: 0,
    ser: 0,
    serSquares: 0,
    ber: 0,
    berSquares: 0,
    largest: 0,
  };
  return { snrDb, symbols: 0, errors: 0, method: 'plain', sums };
}

export function addTally(tally: Tally, other: Omit<Tally, 'snrDb'>): void {
  tally.symbols += other.symbols;
  tally.errors += other.errors;
  if (other.method === 'importance') tally.method = other.method;
  for (const key of ['batches', 'independent', 'ser', 'serSquares', 'ber', 'berSquares'] as const) {
    tally.sums[key] += other.sums[key];
  }
  tally.sums.largest = Math.max(tally.sums.largest, other.sums.largest);
  if (other.rateLimit === undefined) return;
  tally.rateLimit = other.rateLimit;
  for (const key of ['loss', 'lossSquares'] as const) {
    tally.sums[key] = (tally.sums[key] ?? 0) + (other.sums[key] ?? 0);
  }
}

export function addBatch(
  tally: Tally,
  design: BatchDesign,
  [ser, bitErrors, errors]: BatchRates,
  reading: Reading,
): void {
  const ber = reading.bits ? bitErrors / reading.bits : 0;
  const { symbols, method, independent } = design;
  const sums: Sums = {
    batches: 1,
    independent,
    ser,
    serSquares: ser ** 2,
    ber,
    berSquares: ber ** 2,
    largest: ser,
  };
  if (reading.rate) {
    sums.loss = bitErrors / reading.rate.symbolBits;
    sums.lossSquares = sums.loss ** 2;
  }
  const rateLimit = reading.rate?.limit;
  addTally(tally, { symbols, method, errors: reading.isBound ? 0 : errors, sums, rateLimit });
}

export function isReliable({ sums, rateLimit, method }: Tally): boolean {
  if (rateLimit !== undefined) return sums.batches >= FEWEST_BATCHES;
  // Weights can have a heavier tail than counts, and one large batch among many is its first sign.
  const share = method === 'plain' ? 1 : Math.max(LARGEST_SHARE / 2, 3 / sums.batches);
  return (
    sums.batches >= FEWEST_BATCHES && sums.largest <= Math.min(LARGEST_SHARE, share) * sums.ser
  );
}

/** The effective number of errors. It is never taken to exceed that of independent symbols. */
function countOf(tally: Tally, sum: number, squares: number, errors: number): number {
  const { batches } = tally.sums;
  const binomial = errors > 0 ? errors / Math.max(1 - sum / batches, 1 / tally.symbols) : 1e18;
  return Math.min(effectiveErrors(batches, sum, squares), binomial);
}

/** The effective errors behind the SER, or behind the BER if the bits of a symbol are given. */
function countBehind(tally: Tally, bits: number | null): number {
  const { sums, errors } = tally;
  return bits
    ? countOf(tally, sums.ber, sums.berSquares, errors * bits)
    : countOf(tally, sums.ser, sums.serSquares, errors);
}

/** How far the interval reaches above the SER, or with `bits` the BER, as a share of it. */
export function relativeWidth(tally: Tally, bits: number | null = null): number {
  if (tally.rateLimit !== undefined) return rateWidth(tally.sums);
  const count = countBehind(tally, bits);
  return count > 0 ? poissonFactors(count)[1] - 1 : Number.POSITIVE_INFINITY;
}

/** Whether `relativeWidth` is within the precision. This runs after every batch. */
export function isPrecise(tally: Tally, precision: number, bits: number | null = null): boolean {
  const enough = tally.rateLimit !== undefined || countBehind(tally, bits) * precision ** 2 > 3.8;
  return enough && isReliable(tally) && relativeWidth(tally, bits) <= precision;
}

/** Six digits, which is more than any interval supports, and the same in every JavaScript engine. */
function rounded(value: number): number {
  return Number(Math.min(value, 1).toPrecision(6));
}

function estimate(tally: Tally, sum: number, squares: number, errors: number): number[] {
  const { batches, independent } = tally.sums;
  const unseen = boundWithoutErrors(independent);
  if (sum === 0) return [0, 0, rounded(unseen)];
  const count = countOf(tally, sum, squares, errors);
  const mean = sum / batches;
  if (count === 0) return [rounded(mean), 0, 1];
  const [low, high] = poissonFactors(count);
  // Weights that cannot be trusted say nothing of channels that were never drawn.
  const least = tally.method === 'importance' && !isReliable(tally) ? unseen : 0;
  return [mean, mean * low, Math.max(mean * high, least)].map(rounded);
}

export function toPoint(tally: Tally, stop: Stop, bits: number | null): Point {
  const { snrDb, symbols, errors, method, sums } = tally;
  const [ser, serLow, serHigh] = estimate(tally, sums.ser, sums.serSquares, errors);
  const [ber, berLow, berHigh] = bits
    ? estimate(tally, sums.ber, sums.berSquares, errors * bits)
    : [null, null, null];
  const reliable = isReliable(tally);
  return {
    snrDb,
    ser,
    serLow,
    serHigh,
    ber,
    berLow,
    berHigh,
    ...(tally.rateLimit !== undefined && rateFields(sums, tally.rateLimit)),
    symbols,
    errors,
    stop,
    method,
    reliable,
    sums: { ...sums },
  };
}
