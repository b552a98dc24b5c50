import { InputError } from '../core/errors.js';
import { FIELD_NAMES, FIELDS } from './fields.js';
import type { Choice, Scenario } from './scenario.js';

const MOST_CURVES = 1000;

/** Typed arrays as plain ones, also as the rows of a list. A 32-bit 0.1 is taken to mean 0.1. */
function untyped(value: unknown): unknown {
  if (Array.isArray(value)) return value.some(ArrayBuffer.isView) ? value.map(untyped) : value;
  if (!ArrayBuffer.isView(value) || !('length' in value)) return value;
  const single = Object.prototype.toString.call(value) === '[object Float32Array]';
  return Array.from(value as Float64Array, (item) => Number(single ? item.toPrecision(7) : item));
}

function valuesOf(field: keyof Choice, given: unknown): unknown[] {
  const { schema, allowed } = FIELDS[field];
  const tuples = field === 'codebook' && Array.isArray(given) && typeof given[0]?.[0] === 'number';
  const matrices =
    field === 'basis' && Array.isArray(given) && typeof given[0]?.[0]?.[0] === 'number';
  const isList = Array.isArray(given) && !tuples && !matrices && FIELDS[field].list;
  const values: unknown[] = isList ? given : [given];
  if (values.length === 0) throw new InputError(field, given, allowed);
  for (const value of values) {
    if (!schema.safeParse(value).success) throw new InputError(field, value, allowed);
  }
  return values;
}

/** Checks each field of a scenario, and returns every combination of the values in its lists. */
export function expandScenario(scenario: Scenario): Choice[] {
  if (typeof scenario !== 'object' || scenario === null || Array.isArray(scenario)) {
    throw new InputError('scenario', scenario, 'an object');
  }
  for (const key of Object.keys(scenario)) {
    if (!Object.hasOwn(FIELDS, key)) {
      throw new InputError('a field of a scenario', key, `one of ${FIELD_NAMES.join(', ')}`);
    }
  }
  if (scenario.fingers !== undefined && scenario.window !== undefined) {
    throw new InputError('window', scenario.window, 'left out when fingers is given');
  }
  let choices: Choice[] = [{}];
  for (const field of FIELD_NAMES.filter((name) => scenario[name] !== undefined)) {
    const values = valuesOf(field, untyped(scenario[field]));
    if (choices.length * values.length > MOST_CURVES) {
      throw new InputError(
        'the number of curves',
        choices.length * values.length,
        `at most ${MOST_CURVES}`,
      );
    }
    choices = choices.flatMap((choice) => values.map((value) => ({ ...choice, [field]: value })));
  }
  return choices;
}

/** For each field that a curve has no use for, the reason. */
export type Unused = Partial<Record<keyof Choice, string>>;

/**
 * A field may go unused by some curves of a list. One that no curve uses is a mistake, unless the
 * scenario says to ignore it. Returns a note for each that is ignored.
 */
export function refuseUnused(scenario: Scenario, curves: readonly { unused: Unused }[]): string[] {
  return FIELD_NAMES.filter(
    (field) => scenario[field] !== undefined && curves.every((curve) => curve.unused[field]),
  ).map((field) => {
    const reason = curves[0].unused[field];
    if (scenario.unused === 'ignore') return `The setting ${field} is ignored: ${reason}.`;
    throw new InputError(field, scenario[field], `left out: ${reason}`);
  });
}
