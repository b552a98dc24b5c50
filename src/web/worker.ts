import type { Job } from '../chain/prepare/job.js';
import { createTaskRunner, type Task } from '../run/tasks.js';

let run = createTaskRunner([]);

// The first message holds the run's jobs, and each later one a task.
self.onmessage = async ({ data }: MessageEvent<{ jobs: Job[] } | { id: number; task: Task }>) => {
  if ('jobs' in data) run = createTaskRunner(data.jobs);
  else self.postMessage({ id: data.id, answer: await run(data.task) });
};
