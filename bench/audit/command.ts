import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import type { Section } from '../section.js';

interface Flags {
  count: number;
  first: number;
  only?: number[];
  seed: string;
  effort: number;
  build: string;
  verbose?: boolean;
}

function numberFrom(least: number, whole: boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (value >= least && (whole ? Number.isInteger : Number.isFinite)(value)) return value;
    throw new InvalidArgumentError(
      `It must be ${whole ? 'an integer' : 'a number'} from ${least} up.`,
    );
  };
}

export function addAuditFlags(program: Command): Command {
  return program
    .optionsGroup('audit:')
    .option('--count <n>', 'the number of scenarios', numberFrom(1, true), 300)
    .option('--first <n>', "the first scenario's number", numberFrom(0, true), 0)
    .option('--only <list>', 'run only these of them, and show all their points', (text) =>
      text.split(',').map(numberFrom(0, true)),
    )
    .option('--seed <text>', 'what the scenarios are drawn from', '1')
    .option('--effort <factor>', 'on the time of every point', numberFrom(0.1, false), 1)
    .option(
      '--build <folder>',
      'the dist to audit',
      fileURLToPath(new URL('../../dist', import.meta.url)),
    )
    .option('--verbose', 'show every comparison');
}

export async function auditSection(program: Command): Promise<Section> {
  const { audit } = await import('./audit.js');
  const { only, first, count, verbose, ...flags } = program.opts<Flags>();
  return ({ length }) => {
    const all = Array.from({ length: Math.ceil(count * length) }, (_, i) => first + i);
    return audit({
      ...flags,
      scenarios: only ?? all,
      among: all.length,
      verbose: Boolean(verbose || only),
    });
  };
}
