import type { Code } from '../../core/code.js';
import { cellOf } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import { checkedCodeword } from '../coherent/checked-codeword.js';
import { MOST_LISTED_WORDS } from '../coherent/exhaustive.js';
import { checkSearchable } from '../coherent/scorer.js';

/**
 * A codebook as a photon counter meets it. A *beam* is the amplitudes of the lasers that share a
 * cell, and a *spot* is a beam in one cell. Words have most of them in common, so each is listed once.
 */
export interface SpotTable {
  /** As [beam][laser]. */
  readonly beams: Float64Array;
  /** For each spot, its cell and its beam. */
  readonly cells: Int32Array;
  readonly beamOf: Int32Array;
  /** The spots of a word lie from `starts[word]` on. */
  readonly starts: Int32Array;
  readonly spots: Int32Array;
}

function beamsByCell(code: Code, word: number): Map<number, number[]> {
  const lit = new Map<number, number[]>();
  for (const pulse of checkedCodeword(code, word)) {
    if (pulse.amplitude < 0 || code.complex) {
      const allowed = 'one without negative or complex amplitudes, which no laser can send';
      throw new InputError('code', code.name, allowed);
    }
    if (pulse.amplitude === 0) continue;
    const cell = cellOf(code, pulse);
    const beam = lit.get(cell) ?? new Array<number>(code.tx).fill(0);
    beam[pulse.antenna] += pulse.amplitude;
    lit.set(cell, beam);
  }
  return lit;
}

function listSpots(code: Code): SpotTable {
  checkSearchable(code, MOST_LISTED_WORDS, 'to decode counted photons');
  const beams: number[] = [];
  const cells: number[] = [];
  const beamOf: number[] = [];
  const spots: number[] = [];
  const starts = new Int32Array(code.size + 1);
  const known = new Map<string, { beam: number; spotIn: Map<number, number> }>();
  for (let word = 0; word < code.size; word++) {
    for (const [cell, amplitudes] of beamsByCell(code, word)) {
      const key = amplitudes.join();
      const entry = known.get(key) ?? { beam: known.size, spotIn: new Map<number, number>() };
      if (entry.beam === known.size) beams.push(...amplitudes);
      known.set(key, entry);
      const spot = entry.spotIn.get(cell) ?? cells.length;
      if (spot === cells.length) {
        entry.spotIn.set(cell, spot);
        cells.push(cell);
        beamOf.push(entry.beam);
      }
      spots.push(spot);
    }
    starts[word + 1] = spots.length;
  }
  return {
    beams: Float64Array.from(beams),
    cells: Int32Array.from(cells),
    beamOf: Int32Array.from(beamOf),
    starts,
    spots: Int32Array.from(spots),
  };
}

const tables = new WeakMap<Code, SpotTable>();

export function spotsOf(code: Code): SpotTable {
  const table = tables.get(code) ?? listSpots(code);
  tables.set(code, table);
  return table;
}

/** For each beam, the sum of its amplitudes over the largest such sum: most often exactly 1. */
export function brightnessOf({ beams }: SpotTable, tx: number): Float64Array {
  const sums = new Float64Array(beams.length / tx);
  for (let i = 0; i < beams.length; i++) sums[Math.floor(i / tx)] += beams[i];
  const largest = sums.reduce((a, b) => Math.max(a, b));
  return sums.map((sum) => sum / largest);
}

/** Whether two words light the same cells as brightly, and so differ only in their lasers. */
export function hasLookalikes(code: Code): boolean {
  const table = spotsOf(code);
  const { cells, beamOf, starts, spots } = table;
  const brightness = brightnessOf(table, code.tx);
  const names = Array.from(cells, (cell, spot) => `${cell}:${brightness[beamOf[spot]].toFixed(9)}`);
  const looks = Array.from({ length: code.size }, (_, word) =>
    Array.from(spots.subarray(starts[word], starts[word + 1]), (spot) => names[spot])
      .sort()
      .join(),
  );
  return new Set(looks).size < code.size;
}
