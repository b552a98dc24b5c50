import { codeFromData, originOf } from '../../codebook/build.js';
import type { CodeData } from '../../codebook/data.js';
import { subsetData } from '../../codebook/subset.js';
import type { CodeSettings, Family } from '../../codes/family.js';
import { matchingGeneral } from '../../codes/general/table.js';
import { FAMILIES } from '../../codes/table.js';
import { checksum } from '../../core/checksum.js';
import { type Code, symbolsPerBlock } from '../../core/code.js';
import { InputError } from '../../core/errors.js';
import { expandScenario, refuseUnused, type Unused } from '../../scenario/expand.js';
import { FIELD_GROUPS } from '../../scenario/fields.js';
import type { Choice, Scenario } from '../../scenario/scenario.js';
import { checkCode, importPart, type Source, sourceOf } from './custom.js';
import { inScenarioTerms } from './explain.js';
import type { Loader } from './loader.js';

/** The fields that make a code. A subset is then taken of any. */
const CODE_FIELDS = Object.keys(FIELD_GROUPS.Code).filter(
  (field) => field !== 'code' && field !== 'subset',
) as (keyof CodeSettings)[];

/** A file and a subset reach the threads as data, so that they are read and searched for once. */
export type CodeSource = Source<Code> | { data: CodeData };

export interface ChosenCode {
  readonly code: Code;
  readonly source: CodeSource;
  /** The front end and the channel that it has by default. A module has none. */
  readonly family?: Partial<Family>;
  readonly settings: CodeSettings & { code: string };
  /** A checksum of a code that comes as data, which the settings alone do not fix. */
  readonly digest?: string;
  readonly notes: readonly string[];
  readonly unused: Unused;
}

type Made = Omit<ChosenCode, 'unused'> & { readonly takes: readonly (keyof CodeSettings)[] };

function findFamily(name: string): Family {
  const family = FAMILIES.find((one) => one.name === name);
  if (family) return family;
  const names = FAMILIES.map((one) => one.name).join(', ');
  throw new InputError('code', name, `one of ${names}, a file or a module`);
}

function pick(settings: Choice, fields: readonly (keyof CodeSettings)[]): CodeSettings {
  const set = fields.filter((field) => settings[field] !== undefined);
  return Object.fromEntries(set.map((field) => [field, settings[field]]));
}

/** A module exports a code, or a function that makes one from the settings. */
export async function openCode(source: CodeSource, settings: CodeSettings): Promise<Code> {
  if ('data' in source) return codeFromData(source.data);
  const own = pick(settings, CODE_FIELDS);
  if ('name' in source) return findFamily(source.name).create(own);
  const part = 'url' in source ? await importPart(source.url) : source.object;
  return checkCode(typeof part === 'function' ? part(own) : part);
}

function asData(data: CodeData): Pick<Made, 'source' | 'digest'> {
  return { source: { data }, digest: checksum([JSON.stringify({ ...data, name: undefined })]) };
}

async function fromFile(path: string, choice: Choice, loader: Loader): Promise<Made> {
  const { data, code, notes, takes } = await loader.readCode(path, pick(choice, CODE_FIELDS));
  const { fingers, window, channel } = data.receiver ?? {};
  const frontEnd =
    window === undefined ? (fingers === undefined ? undefined : { fingers }) : { window };
  return {
    code,
    ...asData(data),
    family: { frontEnd, channel },
    settings: { code: path, ...pick(choice, takes) },
    notes: [...notes, ...code.notes],
    takes,
  };
}

async function make(choice: Choice, loader: Loader): Promise<Made> {
  const { source, text } = await sourceOf('code', choice.code ?? FAMILIES[0].name, loader);
  const isUnknown = 'name' in source && !FAMILIES.some(({ name }) => name === text);
  if (isUnknown && (await loader.isFile(text))) return fromFile(text, choice, loader);
  const family = 'name' in source ? findFamily(source.name) : undefined;
  const isMade = 'url' in source && typeof (await importPart(source.url)) === 'function';
  const takes = family?.takes ?? (isMade ? CODE_FIELDS : []);
  const given = pick(choice, takes);
  if (typeof given.codebook === 'string' && (await loader.isFile(given.codebook))) {
    given.codebook = await loader.readCodebook(given.codebook);
  }
  if (
    typeof given.basis === 'string' &&
    given.basis.includes('.') &&
    (await loader.isFile(given.basis))
  ) {
    given.basis = await loader.readBasis(given.basis);
  }
  const settings = family?.complete(given) ?? given;
  const code = await openCode(source, settings);
  const notes = family?.notes?.(settings) ?? (code as { notes?: unknown }).notes;
  const origin = originOf(code);
  return {
    code,
    source,
    ...('object' in source && origin && asData(origin)),
    family,
    settings: { code: text, ...settings },
    notes: Array.isArray(notes) ? notes.map(String) : [],
    takes,
  };
}

function withSubset(whole: Made, wanted: number | 'max'): Made {
  const { data } = subsetData(whole.code, wanted, whole.family);
  const code = codeFromData(data);
  const merged = symbolsPerBlock(whole.code) > 1 ? ' A block is then one symbol.' : '';
  const [before, after] = [matchingGeneral(whole.code.decoders[0]), code.decoders[0].name];
  const changed =
    before === after ? '' : ` Its default decoder, ${after}, is not the whole code's.`;
  const note = `The subset has ${code.size} of the ${whole.code.size} words of ${code.name}; a search chose and numbered them for few bit errors.${merged}${changed}`;
  return {
    ...whole,
    code,
    ...asData(data),
    settings: { ...whole.settings, subset: code.size },
    notes: [
      ...whole.notes,
      note,
      ...code.notes.map((text) => text.replace(code.name, 'the subset').replace(/^t/, 'T')),
    ],
  };
}

export async function chooseCode(choice: Choice, loader: Loader): Promise<ChosenCode> {
  const whole = await make(choice, loader);
  const { takes, ...chosen } =
    choice.subset === undefined ? whole : withSubset(whole, choice.subset);
  const { name } = chosen.code;
  const reason = `the ${name} code ${takes.length > 0 ? `takes ${takes.join(', ')}` : 'is fixed'}`;
  const others = CODE_FIELDS.filter((field) => !takes.includes(field));
  return { ...chosen, unused: Object.fromEntries(others.map((field) => [field, reason])) };
}

/** The codes that a scenario's code fields name, without regard to a channel or a decoder. */
export async function chooseCodes(scenario: Scenario, loader: Loader): Promise<ChosenCode[]> {
  const choices = expandScenario(scenario);
  const chosen = await Promise.all(
    choices.map((choice) =>
      chooseCode(choice, loader).catch((error) => Promise.reject(inScenarioTerms(error, choice))),
    ),
  );
  refuseUnused(scenario, chosen);
  return [...new Map(chosen.map((one) => [JSON.stringify(one.settings), one])).values()];
}
