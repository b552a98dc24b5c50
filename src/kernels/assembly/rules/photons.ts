// Counted photons under the rules of codes/photon/metric.ts, on its table of beams and spots.
import { branches, differential, nextState, size, tx, uses, wordBetween } from '../code';
import { log, log1p } from '../math';
import { fillBackground, poisson } from '../poisson';
import { randomIndex } from '../random';
import { assemble, channel } from '../sets';
import { closeTrials, tally } from '../tally';
import {
  add,
  all,
  allocate,
  at,
  floatAt,
  get,
  intAt,
  mul,
  mulAdd,
  scalarAt,
  set,
  splatAt,
  sub,
  vectors,
} from '../vector';

/** Scores that differ by less than this share of their terms may be equal. */
const ROUNDING: f32 = 1e-6;
/** Where that is more nats than this, the close scores are worked out again in 64 bits. */
const COARSE: f32 = 0.01;
const lanes = memory.data(48, 16);

let knowing = false;
let background: f32 = 0;
let logBackground: f32 = 0;
let scale: f32 = 0;
let beamCount = 0;
let spotCount = 0;
let mostSpots = 0;
let beams: usize = 0;
let cells: usize = 0;
let beamOf: usize = 0;
let starts: usize = 0;
let spots: usize = 0;
let signals: usize = 0;
let weights: usize = 0;
let offsets: usize = 0;
let counts: usize = 0;
let terms: usize = 0;
let scores: usize = 0;
/** For each spot, the addresses of its counts, its weights and its offset. */
let spotRows: usize = 0;
/** For each word, the addresses of its terms, filled up to a number of pairs with that of a zero. */
let wordTerms: usize = 0;
let pairsOfSpots = 0;

export function setSpots(
  beamTable: usize,
  beamTotal: i32,
  spotCells: usize,
  spotBeams: usize,
  spotTotal: i32,
  wordStarts: usize,
  wordSpots: usize,
  longest: i32,
): void {
  beams = beamTable;
  beamCount = beamTotal;
  cells = spotCells;
  beamOf = spotBeams;
  spotCount = spotTotal;
  starts = wordStarts;
  spots = wordSpots;
  mostSpots = longest;
}

function listAddresses(): void {
  spotRows = allocate(12 * spotCount);
  for (let spot = 0; spot < spotCount; spot++) {
    const row = scalarAt(spotRows, 3 * spot);
    store<usize>(row, at(counts, intAt(cells, spot) * branches));
    store<usize>(row, at(weights, intAt(beamOf, spot) * branches), 4);
    store<usize>(row, at(offsets, intAt(beamOf, spot)), 8);
  }
  set(terms, spotCount, all(0));
  pairsOfSpots = (mostSpots + 1) >> 1;
  wordTerms = allocate(8 * pairsOfSpots * size);
  for (let word = 0; word < size; word++) {
    for (let i = 0, from = intAt(starts, word); i < 2 * pairsOfSpots; i++, from++) {
      const spot = from < intAt(starts, word + 1) ? intAt(spots, from) : spotCount;
      store<usize>(scalarAt(wordTerms, 2 * pairsOfSpots * word + i), at(terms, spot));
    }
  }
}

/**
 * `photons` turns a set's gains into mean counts, and `dark` is above 0. With a `brightness` for each
 * beam the rule is `count`, and with 0 it is `ml`.
 */
export function preparePhotons(photons: f32, dark: f32, brightness: usize): void {
  knowing = brightness === 0;
  scale = photons;
  background = dark;
  logBackground = <f32>Math.log(dark);
  signals = vectors(beamCount * branches);
  weights = vectors(beamCount * branches);
  offsets = vectors(beamCount);
  counts = vectors(uses * branches);
  terms = vectors(spotCount + 1);
  scores = vectors(size);
  listAddresses();
  for (let i = 0; !knowing && i < beamCount * branches; i++) {
    set(weights, i, splatAt(brightness, i / branches));
    set(offsets, i / branches, all(0));
  }
}

/** ln(1 + signal/background), without overflow where there is next to no background. */
// inline
function weightOf(signal: v128): v128 {
  if (background > 1e-20) return log1p(f32x4.div(signal, all(background)));
  return sub(log(add(signal, all(background))), all(logBackground));
}

/** Returns a bound on the offsets of a word. */
function setChannel(): v128 {
  let largest = all(0);
  for (let beam = 0; beam < beamCount; beam++) {
    let total = all(0);
    for (let q = 0; q < branches; q++) {
      let gain = all(0);
      for (let p = 0; p < tx; p++) {
        gain = mulAdd(splatAt(beams, beam * tx + p), get(channel, p * branches + q), gain);
      }
      // A proposal may draw a negative gain, in a set whose weight is 0.
      const signal = mul(f32x4.abs(gain), all(scale));
      set(signals, beam * branches + q, signal);
      total = add(total, signal);
      if (knowing) set(weights, beam * branches + q, weightOf(signal));
    }
    if (!knowing) continue;
    set(offsets, beam, total);
    largest = f32x4.pmax(largest, total);
  }
  return mul(largest, all(<f32>mostSpots));
}

