import type { CodeSettings, Family } from '../../codes/family.js';
import { FAMILIES } from '../../codes/table.js';
import { checkChoice } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { expandScenario, refuseUnused, type Unused } from '../../scenario/expand.js';
import { FIELD_GROUPS } from '../../scenario/fields.js';
import type { Choice, Scenario } from '../../scenario/scenario.js';
import { checkCode, importPart, type Source, sourceOf } from './custom.js';
import type { Loader } from './loader.js';

const CODE_FIELDS = Object.keys(FIELD_GROUPS.Code).filter(
  (field) => field !== 'code',
) as (keyof CodeSettings)[];

export interface ChosenCode {
  readonly code: Code;
  readonly source: Source<Code>;
  /** Undefined for a user's own code. */
  readonly family?: Family;
  readonly settings: CodeSettings & { code: string };
  readonly notes: readonly string[];
  readonly unused: Unused;
}

function findFamily(name: string): Family {
  const names = FAMILIES.map((family) => family.name);
  return FAMILIES[names.indexOf(checkChoice('code', name, names))];
}

function pick(settings: CodeSettings, fields: readonly (keyof CodeSettings)[]): CodeSettings {
  const set = fields.filter((field) => settings[field] !== undefined);
  return Object.fromEntries(set.map((field) => [field, settings[field]]));
}

/** A module exports a code, or a function that makes one from the settings. */
export async function openCode(source: Source<Code>, settings: CodeSettings): Promise<Code> {
  const own = pick(settings, CODE_FIELDS);
  if ('name' in source) return findFamily(source.name).create(own);
  const part = 'url' in source ? await importPart(source.url) : source.object;
  return checkCode(typeof part === 'function' ? part(own) : part);
}

export async function chooseCode(choice: Choice, loader: Loader): Promise<ChosenCode> {
  const { source, text } = await sourceOf('code', choice.code ?? FAMILIES[0].name, loader);
  const family = 'name' in source ? findFamily(source.name) : undefined;
  const isMade = 'url' in source && typeof (await importPart(source.url)) === 'function';
  const takes = family?.takes ?? (isMade ? CODE_FIELDS : []);
  const given = pick(choice, takes);
  if (typeof given.codebook === 'string' && (await loader.isFile(given.codebook))) {
    given.codebook = await loader.readCodebook(given.codebook);
  }
  const settings = family?.complete(given) ?? given;
  const code = await openCode(source, settings);
  const reason = `the ${code.name} code ${takes.length > 0 ? `takes ${takes.join(', ')}` : 'is fixed'}`;
  const others = CODE_FIELDS.filter((field) => !takes.includes(field));
  return {
    code,
    source,
    family,
    settings: { code: text, ...settings },
    notes: family?.notes?.(settings) ?? [],
    unused: Object.fromEntries(others.map((field) => [field, reason])),
  };
}

/** The codes that a scenario's code fields name, without regard to a channel or a decoder. */
export async function chooseCodes(scenario: Scenario, loader: Loader): Promise<ChosenCode[]> {
  const choices = expandScenario(scenario);
  const chosen = await Promise.all(choices.map((choice) => chooseCode(choice, loader)));
  refuseUnused(scenario, chosen);
  return [...new Map(chosen.map((one) => [JSON.stringify(one.settings), one])).values()];
}
