import type { Command } from 'commander';
import { CHANNEL_NAMES } from '../channel/models.js';
import { FAMILIES } from '../codes/table.js';
import { InputError } from '../core/errors.js';
import { checkWritable } from '../node/files.js';
import { isRequeued } from '../node/slurm.js';
import type { Result } from '../result/result.js';
import { checkSwept } from './chart-flags.js';
import { addScenarioFlags, scenarioFromFlags } from './flags.js';
import { addOutputFlags, checkOutputs, type OutputFlags, writeOutputs } from './outputs.js';

interface Flags extends OutputFlags, Record<string, unknown> {
  scenario?: string;
  resume?: boolean;
  shard?: string | false;
}

function closingHelp(): string {
  const families = FAMILIES.map((family) => {
    const decoders = family.create(family.complete({})).decoders.map(({ name }) => name);
    return `  ${family.name.padEnd(14)}${family.summary}\n${' '.repeat(16)}decoders: ${decoders.join(', ')}`;
  });
  return `
A list such as --tx 1,2,4 gives one curve for each value.

Codes:
${families.join('\n')}

Channels:
  ${CHANNEL_NAMES.join(', ')}

Example:
  ppm-stc simulate --code unitary --tx 1,2,4 --ppm 8 --fingers 4 --snr 10:2:30 --plot ser.svg`;
}

async function simulate(file: string | undefined, given: Flags): Promise<void> {
  const { checkpointOf, numbered, shareOf } = await import('./share.js');
  const share = shareOf(given.shard, given.out ?? []);
  const { shard, array } = share;
  const named = (paths: string[] = []): string[] => paths.map((path) => numbered(path, share));
  const flags = { ...given, out: named(given.out), plot: named(given.plot) };
  if (flags.resume && flags.out.length === 0) {
    throw new InputError('--out', undefined, 'given with --resume, to name the run');
  }
  await checkOutputs(flags);
  const saved = checkpointOf(flags.out);
  if (saved) checkWritable(saved);
  const path = file ?? flags.scenario;
  const fromFlags = scenarioFromFlags(flags);
  const scenarios = path
    ? (await import('./scenario-file.js')).readScenarios(path, fromFlags, saved)
    : [fromFlags];
  await checkSwept(scenarios, flags.x);

  const { checkHasBits, runSimulation, warn } = await import('./running.js');
  if (flags.rate === 'ber' && flags.plot.length > 0) await checkHasBits(scenarios);
  const { Checkpoint, checkStorable } = await import('../node/checkpoint.js');
  const checkpoint = saved ? new Checkpoint(saved, warn) : undefined;
  const resume = flags.resume || isRequeued(process.env) ? checkpoint?.resume() : undefined;
  const placed = (result: Result): Result => ({ ...result, ...(array && { array }) });
  const result = placed(
    await runSimulation(
      scenarios,
      { shard, resume, onProgress: (progress) => checkpoint?.saveIfDue(placed(progress.result)) },
      saved || flags.json ? checkStorable : undefined,
    ),
  );
  checkpoint?.save(result);
  await writeOutputs(result, flags);
  if (process.exitCode)
    warn(checkpoint ? 'interrupted; --resume goes on from here' : 'interrupted');
}

export function addSimulateCommand(program: Command): void {
  const command = program
    .command('simulate')
    .argument('[file]', 'a scenario or a result to run again; flags override its fields')
    .option('--scenario <file>', 'the same as that argument');
  addScenarioFlags(command, [
    'Code',
    'Receiver',
    'Channel',
    'Channel file',
    'Real link',
    'Light',
    'Run',
  ])
    .optionsGroup('Long runs:')
    .option('--resume', 'go on with the run that --out holds')
    .option('--shard <I/N>', "one of N shares of the batches (default: from Slurm's job array)")
    .option('--no-shard', 'run everything, though inside a job array');
  addOutputFlags(command).addHelpText('after', closingHelp).action(simulate);
}
