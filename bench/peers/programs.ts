// The peers that are programs of their own. Each opener gives a peer, or what is missing.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { batchTrials, type Peer } from './job.js';
import { jobText } from './tables.js';

/** One BLAS thread, with the kernel that OpenBLAS itself picks for this processor. */
export const env = {
  ...process.env,
  OPENBLAS_CORETYPE: undefined,
  OPENBLAS_L2_SIZE: undefined,
  OPENBLAS_NUM_THREADS: '1',
  OMP_NUM_THREADS: '1',
  MKL_NUM_THREADS: '1',
  VECLIB_MAXIMUM_THREADS: '1',
  // Otherwise glibc returns numpy's temporary arrays to the system, and faults them in again.
  MALLOC_TRIM_THRESHOLD_: String(2 ** 30),
  MALLOC_MMAP_THRESHOLD_: String(2 ** 24),
};

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

/** A command's first line of output, if it exists and succeeds. */
function ask(command: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, args, { env, encoding: 'utf8' });
  return status === 0 ? stdout.split('\n')[0].trim() : undefined;
}

function program(command: string, ...args: string[]): Peer['run'] {
  return (job) => {
    const output = execFileSync(command, args, { env, input: jobText(job), encoding: 'utf8' });
    const [seconds, ...errors] = output.split(' ').map(Number);
    return { seconds, errors, batchTrials: batchTrials(job) };
  };
}

export function openNumpy(): Peer | string {
  const version = ask('python3', '-c', 'import numpy; print(numpy.__version__)');
  if (!version) return 'numpy is skipped: it needs python3 with numpy.';
  return { name: 'numpy', version, run: program('python3', beside('main.py')) };
}

export function openItpp(): Peer | string {
  const compiler = ask('g++', '-dumpfullversion');
  const version = ask('itpp-config', '--version');
  if (!compiler || !version) return 'IT++ is skipped: it needs g++ and libitpp-dev.';
  const flags = ['-O3', '-march=native', '-DNDEBUG'];
  const binary = beside('build/itpp');
  const paths = `${ask('itpp-config', '--cflags')} ${ask('itpp-config', '--libs')}`.split(/\s+/);
  mkdirSync(beside('build'), { recursive: true });
  execFileSync('g++', [
    '-std=c++20',
    beside('main.cpp'),
    '-o',
    binary,
    ...paths.filter(Boolean),
    ...flags,
  ]);
  return {
    name: 'IT++',
    version: `${version} (g++ ${compiler} ${flags.join(' ')})`,
    run: program(binary),
  };
}
