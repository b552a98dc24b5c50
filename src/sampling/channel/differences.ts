// The Gram matrices DᵀD of the differences D between a code's words. A channel H in which
// tr(DᵀD·H·Hᵀ) is small merges two words, whatever the decoder.
import type { Chain } from '../../chain/chain.js';
import { FAMILIES } from '../../codes/table.js';
import { cellCount, cellOf } from '../../core/codeword.js';
import { createRandom, randomIndex } from '../../core/random.js';
import { pivotsOf, traceOf } from './matrix.js';

/** One direction among the differences, at the least scale at which it was met. */
export interface Difference {
  readonly matrix: Float64Array;
  readonly rank: number;
  /** Its share of a union bound at a high SNR, among those of its rank. */
  mass: number;
  /** How many differences of that least scale would have the same mass. */
  count: number;
  /** The words sent that met it, and the last of them. */
  words: number;
  lastWord: number;
}

export interface Differences {
  readonly list: readonly Difference[];
  /** `all` pairs, all rivals of some `words`, or a `sample` of both. */
  readonly coverage: 'all' | 'words' | 'sample';
}

/** Pairs to look at: for a code that promises full diversity, and for any other. */
const FEW_PAIRS = 4096;
const MANY_PAIRS = 600_000;
const FEWEST_WORDS = 8;
const NEIGHBOURS = 32;
/** Differences of full rank are many in a large code, and the tilt on all links stands in for them. */
const MOST_OF_FULL_RANK = 2048;

export function promisesFullDiversity({ code, settings }: Chain): boolean {
  const isBuiltIn = FAMILIES.some(({ name }) => name === settings.code);
  return (code.diversity ?? (isBuiltIn ? code.tx : 1)) >= code.tx;
}

/** A word as triples (row of the block, row of the channel, amplitude). */
function entriesOf({ code }: Chain, block: number, word: number): number[] {
  const entries: number[] = [];
  for (const pulse of code.codeword(word)) {
    const { antenna, duration, slot, amplitude } = pulse;
    if (block === 1) entries.push(cellOf(code, pulse), antenna, amplitude);
    else entries.push(duration, antenna * block + slot, amplitude);
    // The same word times i, which makes the matrix that of a Hermitian form.
    const turned = slot === 0 ? amplitude : -amplitude;
    if (code.complex) entries.push(code.durations + duration, 2 * antenna + 1 - slot, turned);
  }
  return entries;
}

function gramSource(chain: Chain, block: number): (a: number, b: number) => Float64Array {
  const n = chain.code.tx * block;
  const rows = new Float64Array(cellCount(chain.code) * n);
  const gram = new Float64Array(n * n);
  const words = new Map<number, number[]>();
  const entries = (word: number): number[] =>
    words.get(word) ?? (words.set(word, entriesOf(chain, block, word)).get(word) as number[]);
  return (a, b) => {
    const both = [entries(a), entries(b)];
    gram.fill(0);
    for (let side = 0, sign = 1; side < 2; side++, sign = -1) {
      const list = both[side];
      for (let k = 0; k < list.length; k += 3)
        rows[list[k] * n + list[k + 1]] += sign * list[k + 2];
    }
    for (const list of both) {
      for (let k = 0; k < list.length; k += 3) {
        const at = list[k] * n;
        for (let i = 0; i < n; i++) {
          const value = rows[at + i];
          for (let j = 0; value !== 0 && j < n; j++) gram[i * n + j] += value * rows[at + j];
        }
        for (let i = 0; i < n; i++) rows[at + i] = 0;
      }
    }
    return gram;
  };
}

function visitPairs(
  size: number,
  budget: number,
  visit: (sent: number, rival: number) => void,
): Differences['coverage'] {
  if (size * size <= 2 * budget) {
    for (let sent = 1; sent < size; sent++) {
      for (let rival = 0; rival < sent; rival++) visit(sent, rival);
    }
    return 'all';
  }
  const random = createRandom('differences');
  const whole = FEWEST_WORDS * size <= budget;
  const rivals = whole ? size : FEW_PAIRS / FEWEST_WORDS;
  const words = whole ? Math.min(Math.floor(budget / size), 8 * FEWEST_WORDS) : FEWEST_WORDS;
  for (let word = 0; word < words; word++) {
    const sent = randomIndex(random, size);
    for (let i = 1; i < rivals; i++) {
      visit(sent, whole || i < NEIGHBOURS ? (sent + i) % size : randomIndex(random, size));
    }
  }
  return whole ? 'words' : 'sample';
}

/** `block` is the rows that the channel has for each antenna. */
export function differencesOf(chain: Chain, block: number): Differences {
  const n = chain.code.tx * block;
  const gramOf = gramSource(chain, block);
  const random = createRandom('keys');
  const mixers = Float64Array.from({ length: n * n }, random);
  const found = new Map<number, Difference & { trace: number; unit: number }>();
  const halfBranches = chain.settings.rx / 2;
  let ofFullRank = 0;

  function visit(sent: number, rival: number): void {
    const gram = gramOf(sent, rival);
    const trace = traceOf(gram);
    if (trace < 1e-12) return;
    let sum = 0;
    for (let i = 0; i < gram.length; i++) sum += gram[i] * mixers[i];
    const key = Math.round((sum / trace) * 1e9);
    let known = found.get(key);
    if (!known) {
      const ridge = 1e-10 * trace;
      const pivots = pivotsOf(gram, ridge);
      const rank = pivots.filter((pivot) => pivot > 1e-6 * trace).length;
      if (rank === n && ofFullRank++ >= MOST_OF_FULL_RANK) return;
      // The product of the nonzero eigenvalues, at a trace of 1.
      const product = pivots.reduce((all, pivot) => (all * pivot) / trace, 1e10 ** (n - rank));
      const unit = product ** -halfBranches;
      known = {
        matrix: gram.slice(),
        rank,
        trace,
        unit,
        mass: 0,
        count: 0,
        words: 0,
        lastWord: -1,
      };
      found.set(key, known);
    }
    if (trace < known.trace) known.matrix.set(gram);
    known.trace = Math.min(known.trace, trace);
    known.mass += known.unit * trace ** (-known.rank * halfBranches);
    if (known.lastWord !== sent) known.words++;
    known.lastWord = sent;
  }

  const isQuick = promisesFullDiversity(chain);
  const coverage = visitPairs(chain.code.size, isQuick ? FEW_PAIRS : MANY_PAIRS, visit);
  const list = [...found.values()];
  for (const one of list)
    one.count = (one.mass / one.unit) * one.trace ** (one.rank * halfBranches);
  return { list, coverage };
}
