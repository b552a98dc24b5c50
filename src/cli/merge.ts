import type { Command } from 'commander';
import { addOutputFlags, checkOutputs, type OutputFlags, writeOutputs } from './outputs.js';

async function merge(paths: string[], flags: OutputFlags): Promise<void> {
  await checkOutputs(flags);
  const { readResult } = await import('../node/checkpoint.js');
  const { listRanges, mergeShards } = await import('../result/merge.js');
  const { migrateResult } = await import('../formats/migrate.js');
  const result = mergeShards(paths.map(readResult).map(migrateResult), paths);
  await writeOutputs(result, flags);
  const missing = result.merged?.missing ?? [];
  if (missing.length > 0) process.stderr.write(`ppm-stc: missing shards: ${listRanges(missing)}\n`);
}

export function addMergeCommand(program: Command): void {
  const command = program
    .command('merge')
    .argument('<shards...>', 'the files that simulate --shard wrote');
  addOutputFlags(command).action(merge);
}
