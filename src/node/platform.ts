import { availableParallelism } from 'node:os';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { importWith } from '../chain/prepare/import.js';
import { checksum } from '../core/checksum.js';
import { FileError } from '../core/errors.js';
import { limitMemories } from '../kernels/memory.js';
import type { Platform } from '../run/platform.js';
import { freeAddressSpace, shareOut } from './address-space.js';
import { exists, readBytes } from './files.js';
import { importOutsideSandbox } from './loaders.js';
import { startThreads } from './threads.js';

// The calling thread may serve one run after another, of any number of curves.
limitMemories(shareOut(freeAddressSpace() / 2, 1, Number.POSITIVE_INFINITY).memoryBytes);

importWith(importOutsideSandbox);

export const platform: Platform = {
  cores() {
    // A Slurm job may see cores that are not its own.
    const granted = Number(process.env.SLURM_CPUS_PER_TASK);
    return Math.min(availableParallelism(), granted >= 1 ? Math.floor(granted) : 1024);
  },

  async startWorkers(count, jobs, interruptible) {
    return count === 1 && !interruptible ? undefined : startThreads(count, jobs);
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
    const { loadChannel } = await import('../formats/channel/read.js');
    return loadChannel(
      paths.map((name) => ({ name, bytes: readBytes(name) })),
      options,
    );
  },

  async readCode(path, options) {
    const { readCodeFile } = await import('../formats/code/read.js');
    return readCodeFile(readBytes(path), path, options);
  },

  async readBasis(path) {
    const { readBasis } = await import('../formats/code/basis.js');
    return readBasis(readBytes(path), path);
  },

  async readCodebook(path) {
    const { parseCodebook } = await import('../formats/codebook.js');
    return parseCodebook(readBytes(path), path);
  },
};
