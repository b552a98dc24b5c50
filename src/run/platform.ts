import type { Job } from '../chain/prepare/job.js';
import type { Loader } from '../chain/prepare/loader.js';
import type { Answer, Task } from './tasks.js';

/** Threads that each hold the jobs of one run. */
export interface Workers {
  /** Rejects only if the thread died. A task's own error comes back in its answer. */
  run(task: Task): Promise<Answer>;
  close(): Promise<void>;
  /** Why the run has fewer threads than it asked for, once that is known. */
  readonly note?: string;
}

/** What differs between Node and a browser. */
export interface Platform extends Loader {
  cores(): number;
  /** Undefined where the calling thread serves as well. It cannot be interrupted within a task. */
  startWorkers(
    count: number,
    jobs: readonly Job[],
    interruptible: boolean,
  ): Promise<Workers | undefined>;
}
