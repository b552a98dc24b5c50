import { extname } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../core/errors.js';
import { checkWritable, writeAtomically } from '../node/files.js';
import type { Result } from '../result/result.js';
import {
  addChartFlags,
  type ChartFlags,
  chartOf,
  checkChartFlags,
  gainTable,
} from './chart-flags.js';
import { collect } from './flags.js';

/** Where a command's result goes. */
export interface OutputFlags extends ChartFlags {
  json?: boolean;
  out?: string[];
  plot?: string[];
}

export const RESULT_FORMATS = ['.json', '.csv', '.npz', '.mat'];

export function addOutputFlags(command: Command): Command {
  command
    .optionsGroup('Output:')
    .option('--json', 'print the result as JSON, in place of the tables')
    .option('--out <file>', 'write the result to a .json, .csv, .npz or .mat file', collect)
    .option('--plot <file>', 'draw the curves in an .svg, .pdf, .png or .tex file', collect);
  return addChartFlags(command);
}

export function isJsonPath(path: string): boolean {
  return extname(path).toLowerCase() === '.json';
}

/** Refuses, before any work is done, an output that could not be written after it. */
export async function checkOutputs(
  flags: OutputFlags,
  formats: readonly string[] = RESULT_FORMATS,
): Promise<void> {
  const { out = [], plot = [] } = flags;
  await checkChartFlags(flags, plot);
  for (const path of out) {
    if (!formats.includes(extname(path).toLowerCase())) {
      throw new InputError(
        '--out',
        path,
        `a ${formats.slice(0, -1).join(', ')} or ${formats.at(-1)} file`,
      );
    }
  }
  for (const path of plot) (await import('../node/picture.js')).checkPicturePath(path);
  for (const path of [...out, ...plot]) checkWritable(path);
}

/** A result in the format that the path's extension asks for. */
export async function resultFile(path: string, result: Result): Promise<string | Uint8Array> {
  const format = extname(path).toLowerCase().slice(1);
  if (format === 'npz' || format === 'mat') {
    return (await import('../formats/arrays/result.js')).resultToArrays(result, format);
  }
  if (isJsonPath(path)) return (await import('../formats/result.js')).resultToJson(result);
  return (await import('../formats/csv.js')).resultToCsv(result);
}

/** Prints the result first, so that it survives a file that cannot be written. */
export async function writeOutputs(result: Result, flags: OutputFlags): Promise<void> {
  const { resultToJson } = await import('../formats/result.js');
  const { resultToTable } = await import('../formats/table.js');
  process.stdout.write(flags.json ? resultToJson(result) : resultToTable(result));
  for (const path of flags.out ?? []) writeAtomically(path, await resultFile(path, result));
  if (flags.target !== undefined && !flags.json) {
    process.stdout.write(`\n${await gainTable(result, flags.target, flags)}`);
  }
  for (const path of flags.plot ?? []) {
    const { renderChart } = await import('../node/picture.js');
    writeAtomically(path, await renderChart(path, await chartOf(result, flags)));
  }
}
