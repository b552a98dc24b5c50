// Two searches by simulated annealing. Their work is counted, not timed, so that they repeat.
import { createRandom, exponential, randomIndex } from '../core/random.js';

const MOST_WORK = 6e7;
const WORK_A_PAIR = 3000;
const WORK_A_TRY = 20;
/** The temperature falls from the first of these shares of the typical change to the second. */
const HOT = 0.3;
const COLD = 0.002;

interface Moves {
  /** Picks two things to exchange, and returns the change in cost. */
  propose(pick: (count: number) => number): number;
  /** Makes that exchange, and returns the work that it took. */
  accept(): number;
  /** What `anneal` returns the best of. */
  readonly state: Int32Array;
}

function anneal(moves: Moves, size: number): Int32Array {
  const random = createRandom('anneal');
  const pick = (count: number): number => randomIndex(random, count);
  const tries = Array.from({ length: 256 }, () => Math.abs(moves.propose(pick)));
  const typical = tries.reduce((a, b) => a + b) / tries.length;
  const budget = Math.min(MOST_WORK, WORK_A_PAIR * size * size);
  const best = moves.state.slice();
  let cost = 0;
  let least = 0;
  for (let work = 0; work < budget; work += WORK_A_TRY) {
    const change = moves.propose(pick);
    const temperature = typical * HOT * (COLD / HOT) ** (work / budget);
    if (change > 0 && change >= temperature * exponential(random)) continue;
    work += moves.accept();
    cost += change;
    if (cost >= least - 1e-9 * typical) continue;
    least = cost;
    best.set(moves.state);
  }
  return best;
}

/** The `count` of `size` words with the least sum of weights between them that was found, rising. */
export function chooseWords(weights: Float64Array, size: number, count: number): number[] {
  // The first `count` are kept. A word's load is its weight towards those.
  const state = Int32Array.from({ length: size }, (_, word) => word);
  if (count === size) return [...state];
  const loads = new Float64Array(size);
  const shift = (word: number, sign: number): void => {
    for (let other = 0; other < size; other++) loads[other] += sign * weights[word * size + other];
  };
  for (const word of state) shift(word, 1);
  for (let last = size - 1; last >= count; last--) {
    let worst = last;
    for (let i = 0; i < last; i++) if (loads[state[i]] > loads[state[worst]]) worst = i;
    [state[worst], state[last]] = [state[last], state[worst]];
    shift(state[last], -1);
  }
  let kept = 0;
  let spare = 0;
  const moves: Moves = {
    state,
    propose(pick) {
      kept = pick(count);
      spare = count + pick(size - count);
      return loads[state[spare]] - weights[state[kept] * size + state[spare]] - loads[state[kept]];
    },
    accept() {
      shift(state[kept], -1);
      shift(state[spare], 1);
      [state[kept], state[spare]] = [state[spare], state[kept]];
      return 2 * size;
    },
  };
  return [...anneal(moves, size).subarray(0, count).sort()];
}

/** The words in an order that makes Σ weight × (bits in which two places differ) small. */
export function orderWords(
  weights: Float64Array,
  size: number,
  words: readonly number[],
): number[] {
  const count = words.length;
  const bits = Math.log2(count);
  const state = Int32Array.from(words);
  const sign = (label: number, bit: number): number => 1 - 2 * ((label >> bit) & 1);
  // For each bit and word, its weights towards the words with a 0 there, less those with a 1.
  const fields = new Float64Array(bits * size);
  const shift = (word: number, bit: number, factor: number): void => {
    for (let i = 0; i < size; i++) fields[bit * size + i] += factor * weights[word * size + i];
  };
  for (const [label, word] of words.entries()) {
    for (let bit = 0; bit < bits; bit++) shift(word, bit, sign(label, bit));
  }
  let a = 0;
  let b = 0;
  const moves: Moves = {
    state,
    propose(pick) {
      a = pick(count);
      b = a ^ (1 + pick(count - 1));
      const between = 2 * weights[state[a] * size + state[b]];
      let change = 0;
      for (let bit = 0, at = 0; bit < bits; bit++, at += size) {
        if (((a ^ b) >> bit) & 1) {
          change += sign(a, bit) * (fields[at + state[a]] - fields[at + state[b]]) + between;
        }
      }
      return change;
    },
    accept() {
      let work = 0;
      for (let bit = 0; bit < bits; bit++) {
        if (!(((a ^ b) >> bit) & 1)) continue;
        shift(state[a], bit, -2 * sign(a, bit));
        shift(state[b], bit, 2 * sign(a, bit));
        work += 2 * size;
      }
      [state[a], state[b]] = [state[b], state[a]];
      return work;
    },
  };
  return [...anneal(moves, count)];
}
