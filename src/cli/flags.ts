import { type Command, Option } from 'commander';
import { CHANNEL_NAMES } from '../channel/models.js';
import { InputError } from '../core/errors.js';
import { exists } from '../node/files.js';
import { FIELD_GROUPS, FIELD_NAMES, FIELDS } from '../scenario/fields.js';
import { parseDecimal, parseNumbers, splitList } from '../scenario/numbers.js';
import type { Choice, Scenario } from '../scenario/scenario.js';

type Group = keyof typeof FIELD_GROUPS;
type FieldName = keyof Choice;

const MOST_INDICES = 100_000;

export function flagOf(field: string): string {
  return `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** Adds the scenario's fields as flags: whole groups of scenario/fields, or single fields. */
export function addScenarioFlags(
  command: Command,
  wanted: readonly (Group | FieldName)[],
): Command {
  for (const [group, fields] of Object.entries(FIELD_GROUPS)) {
    for (const [name, { value, help, turnsOn }] of Object.entries(fields)) {
      if (!wanted.some((one) => one === group || one === name)) continue;
      const flags =
        value === undefined ? flagOf(turnsOn ? name : `no-${name}`) : `${flagOf(name)} <${value}>`;
      command.addOption(new Option(flags, help).helpGroup(`${group}:`));
      // Commander would otherwise set a negated switch that was not given.
      if (value === undefined) command.setOptionValue(name, undefined);
    }
  }
  return command;
}

/** For a flag that may be given more than once. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Reads `0-9/10,12-19`: a list of indices for each link. */
function parseLinks(text: string): 'sets' | number[][] {
  if (text === 'sets') return text;
  return text.split('/').map((list) =>
    splitList(list).flatMap((item) => {
      const [, from, to = from] = (/^(\d+)(?:-(\d+))?$/.exec(item.trim()) ?? []).map(
        (part) => part && Number(part),
      );
      const length = Number(to) - Number(from) + 1;
      if (!(length >= 1 && length <= MOST_INDICES)) {
        throw new InputError('links', text, 'sets, or indices for each link such as 0-9/10-19');
      }
      return Array.from({ length }, (_, i) => Number(from) + i);
    }),
  );
}

/** A list gives several curves, unless the text as a whole is a file's name. */
function splitNames(text: string): string[] {
  if (exists(text)) return [text];
  if (text.includes(',')) return text.split(',');
  // A path with a space in it stays whole, though there is no such file.
  const names = splitList(text);
  const isWhole = (name: string): boolean =>
    /^[\w-]+$/.test(name) || exists(name.replace(/#\w+$/, ''));
  return names.every(isWhole) ? names : [text];
}

function parseChannels(names: string[]): Scenario['channel'] {
  if (names.length === 1) return splitNames(names[0]);
  if (names.some((name) => CHANNEL_NAMES.includes(name) && !exists(name))) {
    throw new InputError(
      'channel',
      names.join(' '),
      'files, or models between commas; a scenario file goes first',
    );
  }
  return { files: names };
}

function parseFlag(field: FieldName, given: unknown): unknown {
  if (Array.isArray(given)) return parseChannels(given);
  if (typeof given !== 'string') return given;
  if (field === 'links') return parseLinks(given);
  if (field === 'seed')
    return String(Number(given)) === given ? (parseDecimal(given) ?? given) : given;
  const isList = FIELDS[field].list !== undefined;
  if (!FIELDS[field].numeric) return isList ? splitNames(given) : given;
  // Text that is no number goes on as it is, so that the message says what the field allows.
  return isList && /[,:]|\S\s+\S/.test(given)
    ? parseNumbers(field, given)
    : (parseDecimal(given) ?? given);
}

/** The scenario that the flags spell. The simulator checks it. */
export function scenarioFromFlags(options: Readonly<Record<string, unknown>>): Scenario {
  const given = FIELD_NAMES.filter((field) => options[field] !== undefined);
  return Object.fromEntries(given.map((field) => [field, parseFlag(field, options[field])]));
}
