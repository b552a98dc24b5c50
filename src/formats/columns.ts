import type { Curve, Point } from '../result/result.js';

const POINT_COLUMNS = [
  'snrDb',
  'ser',
  'serLow',
  'serHigh',
  'ber',
  'berLow',
  'berHigh',
  'symbols',
  'errors',
  'stop',
  'method',
  'reliable',
] as const;

/** Only where some curve has an achievable rate. */
const RATE_COLUMNS = ['rate', 'rateLow', 'rateHigh', 'rateLimit'] as const;

/** The settings that any curve has, but for those that a point's own columns give. */
function settingColumns(curves: readonly Curve[]): string[] {
  const taken = new Set<string>(['curve', 'label', 'snr', ...POINT_COLUMNS]);
  const names = new Set(curves.flatMap((curve) => Object.keys(curve.scenario)));
  return [...names].filter((name) => !taken.has(name));
}

/** The fields of a point and the settings of a curve that a table of these curves has. */
export function columnsOf(curves: readonly Curve[]): {
  columns: (keyof Point)[];
  settings: string[];
} {
  const hasRates = curves.some(({ scenario }) => scenario.estimate === 'rate');
  return {
    columns: [...POINT_COLUMNS, ...(hasRates ? RATE_COLUMNS : [])],
    settings: settingColumns(curves),
  };
}
