// One instance of the public decoders' kernels serves a thread, since each memory reserves address
// space. Whoever called last keeps its tables there.
import { compileBase64 } from '../compile.js';
import { createMemory, growMemory } from '../memory.js';
import { BULK_BASE64, BULK_PAGES } from './binary.js';

type Call = (...values: (number | boolean)[]) => number;

/** What kernels/assembly/bulk/index.ts exports. The functions are described there. */
type Exports = Readonly<
  Record<
    | 'addExpectedProducts'
    | 'findBest'
    | 'findBitRatios'
    | 'findNoncentralRatios'
    | 'rowEnergies'
    | 'setBatches'
    | 'setChannel'
    | 'setFeedback'
    | 'setNoncentral'
    | 'setProducts'
    | 'setSums'
    | 'sumOfSquares'
    | 'trackBackwards'
    | 'trackForwards'
    | 'writeScores',
    Call
  >
>;

const MOST_BYTES = 2 ** 26;
/**
 * A copy is quickest between like places in a cache line, and with glibc a large array starts this
 * far into one. So input is copied to such a place, in pieces of whole lines.
 */
export const LINE_OFFSET = 16;
/** Each copy also has a cost of its own, so pieces are long, but stay in the second cache. */
export const PIECE_VALUES = 2 ** 15;
/** Room for a piece that needs no tables, after the module's constants. */
export const SCRATCH = 4096 + LINE_OFFSET;
const TABLES = 4096 + 8 * PIECE_VALUES + 64;

export class BulkKernels {
  readonly wasm: Exports;
  /** Views of the whole memory. `reserve` and `allocate` replace them. */
  doubles: Float64Array;
  floats: Float32Array;
  integers: Int32Array;
  /** Whose tables the memory holds. */
  owner: symbol | undefined;
  private readonly memory: WebAssembly.Memory;
  private end = TABLES;

  constructor() {
    const module = compileBase64(BULK_BASE64);
    const memory = createMemory(BULK_PAGES + Math.ceil(TABLES / 2 ** 16), MOST_BYTES);
    this.wasm = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
    this.memory = memory;
    this.doubles = new Float64Array(memory.buffer);
    this.floats = new Float32Array(memory.buffer);
    this.integers = new Int32Array(memory.buffer);
  }

  /** Drops all tables. */
  clear(): void {
    this.owner = undefined;
    this.end = TABLES;
  }

  /** The address of this many bytes of any content, at the start of a cache line. */
  reserve(bytes: number): number {
    const address = this.end;
    this.end += 64 * Math.ceil(bytes / 64);
    growMemory(this.memory, this.end);
    if (this.doubles.length === 0) {
      this.doubles = new Float64Array(this.memory.buffer);
      this.floats = new Float32Array(this.memory.buffer);
      this.integers = new Int32Array(this.memory.buffer);
    }
    return address;
  }

  /** The same, filled with zeros. */
  allocate(bytes: number): number {
    const address = this.reserve(bytes);
    this.doubles.fill(0, address >> 3, this.end >> 3);
    return address;
  }

  storeIntegers(values: ArrayLike<number>): number {
    const address = this.allocate(4 * values.length);
    this.integers.set(values, address >> 2);
    return address;
  }

  doublesAt(address: number, count: number): Float64Array {
    return this.doubles.subarray(address >> 3, (address >> 3) + count);
  }
}

let shared: BulkKernels | null | undefined;

/** The thread's kernels, or undefined without WebAssembly SIMD, the right to compile, or room. */
export function bulkKernels(): BulkKernels | undefined {
  if (shared === undefined) {
    try {
      shared = new BulkKernels();
    } catch {
      shared = null;
    }
  }
  return shared ?? undefined;
}
