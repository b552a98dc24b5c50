import { InputError } from '../core/errors.js';
import { gain } from '../result/gain.js';
import type { Rate } from '../result/rate.js';
import type { Curve } from '../result/result.js';
import type { CurveSettings } from '../scenario/settings.js';
import { type Estimate, judge, type Statement, type Verdict } from './verdict.js';

/** A paper's statement, and how to measure the same on our curves. */
export interface ClaimRecipe extends Statement {
  /** Set where our curves rest on a stand-in for the paper's code or channel. */
  readonly standIn?: boolean;
  /** Throws an InputError where the curves do not hold the answer. */
  measure(curves: readonly Curve[]): Estimate;
}

/** A paper's statement beside our measurement. */
export interface Claim extends Statement {
  /** null where the curves do not hold the answer; `problem` then says why. */
  readonly ours: Estimate | null;
  readonly verdict: Verdict;
  readonly problem?: string;
}

/** The error rates at which a gain is read where a paper names none, or says "high SNR". */
export const USUAL_TARGET = 1e-3;
export const HIGH_SNR_TARGET = 1e-4;

type Settings = Partial<CurveSettings>;

export function curvesWith(curves: readonly Curve[], settings: Settings): Curve[] {
  const wanted = Object.entries(settings) as [keyof CurveSettings, unknown][];
  const found = curves.filter(({ scenario }) =>
    wanted.every(([field, value]) => scenario[field] === value),
  );
  if (found.length > 0) return found;
  const labels = curves.map(({ label }) => label);
  throw new InputError('result', labels, `one with a curve of ${JSON.stringify(settings)}`);
}

export function exactly(value: number): Estimate {
  return { value, low: value, high: value };
}

export interface GainClaim {
  readonly quantity: string;
  /** In dB. Left out where the paper says only that `of` is the better one. */
  readonly paper?: number;
  readonly of: Settings;
  readonly over: Settings;
  readonly at: number;
  readonly rate?: Rate;
  readonly standIn?: boolean;
}

export function gainClaim(claim: GainClaim): ClaimRecipe {
  const { quantity, paper, of, over, at, rate = 'ser', standIn } = claim;
  return {
    quantity: `${quantity} at ${rate.toUpperCase()} ${at.toExponential(0)}`,
    unit: 'dB',
    relation: paper === undefined ? 'above' : 'about',
    paper: paper ?? 0,
    standIn,
    measure(curves) {
      const [reference, curve] = [over, of].map((settings) => curvesWith(curves, settings)[0]);
      const { db, lowDb, highDb } = gain(reference, curve, at, { rate });
      return { value: db, low: lowDb, high: highDb };
    },
  };
}

export function rateClaim(
  quantity: string,
  relation: Statement['relation'],
  paper: number,
  rate: () => number,
): ClaimRecipe {
  return { quantity, unit: 'rate', relation, paper, measure: () => exactly(rate()) };
}

export function checkClaim(recipe: ClaimRecipe, curves: readonly Curve[]): Claim {
  const { measure, standIn, ...statement } = recipe;
  const verdictOf = (ours: Estimate | null): Verdict =>
    standIn ? 'not comparable' : judge(statement, ours);
  try {
    const ours = measure(curves);
    return { ...statement, ours, verdict: verdictOf(ours) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...statement, ours: null, verdict: verdictOf(null), problem: error.message };
  }
}
