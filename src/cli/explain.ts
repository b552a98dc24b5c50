import type { Command } from 'commander';
import { InputError, messageOf } from '../core/errors.js';
import { FIELD_NAMES } from '../scenario/fields.js';
import { flagOf } from './flags.js';

/** An error's message, with the library's fields and options named as the command's flags. */
export function explain(error: unknown, command?: Command): string {
  if (!(error instanceof InputError)) return messageOf(error);
  const flags = new Map<string, string | undefined>(
    FIELD_NAMES.map((name) => [name, flagOf(name)]),
  );
  for (const option of command?.options ?? []) flags.set(option.attributeName(), option.long);
  flags.set('code.size', 'the number of codewords');
  const { field, allowed, message } = error;
  // Plain words may be meant as such, and a path may hold anything.
  const reworded = allowed.replace(
    /(?<![\w./\\-])[a-z]+[A-Z]\w*(?![\w./\\-])/g,
    (name) => flags.get(name) ?? name,
  );
  return message.replace(allowed, () => reworded).replace(field, () => flags.get(field) ?? field);
}
