// A network runs on a batch of decisions, one in each lane of a node: 8 in 64 bits, or 16 in 32.
// With n vectors of each node in use, lane l of vector t has decision n·l + t. So the next block
// of every lane is in the same lane of the next vector.
import { interleave } from './interleave';
import {
  addUp,
  blockBytes,
  gridColumns,
  largest,
  multiply,
  overlap,
  pitch,
  scoreBytes,
  scores,
} from './network';
import { NODE } from './products';
import { all, mulAdd, scatter } from './vector';

/** Room for the interleaved blocks, and for the channel in both precisions if there is one. */
let blocks: usize = 0;
let channels: usize = 0;
/** A node of bounds on the size of every other node. */
export let bounds: usize = 0;
let gain: f64 = 0;
let isLinear = false;
let channelEnergy: f64 = 0;
let largestOffset: f64 = 0;

export function setBatches(
  blockRoom: usize,
  channelRoom: usize,
  node: usize,
  networkGain: f64,
  linear: bool,
): void {
  blocks = blockRoom;
  channels = channelRoom;
  bounds = node;
  gain = networkGain;
  isLinear = linear;
  channelEnergy = 0;
  largestOffset = 0;
}

// inline
function channelOf<T>(): usize {
  return channels + (sizeof<T>() === 4 ? 0 : 2 * gridColumns * pitch);
}

/** Takes the grid's other side. No score's offset exceeds `offset` in size. */
export function setChannel(rows: usize, offset: f64): void {
  const bytes = gridColumns * pitch;
  interleave<f32>(rows, 0, bytes, pitch, channelOf<f32>());
  channelEnergy = f64x2.extract_lane(interleave<f64>(rows, 0, bytes, pitch, channelOf<f64>()), 0);
  largestOffset = offset;
}

/** The vectors of a node that the first batch of `count` decisions uses. */
// inline
export function vectorsFor<T>(count: i32): i32 {
  return <i32>((min(<usize>count * sizeof<T>(), NODE) + 15) >> 4);
}

/** By Cauchy–Schwarz, no product exceeds the energy of the strongest row, the channel's included. */
// inline
function boundOf<T>(energy: v128): v128 {
  // Above this floor, what underflows is far below what rounds.
  const own = v128.pmax<T>(energy, all<T>(sizeof<T>() === 4 ? 1e-30 : 1e-250));
  const product = isLinear ? v128.sqrt<T>(own) : i32x4.max_u(own, all<T>(channelEnergy));
  return mulAdd<T>(product, all<T>(gain), all<T>(largestOffset));
}

/** The products of up to a batch of decisions. False unless every bound is below `most`. */
export function multiplyBatch<T>(block: usize, count: i32, most: f64): bool {
  const vectors = vectorsFor<T>(count);
  const gap = vectors * blockBytes;
  const bytes = 2 * blockBytes;
  let earlier = overlap ? interleave<T>(block, gap, blockBytes, pitch, blocks) : all(0);
  for (let t = 0, first = blocks; t < vectors; t++) {
    const last = first + overlap * bytes;
    const later = interleave<T>(block + (t + overlap) * blockBytes, gap, blockBytes, pitch, last);
    const bound = boundOf<T>(i32x4.max_u(earlier, later));
    if (!i32x4.all_true(v128.lt<T>(bound, all<T>(most)))) return false;
    v128.store(bounds + (t << 4), bound);
    multiply<T>(first, channels ? channelOf<T>() : last, 2 * pitch, t << 4);
    if (overlap) earlier = later;
    first = last;
  }
  return true;
}

/** Writes the scores as [decision][score]. */
export function writeScores(block: usize, count: i32, most: f64, out: usize): bool {
  const stride = scoreBytes();
  for (; count > 0; count -= 8, block += 8 * blockBytes, out += 8 * stride) {
    if (!multiplyBatch<f64>(block, count, most)) return false;
    addUp<f64>();
    const vectors = vectorsFor<f64>(count);
    for (let t = 0; t < vectors; t++) {
      for (let p = scores, to = out + t * stride; p < largest; p += NODE, to += 8) {
        scatter(to, to + vectors * stride, v128.load(p + (t << 4)));
      }
    }
  }
  return true;
}
