// The scenario's fields, as the page offers them.
import { fieldTitle } from '../../plot/quantities.js';
import { FIELD_GROUPS, FIELDS } from '../../scenario/fields.js';
import type { Choice } from '../../scenario/scenario.js';

export type FieldName = keyof Choice;

/** They name a module, belong to a code from a file, or guard a stored result. */
const LEFT_OUT = ['impairment', 'differential', 'complex', 'alphabet', 'reader', 'digest'];

const LABELS: Partial<Record<FieldName, string>> = {
  diversity: 'Rank distance d',
  window: 'or a window (ns)',
  sampleNs: 'Sample period (ns)',
  pulseNs: 'Pulse width (ns)',
  sir: 'SIR (dB)',
  background: 'Background photons',
  align: 'First path at time 0',
  snr: 'Eb/N0 (dB)',
};

const { Run: _, ...CURVE_GROUPS } = FIELD_GROUPS;

/** The settings of one curve, under the headings of the command's help. */
export const SECTIONS = Object.entries(CURVE_GROUPS).map(([title, group]) => ({
  title,
  fields: [...Object.keys(group), ...(title === 'Receiver' ? ['estimate'] : [])].filter(
    (field) => !LEFT_OUT.includes(field),
  ) as FieldName[],
}));

export const CURVE_FIELDS = SECTIONS.flatMap(({ fields }) => fields);
export const RUN_FIELDS: readonly FieldName[] = ['snr', 'precision', 'seed'];

export const isRunField = (field: string): boolean => RUN_FIELDS.includes(field as FieldName);
export const isSwitch = (field: FieldName): boolean => FIELDS[field].value === undefined;
export const labelOf = (field: FieldName): string => LABELS[field] ?? fieldTitle(field);

/** The values of a field that has only a few. */
export function choicesOf(field: FieldName): string[] | undefined {
  if (isSwitch(field)) return ['true', 'false'];
  const { values } = FIELDS[field].schema._zod;
  return values && Array.from(values, String);
}
