// The state of a differential code is the index of the codeword that it sent last.
import type { Code } from './code.js';

type Numbering = Pick<Code, 'size' | 'cycle'>;

/** The state that sending `word` leads to. */
export function nextState({ size, cycle = size }: Numbering, state: number, word: number): number {
  const carry = (state % cycle) + (word % cycle) >= cycle ? cycle : 0;
  return (state + word - carry) % size;
}

/** The word that leads from one state to another. */
export function wordBetween(
  { size, cycle = size }: Numbering,
  earlier: number,
  later: number,
): number {
  if (cycle === size) return later < earlier ? later - earlier + size : later - earlier;
  const borrow = later % cycle < earlier % cycle ? cycle : 0;
  return (later - earlier + borrow + size) % size;
}