function exactScore(word: i32, lane: i32): f64 {
  let score: f64 = 0;
  for (let i = intAt(starts, word); i < intAt(starts, word + 1); i++) {
    const row = intAt(cells, intAt(spots, i)) * branches;
    const beam = intAt(beamOf, intAt(spots, i)) * branches;
    for (let q = 0; q < branches; q++) {
      const count = <f64>floatAt(at(counts, row + q), lane);
      const signal = <f64>floatAt(at(signals, beam + q), lane);
      if (knowing) score += count * Math.log1p(signal / background) - signal;
      else score += count * floatAt(at(weights, beam + q), lane);
    }
  }
  return score;
}

/** One of the words that score at least `least`: the best in 64 bits, and at random among equals. */
function settle(lane: i32, least: f32, slack: f32): i32 {
  const fine = <f64>slack * 1e-8;
  let largest = -f64.MAX_VALUE;
  let ties = 0;
  let best = 0;
  for (let word = 0; word < size; word++) {
    if (floatAt(at(scores, word), lane) < least) continue;
    const score = slack > COARSE ? exactScore(word, lane) : 0;
    if (score < largest - fine) continue;
    ties = score > largest + fine ? 1 : ties + 1;
    if (ties === 1) largest = score;
    if (ties === 1 || randomIndex(ties) === 0) best = word;
  }
  return best;
}

// inline
function fillTerms(): void {
  const rowBytes = (<usize>branches) << 4;
  for (let out = terms, spot = spotRows, end = at(terms, spotCount); out < end; out += 16) {
    const row = load<usize>(spot);
    const weight = load<usize>(spot, 4);
    let term = sub(mul(v128.load(row), v128.load(weight)), v128.load(load<usize>(spot, 8)));
    for (let q: usize = 16; q < rowBytes; q += 16) {
      term = mulAdd(v128.load(row + q), v128.load(weight + q), term);
    }
    v128.store(out, term);
    spot += 12;
  }
}

function sendAndDecide(word: i32, offsetBound: v128): v128 {
  fillBackground(counts, uses * branches);
  for (let i = intAt(starts, word); i < intAt(starts, word + 1); i++) {
    const row = at(counts, intAt(cells, intAt(spots, i)) * branches);
    const beam = at(signals, intAt(beamOf, intAt(spots, i)) * branches);
    for (let q = 0; q < branches; q++) set(row, q, add(poisson(get(beam, q)), get(row, q)));
  }
  fillTerms();
  let largest = all(-f32.MAX_VALUE);
  let second = largest;
  let best = i32x4.splat(0);
  let rival = best;
  const rowBytes = (<usize>pairsOfSpots) << 3;
  for (let out = scores, row = wordTerms, end = at(scores, size); out < end; out += 16) {
    let score = all(0);
    const rowEnd = row + rowBytes;
    do {
      score = add(score, add(v128.load(load<usize>(row)), v128.load(load<usize>(row, 4))));
      row += 8;
    } while (row < rowEnd);
    v128.store(out, score);
    best = v128.bitselect(rival, best, f32x4.gt(score, largest));
    rival = i32x4.add(rival, i32x4.splat(1));
    second = f32x4.pmax(second, f32x4.pmin(largest, score));
    largest = f32x4.pmax(largest, score);
  }
  const slack = mul(mulAdd(offsetBound, all(2), f32x4.abs(largest)), all(ROUNDING));
  const least = sub(largest, slack);
  const close = i32x4.bitmask(f32x4.ge(second, least));
  if (close === 0) return best;
  v128.store(lanes, best);
  v128.store(lanes, least, 16);
  v128.store(lanes, slack, 32);
  for (let lane = 0; lane < 4; lane++) {
    if (((close >> lane) & 1) === 0) continue;
    const settled = settle(lane, floatAt(lanes, 4 + lane), floatAt(lanes, 8 + lane));
    store<i32>(scalarAt(lanes, lane), settled);
  }
  return v128.load(lanes);
}

function photonTrial(): void {
  const offsetBound = setChannel();
  const sent = randomIndex(size);
  if (!differential) {
    tally(sent, sendAndDecide(sent, offsetBound));
    return;
  }
  const state = randomIndex(size);
  const earlier = sendAndDecide(state, offsetBound);
  tally(sent, wordBetween(earlier, sendAndDecide(nextState(state, sent), offsetBound)));
}

/** Runs a trial on each of the first `count` picked sets. Logs those that erred, and returns how many. */
export function runPhotonTrials(count: i32, errorLog: usize): i32 {
  let end = errorLog;
  for (let first = 0; first < count; first += 4) {
    assemble(first);
    photonTrial();
    end = closeTrials(first, end);
  }
  return <i32>((end - errorLog) / 12);
}
