import { BEST_TABLE } from './best-table.js';
import {
  admissibleTuples,
  necklaceCodebook,
  necklaceSize,
  stripedCodebook,
  stripedSize,
} from './constructions.js';
import { pairCodebook, publishedSize } from './published.js';
import type { TableEntry } from './table-entry.js';
import type { Tuple } from './threads.js';

/** A codebook that is known by its size, and built only when asked. */
export interface Book {
  readonly size: number;
  build(): readonly Tuple[];
}

/** The largest book that a formula gives. */
export function constructedBook(tx: number, ppm: number): Book {
  if (tx === 2) return { size: publishedSize(tx, ppm), build: () => pairCodebook(ppm) };
  const size = necklaceSize(tx, ppm);
  if (tx === 3 && stripedSize(ppm) > size) {
    return { size: stripedSize(ppm), build: () => stripedCodebook(ppm) };
  }
  return { size, build: () => necklaceCodebook(tx, ppm) };
}

/**
 * A size that no book exceeds, from sets of words that all conflict: P turns of one word, or for
 * three antennas the sets of four in docs/energy-codes.md.
 */
export function countingBound(tx: number, ppm: number): number {
  return Math.floor((ppm * (ppm - tx) ** (tx - 1)) / (tx === 3 ? 4 : tx));
}

export function tableEntry(tx: number, ppm: number): TableEntry | undefined {
  return BEST_TABLE.find((entry) => entry.tx === tx && entry.ppm === ppm);
}

/** The least proved bound on the size of any book. */
export function sizeBound(tx: number, ppm: number): number {
  return tableEntry(tx, ppm)?.bound ?? countingBound(tx, ppm);
}

/** The largest book known: the search's, where that beat the constructions. */
export function bestBook(tx: number, ppm: number): Book {
  const entry = tableEntry(tx, ppm);
  if (!entry?.words) return constructedBook(tx, ppm);
  const bytes = atob(entry.words);
  const taken = (_: Tuple, i: number): number => (bytes.charCodeAt(i >> 3) >> (i & 7)) & 1;
  return { size: entry.size, build: () => admissibleTuples(tx, ppm).filter(taken) };
}
