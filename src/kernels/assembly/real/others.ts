// Other users, whose every frame has a fresh offset and is cyclic.
import { drawGains } from '../fading';
import { flipSigns, oneExponential, randomIndex } from '../random';
import { allocate, floatAt, get, intAt, scalarAt, set, vectors } from '../vector';
import { branches, rx, useTable } from './fingers';
import { firstFrame, frameNs, hearInFrame, lastFrame, slotNs, slots, useReach } from './frames';
import { correlate, correlation, linksOf, setLink, tx } from './links';

const OFFSETS = 1 << 30;

export let others = 0;
let amplitude: f32 = 0;
let signed = false;
let sets: usize = 0;
let setCount = 0;
let length = 0;
let zeros = 0;
let origin: f64 = 0;
let earliestNs: f64 = 0;
let latestNs: f64 = 0;
let gains: usize = 0;
let scratch: usize = 0;
let user: usize = 0;
let mixed: usize = 0;

/** Returns room for `count` antenna sets of tables, each link `linkLength` floats, in fours. */
export function setOthers(
  userCount: i32,
  gain: f32,
  randomSigns: bool,
  count: i32,
  linkLength: i32,
  tableZeros: i32,
  tableOrigin: f64,
  fromNs: f64,
  toNs: f64,
): usize {
  others = userCount;
  amplitude = gain;
  signed = randomSigns;
  setCount = count;
  length = linkLength;
  zeros = tableZeros;
  origin = tableOrigin;
  earliestNs = fromNs;
  latestNs = toNs;
  gains = vectors(others * tx * rx);
  scratch = vectors(others * tx * rx);
  user = allocate((tx * rx) << 3);
  if (correlation !== 0) mixed = allocate((tx * rx * length) << 2);
  sets = allocate((count * tx * rx * length) << 2);
  return sets;
}

let pulses: usize = 0;
let blockCount = 0;
let consecutive = false;
let blocks = 0;
let durations = 0;
let frames = 0;
/** For each frame of a trial, its block and its duration within that. */
let places: usize = 0;
/** Only offsets within this stretch of the frame are heard. The others are skipped, not drawn. */
let heardFromNs: f64 = 0;
let heardNs: f64 = 0;
let meanGap: f32 = 0;

/**
 * `table` has a list of (slot << 16 | antenna, amplitude) for each duration of `count` blocks. A
 * user takes any of them for each block, or if `inTurn` follows on from a random one.
 */
export function setOtherBlocks(
  table: usize,
  count: i32,
  inTurn: bool,
  trialBlocks: i32,
  blockDurations: i32,
  repeats: i32,
): void {
  pulses = table;
  blockCount = count;
  consecutive = inTurn;
  blocks = trialBlocks;
  durations = blockDurations;
  frames = blocks * durations * repeats;
  places = allocate(frames << 3);
  for (let frame = 0; frame < frames; frame++) {
    store<i32>(scalarAt(places, 2 * frame), frame / repeats / durations);
    store<i32>(scalarAt(places, 2 * frame + 1), (frame / repeats) % durations);
  }
  const lastSlotNs = <f64>(slots - 1) * slotNs;
  heardFromNs = -lastSlotNs - latestNs;
  heardNs = min(frameNs, 2 * lastSlotNs + latestNs - earliestNs);
  meanGap = heardNs < frameNs ? -1 / Mathf.log1p(<f32>(-heardNs / frameNs)) : 0;
}

/** The number of frames before the next that is heard, a geometric variate. */
// inline
function gap(): i32 {
  return meanGap > 0 ? <i32>min(oneExponential() * meanGap, <f32>OFFSETS) : 0;
}

/** Draws the shadowing of all other users in four trials. */
export function drawOtherGains(): void {
  const count = others * tx * rx;
  drawGains(gains, scratch, count);
  for (let i = 0; signed && i < count; i++) set(gains, i, flipSigns(get(gains, i)));
}

function takeLinks(index: i32, setIndex: i32, trial: i32): void {
  const pairs = tx * rx;
  for (let pair = 0; pair < pairs; pair++) {
    const gain = floatAt(gains, 4 * (index * pairs + pair) + trial);
    setLink(user, pair, scalarAt(sets, (setIndex * pairs + pair) * length), gain);
  }
  if (correlation !== 0) correlate(user, mixed, length);
}

// inline
function addFrame(list: i32, gain: f32, out: usize): void {
  const offsetNs = heardFromNs + <f64>randomIndex(OFFSETS) * (1.0 / <f64>OFFSETS) * heardNs;
  for (let e = <usize>intAt(pulses, list), end = <usize>intAt(pulses, list + 1); e < end; e += 8) {
    const key = load<i32>(e);
    const links = linksOf(user, key & 0xffff);
    const sentNs = offsetNs + <f64>(key >> 16) * slotNs;
    for (let turn = firstFrame(sentNs), last = lastFrame(sentNs); turn <= last; turn++) {
      hearInFrame(links, sentNs - <f64>turn * frameNs, gain * floatAt(e, 1), out);
    }
  }
}

/** Adds all other users to one trial's outputs. `scale` is 1/σ. */
export function addOthers(trial: i32, scale: f32, received: usize): void {
  useTable(0, zeros, origin);
  useReach(earliestNs, latestNs);
  let frame = gap();
  let setIndex = randomIndex(setCount);
  for (let index = 0; index < others; index++, frame -= frames) {
    if (frame >= frames) continue;
    if (++setIndex === setCount) setIndex = 0;
    takeLinks(index, setIndex, trial);
    const start = consecutive ? randomIndex(blockCount - blocks + 1) : 0;
    for (let block = -1, word = 0; frame < frames; frame += 1 + gap()) {
      if (intAt(places, 2 * frame) !== block) {
        block = intAt(places, 2 * frame);
        word = consecutive ? start + block : randomIndex(blockCount);
      }
      const duration = intAt(places, 2 * frame + 1);
      const out = scalarAt(received, (block * durations + duration) * slots * branches);
      addFrame(word * durations + duration, scale * amplitude, out);
    }
  }
}
