import type { Job } from '../chain/prepare/job.js';
import { FileError } from '../core/errors.js';
import type { Platform, Workers } from '../run/platform.js';
import { Pool, type StartThread } from '../run/pool.js';

let workerUrl: string | undefined;

/** The worker is text and no file, so that a bundler cannot leave it behind. */
async function startWebWorkers(count: number, jobs: readonly Job[]): Promise<Workers> {
  const { source } = await import('#web-worker');
  const start: StartThread = (onReply, onDeath) => {
    if (typeof Worker === 'undefined') throw new Error('there are no Web Workers here');
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }) => onReply(data);
    worker.onerror = ({ message }) =>
      onDeath(
        new Error(message || "the page's Content-Security-Policy must allow worker-src blob:"),
      );
    return { send: (request) => worker.postMessage(request), end: () => worker.terminate() };
  };
  return new Pool(start, jobs, count);
}

function noFiles(name: string): never {
  throw new FileError(
    `cannot read ${name} in a browser: parse its bytes with ppm-stc/formats, and pass the result`,
  );
}

export const platform: Platform = {
  cores: () => globalThis.navigator?.hardwareConcurrency ?? 1,
  startWorkers: startWebWorkers,
  moduleUrl: async (specifier) => new URL(specifier, globalThis.location?.href).href,
  moduleDigest: async () => '',
  isFile: async (name) => /[./\\]/.test(name),
  readChannel: async (paths) => noFiles(paths[0]),
  readCode: async (path) => noFiles(path),
  readBasis: async (path) => noFiles(path),
  readCodebook: async (path) => noFiles(path),
};
