import { describe } from '../core/errors.js';
import type { Unused } from '../scenario/expand.js';
import { FIELD_NAMES } from '../scenario/fields.js';
import type { Choice } from '../scenario/scenario.js';
import type { Curve } from './result.js';

type Origin = Pick<Curve, 'scenario' | 'modules'> & { readonly unused?: Unused };

/** These decide when a run stops, or how it is shown, and have no effect on a batch. */
const FREE: readonly (keyof Choice)[] = [
  'precision',
  'stopOn',
  'unused',
  'maxTime',
  'maxSymbols',
  'label',
  'threads',
];

function differingField(a: Choice, b: Choice, unused: Unused = {}): keyof Choice | undefined {
  return FIELD_NAMES.find((field) => {
    if (unused[field]) return false;
    // Measured responses are known by their digest, whatever the path to them.
    if (FREE.includes(field) || (field === 'channel' && a.digest && b.digest)) return false;
    if (field === 'seed') return String(a.seed) !== String(b.seed);
    return JSON.stringify(a[field]) !== JSON.stringify(b[field]);
  });
}

/** How two runs differ in what they simulate, or undefined if their batches are the same. */
export function firstDifference(
  found: readonly Origin[],
  wanted: readonly Origin[],
): string | undefined {
  if (found.length !== wanted.length) return `${found.length} curves, not ${wanted.length}`;
  for (const [i, { scenario, modules }] of found.entries()) {
    const [a, b]: Choice[] = [scenario, wanted[i].scenario];
    const field = differingField(a, b, wanted[i].unused);
    if (field) {
      const name = field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const has = a[field] === undefined ? `no ${name}` : `${name} ${describe(a[field])}`;
      return `${has}, ${b[field] === undefined ? 'in place of none' : `not ${describe(b[field])}`}`;
    }
    if (modules !== wanted[i].modules) return "a code's file or a module whose content differs";
  }
  return undefined;
}

const VERSION_NOTE = 'Some of these batches come from ppm-stc';

export function isVersionNote(note: string): boolean {
  return note.startsWith(VERSION_NOTE);
}

/** The notes for batches that another version of ppm-stc ran. */
export function versionNotes(versions: readonly string[], own: string): string[] {
  const others = [...new Set(versions)].filter((version) => version !== own);
  return others.map((version) => `${VERSION_NOTE} ${version}.`);
}
