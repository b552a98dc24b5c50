// The wanted user's pulses, through the picked links.
import { oneNormal, randomIndex } from '../random';
import { floatAt, intAt, scalarAt } from '../vector';
import { branches, hearOnTime } from './fingers';
import { firstFrame, frameNs, hearInFrame, lastFrame, slotNs, slots, useReach } from './frames';
import { linksOf, tx } from './links';
import { hear, useTable } from './table';

/** Where a pulse is heard. ON_TIME is its own slot, from links that have no table. */
const ON_TIME = 0;
const SLOT = 1;
const FRAME = 2;

let heardIn = 0;
let tableAt = 0;
let zeros = 0;
let origin = 0;
let earliestNs: f64 = 0;
let latestNs: f64 = 0;
let offsetNs: f64 = 0;
let coupled = false;

export function setWantedTable(
  where: i32,
  at: i32,
  tableZeros: i32,
  tableOrigin: i32,
  fromNs: f64,
  toNs: f64,
  lateNs: f64,
  matrix: bool,
): void {
  coupled = matrix;
  heardIn = where;
  tableAt = at;
  zeros = tableZeros;
  origin = tableOrigin;
  earliestNs = fromNs;
  latestNs = toNs;
  offsetNs = lateNs;
}

let blocks = 0;
let before = 0;
let after = 0;
let durations = 0;
let repeats = 0;
/** For each block from the first that is sent, the weights of the two sets of a changing channel. */
let turns: usize = 0;

export function setWantedBlocks(
  decided: i32,
  earlier: i32,
  later: i32,
  blockDurations: i32,
  copies: i32,
  turnTable: usize,
): void {
  blocks = decided;
  before = earlier;
  after = later;
  durations = blockDurations;
  repeats = copies;
  turns = turnTable;
}

let pulses: usize = 0;
let size = 0;
let cycle = 0;

/** `table` has a list of (slot << 16 | antenna, amplitude) for each duration of each codeword. */
export function setWantedCode(table: usize, words: i32, carryAt: i32): void {
  pulses = table;
  size = words;
  cycle = carryAt;
}

let user: usize = 0;
let received: usize = 0;
let jitterNs: f32 = 0;
let squares: f32 = 0;
let drawn = 0;

export function startWanted(links: usize, outputs: usize, deviationNs: f32): void {
  useTable(tableAt, zeros, origin);
  useReach(earliestNs, latestNs);
  user = links;
  received = outputs;
  jitterNs = deviationNs;
  squares = 0;
  drawn = 0;
}

/** The sum of the squares of the trial's jitter variates, made up to `count` of them. */
export function jitterSquares(count: i32): f32 {
  for (; drawn < count; drawn++) {
    const z = oneNormal();
    squares += z * z;
  }
  return squares;
}

function addPulse(
  links: usize,
  duration: i32,
  frame: i32,
  slot: i32,
  lateNs: f64,
  gain: f32,
): void {
  const length = slots * branches;
  const out = scalarAt(received, duration * length);
  const sentNs = <f64>slot * slotNs + lateNs;
  if (heardIn === ON_TIME) hearOnTime(links, gain, scalarAt(out, slot * branches));
  else if (heardIn === SLOT) hear(links, -lateNs, gain, scalarAt(out, slot * branches));
  else if (heardIn === FRAME) hearInFrame(links, sentNs, gain, out);
  else {
    const own = duration * repeats + frame;
    const last = min(lastFrame(sentNs), blocks * durations * repeats - 1 - own);
    for (let on = max(firstFrame(sentNs), -own); on <= last; on++) {
      const to = repeats === 1 ? own + on : (own + on) / repeats;
      hearInFrame(links, sentNs - <f64>on * frameNs, gain, scalarAt(received, to * length));
    }
  }
}

/** `gain` holds both the sender's and the receiver's 1/√N_f. */
function send(key: i32, duration: i32, frame: i32, delayNs: f32, gain: f32): void {
  let lateNs = <f64>delayNs - offsetNs;
  if (jitterNs > 0) {
    const z = oneNormal();
    squares += z * z;
    drawn++;
    lateNs += <f64>(jitterNs * z);
  }
  const antenna = key & 0xffff;
  if (turns === 0) {
    addPulse(linksOf(user, antenna), duration, frame, key >> 16, lateNs, gain);
    return;
  }
  const block = (duration + before * durations) / durations;
  for (let set = 0; set < 2; set++) {
    const share = gain * floatAt(turns, 2 * block + set);
    addPulse(linksOf(user, set * tx + antenna), duration, frame, key >> 16, lateNs, share);
  }
}

/** Sends a list of (slot << 16 | antenna, duration, frame, delay, gain), after its length. */
export function sendListed(list: usize): void {
  for (let i = 0, e = list + 4; i < load<i32>(list); i++, e += 20) {
    send(intAt(e, 0), intAt(e, 1), intAt(e, 2), floatAt(e, 3), floatAt(e, 4));
  }
}

/** Sends random codewords, and returns the word of the one or two blocks that are decided. */
export function sendRandom(): i32 {
  const share = <f32>1 / <f32>repeats;
  let word = 0;
  for (let block = -before; block < blocks + after; block++) {
    const state = randomIndex(size);
    if (block === 0) word = state;
    else if (block === 1 && blocks === 2) {
      // As wordBetween in core/state.ts.
      if (cycle < size && state % cycle < word % cycle) word -= cycle;
      word = state - word;
      word += word < 0 ? size : word >= size ? -size : 0;
    }
    for (let duration = 0; duration < durations; duration++) {
      const end = <usize>intAt(pulses, state * durations + duration + 1);
      for (let e = <usize>intAt(pulses, state * durations + duration); e < end; e += 8) {
        for (let frame = 0; frame < repeats; frame++) {
          send(load<i32>(e), block * durations + duration, frame, 0, share * floatAt(e, 1));
        }
      }
    }
  }
  return word;
}

/** Adds the nominal gains to `out`, as a coherent decoder takes them. */
export function addNominalGains(out: usize): void {
  const side = coupled ? slots : 1;
  for (let p = 0; p < tx; p++) {
    const links = linksOf(user, p);
    for (let sent = 0; sent < side; sent++) {
      const row = scalarAt(out, (p * side + sent) * side * branches);
      if (heardIn === ON_TIME) hearOnTime(links, 1, row);
      else if (!coupled) hear(links, 0, 1, row);
      else hearInFrame(links, <f64>sent * slotNs, 1, row);
    }
  }
}
