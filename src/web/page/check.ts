import { type PreparedCurve, prepareCurves } from '../../chain/prepare/curves.js';
import { CHANNEL_NAMES } from '../../channel/models.js';
import { FAMILIES } from '../../codes/table.js';
import { checkChoice } from '../../core/check.js';
import { InputError, PpmStcError } from '../../core/errors.js';
import type { Platform } from '../../run/platform.js';
import { FIELDS } from '../../scenario/fields.js';
import { parseDecimal } from '../../scenario/numbers.js';
import type { Choice } from '../../scenario/scenario.js';
import { type Draft, type FieldName, RUN_FIELDS } from './state.js';

export const CODE_NAMES = FAMILIES.map((family) => family.name);

function refuse(given: unknown): never {
  throw new PpmStcError(`The playground loads no file or module; got ${JSON.stringify(given)}`);
}

/** Settings come from links that anyone can write, so they must never name code to import. */
const BUILT_IN_ONLY: Platform = {
  cores: () => 1,
  startWorkers: async () => undefined,
  isFile: async () => false,
  moduleUrl: refuse,
  moduleDigest: refuse,
  readChannel: refuse,
  readCode: refuse,
  readBasis: refuse,
  readCodebook: refuse,
};

/** Text that is no number stays text, and the simulator's check then says what is allowed. */
function choiceOf(draft: Draft): Choice {
  if (draft.code) checkChoice('code', draft.code, CODE_NAMES);
  if (draft.channel) checkChoice('channel', draft.channel, CHANNEL_NAMES);
  const entries = Object.entries(draft).map(([field, text]) => {
    const number = parseDecimal(text);
    const numeric = field === 'seed' ? String(number) === text : FIELDS[field as FieldName].numeric;
    return [field, numeric ? (number ?? text) : text];
  });
  return Object.fromEntries(entries);
}

export async function checkCurve(curve: Draft, run: Draft): Promise<PreparedCurve> {
  const [prepared] = await prepareCurves([choiceOf({ ...curve, ...run })], BUILT_IN_ONLY);
  return prepared;
}

/** After the choice of a code, decoder or channel, drops the settings that it cannot take. */
export async function dropMisfits(curve: Draft, chosen: FieldName): Promise<void> {
  for (;;) {
    const error = await checkCurve(curve, {}).then(
      () => undefined,
      (thrown: unknown) => thrown,
    );
    if (!(error instanceof InputError) || error.field === chosen || error.field === 'code') return;
    if (!Object.hasOwn(curve, error.field)) return;
    delete curve[error.field as FieldName];
  }
}

export { labelsOf } from '../../chain/prepare/receivers.js';

export function isRunField(field: string): boolean {
  return Object.hasOwn(RUN_FIELDS, field);
}
