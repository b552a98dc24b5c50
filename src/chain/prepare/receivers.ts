// Each family has its paper's receiver by default, so a comparison of codes may also be one of receivers.
import { type Channel, isMeasured } from '../../channel/channel.js';
import { PULSE_WIDTH_NS } from '../../channel/pulse.js';
import { isSampled } from '../../channel/response.js';
import type { Code } from '../../core/code.js';
import { createRandom } from '../../core/random.js';
import { FIELD_GROUPS } from '../../scenario/fields.js';
import { labelCurves } from '../../scenario/label.js';
import type { CurveSettings } from '../../scenario/settings.js';

interface Compared {
  readonly chain: { readonly settings: CurveSettings; readonly code: Code };
  /** In pulse widths, whether it was given or is the code's own. Missing where it has no effect. */
  readonly fingerSpacing?: number;
}

const CODE_FIELDS = Object.keys(FIELD_GROUPS.Code) as (keyof CurveSettings)[];
const MOST_NAMED = 4;

/** Why the distance between fingers has no effect on a curve, if it has none. */
export function whyNoSpacing(
  { fingers, rake }: CurveSettings,
  channel: Channel,
): string | undefined {
  if (fingers === undefined) return 'a window has no fingers';
  if (fingers === 1 && rake !== 'selective') return 'the Rake has one finger';
  const response = isMeasured(channel)
    ? channel.responses[0]
    : channel.draw(createRandom('sample'));
  const sampled = typeof response === 'object' && response !== null && isSampled(response);
  return sampled ? `the fingers on ${channel.name} are its samples` : undefined;
}

/** Labels that also show the spacings that the codes bring with them. */
export function labelsOf(curves: readonly Compared[]): string[] {
  return labelCurves(
    curves.map(({ chain: { settings, code }, fingerSpacing }) => ({
      settings: { ...settings, fingerSpacing },
      name: code.name,
      tx: code.tx,
    })),
  );
}

function receiverOf({ chain: { settings }, fingerSpacing }: Compared): string {
  const { fingers, window } = settings;
  if (window !== undefined) return `a window of ${window} ns`;
  const apart = fingerSpacing === undefined ? '' : ` ${fingerSpacing * PULSE_WIDTH_NS} ns apart`;
  return fingers === 1 ? '1 finger' : `${fingers} fingers${apart}`;
}

/** A warning if the codes of a run are not all tried on the same front ends. */
export function receiverNotes(curves: readonly Compared[]): string[] {
  const byCode = new Map<string, { name: string; receivers: Set<string> }>();
  for (const curve of curves) {
    const { settings, code } = curve.chain;
    // A complex code has no pulses, and so no choice of front end.
    if (code.complex) continue;
    const key = JSON.stringify(CODE_FIELDS.map((field) => settings[field]));
    const entry = byCode.get(key) ?? { name: code.name, receivers: new Set() };
    byCode.set(key, entry);
    entry.receivers.add(receiverOf(curve));
  }
  const codes = [...byCode.values()];
  const shared = [...(codes[0]?.receivers ?? [])].some((receiver) =>
    codes.every(({ receivers }) => receivers.has(receiver)),
  );
  if (codes.length < 2 || shared) return [];
  const uses = [...new Set(codes.map(({ name, receivers }) => `${name} has ${[...receivers][0]}`))];
  const listed = [...uses.slice(0, MOST_NAMED), ...(uses.length > MOST_NAMED ? ['…'] : [])];
  return [
    `Warning: these codes are on different receivers (${listed.join('; ')}); to compare the codes alone, give all the same --fingers and --finger-spacing, or --window.`,
  ];
}
