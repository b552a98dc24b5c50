// The points whose values the simulator of format 1 may have got wrong.
import type { CurveSettings } from '../scenario/settings.js';
import type { Curve, Point } from './result.js';

/** From about here on, 32-bit rounding decided between words that a strong channel nearly merges. */
const ROUNDING_DB = 50;
/** From about here on, 1024 phases were too few for the errors of a complex code. */
const PHASES_DB = 20;
const FULLY_DIVERSE = ['unitary', 'scalable', 'energy', 'repetition', 'alamouti'];

/** Whether a chain can fail where its links are not all weak. Of a custom part, nothing is known. */
function failsWhenStrong({
  code,
  decoder,
  tx = 2,
  theta = 1,
  diversity = tx,
}: CurveSettings): boolean {
  if (theta > 1 || /^object:|\.[cm]?[jt]s(#\w+)?$/.test(decoder)) return true;
  if (code === 'rank') return diversity < tx;
  if (code === 'rate-one') return tx > 2;
  return !FULLY_DIVERSE.includes(code) || (decoder === 'simplified' && tx > 1);
}

function faultOf(settings: CurveSettings, point: Point): string | undefined {
  if (!point.fromFormat) return undefined;
  const { code, channel, correlation, coherence, slot } = settings;
  const isDelicate = failsWhenStrong(settings);
  if (point.method === 'importance') {
    if (correlation) return 'its bias acted on the links before they were mixed';
    if (channel === 'optical-gamma-gamma') return 'its bias left one factor of the fading out';
    const interferes = slot !== undefined && code !== 'rate-one';
    if (isDelicate || interferes || coherence !== undefined) {
      return 'its bias missed the errors on strong links';
    }
  }
  if (isDelicate && code === 'rank' && channel === 'rayleigh' && point.snrDb >= PHASES_DB) {
    return 'its links had too few phases';
  }
  return isDelicate && point.snrDb >= ROUNDING_DB ? 'it rounded to 32 bits' : undefined;
}

export function isFaulty(settings: CurveSettings, point: Point): boolean {
  return faultOf(settings, point) !== undefined;
}

const FAULT_NOTE = 'The simulator that wrote format 1 may have been wrong at';

export function isFaultNote(note: string): boolean {
  return note.startsWith(FAULT_NOTE);
}

/** A note for each fault that touched these stored curves of one scenario, and what was `done`. */
export function faultNotes(curves: readonly Curve[], done: string): string[] {
  const touched = new Map<string, Set<number>>();
  for (const { scenario, points } of curves) {
    for (const point of points) {
      const fault = faultOf(scenario, point);
      if (fault) touched.set(fault, (touched.get(fault) ?? new Set<number>()).add(point.snrDb));
    }
  }
  return [...touched].map(
    ([fault, snrs]) => `${FAULT_NOTE} ${[...snrs].join(', ')} dB, as ${fault}: ${done}.`,
  );
}
