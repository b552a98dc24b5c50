import type { Chain } from '../../chain/chain.js';
import { type PreparedCurve, prepareCurves } from '../../chain/prepare/curves.js';
import { CHANNEL_NAMES } from '../../channel/models.js';
import { generalNamesFor } from '../../codes/general/table.js';
import { PHOTON_DECODERS } from '../../codes/photon/decoders.js';
import { FAMILIES } from '../../codes/table.js';
import { checkChoice } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { FIELDS } from '../../scenario/fields.js';
import { parseDecimal } from '../../scenario/numbers.js';
import type { Choice } from '../../scenario/scenario.js';
import { type FieldName, isSwitch } from './fields.js';
import { fileNames, pagePlatform } from './files.js';
import type { Draft } from './state.js';

export const CODE_NAMES = FAMILIES.map((family) => family.name);

export function decoderNames({ code, settings }: Chain): string[] {
  const own = code.decoders.map(({ name }) => name);
  const counting = [...PHOTON_DECODERS.map(({ name }) => name), ...own, 'gaussian'];
  return [...new Set(settings.noise === 'poisson' ? counting : [...own, ...generalNamesFor(code)])];
}

/** Text that is no number stays text, and the simulator's check then says what is allowed. */
function readValue(field: FieldName, text: string): unknown {
  if (isSwitch(field)) return ['true', 'false'].includes(text) ? text === 'true' : text;
  const number = parseDecimal(text);
  const numeric = field === 'seed' ? String(number) === text : FIELDS[field].numeric;
  return numeric ? (number ?? text) : text;
}

function choiceOf(draft: Draft): Choice {
  const { code, channel } = draft;
  if (code) checkChoice('code', code, CODE_NAMES);
  if (channel && ![...CHANNEL_NAMES, ...fileNames()].includes(channel)) {
    throw new InputError('channel', channel, 'a model, or a file that was dropped on this page');
  }
  return Object.fromEntries(
    Object.entries(draft).map(([field, text]) => [field, readValue(field as FieldName, text)]),
  );
}

export async function checkCurve(curve: Draft, run: Draft): Promise<PreparedCurve> {
  const [prepared] = await prepareCurves([choiceOf({ ...curve, ...run })], pagePlatform);
  return prepared;
}

/** After a choice from a menu, drops the settings that it cannot take. */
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
