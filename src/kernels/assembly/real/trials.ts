// Trials on a real link, four at a time. Unlike those of the rules, they draw every output.
import { fillNormals } from '../random';
import { pickedGains, pickedLinks } from '../sets';
import {
  addScaled,
  all,
  allocate,
  clear,
  dot,
  floatAt,
  get,
  intAt,
  laneSum,
  mul,
  scalarAt,
  set,
  vectors,
} from '../vector';
import { decideForms } from './decide';
import { rx, useTrial } from './fingers';
import { correlate, correlation, setLink, tx } from './links';
import { addOthers, drawOtherGains, others } from './others';
import { prepareSelection, selectFingers } from './select';
import { flush } from './table';
import { addNominalGains, jitterSquares, sendListed, sendRandom, startWanted } from './wanted';

export { setForms } from './decide';
export { setFingers } from './fingers';
export { setFrames } from './frames';
export { setAntennas } from './links';
export { setOtherBlocks, setOthers } from './others';
export { setStep } from './table';
export { setWantedBlocks, setWantedCode, setWantedTable } from './wanted';

/** For the four trials: the words sent, the words decided, and the sums of squares of the variates. */
export const realResults = memory.data(48, 16);

let sets = 0;
let capacity = 0;
let linkLength = 0;
let selective = false;
let variates = 0;
let users: usize = 0;
let mixed: usize = 0;
/** As [trial][value], `stride` apart: the outputs, and from `knownAt` on the decoder's gains. */
let values: usize = 0;
let stride = 0;
let knownAt = 0;
let outputs = 0;
let gains = 0;
let pilotNoise: usize = 0;

/** `linkFloats` is a multiple of eight, and the outputs and the gains are each padded to one. */
export function setRealTrials(
  setsPerTrial: i32,
  poolCapacity: i32,
  linkFloats: i32,
  selects: bool,
  variateCount: i32,
  outputCount: i32,
  gainCount: i32,
): void {
  sets = setsPerTrial;
  capacity = poolCapacity;
  linkLength = linkFloats;
  selective = selects;
  variates = variateCount;
  outputs = outputCount;
  gains = gainCount;
  knownAt = (outputs + 7) & ~7;
  stride = knownAt + ((gains + 7) & ~7);
  users = allocate((4 * sets * tx * rx) << 3);
  if (correlation !== 0) mixed = vectors(sets * tx * rx * linkLength);
  if (selective) prepareSelection();
  pilotNoise = allocate((stride - knownAt) << 2);
  values = vectors(stride + 2);
}

function takeLinks(first: i32): void {
  const pairs = tx * rx;
  for (let trial = 0; trial < 4; trial++) {
    for (let turn = 0; turn < sets; turn++) {
      const user = scalarAt(users, 2 * (trial * sets + turn) * pairs);
      for (let pair = 0; pair < pairs; pair++) {
        const pick = (turn * pairs + pair) * capacity + first + trial;
        setLink(user, pair, <usize>intAt(pickedLinks, pick), floatAt(pickedGains, pick));
      }
      if (correlation === 0) continue;
      correlate(user, scalarAt(mixed, (trial * sets + turn) * pairs * linkLength), linkLength);
    }
  }
}

let scale: f32 = 0;
let jitterNs: f32 = 0;
let noisy = false;
let pilotDeviation: f32 = 0;
let noiseFactor: f32 = 0;

/**
 * `inverseSigma` scales the other users, as the picked gains do the wanted one. A `factor`
 * above 0 widens the noise of the outputs and of the pilots, which then counts among the squares.
 */
export function setRealNoise(
  inverseSigma: f32,
  jitter: f32,
  white: bool,
  pilots: f32,
  factor: f32,
): void {
  noiseFactor = factor;
  scale = inverseSigma;
  jitterNs = jitter;
  noisy = white;
  pilotDeviation = pilots;
}

/** Draws `count` variates, and zeros up to `length`. Returns their squares if they are widened. */
function drawNoise(out: usize, count: i32, length: i32): f32 {
  fillNormals(out, length >> 2);
  if (noiseFactor === 0) return 0;
  for (let i = count; i < length; i++) store<f32>(scalarAt(out, i), 0);
  const squares = laneSum(dot(out, out, length >> 2));
  for (let i = 0; i < length >> 2; i++) set(out, i, mul(get(out, i), all(noiseFactor)));
  return squares;
}

/**
 * Fills the values of the picked sets `first` to `first` + 3. Each sends its list of pulses, which
 * lie `listFloats` apart, or random words if there are no lists.
 */
export function receiveFour(first: i32, lists: usize, listFloats: i32): void {
  takeLinks(first);
  const userFloats = 2 * sets * tx * rx;
  if (selective) selectFingers(users, userFloats);
  if (others > 0) drawOtherGains(scale);
  for (let trial = 0; trial < 4; trial++) {
    const received = scalarAt(values, trial * stride);
    const known = scalarAt(received, knownAt);
    const knownVectors = (stride - knownAt) >> 2;
    let squares: f32 = 0;
    if (noisy) squares = drawNoise(received, outputs, knownAt);
    else clear(received, knownAt >> 2);
    useTrial(trial);
    startWanted(scalarAt(users, trial * userFloats), received, jitterNs);
    if (lists === 0) store<i32>(scalarAt(realResults, trial), sendRandom());
    else sendListed(scalarAt(lists, trial * listFloats));
    if (knownVectors > 0) {
      clear(known, knownVectors);
      addNominalGains(known);
      if (pilotDeviation > 0) {
        squares += drawNoise(pilotNoise, gains, stride - knownAt);
        addScaled(known, pilotNoise, all(pilotDeviation), knownVectors);
      }
    }
    store<f32>(scalarAt(realResults, 8 + trial), squares + jitterSquares(variates));
    flush();
    if (others > 0) addOthers(trial, received);
  }
}

/** Copies a trial's values to `doubles`, times `sigma`. */
export function readValues(trial: i32, sigma: f64, doubles: usize): void {
  const factor = f64x2.splat(sigma);
  let from = scalarAt(values, trial * stride);
  for (let to = doubles, end = doubles + ((<usize>stride) << 3); to < end; to += 32, from += 16) {
    v128.store(to, f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(from)), factor));
    v128.store(to, f64x2.mul(f64x2.promote_low_f32x4(v128.load64_zero(from, 8)), factor), 16);
  }
}

/** Puts them back, times `factor`. */
export function writeValues(trial: i32, factor: f64, doubles: usize): void {
  const both = f64x2.splat(factor);
  let to = scalarAt(values, trial * stride);
  for (
    let from = doubles, end = doubles + ((<usize>stride) << 3);
    from < end;
    from += 32, to += 16
  ) {
    const low = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(from), both));
    const high = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(from, 16), both));
    v128.store(to, v128.shuffle<f64>(low, high, 0, 2));
  }
}

export function decideFour(): void {
  decideForms(values, stride, realResults + 16);
}

/** Logs (trial, word sent, word decided, squares) for each trial that erred, and counts them. */
export function runRealTrials(count: i32, log: usize): i32 {
  let end = log;
  for (let first = 0; first < count; first += 4) {
    receiveFour(first, 0, 0);
    decideFour();
    for (let trial = 0; trial < 4; trial++) {
      if (intAt(realResults, trial) === intAt(realResults, 4 + trial)) continue;
      store<i32>(end, first + trial);
      for (let k = 0; k < 3; k++)
        store<i32>(scalarAt(end, k + 1), intAt(realResults, 4 * k + trial));
      end += 16;
    }
  }
  return <i32>((end - log) >> 4);
}
