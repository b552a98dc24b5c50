// Timed runs of the built library in this process.
import type { Point } from '../src/result/result.js';
import type { Choice } from '../src/scenario/scenario.js';
import { library } from './built.js';

/** No run of the benchmark gets this precise, so that its time or its symbols end it. */
export const UNREACHED_PRECISION = 1e-4;
const MOST_SECONDS = 20;
const WARM_UP_SECONDS = 0.3;

export interface TimedPoint {
  readonly point: Point;
  readonly seconds: number;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** One SNR point on one thread, with its set-up and its pilot. */
export async function timePoint(link: Choice): Promise<TimedPoint> {
  const started = performance.now();
  const { curves } = await library.simulate({ ...link, threads: 1 });
  return { point: curves[0].points[0], seconds: (performance.now() - started) / 1000 };
}

/** The plain method for about this many seconds, once its code is warm. */
export async function runPlain(link: Choice, seconds: number): Promise<TimedPoint> {
  const plain: Choice = { ...link, method: 'plain', precision: UNREACHED_PRECISION };
  await timePoint({ ...plain, maxTime: WARM_UP_SECONDS });
  const run = await timePoint({ ...plain, maxTime: seconds });
  // On a slow or busy machine, too few batches may have finished to give a variance.
  return run.point.sums.batches < 16 ? runPlain(link, 2 * seconds) : run;
}

/** Importance sampling to ±10%, pilot included: the medians over some seeds. */
export async function runImportance(
  link: Choice,
  seeds: number,
): Promise<{ ser: number; seconds: number; precise: boolean }> {
  const importance: Choice = {
    ...link,
    method: 'importance',
    precision: 0.1,
    maxTime: MOST_SECONDS,
  };
  await timePoint({ ...importance, maxTime: WARM_UP_SECONDS, seed: 'warm-up' });
  const runs: TimedPoint[] = [];
  for (let seed = 1; seed <= seeds; seed++) runs.push(await timePoint({ ...importance, seed }));
  return {
    ser: median(runs.map(({ point }) => point.ser)),
    seconds: median(runs.map(({ seconds }) => seconds)),
    precise: runs.every(({ point }) => point.stop === 'precision'),
  };
}
