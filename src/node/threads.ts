import { Worker } from 'node:worker_threads';
import type { Job } from '../chain/prepare/job.js';
import type { Workers } from '../run/platform.js';
import { Pool, type StartThread } from '../run/pool.js';
import { modulesOf } from '../run/thread.js';
import { freeAddressSpace, shareOut } from './address-space.js';
import { loaderFlags } from './loaders.js';
import type { WorkerData } from './worker.js';

/** Without a size for its code, each thread reserves 512 MB of address space for it. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 8, codeRangeSizeMb: 32 };

/** The worker is text and no file, so that a bundler cannot leave it behind. */
export async function startThreads(wanted: number, jobs: readonly Job[]): Promise<Workers> {
  const { source } = await import('#node-worker');
  const { threads, memoryBytes } = shareOut(freeAddressSpace(), wanted, jobs.length);
  const custom = modulesOf(jobs).length > 0;
  const { execArgv, imports } = loaderFlags(custom ? process.execArgv : []);
  if (custom) imports.unshift(...loaderFlags(process.env.NODE_OPTIONS?.split(/\s+/) ?? []).imports);
  const workerData: WorkerData = { memoryBytes, imports };
  const options = { eval: true, execArgv, workerData, resourceLimits: RESOURCE_LIMITS };
  const start: StartThread = (onReply, onDeath) => {
    const worker = new Worker(source, options)
      .on('message', onReply)
      .on('error', onDeath)
      .on('exit', (status) => onDeath(new Error(`it exited with status ${status}`)));
    return { send: (request) => worker.postMessage(request), end: () => worker.terminate() };
  };
  const reason = 'no more fit within the limit on address space (ulimit -v)';
  return new Pool(start, jobs, threads, wanted, reason);
}
