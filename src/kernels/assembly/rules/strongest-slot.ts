// The unitary code's rules on the strongest slots: the simplified (41) to (52), and the joint (44).

import { size, slots, tx } from '../code';
import { argmax } from '../margin';
import { randomIndex } from '../random';
import { drawRows, prepareRows, rows, stride } from '../rows';
import { drawState, tally } from '../tally';
import { add, all, at, clear, difference, dot, gather, get, intAt, set, vectors } from '../vector';

let energies: usize = 0;
/** For each duration of the two blocks, its strongest slot and that slot's row. */
let strongest: usize = 0;
let kept: usize = 0;
let products: usize = 0;
let sums: usize = 0;
let votes: usize = 0;

export function prepareStrongestSlot(): void {
  prepareRows();
  energies = vectors(slots);
  strongest = vectors(2 * tx);
  kept = vectors(2 * tx * stride);
  products = vectors(tx * tx);
  sums = vectors(tx);
  votes = vectors(size);
}

function keepStrongest(duration: i32): void {
  const first = at(rows, duration * slots * stride);
  for (let m = 0; m < slots; m++) {
    set(energies, m, dot(at(first, m * stride), at(first, m * stride), stride));
  }
  set(strongest, duration, argmax(energies, slots));
  const slot = at(strongest, duration);
  const a = at(first, intAt(slot, 0) * stride);
  const b = at(first, intAt(slot, 1) * stride) + 4;
  const c = at(first, intAt(slot, 2) * stride) + 8;
  const d = at(first, intAt(slot, 3) * stride) + 12;
  for (let i = 0; i < stride; i++) {
    set(kept, duration * stride + i, gather(at(a, i), at(b, i), at(c, i), at(d, i)));
  }
}

/** Fills `products` with (49) and `sums` with (48), and returns the word sent. */
function sendAndCorrelate(): i32 {
  const state = drawState();
  const sent = randomIndex(size);
  drawRows(state, (state + sent) % size);
  for (let duration = 0; duration < 2 * tx; duration++) keepStrongest(duration);
  for (let k = 0; k < tx; k++) {
    let sum = all(0);
    for (let p = 0; p < tx; p++) {
      const earlier = at(kept, (p < k ? p - k + tx : p - k) * stride);
      set(products, k * tx + p, dot(at(kept, (tx + p) * stride), earlier, stride));
      sum = add(sum, get(products, k * tx + p));
    }
    set(sums, k, sum);
  }
  return sent;
}

export function jointTrial(): void {
  const sent = sendAndCorrelate();
  clear(votes, size);
  for (let k = 0; k < tx; k++) {
    for (let p = 0; p < tx; p++) {
      const earlier = get(strongest, p < k ? p - k + tx : p - k);
      const from = i32x4.add(earlier, i32x4.splat(p < k ? 1 : 0));
      const shift = difference(get(strongest, tx + p), from, slots);
      const weight = get(products, k * tx + p);
      for (let m = 0; m < slots; m++) {
        const vote = v128.and(weight, i32x4.eq(shift, i32x4.splat(m)));
        set(votes, m * tx + k, add(get(votes, m * tx + k), vote));
      }
    }
  }
  tally(sent, argmax(votes, size));
}

export function strongestSlotTrial(): void {
  const sent = sendAndCorrelate();
  const turn = argmax(sums, tx);
  for (let m = 0; m < slots; m++) set(votes, m, all(0));
  for (let p = 0; p < tx; p++) {
    // Each lane takes the weight and the shift (51) that go with its own k.
    let weight = all(0);
    let from = i32x4.splat(0);
    for (let k = 0; k < tx; k++) {
      const chosen = i32x4.eq(turn, i32x4.splat(k));
      const earlier = get(strongest, p < k ? p - k + tx : p - k);
      weight = v128.bitselect(get(products, k * tx + p), weight, chosen);
      from = v128.bitselect(i32x4.add(earlier, i32x4.splat(p < k ? 1 : 0)), from, chosen);
    }
    const shift = difference(get(strongest, tx + p), from, slots);
    for (let m = 0; m < slots; m++) {
      set(votes, m, add(get(votes, m), v128.and(weight, i32x4.eq(shift, i32x4.splat(m)))));
    }
  }
  tally(sent, i32x4.add(i32x4.mul(argmax(votes, slots), i32x4.splat(tx)), turn));
}
