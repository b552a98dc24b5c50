// The audited build, and single points from it on a budget of processor time.
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { flagOf } from '../../src/cli/flags.js';
import type { Point, Result } from '../../src/result/result.js';
import type { Scenario } from '../../src/scenario/scenario.js';
import { FEWEST_BATCHES } from './evidence.js';
import type { Fields } from './kinds.js';

export type Library = typeof import('../../src/index.js');

export function loadBuild(folder: string): Promise<Library> {
  return import(pathToFileURL(resolve(folder, 'index.js')).href);
}

export function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The field that the build refused, if that is what the error says. */
export function refusedField(error: unknown): string | undefined {
  const { name, field, value } = Object(error) as Record<string, unknown>;
  if (name !== 'InputError') return undefined;
  return String(field === 'a field of a scenario' ? value : field);
}

/** Runs on this thread, and ends at the first report of progress after `seconds`. */
export async function runPoint(library: Library, fields: Fields, seconds: number): Promise<Point> {
  const started = cpuSeconds();
  let partial: Result | undefined;
  // A signal or a time limit would start a thread for each point, and count the machine's load.
  const onProgress = ({ result }: { result: Result }): void => {
    const { batches } = result.curves[0].points[0].sums;
    // A point of too few batches says nothing, which is worth some more time to avoid.
    const allowed = batches < FEWEST_BATCHES ? 4 * seconds : seconds;
    if (batches === 0 || cpuSeconds() - started < allowed) return;
    partial = result;
    throw new Error('the time is up');
  };
  const scenario = { maxSymbols: 1e15, ...fields, threads: 1 } as Scenario;
  const result = await library.simulate(scenario, { onProgress }).catch((error) => {
    if (!partial) throw error;
    return partial;
  });
  return result.curves[0].points[0];
}

export function flagsOf(fields: Fields): string {
  const given = Object.entries(fields).filter(([, value]) => value !== undefined);
  return given
    .map(([field, value]) => {
      if (value === false) return `--no-${field}`;
      return value === true ? flagOf(field) : `${flagOf(field)} ${value}`;
    })
    .join(' ');
}
