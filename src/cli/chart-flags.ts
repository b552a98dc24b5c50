// The flags that shape a result's plot, shared by simulate, merge and plot.
import type { Command } from 'commander';
import { checkChoice } from '../core/check.js';
import { InputError } from '../core/errors.js';
import type { Chart } from '../plot/chart.js';
import type { PlotOptions } from '../plot/result.js';
import { snrName } from '../result/axis.js';
import { RATES, usualRate } from '../result/rate.js';
import type { Result } from '../result/result.js';
import { parseDecimal } from '../scenario/numbers.js';
import type { Scenario } from '../scenario/scenario.js';

export interface ChartFlags extends Omit<PlotOptions, 'snr' | 'logX'> {
  estimate?: unknown;
  xScale?: string;
  xLabel?: string;
  yLabel?: string;
}

function numberOf(flag: string): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value === undefined) throw new InputError(flag, text, 'a number');
    return value;
  };
}

function rangeOf(text: string): [number, number] {
  const [low = Number.NaN, high = Number.NaN, ...more] = text.split(':').map(parseDecimal);
  if (high > low && more.length === 0) return [low, high];
  throw new InputError('--y-range', text, 'two rising rates such as 1e-5:1, or dB such as 10:30');
}

export function addChartFlags(command: Command): Command {
  return command
    .optionsGroup('Plot:')
    .option('--rate <name>', 'what the plot shows: ser (default), ber, or achievable')
    .option('--x <field>', 'draw against a field that was given a list (default snr)')
    .option(
      '--target <rate>',
      'print the Eb/N0 that each curve needs for this rate; with --x, draw it',
      numberOf('--target'),
    )
    .option('--title <text>', "the plot's title")
    .option('--x-label <text>', "the x axis's label")
    .option('--y-label <text>', "the y axis's label")
    .option('--x-scale <name>', 'linear or log (default: log for a sweep such as 1,2,4,8)')
    .option('--y-range <low:high>', 'the ends of the y axis', rangeOf)
    .option('--legend <place>', 'below (default), inside, or a corner such as bottom-left')
    .option('--math', 'in .tex, read $…$ in labels as LaTeX math')
    .option('--width <px>', "the plot's width (default 480)", numberOf('--width'))
    .option('--height <px>', 'its height without the legend (default 360)', numberOf('--height'));
}

/** Refuses what no result could make right. */
export async function checkChartFlags(flags: ChartFlags, pictures: string[]): Promise<void> {
  const { x = 'snr', xScale = 'log', target, math } = flags;
  const { rate = flags.estimate === 'rate' ? 'achievable' : 'ser' } = flags;
  checkChoice('rate', rate, RATES);
  checkChoice('--x-scale', xScale, ['linear', 'log']);
  if (target !== undefined) (await import('../result/gain.js')).checkTarget(target, rate);
  if (x !== 'snr') (await import('../result/sweep.js')).checkSweepField(x);
  if (x !== 'snr' && pictures.length === 0) {
    throw new InputError('--plot', undefined, 'given with --x, to name the picture');
  }
  if (math && !pictures.some((path) => /\.tex$/i.test(path))) {
    throw new InputError('--plot', pictures[0], 'a .tex file with --math');
  }
  if (pictures.length > 0) (await import('../plot/chart.js')).checkOptions(flags);
}

/** Refuses, before the run, an x axis along which the scenarios do not move. */
export async function checkSwept(scenarios: readonly Scenario[], x = 'snr'): Promise<void> {
  if (x === 'snr') return;
  const field = (await import('../result/sweep.js')).checkSweepField(x);
  const values = scenarios.flatMap((scenario): unknown => scenario[field]);
  if (new Set(values).size < 2) throw new InputError('--x', x, 'a field that is given a list');
}

export async function chartOf(result: Result, flags: ChartFlags, snr?: number[]): Promise<Chart> {
  const { resultChart } = await import('../plot/result.js');
  const logX = flags.xScale === undefined ? undefined : flags.xScale === 'log';
  const chart = resultChart(result, { ...flags, logX, snr });
  return { ...chart, xLabel: flags.xLabel ?? chart.xLabel, yLabel: flags.yLabel ?? chart.yLabel };
}

/** The Eb/N0 that each curve needs for the target, as a table. */
export async function gainTable(
  { curves }: Result,
  target: number,
  { rate = usualRate(curves) }: ChartFlags,
): Promise<string> {
  const { gainCells, gainRows } = await import('../formats/gains.js');
  const { alignColumns } = await import('../formats/table.js');
  const rows = gainRows(curves, target, rate);
  const goal =
    rate === 'achievable'
      ? `${target} bits a duration`
      : `${rate.toUpperCase()} ${target.toExponential()}`;
  const heading = `At ${goal}, with gains over the first curve:`;
  const misses = rows.flatMap((row) => row.problem ?? []);
  return `${[heading, alignColumns(gainCells(rows, snrName(curves))), ...misses].join('\n')}\n`;
}
