import { readFileSync, rmSync } from 'node:fs';

/**
 * The source of `meet()`, for a module of a user's. On a worker thread it signs `file`, and waits
 * until a second thread has: a short run could otherwise end before that one is up. Run two points
 * or more, so that there is a task for it meanwhile.
 */
export const meetingAt = (file) => `
import { appendFileSync, readFileSync } from 'node:fs';
import { threadId } from 'node:worker_threads';
let met = threadId === 0;
function meet() {
  if (met) return;
  met = true;
  const file = ${JSON.stringify(file)};
  appendFileSync(file, threadId + '\\n');
  const alone = () => readFileSync(file, 'utf8').trim() === String(threadId);
  const idle = new Int32Array(new SharedArrayBuffer(4));
  for (let waits = 0; waits < 6000 && alone(); waits++) Atomics.wait(idle, 0, 0, 10);
}`;

/** How many worker threads signed `file`, which is then cleared for the next run. */
export function threadsMet(file) {
  const threads = new Set(readFileSync(file, 'utf8').trim().split('\n'));
  rmSync(file);
  return threads.size;
}
