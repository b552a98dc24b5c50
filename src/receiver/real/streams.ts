import type { Code } from '../../core/code.js';
import type { Codeword } from '../../core/codeword.js';
import { type Random, randomIndex } from '../../core/random.js';

/** After this many blocks, a code with its own recursion has forgotten its reference. */
const RUN_IN = 16;

/** Blocks from the middle of a stream of random words. */
export function randomBlocks(code: Code, count: number, random: Random): Codeword[] {
  const { recursion, size } = code;
  const blocks: Codeword[] = [];
  let block = recursion?.reference ?? [];
  for (let i = recursion ? -RUN_IN : 0; i < count; i++) {
    const word = randomIndex(random, size);
    // The states of a differential code are as independent and uniform as its words.
    block = recursion ? recursion.next(block, word) : code.codeword(word);
    if (i >= 0) blocks.push(block);
  }
  return blocks;
}
