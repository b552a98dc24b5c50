import type { Codeword } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import type { Kernels } from '../instance.js';

/** Blocks as a list table, with a list of (slot << 16 | antenna, amplitude) for each duration. */
export class BlockTable {
  readonly address: number;
  private readonly entries: number;

  /** Has room for `count` blocks, with `pulses` in all. */
  constructor(
    private readonly kernels: Kernels,
    private readonly durations: number,
    readonly count: number,
    private readonly pulses: number,
  ) {
    this.address = kernels.allocate(count * durations + 1);
    this.entries = kernels.allocate(2 * pulses);
  }

  write(blocks: readonly Codeword[]): this {
    const { kernels, durations, entries, pulses } = this;
    const total = blocks.reduce((sum, block) => sum + block.length, 0);
    if (total > pulses)
      throw new InputError('the pulses of the blocks', total, `at most ${pulses}`);
    const starts = kernels.integers(this.address, this.count * durations + 1);
    const keys = kernels.integers(entries, 2 * pulses);
    const amplitudes = kernels.floats(entries, 2 * pulses);
    let at = 0;
    starts[0] = entries;
    for (let list = 0; list < blocks.length * durations; list++) {
      for (const { antenna, duration, slot, amplitude } of blocks[Math.floor(list / durations)]) {
        if (duration !== list % durations) continue;
        keys[at++] = (slot << 16) | antenna;
        amplitudes[at++] = amplitude;
      }
      starts[list + 1] = entries + 4 * at;
    }
    return this;
  }
}
