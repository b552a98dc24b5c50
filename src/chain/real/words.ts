import type { Code } from '../../core/code.js';
import { type Codeword, cellCount } from '../../core/codeword.js';
import { createRandom, type Random, randomIndex } from '../../core/random.js';
import { nextState } from '../../core/state.js';
import { randomBlocks } from '../../receiver/real/streams.js';

const MOST_LISTED_PULSES = 2 ** 17;
const SAMPLED_WORDS = 64;

/** All codewords, if each block is one of them and they are few enough for a table. */
export function listCodewords(code: Code): Codeword[] | undefined {
  if (code.recursion || code.size * code.codeword(0).length > MOST_LISTED_PULSES) return undefined;
  return Array.from({ length: code.size }, (_, index) => code.codeword(index));
}

/** The most pulses in a block. For a code that cannot be listed, a generous guess. */
export function mostPulses(code: Code, codewords?: readonly Codeword[]): number {
  const most = (blocks: readonly Codeword[]): number =>
    blocks.reduce((count, { length }) => Math.max(count, length), 1);
  if (codewords) return most(codewords);
  const seen = most(randomBlocks(code, SAMPLED_WORDS, createRandom('pulses')));
  const full = code.tx * cellCount(code);
  return Math.max(seen, code.recursion ? full : Math.min(full, 2 * seen));
}

/** The wanted user's stream, for trials whose blocks the kernel cannot draw. */
export class WordStream {
  private last?: Codeword;

  constructor(
    private readonly code: Code,
    private readonly frame: number | undefined,
    private readonly before: number,
    private readonly count: number,
  ) {}

  /** Makes what follows depend on the random stream alone. */
  restart(): void {
    this.last = undefined;
  }

  /** Gives a trial's blocks, from `before` ahead of its first. Fills in the words that it decides. */
  draw(words: Int32Array, random: Random): Codeword[] {
    const { code, frame, before } = this;
    const { recursion, differential, size } = code;
    const blocks: Codeword[] = [];
    let state = randomIndex(random, size);
    for (let block = -before; blocks.length < this.count; block++) {
      const word = randomIndex(random, size);
      const opens = frame !== undefined && block % frame === 0;
      state = differential ? (opens ? 0 : nextState(code, state, word)) : word;
      if (!recursion) this.last = code.codeword(state);
      else if (opens) this.last = recursion.reference;
      // A recursion takes long to forget its start, so each trial goes on where the last one ended.
      else if (blocks.length === 0 || !this.last) this.last ??= randomBlocks(code, 1, random)[0];
      else this.last = recursion.next(this.last, word);
      blocks.push(this.last);
      const index = differential ? block - 1 : block;
      if (index >= 0 && index < words.length) words[index] = word;
    }
    return blocks;
  }
}
