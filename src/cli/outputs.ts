import { extname } from 'node:path';
import type { Command } from 'commander';
import { checkChoice } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { checkWritable, writeAtomically } from '../node/files.js';
import type { Result } from '../result/result.js';
import { collect } from './flags.js';

/** Where a command's result goes. */
export interface OutputFlags {
  json?: boolean;
  out?: string[];
  plot?: string[];
  title?: string;
  rate?: string;
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', 'print the result as JSON, in place of the tables')
    .option('--out <file>', 'write the result to a .json or .csv file', collect)
    .option('--plot <file>', 'draw the curves in an .svg, .png or .tex file', collect)
    .option('--title <text>', "the plot's title")
    .option('--rate <name>', 'what the plot shows: ser (default) or ber');
}

export function isJsonPath(path: string): boolean {
  return extname(path).toLowerCase() === '.json';
}

/** Refuses, before any work is done, an output that could not be written after it. */
export async function checkOutputs({
  out = [],
  plot = [],
  rate = 'ser',
}: OutputFlags): Promise<void> {
  checkChoice('rate', rate, ['ser', 'ber']);
  for (const path of out) {
    if (!isJsonPath(path) && extname(path).toLowerCase() !== '.csv') {
      throw new InputError('--out', path, 'a .json or .csv file');
    }
  }
  for (const path of plot) (await import('../node/picture.js')).checkPicturePath(path);
  for (const path of [...out, ...plot]) checkWritable(path);
}

/** A result as the JSON or the CSV that the path's extension asks for. */
export async function resultText(path: string, result: Result): Promise<string> {
  if (isJsonPath(path)) return (await import('../formats/result.js')).resultToJson(result);
  return (await import('../formats/csv.js')).resultToCsv(result);
}

/** Prints the result first, so that it survives a file that cannot be written. */
export async function writeOutputs(result: Result, flags: OutputFlags): Promise<void> {
  const { resultToJson } = await import('../formats/result.js');
  const { resultToTable } = await import('../formats/table.js');
  process.stdout.write(flags.json ? resultToJson(result) : resultToTable(result));
  for (const path of flags.out ?? []) writeAtomically(path, await resultText(path, result));
  for (const path of flags.plot ?? []) {
    const { resultChart } = await import('../plot/index.js');
    const { renderChart } = await import('../node/picture.js');
    const chart = resultChart(result, {
      title: flags.title,
      rate: flags.rate === 'ber' ? 'ber' : 'ser',
    });
    writeAtomically(path, await renderChart(path, chart));
  }
}
