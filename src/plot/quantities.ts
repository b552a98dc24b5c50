// What a result's numbers are called on an axis, and how they become points.
import { InputError } from '../core/errors.js';
import { snrAt } from '../result/gain.js';
import { type Rate, ratePoints } from '../result/rate.js';
import type { Curve } from '../result/result.js';
import { FIELDS } from '../scenario/fields.js';
import type { Choice } from '../scenario/scenario.js';
import type { ChartPoint } from './chart.js';

/** Where a field's own name would not do. */
const TITLES: Readonly<Record<string, string>> = {
  tx: 'Transmit antennas P',
  rx: 'Receive antennas Q',
  ppm: 'Slots M',
  theta: 'Longest run Θ',
  pam: 'Amplitude levels M′',
  fingers: 'Rake fingers L',
  window: 'Integration window (ns)',
  slot: 'Slot length δ (ns)',
  frame: 'Frame (blocks)',
  forgetting: 'Forgetting factor',
  turbulence: 'Rytov variance',
  background: 'Background (photons a slot)',
  coherence: 'Coherence time (blocks)',
  jitter: 'Timing jitter (ns)',
  frameNs: 'Time-hopping frame Tf (ns)',
  pulses: 'Pulses a symbol Nf',
  timingOffset: 'Timing offset (ns)',
  fingerSpacing: 'Finger spacing (Tw)',
  sir: 'Signal-to-interference ratio (dB)',
};

export function fieldTitle(field: keyof Choice): string {
  const { symbol, unit } = FIELDS[field].list ?? {};
  const words = field.replace(/(Ns|Db)$/, '').replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
  const parts = [words[0].toUpperCase() + words.slice(1), symbol, unit && `(${unit})`];
  return TITLES[field] ?? parts.filter(Boolean).join(' ');
}

/** The axis of what was estimated. */
export function valueAxis(rate: Rate): { yLabel: string; logY: boolean } {
  if (rate === 'achievable') return { yLabel: 'Achievable rate (bits a duration)', logY: false };
  return { yLabel: rate === 'ber' ? 'Bit error rate' : 'Symbol error rate', logY: true };
}

export const isBound = (curve: Curve): boolean => curve.scenario.estimate === 'bound';

/** A curve's estimates, with its SNR as x. */
export function pointsOf(curve: Curve, rate: Rate): ChartPoint[] {
  return ratePoints(curve, rate).map(({ snrDb: x, value: y, low, high, rough }): ChartPoint => {
    if (isBound(curve)) return { x, y };
    if (y === 0 && rate !== 'achievable') return { x, y: high, kind: 'upper-bound' };
    return { x, y, low, high, ...(rough && { kind: 'rough' }) };
  });
}

/** The SNR that a curve needs for the target. Where it does not cross it, what its points prove. */
export function neededSnr(
  curve: Curve,
  target: number,
  rate: Rate,
): Omit<ChartPoint, 'x'> | undefined {
  const points = ratePoints(curve, rate);
  try {
    const { db, lowDb, highDb, reliable } = snrAt(curve, target, { rate });
    if (isBound(curve)) return { y: db };
    const low = Number.isFinite(lowDb) ? lowDb : points[0].snrDb;
    const high = Number.isFinite(highDb) ? highDb : points[points.length - 1].snrDb;
    const sure = reliable && Number.isFinite(highDb - lowDb);
    return { y: db, low, high, ...(!sure && { kind: 'rough' }) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const rises = rate === 'achievable';
    const enough = points.find(({ low, high }) => (rises ? low > target : high < target));
    if (enough) return { y: enough.snrDb, kind: 'upper-bound' };
    const short = points.findLast(({ low, high }) => (rises ? high < target : low > target));
    return short && { y: short.snrDb, kind: 'lower-bound' };
  }
}
