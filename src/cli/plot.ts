import { format, parse } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../core/errors.js';
import { writeAtomically } from '../node/files.js';
import type { Chart } from '../plot/chart.js';
import { usualRate } from '../result/rate.js';
import type { Result } from '../result/result.js';
import { snrList } from '../scenario/numbers.js';
import { chartOf, gainTable } from './chart-flags.js';
import { collect } from './flags.js';
import { addOutputFlags, checkOutputs, type OutputFlags, resultFile } from './outputs.js';

interface PlotFlags extends OutputFlags {
  label?: string[];
  snr?: string;
}

function relabel<T extends { label: string }>(items: readonly T[], labels?: string[]): T[] {
  if (labels && labels.length !== items.length) {
    throw new InputError('--label', labels, `given once for each curve, ${items.length} in all`);
  }
  return items.map((item, i) => ({ ...item, label: labels?.[i] ?? item.label }));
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
  const [first] = results;
  const head = results.length === 1 ? first : { format: first.format, version: first.version };
  return { ...head, curves: relabel(curves, labels) };
}

async function reportGains(result: Result, target: number, flags: PlotFlags): Promise<string> {
  const { gainRows } = await import('../formats/gains.js');
  const { snrAt } = await import('../result/gain.js');
  const { rate = usualRate(result.curves) } = flags;
  const rows = gainRows(result.curves, target, rate);
  // A target that no curve reaches is a wrong call, and the first curve's error says why.
  if (rows.every((row) => row.problem)) snrAt(result.curves[0], target, { rate });
  if (flags.json) return `${JSON.stringify({ target, rate, curves: rows }, null, 2)}\n`;
  return gainTable(result, target, flags);
}

/** Along a field, several of a result's curves make one in the picture, and `--label` names that. */
const isSweep = ({ x = 'snr' }: PlotFlags): boolean => x !== 'snr';

async function labelledChart(result: Result, flags: PlotFlags): Promise<Chart> {
  const chart = await chartOf(
    result,
    flags,
    flags.snr === undefined ? undefined : snrList(flags.snr),
  );
  return isSweep(flags) ? { ...chart, series: relabel(chart.series, flags.label) } : chart;
}

async function plot(paths: string[], flags: PlotFlags): Promise<void> {
  const { readResult } = await import('../node/checkpoint.js');
  const { resultToJson } = await import('../formats/result.js');
  const result = overlay(paths.map(readResult), paths, isSweep(flags) ? undefined : flags.label);
  const { target, json, out = [] } = flags;
  const bare = isSweep(flags) || (target === undefined && !json && out.length === 0);
  const beside = format({ ...parse(paths[0]), base: undefined, ext: '.svg' });
  const pictures = flags.plot ?? (bare ? [beside] : []);
  await checkOutputs({ rate: usualRate(result.curves), ...flags, plot: pictures });

  // Everything is made before anything is written, so that a wrong call leaves no file.
  const files = new Map<string, string | Uint8Array>();
  for (const path of out) files.set(path, await resultFile(path, result));
  for (const path of pictures) {
    const { renderChart } = await import('../node/picture.js');
    files.set(path, await renderChart(path, await labelledChart(result, flags)));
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
    .option('--label <text>', 'rename the curves, in order; once for each', collect)
    .option('--snr <dB>', 'draw only these values of Eb/N0: 12, or 10,15, or from:step:to');
  addOutputFlags(command).action(plot);
}
