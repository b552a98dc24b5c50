// Living within `ulimit -v`, which counts what is reserved and not only what is used.
import { readFileSync } from 'node:fs';

const MIB = 2 ** 20;
/** Left for the calling thread to grow into. */
const SPARE_BYTES = 768 * MIB;
/** A thread's compiled code, its allocator's arena and its heap. */
const THREAD_BYTES = 320 * MIB;
/** Threads are given up before a WebAssembly memory gets less than this. */
const FEWEST_MEMORY_BYTES = 32 * MIB;
const MOST_MEMORIES = 16;

function readNumber(file: string, pattern: RegExp): number | undefined {
  try {
    const found = pattern.exec(readFileSync(file, 'utf8'));
    return found ? Number(found[1]) : undefined;
  } catch {
    // Only Linux has these files, and only Linux enforces the limit.
    return undefined;
  }
}

/** The limit on this process's address space in bytes, if it has one. */
export function addressLimit(): number | undefined {
  return readNumber('/proc/self/limits', /^Max address space\s+(\d+)/m);
}

/** The bytes of address space that are left, or infinity. */
export function freeAddressSpace(): number {
  const limit = addressLimit();
  if (limit === undefined) return Number.POSITIVE_INFINITY;
  return limit - 1024 * (readNumber('/proc/self/status', /^VmSize:\s+(\d+)/m) ?? 0);
}

/** How many of the threads wanted fit into `free` bytes, and what each of their memories may take. */
export function shareOut(
  free: number,
  wanted: number,
  curves: number,
): { threads: number; memoryBytes: number } {
  const memories = Math.min(MOST_MEMORIES, 2 * curves + 2);
  const room = free - SPARE_BYTES;
  const fitting = Math.floor(room / (THREAD_BYTES + memories * FEWEST_MEMORY_BYTES));
  const threads = Math.max(1, Math.min(wanted, fitting));
  const share = (room / threads - THREAD_BYTES) / memories;
  return { threads, memoryBytes: Math.max(FEWEST_MEMORY_BYTES, share) };
}
