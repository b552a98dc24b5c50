import { FAMILIES } from '../../codes/table.js';
import { CURVE_FIELDS, type FieldName, isRunField } from './fields.js';

/** Settings as they were typed, and not yet checked. A field that is left out has its default. */
export type Draft = Partial<Record<FieldName, string>>;

export interface State {
  readonly curves: Draft[];
  readonly run: Draft;
}

export const MOST_CURVES = 16;
export const LONGEST_VALUE = 200;

/** Control characters must not reach a terminal through the copied command. */
export function cleanValue(text: string): string {
  return text
    .replace(/\p{Cc}/gu, '')
    .trim()
    .slice(0, LONGEST_VALUE);
}

export function setField(draft: Draft, field: FieldName, text: string): void {
  const value = cleanValue(text);
  if (value === '') delete draft[field];
  else draft[field] = value;
}

/** The settings as the fragment of a URL. Each `code` opens a new curve. */
export function stateToHash({ curves, run }: State): string {
  const opened = curves.map((curve) => ({ code: FAMILIES[0].name, ...curve }));
  const query = new URLSearchParams([...opened, run].flatMap((draft) => Object.entries(draft)));
  return `#${String(query).replaceAll('%3A', ':').replaceAll('%2C', ',')}`;
}

/** Reads a fragment, and lists the keys that it could not use. With no curve it gives an example. */
export function stateFromHash(hash: string): { state: State; ignored: string[] } {
  const { name: code } = FAMILIES[0];
  const curves: Draft[] = [];
  const run: Draft = {};
  const ignored = new Set<string>();
  for (const [key, text] of new URLSearchParams(hash.replace(/^#/, ''))) {
    if (isRunField(key)) setField(run, key as FieldName, text);
    else if (CURVE_FIELDS.includes(key as FieldName)) {
      const last = curves.at(-1);
      if (!last || (key === 'code' && last.code !== undefined)) curves.push({});
      setField(curves[curves.length - 1], key as FieldName, text);
    } else ignored.add(key.slice(0, LONGEST_VALUE));
  }
  if (curves.splice(MOST_CURVES).length > 0) ignored.add(`curves beyond ${MOST_CURVES}`);
  if (curves.length === 0) curves.push({ code, tx: '1' }, { code, tx: '2' });
  return { state: { curves, run }, ignored: [...ignored] };
}
