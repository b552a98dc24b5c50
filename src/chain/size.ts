import { InputError } from '../core/errors.js';
import type { CurveSettings } from '../scenario/settings.js';

const SIZES = ['tx', 'rx', 'ppm', 'frame', 'fingers', 'window'] as const;

/** Refuses a chain that is too large, naming the settings that make it so. */
export function checkSize(
  what: string,
  size: number,
  most: number,
  settings: CurveSettings,
  fields: readonly (keyof CurveSettings)[] = SIZES,
): void {
  if (size <= most) return;
  const large = fields.filter((field) => Number(settings[field]) > 1);
  const remedy = large.map((field) => `${field} (${settings[field]})`).join(' or ');
  throw new InputError(what, size, `at most ${most}${remedy && `: lower ${remedy}`}`);
}
