import { messageOf, PpmStcError } from '../core/errors.js';
import type { Workers } from './platform.js';
import type { PointProgress } from './progress.js';
import { type Answer, errorOf, SAMPLERS_KEPT, type Task } from './tasks.js';

export interface Schedule {
  readonly workers: Workers;
  readonly threads: number;
  /** Tasks in flight at once. */
  readonly depth: number;
  readonly deadline: number;
  readonly signal?: AbortSignal;
  /** Called after each answer. */
  tick(): void;
}

const ATTEMPTS = 3;
/** `setTimeout` takes no more. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/** A batch is a pure function, so one whose thread died is simply run again. */
async function attempt(workers: Workers, task: Task, isOver: () => boolean): Promise<Answer> {
  for (let tries = 1; ; tries++) {
    try {
      return await workers.run(task);
    } catch (error) {
      if (tries < ATTEMPTS && !isOver()) continue;
      throw new PpmStcError(`a worker thread died ${tries} times on one task: ${messageOf(error)}`);
    }
  }
}

/** The point that has had the least work, so that all curves take shape together. */
function neediest(points: readonly PointProgress[], timed: boolean): PointProgress | undefined {
  const curves = new Set<number>();
  let found: PointProgress | undefined;
  for (const point of points) {
    if (point.stop !== 'running') continue;
    // More curves at once would have the threads rebuild their samplers, but a deadline must see all.
    if (curves.add(point.curve).size > SAMPLERS_KEPT && !timed) break;
    if (point.wantsWork && (!found || point.work.issued < found.work.issued)) found = point;
  }
  return found;
}

/** Hands out tasks until every point has stopped, the time is up, or the signal comes. */
export function runPoints(points: readonly PointProgress[], schedule: Schedule): Promise<void> {
  const { workers, threads, depth, deadline, signal } = schedule;
  const timed = Number.isFinite(deadline);
  return new Promise((resolve, reject) => {
    let running = 0;
    let over = false;
    const abort = (): void => finish('aborted');
    const wait = deadline - performance.now();
    const timer = wait < LONGEST_WAIT_MS ? setTimeout(() => finish('time'), wait) : undefined;

    function finish(stop: 'time' | 'aborted', error?: unknown): void {
      over = true;
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      for (const point of points) if (point.stop === 'running') point.stop = stop;
      if (error === undefined) resolve();
      else reject(error);
    }

    async function run(point: PointProgress): Promise<void> {
      const { task, accept } = point.nextTask(threads);
      running++;
      const answer = await attempt(workers, task, () => over);
      running--;
      if (over) return;
      if ('failure' in answer) throw errorOf(answer.failure);
      accept(answer);
      refill();
      if (!over) schedule.tick();
    }

    function refill(): void {
      if (signal?.aborted) abort();
      else if (performance.now() >= deadline || points.every(({ stop }) => stop !== 'running'))
        finish('time');
      while (!over && running < depth) {
        const point = neediest(points, timed);
        if (!point) break;
        run(point).catch((error) => finish('aborted', error));
      }
    }

    signal?.addEventListener('abort', abort);
    refill();
  });
}
