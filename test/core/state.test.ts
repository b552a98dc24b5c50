import { expect, test } from 'vitest';
import { nextState, wordBetween } from '../../src/core/state.js';

test.each([
  [{ size: 12 }, 12],
  [{ size: 12, cycle: 4 }, 4],
  [{ size: 12, cycle: 1 }, 1],
])('the states of %o add digit by digit, and the word between them is found', (code, cycle) => {
  for (let state = 0; state < code.size; state++) {
    for (let word = 0; word < code.size; word++) {
      const high = (Math.floor(state / cycle) + Math.floor(word / cycle)) % (code.size / cycle);
      const next = high * cycle + ((state + word) % cycle);
      expect(nextState(code, state, word)).toBe(next);
      expect(wordBetween(code, state, next)).toBe(word);
    }
  }
});
