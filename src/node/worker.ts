import { parentPort, workerData } from 'node:worker_threads';
import { limitMemories } from '../kernels/memory.js';
import { serve } from '../run/thread.js';
import { registerLoaders } from './loaders.js';

export interface WorkerData {
  readonly memoryBytes: number;
  /** What the caller's `--import` flags name. */
  readonly imports: readonly string[];
}

const { memoryBytes, imports } = workerData as WorkerData;
limitMemories(memoryBytes);
parentPort?.on(
  'message',
  serve(
    (reply) => parentPort?.postMessage(reply),
    () => registerLoaders(imports),
  ),
);
