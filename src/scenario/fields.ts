import type { Field } from './fields/field.js';
import { FIELD_GROUPS } from './fields/groups.js';
import type { Choice, ListField } from './scenario.js';

export { FIELD_GROUPS };

type Groups = typeof FIELD_GROUPS;
type Listed = { [Group in keyof Groups]: keyof Groups[Group] }[keyof Groups];

/** The type checks that the groups hold every field of a scenario. */
export const FIELDS: Readonly<Record<keyof Choice, Field>> = Object.assign(
  {},
  ...Object.values(FIELD_GROUPS),
) as Record<Listed, Field>;

export const FIELD_NAMES = Object.keys(FIELDS) as (keyof Choice)[];

/** The fields that take a list, which gives one curve for each value. */
export const LIST_FIELDS = FIELD_NAMES.filter((key) => FIELDS[key].list) as ListField[];

/** The fields that are set, in their standard order. */
export function inFieldOrder<T extends Choice>(settings: T): T {
  const set = FIELD_NAMES.filter((key) => settings[key] !== undefined);
  return Object.fromEntries(set.map((key) => [key, settings[key]])) as unknown as T;
}
