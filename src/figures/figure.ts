import { type Code, rateOf } from '../core/code.js';
import { InputError } from '../core/errors.js';
import type { Chart, Series } from '../plot/chart.js';
import { resultChart } from '../plot/result.js';
import type { Curve, Result } from '../result/result.js';
import type { Scenario } from '../scenario/scenario.js';
import { type Claim, type ClaimRecipe, checkClaim } from './claim.js';

/** One figure of a paper: what to simulate, and how to draw and judge the result. */
export interface Figure {
  /** The paper and the figure's number in it, such as `unitary-3`. */
  readonly name: string;
  readonly title: string;
  /** For `simulate`. Empty for a figure of code rates, whose methods then need no result. */
  readonly scenarios: readonly Scenario[];
  chart(result?: Pick<Result, 'curves'>): Chart;
  claims(result?: Pick<Result, 'curves'>): Claim[];
}

interface FigureRecipe {
  readonly name: string;
  readonly title: string;
  /** The settings that all its scenarios have. */
  readonly shared?: Scenario;
  readonly scenarios?: readonly Scenario[];
  /** Default: the symbol error rate against Eb/N0. */
  draw?(curves: Curve[]): Chart;
  readonly claims?: readonly ClaimRecipe[];
}

export function defineFigure(recipe: FigureRecipe): Figure {
  const { name, title, shared, scenarios = [], claims = [] } = recipe;
  const draw = recipe.draw ?? ((curves) => resultChart({ curves }));
  function curvesOf(result?: Pick<Result, 'curves'>): Curve[] {
    if (scenarios.length === 0) return [];
    if (Array.isArray(result?.curves) && result.curves.length > 0) return result.curves;
    throw new InputError('result', result, `the result of simulating the scenarios of ${name}`);
  }
  return {
    name,
    title,
    scenarios: scenarios.map((scenario) => ({ ...shared, ...scenario })),
    chart: (result) => ({ ...draw(curvesOf(result)), title }),
    claims(result) {
      const curves = curvesOf(result);
      return claims.map((claim) => checkClaim(claim, curves));
    },
  };
}

/** The rate as a share of that of one antenna with the same PPM. */
export function normalisedRate(code: Code): number {
  return rateOf(code) / Math.log2(code.slots);
}

const MOST_SLOTS = 16;

/** The normalised rate against M, from the smallest M that the code takes. */
export function rateSeries(label: string, leastPpm: number, code: (ppm: number) => Code): Series {
  const points = Array.from({ length: MOST_SLOTS - leastPpm + 1 }, (_, i) => ({
    x: leastPpm + i,
    y: normalisedRate(code(leastPpm + i)),
  }));
  return { label, points };
}

export function rateChart(series: readonly Series[]): Chart {
  return { series, xLabel: 'PPM order M', yLabel: 'Rate / rate of one antenna' };
}

export function highestRate(series: readonly Series[]): number {
  return Math.max(...series.flatMap(({ points }) => points.map(({ y }) => y)));
}
