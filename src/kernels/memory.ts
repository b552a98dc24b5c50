// Every WebAssembly memory is made here, so that a limit on address space holds for them all.
import { PpmStcError } from '../core/errors.js';

const PAGE_BYTES = 2 ** 16;
const MIB = 2 ** 20;
/** Addresses come back as signed 32-bit integers. */
const MOST_BYTES = 2 ** 31;

let allowedBytes = MOST_BYTES;
const spare: WebAssembly.Memory[] = [];
const capacities = new WeakMap<WebAssembly.Memory, number>();

/** Caps the memories that this thread makes from now on. Each reserves its cap in address space. */
export function limitMemories(bytes: number): void {
  allowedBytes = Math.min(bytes, MOST_BYTES);
}

/** A zeroed memory of at least `pages`, which can grow to `mostBytes` or to the thread's cap. */
export function createMemory(pages: number, mostBytes: number = MOST_BYTES): WebAssembly.Memory {
  const maximum = Math.max(pages, Math.floor(Math.min(mostBytes, allowedBytes) / PAGE_BYTES));
  const found = spare.findIndex((memory) => capacities.get(memory) === maximum * PAGE_BYTES);
  if (found >= 0) {
    const [memory] = spare.splice(found, 1);
    new Uint8Array(memory.buffer).fill(0);
    growMemory(memory, pages * PAGE_BYTES);
    return memory;
  }
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum });
    capacities.set(memory, maximum * PAGE_BYTES);
    return memory;
  } catch {
    throw new PpmStcError(
      'there is no room for a WebAssembly memory, which reserves 10 GB of address space. Under a limit such as ulimit -v, start Node (20.15 or later) with --disable-wasm-trap-handler, on its command line or in NODE_OPTIONS',
    );
  }
}

/** Hands a memory on to the next `createMemory`: the collector frees address space too late. */
export function recycleMemory(memory: WebAssembly.Memory): void {
  if (!spare.includes(memory)) spare.push(memory);
}

/** Makes a memory hold at least `bytes`. It ends every view made before it. */
export function growMemory(memory: WebAssembly.Memory, bytes: number): void {
  const held = memory.buffer.byteLength;
  if (bytes <= held) return;
  const capacity = capacities.get(memory) ?? MOST_BYTES;
  const wanted = Math.max(bytes, Math.min(2 * held, capacity));
  try {
    memory.grow(Math.ceil((wanted - held) / PAGE_BYTES));
  } catch {
    const remedy =
      capacity < MOST_BYTES
        ? 'use fewer threads, or raise the limit on address space (ulimit -v)'
        : 'use fewer antennas, positions or fingers';
    const room = Math.floor((bytes > capacity ? capacity : held) / MIB);
    throw new PpmStcError(`one curve needs more than the ${room} MB that it can have: ${remedy}`);
  }
}
