import type { Random } from '../core/random.js';
import { KERNELS_BASE64, KERNELS_PAGES } from './binary.js';
import { compileBase64 } from './compile.js';
import { createMemory, growMemory, recycleMemory } from './memory.js';

type Call = (...values: (number | boolean)[]) => number;
type Address = { readonly value: number };

/** What kernels/assembly/index.ts exports. The functions are described there. */
type Exports = { readonly memory: WebAssembly.Memory } & Readonly<
  Record<'generatorState' | 'pickedGains' | 'pickedLinks' | 'poolLinks' | 'stopped', Address> &
    Record<
      | 'allocate'
      | 'drawLinks'
      | 'fillBackground'
      | 'fillChiSquares'
      | 'fillNormals'
      | 'fillPoisson'
      | 'pickSets'
      | 'preparePhotons'
      | 'runPhotonTrials'
      | 'setBackground'
      | 'setSpots'
      | 'restart'
      | 'prepareTiltedShift'
      | 'runTiltedShifts'
      | 'runTrials'
      | `prepare${'Correlation' | 'Energy' | 'Feedback' | 'Nearest' | 'Pair' | 'Shift' | 'StrongestSlot'}`
      | `set${'Clusters' | 'Code' | 'Columns' | 'Combs' | 'Fading' | 'Pools' | 'SentLog' | 'Thinning' | 'WeakLinks'}`,
      Call
    >
>;

/** An entry of a list table: an integer and its weight. */
export type Entry = readonly [number, number];

let compiled: WebAssembly.Module | undefined;

/** The kernels with a memory of their own, which serves one chain. Addresses are in bytes. */
export class Kernels {
  readonly wasm: Exports;

  /** `mostBytes` bounds the memory, and with it the address space that it reserves under a limit. */
  constructor(mostBytes?: number) {
    compiled ??= compileBase64(KERNELS_BASE64);
    const memory = createMemory(KERNELS_PAGES, mostBytes);
    const reserve = (bytes: number): void => growMemory(memory, bytes);
    const imports = { env: { memory }, vector: { reserve } };
    this.wasm = new WebAssembly.Instance(compiled, imports).exports as unknown as Exports;
  }

  /** Gives the memory to the next kernels. These must not be called again. */
  release(): void {
    recycleMemory(this.wasm.memory);
  }

  /** Room for `count` 32-bit values. It ends every view made before it. */
  allocate(count: number): number {
    return this.wasm.allocate(4 * count);
  }

  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.wasm.memory.buffer, address, count);
  }

  integers(address: number, count: number): Int32Array {
    return new Int32Array(this.wasm.memory.buffer, address, count);
  }

  /** A view of floats that is made anew whenever the memory has grown. */
  lastingFloats(address: number, count: number): () => Float32Array {
    let view = this.floats(address, count);
    return () => {
      if (view.length === 0) view = this.floats(address, count);
      return view;
    };
  }

  storeFloats(values: ArrayLike<number>): number {
    const address = this.allocate(values.length);
    this.floats(address, values.length).set(values);
    return address;
  }

  storeIntegers(values: ArrayLike<number>): number {
    const address = this.allocate(values.length);
    this.integers(address, values.length).set(values);
    return address;
  }

  /** Stores a list table, as kernels/assembly/code.ts reads it. */
  storeLists(lists: readonly (readonly Entry[])[]): number {
    const length = 2 * lists.reduce((sum, list) => sum + list.length, 0);
    const address = this.allocate(length);
    const integers = this.integers(address, length);
    const floats = this.floats(address, length);
    const starts = [address];
    let at = 0;
    for (const list of lists) {
      for (const [integer, weight] of list) {
        integers[at++] = integer;
        floats[at++] = weight;
      }
      starts.push(address + 4 * at);
    }
    return this.storeIntegers(starts);
  }

  /** Starts the vector generators afresh from a stream. */
  seed(random: Random): void {
    const state = this.integers(this.wasm.generatorState.value, 16);
    for (let i = 0; i < state.length; i++) state[i] = random() * 2 ** 32;
    this.wasm.restart();
  }
}
