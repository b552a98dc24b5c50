import { FIELD_NAMES } from '../../scenario/fields.js';
import { type Choice, DEFAULTS } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';
import { RUN_FIELDS } from './fields.js';
import type { State } from './state.js';

type Value = string | number | boolean;
type Call = [field: string, value: Value | Value[]][];

/** One word of a POSIX shell. */
export function shellWord(text: string): string {
  return /^[\w.,:/+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** The curves as calls of `simulate`: one call with a list where they differ in one field only. */
function callsOf({ curves, run }: State, completed: readonly CurveSettings[]): Call[] {
  const typed = new Set(['code', 'channel', ...RUN_FIELDS, ...curves.flatMap(Object.keys)]);
  const fields = FIELD_NAMES.filter((field) => typed.has(field));
  const columns = fields.map((field) =>
    completed.map((settings) =>
      field === 'snr'
        ? (run.snr ?? DEFAULTS.snr)
        : ((settings as Choice)[field] as Value | undefined),
    ),
  );
  const callOf = (pick: (column: Value[]) => Value | Value[] | undefined): Call =>
    fields.flatMap((field, i): Call => {
      const value = pick(columns[i] as Value[]);
      return value === undefined ? [] : [[field, value]];
    });
  const varying = columns.filter((column) => new Set(column).size > 1);
  const listable =
    varying.length === 1 &&
    new Set(varying[0]).size === completed.length &&
    varying[0].every(
      (value) => typeof value === 'number' || (typeof value === 'string' && !/[,\s]/.test(value)),
    );
  if (listable) return [callOf((column) => (column === varying[0] ? column : column[0]))];
  return completed.map((_, curve) => callOf((column) => column[curve]));
}

/** The switches that the page offers are on by default. */
function flag([field, value]: Call[number]): string {
  const name = field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  if (typeof value === 'boolean') return value ? '' : `--no-${name}`;
  const text = String(value);
  return `--${name}${text.startsWith('-') ? '=' : ' '}${shellWord(text)}`;
}

export function commandOf(
  state: State,
  completed: readonly CurveSettings[],
  labels: readonly string[],
): string {
  const lines = callsOf(state, completed).map(
    (call) => `ppm-stc simulate ${call.map(flag).filter(Boolean).join(' ')}`,
  );
  if (lines.length === 1) return `${lines[0]} --plot ser.svg`;
  const files = lines.map((_, i) => `curve-${i + 1}.json`);
  return [
    ...lines.map((line, i) => `${line} ${flag(['label', labels[i]])} --out ${files[i]}`),
    `ppm-stc plot ${files.join(' ')} --plot ser.svg`,
  ].join('\n');
}

export function typescriptOf(state: State, completed: readonly CurveSettings[]): string {
  const objects = callsOf(state, completed).map(
    (call) =>
      `{ ${call.map(([field, value]) => `${field}: ${JSON.stringify(value)}`).join(', ')} }`,
  );
  const scenario = objects.length === 1 ? objects[0] : `[\n  ${objects.join(',\n  ')},\n]`;
  return [
    'import { simulate } from "ppm-stc";',
    'import { plotResult } from "ppm-stc/plot";',
    '',
    `const result = await simulate(${scenario});`,
    'const svg = await plotResult(result);',
  ].join('\n');
}
