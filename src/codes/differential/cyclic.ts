import type { Arithmetic } from '../../core/arithmetic.js';
import { checkInteger } from '../../core/check.js';
import type { Code, Decoder } from '../../core/code.js';
import { cellCount, type Pulse } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';

/**
 * The structure behind the unitary and the scalable code. Number a block's N = P·M cells
 * n = slot·P + duration, modulo N. In state θ·N + n, antenna p sends a run of θ + 1 pulses in the
 * cells n + p, n + p + P, … The unitary code has θ = 0 only.
 */
export interface CyclicShape {
  readonly tx: number;
  /** N. */
  readonly cells: number;
  /** Θ, the longest run. */
  readonly theta: number;
}

export function cyclicCode(
  name: string,
  { tx, ppm, theta }: { tx: number; ppm: number; theta: number },
  decoders: readonly Decoder[],
): Code {
  const cells = tx * ppm;
  const size = cells * theta;
  return {
    name,
    tx,
    durations: tx,
    slots: ppm,
    size,
    differential: true,
    decoders,
    codeword(index) {
      const run = Math.floor(checkInteger('index', index, 0, size - 1) / cells) + 1;
      const amplitude = 1 / Math.sqrt(run);
      const pulses: Pulse[] = [];
      for (let antenna = 0; antenna < tx; antenna++) {
        for (let i = 0; i < run; i++) {
          const cell = (index + antenna + i * tx) % cells;
          pulses.push({ antenna, duration: cell % tx, slot: Math.floor(cell / tx), amplitude });
        }
      }
      return pulses;
    },
  };
}

export function cyclicShapeOf(code: Code): CyclicShape {
  const cells = cellCount(code);
  if (!code.differential || code.recursion || code.durations !== code.tx || code.size % cells) {
    throw new InputError('code', code.name, 'the unitary or the scalable code for this decoder');
  }
  return { tx: code.tx, cells, theta: code.size / cells };
}

/** Room for a block in cyclic order, twice over, so that no window of cells has to wrap. */
export function cyclicBuffer({ cells }: CyclicShape, branches: number): Float64Array {
  return new Float64Array(2 * cells * branches);
}

/** Copies one block of `received` into a `cyclicBuffer`. */
export function loadCyclic(
  { tx, cells }: CyclicShape,
  received: Float64Array,
  block: number,
  out: Float64Array,
): void {
  const length = out.length >> 1;
  const branches = (length / cells) | 0;
  const stride = tx * branches;
  let from = block * length;
  for (let first = 0; first < stride; first += branches) {
    for (let to = first; to < length; to += stride) {
      for (let i = to; i < to + branches; i++) out[i] = out[i + length] = received[from++];
    }
  }
}

/** out[at + n] = values[n] + … + values[n + P − 1], with indices modulo N. */
export function sumOverAntennas(
  { tx, cells }: CyclicShape,
  arithmetic: Arithmetic,
  values: Float64Array,
  out: Float64Array,
  at: number,
): void {
  // A sliding sum takes two operations a step, so it pays from four antennas on.
  const summed = tx > 3 ? 1 : cells;
  let sum = 0;
  for (let n = 0; n < summed; n++) {
    sum = values[n];
    for (let i = n + 1; i < n + tx; i++) {
      sum = arithmetic.add(sum, values[i < cells ? i : i - cells]);
    }
    out[at + n] = sum;
  }
  for (let n = summed, last = n + tx - 1; n < cells; n++, last++) {
    const entering = values[last < cells ? last : last - cells];
    sum = arithmetic.add(arithmetic.subtract(sum, values[n - 1]), entering);
    out[at + n] = sum;
  }
}

/** Returns a function that writes ‖C_bᵀ·Y‖²/2 for every state b, from a `cyclicBuffer`. */
export function stateEnergies(
  shape: CyclicShape,
  { branches, arithmetic }: DecoderSetup,
): (block: Float64Array, out: Float64Array, at: number) => void {
  const { tx, cells, theta } = shape;
  const length = cells * branches;
  const runs = new Float64Array(theta > 1 ? length : 0);
  const energies = new Float64Array(cells);
  return (block, out, at) => {
    for (let i = 0; i < runs.length; i++) runs[i] = block[i];
    for (let run = 0, to = at; run < theta; run++, to += cells) {
      if (run > 0) arithmetic.accumulate(runs, 0, block, run * tx * branches, length);
      const rows = run > 0 ? runs : block;
      for (let n = 0; n < cells; n++) {
        energies[n] = arithmetic.dot(rows, n * branches, rows, n * branches, branches);
      }
      sumOverAntennas(shape, arithmetic, energies, out, to);
      const weight = 0.5 / (run + 1);
      for (let i = to; i < to + cells; i++) out[i] = arithmetic.multiply(out[i], weight);
    }
  };
}
