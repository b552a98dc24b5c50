// The links of one user, as [transmit antenna][receive antenna] pairs of an address and a gain.
import { add, all, floatAt, intAt, mul, scalarAt } from '../vector';
import { rx } from './fingers';

export let tx = 0;
export let correlation: f32 = 0;

export function setAntennas(txCount: i32, rho: f32): void {
  tx = txCount;
  correlation = rho;
}

// inline
export function linksOf(user: usize, antenna: i32): usize {
  return scalarAt(user, 2 * antenna * rx);
}

// inline
export function setLink(user: usize, pair: i32, address: usize, gain: f32): void {
  store<i32>(scalarAt(user, 2 * pair), <i32>address);
  store<f32>(scalarAt(user, 2 * pair + 1), gain);
}

function mixWith(target: usize, previous: usize, length: i32): void {
  const own = all(Mathf.sqrt(1 - correlation * correlation));
  for (let i = 0; i < length; i += 4) {
    const kept = mul(v128.load(scalarAt(target, i)), own);
    v128.store(
      scalarAt(target, i),
      add(kept, mul(v128.load(scalarAt(previous, i)), all(correlation))),
    );
  }
}

/** Puts correlated copies of the links into `room`, as sets.ts mixes them. `length` is in fours. */
export function correlate(user: usize, room: usize, length: i32): void {
  for (let pair = 0; pair < tx * rx; pair++) {
    const link = <usize>intAt(user, 2 * pair);
    const gain = all(floatAt(user, 2 * pair + 1));
    const copy = scalarAt(room, pair * length);
    for (let i = 0; i < length; i += 4) {
      v128.store(scalarAt(copy, i), mul(v128.load(scalarAt(link, i)), gain));
    }
    if (pair % rx > 0) mixWith(copy, scalarAt(copy, -length), length);
    setLink(user, pair, copy, 1);
  }
  for (let pair = rx; pair < tx * rx; pair++) {
    mixWith(scalarAt(room, pair * length), scalarAt(room, (pair - rx) * length), length);
  }
}

/** The share of antenna j's own link in that of antenna i, under the recursion above. */
function shareOf(i: i32, j: i32): f32 {
  if (j < 0) return 0;
  let share: f32 = j === 0 ? 1 : Mathf.sqrt(1 - correlation * correlation);
  for (let k = j; k < i; k++) share *= correlation;
  return share;
}

/**
 * The same mix, for tables too long to copy in each trial. Antenna p's links are the sum of the
 * (p + 1)·rx rows of `terms` from `firstTerm(p)` on.
 */
export function listTerms(user: usize, terms: usize): void {
  let at = 0;
  for (let p = 0; p < tx; p++) {
    for (let row = 0; row < (p + 1) * rx; row++) {
      const from = row / rx;
      for (let q = 0; q < rx; q++) {
        const source = q - (row % rx);
        const pair = from * rx + max(0, source);
        const gain = floatAt(user, 2 * pair + 1) * shareOf(p, from) * shareOf(q, source);
        setLink(terms, at++, <usize>intAt(user, 2 * pair), gain);
      }
    }
  }
}

// inline
export function firstTerm(antenna: i32): i32 {
  return ((antenna * (antenna + 1)) >> 1) * rx;
}
