import type { TableEntry } from '../../src/codes/energy/table-entry.js';

/** A bit for each of `count` words, lowest first, in base 64. */
export function packWords(chosen: readonly number[], count: number): string {
  const bytes = Buffer.alloc(Math.ceil(count / 8));
  for (const word of chosen) bytes[word >> 3] |= 1 << (word & 7);
  return bytes.toString('base64');
}

function entrySource({ tx, ppm, size, bound, words }: TableEntry): string {
  const rest = words ? `, words: '${words}'` : '';
  return `  { tx: ${tx}, ppm: ${ppm}, size: ${size}, bound: ${bound}${rest} },\n`;
}

/** The text of src/codes/energy/best-table.ts. */
export function tableSource(entries: readonly TableEntry[]): string {
  const sorted = entries.toSorted((a, b) => a.tx - b.tx || a.ppm - b.ppm);
  return `// Written by scripts/search-codebooks.ts.

import type { TableEntry } from './table-entry.js';

// biome-ignore format: one entry a line
export const BEST_TABLE: readonly TableEntry[] = [
${sorted.map(entrySource).join('')}];
`;
}
