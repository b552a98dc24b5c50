// A cell's energy is a noncentral chi-square variable, drawn in one step.

import { branches, listStart, pulses, size, tx, uses, weightedSums } from '../code';
import { fillChiSquares } from '../gamma';
import { argmax } from '../margin';
import { normal, randomIndex } from '../random';
import { channel } from '../sets';
import { tally } from '../tally';
import { all, at, clear, dot, floatAt, get, mul, mulAdd, set, vectors } from '../vector';

let cellsOfWords: usize = 0;
let norms: usize = 0;
let amplitudes: usize = 0;
let energies: usize = 0;
let scores: usize = 0;

/** `table` lists each word's cells. No word has two pulses in one cell. */
export function prepareEnergy(table: usize): void {
  cellsOfWords = table;
  norms = vectors(tx);
  amplitudes = vectors(uses);
  energies = vectors(uses);
  scores = vectors(size);
}

export function energyTrial(): void {
  for (let p = 0; p < tx; p++) {
    const row = at(channel, p * branches);
    set(norms, p, f32x4.sqrt(dot(row, row, branches)));
  }
  const sent = randomIndex(size);
  clear(amplitudes, uses);
  for (let e = listStart(pulses, sent); e < listStart(pulses, sent + 1); e += 8) {
    const key = load<i32>(e);
    set(amplitudes, key >> 16, mul(get(norms, key & 0xffff), all(floatAt(e, 1))));
  }
  fillChiSquares(energies, uses, branches - 1);
  for (let cell = 0; cell < uses; cell++) {
    const along = f32x4.add(get(amplitudes, cell), normal());
    set(energies, cell, mulAdd(along, along, get(energies, cell)));
  }
  weightedSums(cellsOfWords, size, energies, scores);
  tally(sent, argmax(scores, size));
}
