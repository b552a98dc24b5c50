// A selective Rake. The low bits of an energy make way for its position, so that one sort serves both.
import {
  all,
  at,
  clear,
  floatAt,
  get,
  intAt,
  mul,
  mulAdd,
  scalarAt,
  set,
  vectors,
} from '../vector';
import { fingers, parts, place, positions, rx } from './fingers';
import { tx } from './links';
import { transpose } from './transpose';

let energies: usize = 0;
let lanes: usize = 0;
let strongest: usize = 0;
let stride = 0;
let mask = 0;

export function prepareSelection(): void {
  stride = (positions + 3) & ~3;
  energies = vectors(stride);
  lanes = vectors(stride);
  strongest = vectors(fingers);
  mask = (1 << (32 - clz(positions))) - 1;
}

function addEnergies(user: usize, q: i32, out: usize): void {
  for (let pair = q; pair < tx * rx; pair += rx) {
    const gain = all(floatAt(user, 2 * pair + 1));
    for (let part = 0; part < parts; part++) {
      let from = scalarAt(<usize>intAt(user, 2 * pair), part * positions);
      for (let to = out, end = scalarAt(out, stride); to < end; to += 16, from += 16) {
        const value = mul(v128.load(from), gain);
        v128.store(to, mulAdd(value, value, v128.load(to)));
      }
    }
  }
}

/** Positive floats compare as integers do. Of two equal energies the earlier is kept. */
function keepStrongest(): void {
  const end = at(strongest, fingers);
  const low = i32x4.splat(mask);
  let least = i32x4.splat(0);
  clear(strongest, fingers);
  for (let i = 0; i < positions; i++) {
    let key = v128.xor(v128.or(get(lanes, i), low), i32x4.splat(i));
    if (!v128.any_true(i32x4.gt_s(key, least))) continue;
    for (let p = strongest; p < end; p += 16) {
      const held = v128.load(p);
      least = i32x4.max_s(held, key);
      key = i32x4.min_s(held, key);
      v128.store(p, least);
    }
  }
  for (let l = 0; l < fingers; l++) set(strongest, l, v128.andnot(low, get(strongest, l)));
}

/** Places the fingers of four trials, whose links lie `userFloats` apart. */
export function selectFingers(users: usize, userFloats: i32): void {
  for (let q = 0; q < rx; q++) {
    clear(energies, stride);
    for (let trial = 0; trial < 4; trial++) {
      addEnergies(scalarAt(users, trial * userFloats), q, scalarAt(energies, trial * stride));
    }
    transpose(energies, stride, positions, lanes);
    keepStrongest();
    for (let l = 0; l < fingers; l++) {
      for (let trial = 0; trial < 4; trial++)
        place(trial * rx + q, l, intAt(strongest, 4 * l + trial));
    }
  }
}
