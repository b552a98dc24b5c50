// Regenerates the table behind `--codebook best`. The search is seeded, so a run repeats itself.
//
//   npx tsx scripts/search-codebooks.ts [--tx P] [--ppm M] [--only words|bounds]

import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { constructedBook, countingBound } from '../src/codes/energy/best.js';
import { BEST_TABLE } from '../src/codes/energy/best-table.js';
import { range } from '../src/codes/energy/published.js';
import type { TableEntry } from '../src/codes/energy/table-entry.js';
import { checkChoice } from '../src/core/check.js';
import { provedBound } from './codebooks/bound.js';
import { largestSize } from './codebooks/exact.js';
import { type ConflictGraph, conflictGraph } from './codebooks/graph.js';
import { searchWords } from './codebooks/search.js';
import { packWords, tableSource } from './codebooks/table.js';

const TABLE = new URL('../src/codes/energy/best-table.ts', import.meta.url);
const CASES = [
  ...range(5, 22).map((ppm) => ({ tx: 3, ppm })),
  ...range(6, 12).map((ppm) => ({ tx: 4, ppm })),
  ...range(7, 9).map((ppm) => ({ tx: 5, ppm })),
].filter(({ tx, ppm }) => constructedBook(tx, ppm).size < countingBound(tx, ppm));

/** Branch and bound settles graphs up to this many words outright. */
const MOST_EXACT_WORDS = 200;
/** Beyond this, the integer program has too many cliques. */
const MOST_NEIGHBOUR_PAIRS = 7e6;

function withWords(entry: TableEntry, graph: ConflictGraph): TableEntry {
  const { tx, ppm, bound } = entry;
  const found = searchWords(graph);
  const { size } = constructedBook(tx, ppm);
  if (found.length <= size) return { tx, ppm, size, bound };
  return { tx, ppm, size: found.length, bound, words: packWords(found, graph.tuples.length) };
}

async function withBound(entry: TableEntry, graph: ConflictGraph): Promise<TableEntry> {
  const { tx, ppm, size } = entry;
  if (graph.tuples.length <= MOST_EXACT_WORDS) return { ...entry, bound: largestSize(graph, size) };
  const pairs = graph.neighbours.reduce((sum, others) => sum + others.length ** 2, 0);
  const bounds = [countingBound(tx, ppm)];
  if (pairs <= MOST_NEIGHBOUR_PAIRS) bounds.push(await provedBound(graph, size));
  return { ...entry, bound: Math.min(...bounds) };
}

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { tx: text, ppm: text, only: text } });
const only = values.only && checkChoice('--only', values.only, ['words', 'bounds']);
let entries: TableEntry[] = [...BEST_TABLE];
for (const { tx, ppm } of CASES) {
  if (Number(values.tx ?? tx) !== tx || Number(values.ppm ?? ppm) !== ppm) continue;
  const old = entries.find((entry) => entry.tx === tx && entry.ppm === ppm);
  const graph = conflictGraph(tx, ppm);
  let entry = old ?? {
    tx,
    ppm,
    size: constructedBook(tx, ppm).size,
    bound: countingBound(tx, ppm),
  };
  if (only !== 'bounds') entry = withWords(entry, graph);
  if (only !== 'words') entry = await withBound(entry, graph);
  console.log(`P = ${tx}, M = ${ppm}: ${entry.size} words, at most ${entry.bound}`);
  entries = [...entries.filter((other) => other !== old), entry];
  writeFileSync(TABLE, tableSource(entries));
}
