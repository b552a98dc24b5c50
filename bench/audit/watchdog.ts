// A pilot or a batch that never ends holds this thread, so another has to say which point it was.
import { Worker } from 'node:worker_threads';

const SOURCE = `
const { parentPort } = require('node:worker_threads');
const { writeSync } = require('node:fs');
const used = () => process.cpuUsage().user / 1e6;
let watched;
parentPort.on('message', (task) => { watched = task && { ...task, end: used() + task.seconds }; });
setInterval(() => {
  if (!watched || used() < watched.end) return;
  writeSync(1, 'FOUND: no end in ' + watched.seconds + ' s of processor time\\n    ' + watched.name + '\\n');
  process.kill(process.pid, 'SIGKILL');
}, 500);
`;

let worker: Worker | undefined;

/** Ends the process, with the task's name, if that takes more than this much processor time. */
export async function watch<T>(name: string, seconds: number, task: () => Promise<T>): Promise<T> {
  if (!worker) {
    worker = new Worker(SOURCE, { eval: true, execArgv: [] });
    worker.unref();
  }
  worker.postMessage({ name, seconds });
  try {
    return await task();
  } finally {
    worker.postMessage(undefined);
  }
}
