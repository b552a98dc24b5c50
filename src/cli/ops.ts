import type { Command } from 'commander';
import { addScenarioFlags, scenarioFromFlags } from './flags.js';

interface Flags extends Record<string, unknown> {
  json?: boolean;
  time: boolean;
}

async function ops(flags: Flags): Promise<void> {
  const { platform } = await import('../node/platform.js');
  const { reportOperations } = await import('../run/operations.js');
  const { operationsToTable } = await import('../formats/operations.js');
  const timer = flags.time ? (await import('../analysis/timing.js')).timeDecoder : undefined;
  const report = await reportOperations([scenarioFromFlags(flags)], platform, timer);
  process.stdout.write(
    flags.json ? `${JSON.stringify(report, null, 2)}\n` : operationsToTable(report),
  );
}

export function addOpsCommand(program: Command): void {
  const command = program.command('ops');
  addScenarioFlags(command, ['Code', 'Receiver'])
    .optionsGroup('Input and output:')
    .option('--snr <dB>', "the input's Eb/N0, which matters to a sphere decoder (default 15)")
    .option('--seed <seed>', 'a number or a text (default 1)')
    .option('--no-time', 'count only, so that every run prints the same')
    .option('--json', 'print JSON in place of the tables')
    .addHelpText(
      'after',
      `
Without --decoder it takes every decoder of the code. A list such as --tx 2,3,4 gives one table
for each value. See simulate --help for the codes.

Example:
  ppm-stc ops --code unitary --tx 2 --rx 2 --ppm 2 --fingers 5`,
    )
    .action(ops);
}
