// A selective Rake. The low bits of an energy make way for its position, so that one sort serves both.
import { add, all, at, floatAt, get, intAt, mul, mulAdd, scalarAt, set, vectors } from '../vector';
import { fingers, parts, place, positions, rx } from './fingers';
import { tx } from './links';
import { transpose } from './transpose';

let energies: usize = 0;
let lanes: usize = 0;
let strongest: usize = 0;
let stride = 0;
let mask = 0;

export function prepareSelection(): void {
  stride = (positions + 7) & ~7;
  energies = vectors(stride);
  lanes = vectors(4);
  strongest = vectors(fingers);
  mask = (1 << (32 - clz(stride))) - 1;
}

/** Writes the energies at receive antenna `q`, two rows of gains a pass. A lone last row pairs with silence. */
function sumEnergies(user: usize, q: i32, out: usize): void {
  const rows = tx * parts;
  const bytes = (<usize>stride) << 2;
  for (let row = 0; row < rows; row += 2) {
    const first = (row >> (parts - 1)) * rx + q;
    const second = parts === 2 || row + 1 === rows ? first : first + rx;
    const a = <usize>intAt(user, 2 * first);
    const b = scalarAt(<usize>intAt(user, 2 * second), (parts - 1) * positions);
    const aGain = all(floatAt(user, 2 * first + 1));
    const bGain = all(row + 1 < rows ? floatAt(user, 2 * second + 1) : 0);
    const earlier = i32x4.splat(row > 0 ? -1 : 0);
    for (let i: usize = 0; i < bytes; i += 32) {
      const low = sumOfSquares(v128.load(a + i), aGain, v128.load(b + i), bGain);
      const high = sumOfSquares(v128.load(a + i, 16), aGain, v128.load(b + i, 16), bGain);
      v128.store(out + i, add(low, v128.and(earlier, v128.load(out + i))));
      v128.store(out + i, add(high, v128.and(earlier, v128.load(out + i, 16))), 16);
    }
  }
  for (let i = positions; i < stride; i++) store<f32>(scalarAt(out, i), 0);
}

// inline
function sumOfSquares(a: v128, aGain: v128, b: v128, bGain: v128): v128 {
  const x = mul(a, aGain);
  const y = mul(b, bGain);
  return mulAdd(x, x, mul(y, y));
}

/** The keys of four trials at one position. Of two equal energies the earlier is the larger. */
// inline
function keyOf(row: i32, position: i32): v128 {
  return v128.xor(v128.or(get(lanes, row), i32x4.splat(mask)), i32x4.splat(position + row));
}

/** Sorts four positions of the four trials into `strongest`. Positive floats compare as integers do. */
function insert(position: i32): void {
  transpose(scalarAt(energies, position), stride, 4, lanes);
  let a = keyOf(0, position);
  let b = keyOf(1, position);
  let c = keyOf(2, position);
  let d = keyOf(3, position);
  for (let p = strongest, end = at(strongest, fingers); p < end; p += 16) {
    const held = v128.load(p);
    const afterA = i32x4.max_s(held, a);
    const afterB = i32x4.max_s(afterA, b);
    const afterC = i32x4.max_s(afterB, c);
    v128.store(p, i32x4.max_s(afterC, d));
    a = i32x4.min_s(held, a);
    b = i32x4.min_s(afterA, b);
    c = i32x4.min_s(afterB, c);
    d = i32x4.min_s(afterC, d);
  }
}

/** Late positions are seldom among the strongest, so they are first held against the weakest kept. */
function keepStrongest(): void {
  const least = at(strongest, fingers - 1);
  const row = (<usize>stride) << 2;
  for (let l = 0; l < fingers; l++) set(strongest, l, i32x4.splat(-1));
  for (let i = 0, p = energies; i < positions; i += 4, p += 16) {
    const first = i32x4.gt_s(v128.load(p), v128.load32_splat(least));
    const second = i32x4.gt_s(v128.load(p + row), v128.load32_splat(least, 4));
    const third = i32x4.gt_s(v128.load(p + 2 * row), v128.load32_splat(least, 8));
    const fourth = i32x4.gt_s(v128.load(p + 3 * row), v128.load32_splat(least, 12));
    if (v128.any_true(v128.or(v128.or(first, second), v128.or(third, fourth)))) insert(i);
  }
  for (let l = 0; l < fingers; l++)
    set(strongest, l, v128.andnot(i32x4.splat(mask), get(strongest, l)));
}

/** Places the fingers of four trials, whose links lie `userFloats` apart. */
export function selectFingers(users: usize, userFloats: i32): void {
  for (let q = 0; q < rx; q++) {
    for (let trial = 0; trial < 4; trial++) {
      sumEnergies(scalarAt(users, trial * userFloats), q, scalarAt(energies, trial * stride));
    }
    keepStrongest();
    for (let l = 0; l < fingers; l++) {
      for (let trial = 0; trial < 4; trial++)
        place(trial * rx + q, l, intAt(strongest, 4 * l + trial));
    }
  }
}
