// Packs the chosen lanes of a vector to its front, so that lists are filtered without branches.
import { at } from './vector';

const packings = memory.data(256, 16);

export function preparePackings(): void {
  for (let mask = 0; mask < 16; mask++) {
    for (let lane = 0, to = at(packings, mask); lane < 4; lane++) {
      if (!((mask >> lane) & 1)) continue;
      store<u32>(to, 0x03020100 + 0x04040404 * lane);
      to += 4;
    }
  }
}

/** The pattern for `i8x16.swizzle` that packs the lanes whose bits are set. */
// inline
export function packing(mask: i32): v128 {
  return v128.load(at(packings, mask));
}

/** The bits of the lanes that hold one of the `left` items that remain. */
// inline
export function lanesLeft(left: i32): i32 {
  return (1 << min(left, 4)) - 1;
}
