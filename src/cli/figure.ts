import { join } from 'node:path';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../core/errors.js';
import type { Figure } from '../figures/figure.js';
import { checkWritable, makeFolder, writeAtomically } from '../node/files.js';
import type { Result } from '../result/result.js';
import { expandScenario } from '../scenario/expand.js';
import type { Scenario } from '../scenario/scenario.js';
import { addScenarioFlags, scenarioFromFlags } from './flags.js';

interface Flags extends Record<string, unknown> {
  list?: boolean;
  all?: boolean;
  scenario?: boolean;
  out: string;
  pdf?: boolean;
  png?: boolean;
  tex?: boolean;
  resume?: boolean;
  json?: boolean;
}

const REPORT_FORMAT = 1;

function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

function printJson(figures: readonly object[]): void {
  print(JSON.stringify({ format: REPORT_FORMAT, version, figures }, null, 2));
}

function list(figures: readonly Figure[], { json }: Flags): void {
  if (json) printJson(figures.map(({ name, title }) => ({ name, title })));
  else for (const { name, title } of figures) print(`${name.padEnd(12)}${title}`);
}

function scenariosOf(figure: Figure, flags: Flags): Scenario[] {
  return figure.scenarios.map((scenario) => ({ ...scenario, ...scenarioFromFlags(flags) }));
}

async function printScenario(figures: readonly Figure[], flags: Flags): Promise<void> {
  const names = figures.map(({ name }) => name).join(' ');
  if (figures.length > 1) throw new InputError('figure', names, 'one name with --scenario');
  if (figures[0].scenarios.length === 0) {
    throw new InputError('figure', names, 'one of error rates: code rates have no scenario');
  }
  const { scenariosToJson } = await import('../formats/scenario.js');
  process.stdout.write(scenariosToJson(scenariosOf(figures[0], flags)));
}

function filesOf({ name, scenarios }: Figure, flags: Flags): { pictures: string[]; data?: string } {
  const path = (extension: string): string => join(flags.out, `${name}.${extension}`);
  const extensions = ['svg', ...(['pdf', 'png', 'tex'] as const).filter((kind) => flags[kind])];
  return { pictures: extensions.map(path), data: scenarios.length > 0 ? path('json') : undefined };
}

function prepareFolder(figures: readonly Figure[], flags: Flags): void {
  makeFolder(flags.out);
  for (const { pictures, data } of figures.map((figure) => filesOf(figure, flags))) {
    for (const path of pictures.concat(data ?? [])) checkWritable(path);
  }
}

async function simulateInto(path: string, figure: Figure, flags: Flags): Promise<Result> {
  const { runSimulation, warn } = await import('./running.js');
  const { Checkpoint } = await import('../node/checkpoint.js');
  const checkpoint = new Checkpoint(path, warn);
  const result = await runSimulation(scenariosOf(figure, flags), {
    resume: flags.resume ? checkpoint.resume() : undefined,
    onProgress: (progress) => checkpoint.saveIfDue(progress.result),
  });
  checkpoint.save(result);
  if (process.exitCode) warn(`interrupted in ${figure.name}; --resume goes on from here`);
  return result;
}

async function draw(figures: readonly Figure[], flags: Flags): Promise<void> {
  prepareFolder(figures, flags);
  const { renderChart } = await import('../node/picture.js');
  const { claimsToTable } = await import('../figures/report.js');
  const reports: object[] = [];
  for (const figure of figures) {
    const { name, title } = figure;
    const { pictures, data } = filesOf(figure, flags);
    if (!flags.json) print(`${reports.length > 0 ? '\n' : ''}${name}: ${title}`);
    const result = data ? await simulateInto(data, figure, flags) : undefined;
    if (process.exitCode) break;
    const chart = figure.chart(result);
    for (const path of pictures) writeAtomically(path, await renderChart(path, chart));
    const [files, claims] = [pictures.concat(data ?? []), figure.claims(result)];
    reports.push({ name, title, files, claims });
    if (!flags.json) print(`${claimsToTable(claims)}\nWrote ${files.join(', ')}`);
  }
  if (flags.json) printJson(reports);
}

async function figure(names: string[], flags: Flags): Promise<void> {
  const { paperFigure, paperFigures } = await import('../figures/index.js');
  if (flags.all && names.length > 0) {
    throw new InputError('figure', names.join(' '), 'left out with --all');
  }
  if (names.length === 0 && !flags.all && !flags.list) {
    throw new InputError('figure', undefined, 'a name such as unitary-3, or --all, or --list');
  }
  expandScenario(scenarioFromFlags(flags));
  const figures = names.length > 0 ? [...new Set(names)].map(paperFigure) : paperFigures();
  if (flags.list) return list(figures, flags);
  return flags.scenario ? printScenario(figures, flags) : draw(figures, flags);
}

export function addFigureCommand(program: Command): void {
  const command = program
    .command('figure')
    .argument('[names...]', 'a paper and a number, such as unitary-3')
    .option('--list', 'print the names')
    .option('--all', 'draw every figure, which takes minutes')
    .option('--scenario', "print a figure's scenario file for simulate, and draw nothing");
  addScenarioFlags(command, ['precision', 'seed', 'threads'])
    .optionsGroup('Output:')
    .option('--out <folder>', 'where NAME.svg and the result NAME.json go', 'figures')
    .option('--pdf', 'write NAME.pdf too')
    .option('--png', 'write NAME.png too')
    .option('--tex', 'write NAME.tex too, for pgfplots')
    .option('--resume', 'go on from the results in the folder, perhaps to a finer --precision')
    .option('--json', 'print the claims as JSON, in place of the tables')
    .addHelpText(
      'after',
      `
Without --precision, a few slow figures take 0.15 or 0.2; --scenario shows which.

Example:
  ppm-stc figure unitary-3 scalable-2 --png`,
    )
    .action(figure);
}
