// A worker thread's side of the pool, the same in Node and in a browser.
import { importPart } from '../chain/prepare/custom.js';
import type { Job } from '../chain/prepare/job.js';
import { messageOf } from '../core/errors.js';
import { type Answer, createTaskRunner, type Task } from './tasks.js';

/** The first request holds the run's jobs, and each later one a task. */
export type Request = { jobs: readonly Job[] } | { task: Task };
/** Each request gets one reply, in their order. */
export type Reply = { ready: true } | { unfit: string } | { answer: Answer };

/** The user modules that the jobs name. */
export function modulesOf(jobs: readonly Job[]): string[] {
  const parts: unknown[] = jobs.flatMap((job) => Object.values(job).flat());
  const urls = parts.map((part) => (part as { url?: unknown } | undefined)?.url);
  return [...new Set(urls.filter((url) => typeof url === 'string'))];
}

/** The handler of a thread's requests. `prepare` runs before any user module is loaded. */
export function serve(
  send: (reply: Reply) => void,
  prepare?: () => Promise<void>,
): (request: Request) => void {
  let run = createTaskRunner([]);
  let last = Promise.resolve();

  async function reply(request: Request): Promise<Reply> {
    if ('task' in request) return { answer: await run(request.task) };
    try {
      await prepare?.();
      for (const url of modulesOf(request.jobs)) await importPart(url);
      run = createTaskRunner(request.jobs);
      return { ready: true };
    } catch (error) {
      return { unfit: messageOf(error) };
    }
  }

  return (request) => {
    last = last.then(() => reply(request)).then(send);
  };
}
