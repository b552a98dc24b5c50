// Timed runs of the built package in fresh processes.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Result } from '../src/result/result.js';
import type { Choice } from '../src/scenario/scenario.js';
import { builtUrl, CLI_PATH } from './built.js';
import { UNREACHED_PRECISION } from './measure.js';

export const MEMORY_LIMIT_MB = 300;

export interface ProcessRun {
  readonly seconds: number;
  readonly peakMb: number;
  readonly result: Result;
}

export interface MarkedRun extends ProcessRun {
  /** The first point's progress. */
  readonly marks: readonly (readonly [seconds: number, symbols: number])[];
}

/** On Linux a child's `maxRSS` starts at the size of its parent, and VmHWM does not. */
const PEAK_REPORTER = `
  import { existsSync, readFileSync, writeSync } from 'node:fs';
  process.on('exit', () => {
    const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
    const kib = /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS;
    writeSync(2, '\\n' + kib);
  });`;

const TIMED_SIMULATION = `
  const [url, text] = process.argv.slice(1);
  const { simulate } = await import(url);
  const scenario = JSON.parse(text);
  await simulate({ ...scenario, threads: 1, maxTime: 0.3 });
  const started = performance.now();
  const elapsed = () => (performance.now() - started) / 1000;
  const marks = [];
  const onProgress = ({ result }) => marks.push([elapsed(), result.curves[0].points[0].symbols]);
  const result = await simulate(scenario, { onProgress });
  console.log(JSON.stringify({ result, marks, seconds: elapsed() }));`;

/** Node with these arguments, from its start to its end. */
export async function runNode(
  args: readonly string[],
): Promise<{ seconds: number; stdout: string; stderr: string }> {
  const started = performance.now();
  const output = await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 26 });
  return { ...output, seconds: (performance.now() - started) / 1000 };
}

async function runWatched(
  args: readonly string[],
): Promise<{ seconds: number; stdout: string; peakMb: number }> {
  const reporter = `data:text/javascript,${encodeURIComponent(PEAK_REPORTER)}`;
  const { stderr, ...run } = await runNode(['--import', reporter, ...args]);
  return { ...run, peakMb: (Number(stderr.split('\n').at(-1)) * 1024) / 1e6 };
}

/** `ppm-stc simulate`, start-up included. */
export async function runCommand(scenario: Choice): Promise<ProcessRun> {
  const flags = Object.entries(scenario).flatMap(([field, value]) => [
    `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`,
    String(value),
  ]);
  const { stdout, ...run } = await runWatched([CLI_PATH, 'simulate', ...flags, '--json']);
  return { ...run, result: JSON.parse(stdout) };
}

/** The plain method up to the scenario's limit. The time is that of the call to `simulate`. */
export async function runPlainApart(scenario: Choice): Promise<MarkedRun> {
  const text = JSON.stringify({ ...scenario, method: 'plain', precision: UNREACHED_PRECISION });
  const script = ['--input-type=module', '--eval', TIMED_SIMULATION];
  const { stdout, peakMb } = await runWatched([...script, builtUrl('index'), text]);
  return { ...JSON.parse(stdout), peakMb };
}

export function symbolsOf({ result }: ProcessRun): number {
  return result.curves.flatMap(({ points }) => points).reduce((sum, p) => sum + p.symbols, 0);
}

/** The plain method's symbols a second on one thread, once it is under way. */
export async function steadyPace(
  link: Choice,
  seconds: number,
): Promise<{ pace: number; peakMb: number }> {
  const { marks, peakMb } = await runPlainApart({ ...link, threads: 1, maxTime: seconds });
  const steady = marks.filter(([, symbols]) => symbols > 0);
  if (steady.length < 4) return steadyPace(link, 2 * seconds);
  const [first, last] = [steady[0], steady[steady.length - 1]];
  return { pace: (last[1] - first[1]) / (last[0] - first[0]), peakMb };
}

/** About how many symbols the plain method decides in this many seconds on one thread. */
export async function symbolsIn(link: Choice, seconds: number): Promise<number> {
  return Math.ceil(seconds * (await steadyPace(link, 1)).pace);
}
