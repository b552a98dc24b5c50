import type { Job } from '../chain/prepare/job.js';
import { FileError } from '../core/errors.js';
import type { Platform, Workers } from '../run/platform.js';
import type { Answer } from '../run/tasks.js';

interface Lane {
  readonly worker: Worker;
  readonly pending: Map<number, { resolve(answer: Answer): void; reject(error: Error): void }>;
}

function startWebWorkers(count: number, jobs: readonly Job[]): Workers {
  let nextId = 0;
  function start(index: number): Lane {
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
    const pending: Lane['pending'] = new Map();
    worker.onmessage = ({ data }: MessageEvent<{ id: number; answer: Answer }>) => {
      pending.get(data.id)?.resolve(data.answer);
      pending.delete(data.id);
    };
    worker.onerror = (event) => {
      worker.terminate();
      lanes[index] = undefined;
      for (const { reject } of pending.values())
        reject(new Error(event.message ?? 'it did not load'));
    };
    worker.postMessage({ jobs });
    return { worker, pending };
  }
  const lanes: (Lane | undefined)[] = new Array(count).fill(undefined);
  return {
    run(task) {
      const loads = lanes.map((lane) => lane?.pending.size ?? 0);
      const index = loads.indexOf(Math.min(...loads));
      const lane = lanes[index] ?? start(index);
      lanes[index] = lane;
      return new Promise((resolve, reject) => {
        lane.pending.set(nextId, { resolve, reject });
        lane.worker.postMessage({ id: nextId++, task });
      });
    },
    async close() {
      for (const lane of lanes) lane?.worker.terminate();
    },
  };
}

function noFiles(name: string): never {
  throw new FileError(
    `cannot read ${name} in a browser: parse its bytes with ppm-stc/formats, and pass the result`,
  );
}

export const platform: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  startWorkers: async (count, jobs) =>
    typeof Worker === 'undefined' ? undefined : startWebWorkers(count, jobs),
  moduleUrl: async (specifier) => new URL(specifier, globalThis.location?.href).href,
  moduleDigest: async () => '',
  isFile: async (name) => /[./\\]/.test(name),
  readChannel: async (paths) => noFiles(paths[0]),
  readCodebook: async (path) => noFiles(path),
};
