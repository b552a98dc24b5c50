import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checksum } from '../core/checksum.js';
import { FileError } from '../core/errors.js';
import type { Platform } from '../run/platform.js';
import { exists, readBytes } from './files.js';

export const platform: Platform = {
  cores() {
    // A Slurm job may see cores that are not its own.
    const granted = Number(process.env.SLURM_CPUS_PER_TASK);
    return Math.min(availableParallelism(), granted >= 1 ? Math.floor(granted) : 1024);
  },

  async startWorkers(count, jobs, interruptible) {
    if (count === 1 && !interruptible) return undefined;
    const { Piscina } = await import('piscina');
    const pool = new Piscina({
      filename: createRequire(import.meta.url).resolve('#worker'),
      minThreads: count,
      maxThreads: count,
      concurrentTasksPerWorker: 2,
      recordTiming: false,
      workerData: jobs,
      // Flags such as --input-type or --eval belong to the caller's script, and would stop a worker.
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    // A thread that dies fails its tasks, and the scheduler runs those again.
    pool.on('error', () => {});
    return { run: (task) => pool.run(task), close: () => pool.destroy() };
  },

  async moduleUrl(specifier) {
    const [, location, name = ''] = /^(.*?)(#\w+)?$/s.exec(specifier) ?? [];
    const path = location.startsWith('file:') ? fileURLToPath(location) : location;
    if (!exists(path)) throw new FileError(`cannot load ${location}: no such file`);
    return pathToFileURL(path).href + name;
  },

  moduleDigest: async (url) => checksum([readBytes(fileURLToPath(url))]),

  isFile: async (name) => /[./\\]/.test(name) || exists(name),

  async readChannel(paths, options) {
    const { readChannel } = await import('../formats/channel/read.js');
    return readChannel(
      paths.map((name) => ({ name, bytes: readBytes(name) })),
      options,
    );
  },

  async readCodebook(path) {
    const { parseCodebook } = await import('../formats/codebook.js');
    return parseCodebook(readBytes(path), path);
  },
};
