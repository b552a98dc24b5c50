// Lists of pulses, which leave the shape of a block open.
import type { CodeData } from '../../codebook/data.js';
import { energyFamily } from '../../codes/energy/family.js';
import { threadedCodeword } from '../../codes/energy/threads.js';
import { checkInteger } from '../../core/check.js';
import type { Codeword, Pulse } from '../../core/codeword.js';
import { describe, FileError } from '../../core/errors.js';
import { checkNumbers, type FoundArray, placeOf } from '../arrays/read.js';
import type { Source } from '../containers/source.js';

/** What a file says of a code, before the scenario's settings are laid over it. */
export interface Found {
  readonly data: Omit<CodeData, 'name'>;
  readonly notes?: readonly string[];
  /** Whether the number of slots was taken from the pulses, so that `ppm` may raise it. */
  readonly openSlots?: boolean;
}

const HEADINGS = {
  word: /^(word|codeword|symbol|block)$/i,
  antenna: /^(antenna|ant|tx)$/i,
  duration: /^(duration|time|t)$/i,
  slot: /^(slot|position|pos)$/i,
  amplitude: /^(amplitude|amp|value|re|real)$/i,
  imag: /^(im|imag|imaginary)$/i,
};
type Role = keyof typeof HEADINGS;
const ROLES = Object.keys(HEADINGS) as Role[];
const FORM = 'word, antenna, duration, slot and amplitude';

/** The least block that holds these pulses. Any that are damaged are refused later. */
export function spanOf(
  codewords: readonly Codeword[],
): Pick<CodeData, 'tx' | 'durations' | 'slots'> {
  const pulses = codewords.flat();
  const span = (key: keyof Pulse): number =>
    1 + pulses.reduce((most, pulse) => (pulse?.[key] > most ? Math.floor(pulse[key]) : most), 0);
  return { tx: span('antenna'), durations: span('duration'), slots: span('slot') };
}

/** The energy code's words. Their last slots wrap, so they depend on the number of slots. */
export function fromTuples(tuples: readonly number[][], ppm?: number): Found {
  const used = 1 + tuples.flat().reduce((a, b) => Math.max(a, b));
  const slots = ppm === undefined ? used : checkInteger('ppm', ppm, used, Math.max(used, ppm));
  const tx = tuples[0].length;
  const codewords = tuples.map((tuple) => threadedCodeword(tuple, slots));
  const receiver = { decoder: 'energy', ...energyFamily.frontEnd } as const;
  return { data: { tx, durations: tx, slots, codewords, receiver }, openSlots: true };
}

function columnsOf(heading: readonly string[], width: number, name: string): Record<Role, number> {
  const named = ROLES.map((role) => heading.findIndex((text) => HEADINGS[role].test(text)));
  const places = heading.length > 0 ? named : ROLES.map((_, i) => (i < width ? i : -1));
  const columns = Object.fromEntries(ROLES.map((role, i) => [role, places[i]])) as Record<
    Role,
    number
  >;
  const { word, antenna, duration, slot, imag } = columns;
  const fits = heading.length > 0 ? slot < 0 !== imag < 0 : width === 4 || width === 5;
  if (Math.min(word, antenna, duration) >= 0 && fits) return columns;
  const found =
    heading.length > 0 ? `the columns ${describe(heading.join(', '))}` : `${width} columns`;
  throw new FileError(
    `${name} has ${found}, but a table of pulses has ${FORM}; for tuples, use --code energy --codebook`,
  );
}

export function isPulseHeading(name: string): boolean {
  return ROLES.some((role) => HEADINGS[role].test(name));
}

/** A row for each pulse, or for a complex code each symbol. Words and places count from 0 or from 1. */
export function fromTable(array: FoundArray, source: Source): Found {
  const { name } = source;
  const { shape, real, table } = array;
  const [count, width] = shape;
  const heading = table?.names ?? [];
  const columns = columnsOf(heading, width, name);
  checkNumbers(array, source, Object.values(columns));
  if (array.imag) throw source.error('a table of complex symbols needs the columns re and im');
  const values = Array.from({ length: count }, (_, row) =>
    ROLES.map((role) => {
      const at = row * width + columns[role];
      const value = columns[role] < 0 ? Number(role === 'amplitude') : real[at] + 0;
      if (role === 'amplitude' || role === 'imag' || (Number.isInteger(value) && value >= 0))
        return value;
      throw source.error(
        `${placeOf(array, at)}: the ${role} is ${value}, not an integer from 0 up`,
      );
    }),
  );
  const least = (column: number): number => values.reduce((a, row) => Math.min(a, row[column]), 1);
  const [firstWord, first] = [least(0), Math.min(least(1), least(2))];
  const complex = columns.imag >= 0;
  const firstSlot = complex ? 0 : first;
  const words = new Map<number, Pulse[]>();
  const places = new Set<string>();
  for (const [i, [word, antenna, duration, slot, amplitude, imag]] of values.entries()) {
    if (places.size === places.add(String(values[i].slice(0, 4))).size) {
      throw source.error(`${placeOf(array, i * width)}: word ${word} already has a pulse there`);
    }
    const pulses = words.get(word - firstWord) ?? [];
    const place = { antenna: antenna - first, duration: duration - first };
    pulses.push({ ...place, slot: slot - firstSlot, amplitude });
    if (complex) pulses.push({ ...place, slot: 1, amplitude: imag });
    words.set(word - firstWord, pulses);
  }
  const codewords = Array.from({ length: words.size }, (_, word) => {
    const pulses = words.get(word);
    if (pulses) return pulses;
    throw new FileError(
      `${name} lacks word ${word + firstWord}; a silent word needs a row with amplitude 0`,
    );
  });
  return {
    data: { ...spanOf(codewords), codewords, ...(complex && { complex }) },
    notes: [
      ...(heading.length > 0 ? [] : [`${name} has no heading; its columns are taken as ${FORM}.`]),
      ...(first === 1 ? [`The antennas, durations and slots of ${name} count from 1.`] : []),
    ],
    openSlots: !complex,
  };
}
