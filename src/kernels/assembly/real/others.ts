// Other users, whose every frame has a fresh offset and is cyclic.
import { drawGains } from '../fading';
import { flipSigns, oneExponential, randomIndex } from '../random';
import { all, allocate, at, floatAt, get, intAt, mul, scalarAt, set, vectors } from '../vector';
import { branches, rx } from './fingers';
import { below, frameNs, slotNs, slots } from './frames';
import { correlation, firstTerm, linksOf, listTerms, setLink, tx } from './links';
import { flush, hearAt, nearest, originTicks, toTicks, useTable } from './table';

const OFFSETS = 1 << 30;

export let others = 0;
let amplitude: f32 = 0;
let signed = false;
let sets: usize = 0;
let setCount = 0;
let length = 0;
let zeros = 0;
let origin = 0;
let earliestNs: f64 = 0;
let latestNs: f64 = 0;
let gains: usize = 0;
let scratch: usize = 0;
let users: usize = 0;
let terms: usize = 0;

/** Returns room for `count` antenna sets of tables, each link `linkLength` floats, in fours. */
export function setOthers(
  userCount: i32,
  gain: f32,
  randomSigns: bool,
  count: i32,
  linkLength: i32,
  tableZeros: i32,
  tableOrigin: i32,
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
  users = allocate((others * tx * rx) << 3);
  if (correlation !== 0) terms = allocate((firstTerm(tx) * rx) << 3);
  sets = allocate((count * tx * rx * length) << 2);
  return sets;
}

let pulses: usize = 0;
let blockCount = 0;
let consecutive = false;
let blocks = 0;
let durations = 0;
let frames = 0;
/** For each frame of a trial, its block, and the bytes to its list in that and to its outputs. */
let places: usize = 0;
/** Only offsets within this stretch of the frame are heard. The others are skipped, not drawn. */
let heardFrom: i64 = 0;
let offsetUnit: f64 = 0;
let meanGap: f32 = 0;
/** The slot, the frame, and what its slots leave of it. */
let slotTicks: i64 = 0;
let slotRate: f64 = 0;
let frameTicks: i64 = 0;
let spareTicks: i64 = 0;
/** The first and the last place in the table at which a slot hears something. */
let firstTicks: i64 = 0;
let lastTicks: i64 = 0;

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
  places = vectors(frames);
  for (let frame = 0; frame < frames; frame++) {
    const duration = frame / repeats;
    store<i32>(at(places, frame), duration / durations);
    store<i32>(at(places, frame), (duration % durations) << 2, 4);
    store<i32>(at(places, frame), (duration * slots * branches) << 2, 8);
  }
  const lastSlotNs = <f64>(slots - 1) * slotNs;
  const heardNs = min(frameNs, 2 * lastSlotNs + latestNs - earliestNs);
  meanGap = heardNs < frameNs ? -1 / Mathf.log1p(<f32>(-heardNs / frameNs)) : 0;
  slotTicks = toTicks(slotNs);
  slotRate = 1 / <f64>slotTicks;
  frameTicks = toTicks(frameNs);
  spareTicks = frameTicks - <i64>slots * slotTicks;
  // An offset here is the time from which the frame's first pulse can be heard.
  heardFrom = frameTicks - (toTicks(lastSlotNs + latestNs - earliestNs) % frameTicks);
  offsetUnit = <f64>toTicks(heardNs) / <f64>OFFSETS;
  useTable(0, zeros, origin);
  firstTicks = originTicks + toTicks(earliestNs);
  lastTicks = originTicks + toTicks(latestNs);
}

/** The number of frames before the next that is heard, a geometric variate. */
// inline
function gap(): i32 {
  return meanGap > 0 ? <i32>min(oneExponential() * meanGap, <f32>OFFSETS) : 0;
}

/** Draws the shadowing of all other users in four trials. `scale` is 1/σ. */
export function drawOtherGains(scale: f32): void {
  const count = others * tx * rx;
  drawGains(gains, scratch, count);
  for (let i = 0; i < count; i++) {
    const gain = mul(get(gains, i), all(scale * amplitude));
    set(gains, i, signed ? flipSigns(gain) : gain);
  }
}

/** Returns the links of one user. */
// inline
function takeLinks(index: i32, setIndex: i32, trial: i32): usize {
  const pairs = tx * rx;
  const user = scalarAt(users, 2 * index * pairs);
  let gain = scalarAt(gains, 4 * index * pairs + trial);
  let table = scalarAt(sets, setIndex * pairs * length);
  for (let pair = 0; pair < pairs; pair++, gain += 16, table = scalarAt(table, length)) {
    setLink(user, pair, table, load<f32>(gain));
  }
  if (correlation !== 0) {
    flush();
    listTerms(user, terms);
  }
  return user;
}

/** `value` less `period`, unless that is negative. */
// inline
function wrap(value: i64, period: i64): i64 {
  return value - period + (((value - period) >> 63) & period);
}

function hearMixed(antenna: i32, ticks: i64, gain: f32, cell: usize): void {
  for (let term = firstTerm(antenna); term < firstTerm(antenna + 1); term++) {
    hearAt(linksOf(terms, term), ticks, gain, cell);
  }
}

/** Each pulse is followed round the frame, from the first slot that hears it to the last. */
// inline
function addFrame(user: usize, list: usize, out: usize): void {
  const offset = wrap(heardFrom + nearest(<f64>randomIndex(OFFSETS) * offsetUnit), frameTicks);
  for (let e = load<usize>(list), end = load<usize>(list, 4); e < end; e += 8) {
    const start = wrap(offset + <i64>load<u16>(e, 2) * slotTicks, frameTicks);
    const antenna = <i32>load<u16>(e);
    const next = 1 + below(<f64>start * slotRate);
    // A mask, since a branch here would be mispredicted for one pulse in M.
    const within = (next - slots) >> 31;
    let slot = next & within;
    let ticks = firstTicks - start + <i64>slot * slotTicks + (frameTicks & <i64>~within);
    while (ticks <= lastTicks) {
      const cell = scalarAt(out, slot * branches);
      if (terms === 0) hearAt(linksOf(user, antenna), ticks, floatAt(e, 1), cell);
      else hearMixed(antenna, ticks, floatAt(e, 1), cell);
      ticks += slotTicks;
      if (ticks > lastTicks || ++slot < slots) continue;
      slot = 0;
      ticks += spareTicks;
    }
  }
}

/** Adds all other users to one trial's outputs. */
export function addOthers(trial: i32, received: usize): void {
  useTable(0, zeros, origin);
  let frame = gap();
  let setIndex = randomIndex(setCount);
  for (let index = 0; index < others; index++, frame -= frames) {
    if (frame >= frames) continue;
    if (++setIndex === setCount) setIndex = 0;
    const user = takeLinks(index, setIndex, trial);
    const start = consecutive ? randomIndex(blockCount - blocks + 1) : 0;
    let lists: usize = 0;
    for (let block = -1; frame < frames; frame += 1 + gap()) {
      const place = at(places, frame);
      if (intAt(place, 0) !== block) {
        block = intAt(place, 0);
        lists = scalarAt(
          pulses,
          durations * (consecutive ? start + block : randomIndex(blockCount)),
        );
      }
      addFrame(user, lists + load<usize>(place, 4), received + load<usize>(place, 8));
    }
  }
  flush();
}
