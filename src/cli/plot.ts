import { format, parse } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../core/errors.js';
import { writeAtomically } from '../node/files.js';
import type { PlotOptions } from '../plot/result.js';
import type { Rate } from '../result/rate.js';
import type { Result } from '../result/result.js';
import { parseDecimal } from '../scenario/numbers.js';
import { collect } from './flags.js';
import { addOutputFlags, checkOutputs, type OutputFlags, resultText } from './outputs.js';

interface PlotFlags extends OutputFlags {
  rate?: Rate;
  target?: number;
  label?: string[];
  width?: number;
  height?: number;
  yRange?: PlotOptions['yRange'];
}

function numberOf(flag: string): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value === undefined) throw new InputError(flag, text, 'a number');
    return value;
  };
}

function rangeOf(text: string): [number, number] {
  const [low = 0, high = 0, ...more] = text.split(':').map(parseDecimal);
  if (low > 0 && high > low && more.length === 0) return [low, high];
  throw new InputError('--y-range', text, 'two rising rates above 0, such as 1e-5:1');
}

/** The curves of all the files. Where two files use one label, each adds its name to it. */
function overlay(results: Result[], paths: string[], labels?: string[]): Result {
  const stems = paths.map((path) => parse(path).name);
  const names = new Set(stems).size === stems.length ? stems : paths;
  const curves = results.flatMap((result, file) =>
    result.curves.map((curve) => {
      const users = results.filter((other) => other.curves.some((c) => c.label === curve.label));
      return users.length > 1 ? { ...curve, label: `${curve.label} (${names[file]})` } : curve;
    }),
  );
  if (labels && labels.length !== curves.length) {
    throw new InputError('--label', labels, `given once for each curve, ${curves.length} in all`);
  }
  const [first] = results;
  const head = results.length === 1 ? first : { format: first.format, version: first.version };
  return { ...head, curves: curves.map((c, i) => ({ ...c, label: labels?.[i] ?? c.label })) };
}

async function reportGains({ curves }: Result, target: number, flags: PlotFlags): Promise<string> {
  const { gainCells, gainRows } = await import('../formats/gains.js');
  const { alignColumns } = await import('../formats/table.js');
  const { snrAt } = await import('../result/gain.js');
  const { rate = 'ser' } = flags;
  const rows = gainRows(curves, target, rate);
  // A target that no curve reaches is a wrong call, and the first curve's error says why.
  if (rows.every((row) => row.problem)) snrAt(curves[0], target, { rate });
  if (flags.json) return `${JSON.stringify({ target, rate, curves: rows }, null, 2)}\n`;
  const heading = `At ${rate.toUpperCase()} ${target.toExponential()}, with gains over the first curve:`;
  const misses = rows.flatMap((row) => row.problem ?? []);
  return `${[heading, alignColumns(gainCells(rows)), ...misses].join('\n')}\n`;
}

async function plot(paths: string[], flags: PlotFlags): Promise<void> {
  const { readResult } = await import('../node/checkpoint.js');
  const { resultToJson } = await import('../formats/result.js');
  const result = overlay(paths.map(readResult), paths, flags.label);
  const { target, json, out = [] } = flags;
  const bare = target === undefined && !json && out.length === 0;
  const beside = format({ ...parse(paths[0]), base: undefined, ext: '.svg' });
  const pictures = flags.plot ?? (bare ? [beside] : []);
  await checkOutputs({ ...flags, plot: pictures });

  // Everything is made before anything is written, so that a wrong call leaves no file.
  const files = new Map<string, string | Uint8Array>();
  for (const path of out) files.set(path, await resultText(path, result));
  for (const path of pictures) {
    const { resultChart } = await import('../plot/result.js');
    const { renderChart } = await import('../node/picture.js');
    files.set(path, await renderChart(path, resultChart(result, flags)));
  }
  if (target !== undefined) process.stdout.write(await reportGains(result, target, flags));
  else if (json) process.stdout.write(resultToJson(result));
  for (const [path, content] of files) {
    writeAtomically(path, content);
    if (!json) process.stdout.write(`Wrote ${path}\n`);
  }
}

export function addPlotCommand(program: Command): void {
  const command = program
    .command('plot')
    .argument('<results...>', 'the .json files that simulate --out wrote')
    .option(
      '--target <rate>',
      "print each curve's Eb/N0 and gain at this rate",
      numberOf('--target'),
    )
    .option('--label <text>', 'rename the curves, in order; once for each', collect);
  addOutputFlags(command)
    .option('--width <px>', "the plot's width (default 480)", numberOf('--width'))
    .option('--height <px>', 'its height without the legend (default 360)', numberOf('--height'))
    .option('--y-range <low:high>', 'the ends of the error-rate axis', rangeOf)
    .action(plot);
}
