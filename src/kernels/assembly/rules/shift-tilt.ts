// The trial of shift.ts under noise that is tilted by Σ exp(s·margin) over all wrong shifts. Each
// term is normal, and splits by frequency. If Z is the mean of the sum, which is Chernoff's bound on
// the error rate, a draw weighs Z/Σ exp(s·margin), and so an error at most Z.
//
// A shift turns a frequency by θ. With c = s·(e^iθ − 1) and p = 1 − |c|², the term of that shift
// gives the earlier block u the mean a·(1 + c̄)/p and the variance 1/p, and adds c·u to the later one.

import { branches, size, tx } from '../code';
import { cosines, sines, spectrum } from '../fft';
import { fillChiSquares } from '../gamma';
import { argmax } from '../margin';
import { exp, log, log1p } from '../math';
import { flipSigns, normal, randomIndex, uniform } from '../random';
import { assemble } from '../sets';
import { wrongSymbols } from '../tally';
import {
  add,
  all,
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
import { correlateAntennas, lags, powerAt, rest, scores, transform } from './shift';

/** Sets whose Z is below e to this are not run: no rate that is reported could feel them. */
const LEAST_LOG_BOUND: f32 = -120;

/** For each frequency, a² and a. */
let powers: usize = 0;
let amplitudes: usize = 0;
/** For each angle θ, what a frequency adds to the log of a term's mean: for each unit of a², and without. */
let exponents: usize = 0;
/** For the shifts ±1, ±2 and so on, the running sums of their chances. */
let chances: usize = 0;
/** For each lane: the shift decided, and its weight over Z. */
const outcome = memory.data(32, 16);

export function prepareTiltedShift(): void {
  powers = vectors(size);
  amplitudes = vectors(size);
  exponents = vectors(2 * size);
  chances = vectors(size);
}

/** Near the s that gives the nearest shift its least bound. Any s below ½ is unbiased. */
function chooseSlope(): v128 {
  let overlap = all(0);
  for (let lag = 1; lag < tx; lag++) overlap = f32x4.pmax(overlap, get(lags, lag));
  const margin = f32x4.pmax(mulAdd(overlap, all(-0.5), get(lags, 0)), all(0));
  const share = f32x4.div(margin, add(margin, all(<f32>branches)));
  return mul(share, mulAdd(mul(share, share), all(0.05), all(0.25)));
}

function tabulateExponents(slope: v128): void {
  const gain = mul(slope, sub(slope, all(0.5)));
  for (let angle = 0; angle <= size >> 1; angle++) {
    const chord = mulAdd(splatAt(cosines, angle), all(-2), all(2));
    const square = mul(mul(slope, slope), chord);
    const ofSignal = f32x4.div(mul(gain, chord), sub(all(1), square));
    const ofNoise = mul(log1p(f32x4.neg(square)), all(<f32>-branches));
    const mirror = angle === 0 ? 0 : size - angle;
    set(exponents, 2 * angle, ofSignal);
    set(exponents, 2 * angle + 1, ofNoise);
    set(exponents, 2 * mirror, ofSignal);
    set(exponents, 2 * mirror + 1, ofNoise);
  }
}

/** Fills `chances`, and returns ln Z. */
function weighShifts(slope: v128): v128 {
  const half = size >> 1;
  tabulateExponents(slope);
  let most = all(-f32.MAX_VALUE);
  for (let shift = 1; shift <= half; shift++) {
    let sum = all(0);
    let angle = 0;
    for (let k = 1; k <= half; k++) {
      angle += shift;
      if (angle >= size) angle -= size;
      sum = add(
        sum,
        mulAdd(get(powers, k), get(exponents, 2 * angle), get(exponents, 2 * angle + 1)),
      );
    }
    // The middle frequency is real, and has half the noise.
    if ((size & 1) === 0) sum = mulAdd(get(exponents, 2 * angle + 1), all(-0.5), sum);
    set(chances, shift, sum);
    most = f32x4.pmax(most, sum);
  }
  let total = all(0);
  for (let shift = 1; shift <= half; shift++) {
    const mean = exp(sub(get(chances, shift), most));
    total = mulAdd(mean, all(2 * shift === size ? 1 : 2), total);
    set(chances, shift, total);
  }
  return add(most, log(total));
}

/** Draws a wrong shift for each lane, and the spectrum under that shift's term. */
function drawSpectrum(slope: v128): void {
  const lot = mul(uniform(), get(chances, size >> 1));
  let stepCos = splatAt(cosines, 1);
  let stepSin = splatAt(sines, 1);
  for (let shift = 2; shift <= size >> 1; shift++) {
    const isPast = f32x4.gt(lot, get(chances, shift - 1));
    stepCos = v128.bitselect(splatAt(cosines, shift), stepCos, isPast);
    stepSin = v128.bitselect(splatAt(sines, shift), stepSin, isPast);
  }
  stepSin = flipSigns(stepSin);

  const pairs = (size - 1) >> 1;
  fillChiSquares(rest, pairs, 2 * branches - 2);
  let cos = stepCos;
  let sin = stepSin;
  for (let k = 1; k <= pairs; k++) {
    const a = get(amplitudes, k);
    const pullReal = mul(slope, sub(cos, all(1)));
    const pullImag = f32x4.neg(mul(slope, sin));
    const variance = f32x4.div(
      all(1),
      sub(all(1), mulAdd(pullReal, pullReal, mul(pullImag, pullImag))),
    );
    const deviation = f32x4.sqrt(variance);
    const mean = mul(a, variance);
    const real = mulAdd(normal(), deviation, mulAdd(mean, pullReal, mean));
    const imag = mulAdd(normal(), deviation, mul(mean, pullImag));
    const square = mulAdd(real, real, mulAdd(imag, imag, mul(get(rest, k - 1), variance)));
    const norm = f32x4.sqrt(square);
    set(spectrum, 2 * k, mulAdd(real, a, mulAdd(pullReal, square, mul(norm, normal()))));
    set(spectrum, 2 * k + 1, mulAdd(imag, a, mulAdd(pullImag, square, mul(norm, normal()))));
    const turned = sub(mul(cos, stepCos), mul(sin, stepSin));
    sin = mulAdd(sin, stepCos, mul(cos, stepSin));
    cos = turned;
  }
  if (size & 1) return;
  fillChiSquares(rest, 1, branches - 1);
  const a = get(amplitudes, size >> 1);
  const pull = mul(slope, sub(cos, all(1)));
  const variance = f32x4.div(all(1), sub(all(1), mul(pull, pull)));
  const real = mulAdd(normal(), f32x4.sqrt(variance), mul(mul(a, variance), add(pull, all(1))));
  const square = mulAdd(real, real, mul(get(rest, 0), variance));
  set(spectrum, size, mulAdd(real, a, mulAdd(pull, square, mul(f32x4.sqrt(square), normal()))));
  set(spectrum, size + 1, all(0));
}

/** Adds the errors of one draw, with their weights over Z, to the results of four trials. */
function addErrors(slope: v128, results: usize): void {
  const decided = argmax(scores, size);
  if (!v128.any_true(decided)) return;
  let sum = all(0);
  for (let shift = 1; shift < size; shift++) {
    const exponent = mul(slope, sub(get(scores, shift), get(scores, 0)));
    sum = add(sum, exp(f32x4.pmin(exponent, all(70))));
  }
  v128.store(outcome, decided);
  v128.store(outcome, f32x4.div(all(1), sum), 16);
  const sent = randomIndex(size);
  for (let lane = 0, result = results; lane < 4; lane++, result += 12) {
    const shift = intAt(outcome, lane);
    if (shift === 0) continue;
    const word = sent < shift ? sent - shift + size : sent - shift;
    const weight = floatAt(outcome, 4 + lane);
    store<f32>(result, floatAt(result, 1) + weight * <f32>wrongSymbols(sent, word), 4);
    store<f32>(result, floatAt(result, 2) + weight * <f32>popcnt(word ^ sent), 8);
  }
}

/**
 * Draws the noise `draws` times on each of `count` picked sets. Writes for each set ln Z, and the
 * sums of its symbol errors and of its bit errors, each times its weight over Z.
 */
export function runTiltedShifts(count: i32, draws: i32, out: usize): void {
  memory.fill(out, 0, 12 * count);
  for (let first = 0; first < count; first += 4) {
    assemble(first);
    correlateAntennas();
    for (let k = 1; k <= size >> 1; k++) {
      set(powers, k, mul(powerAt(k), all(2 * k === size ? 0.5 : 1)));
      set(amplitudes, k, f32x4.sqrt(get(powers, k)));
    }
    const slope = chooseSlope();
    const logBound = weighShifts(slope);
    const matters = i32x4.bitmask(f32x4.gt(logBound, all(LEAST_LOG_BOUND)));
    const results = scalarAt(out, 3 * first);
    for (let draw = 0; matters !== 0 && draw < draws; draw++) {
      drawSpectrum(slope);
      transform();
      addErrors(slope, results);
    }
    v128.store(outcome, logBound);
    for (let lane = 0; lane < 4; lane++) {
      store<f32>(scalarAt(results, 3 * lane), floatAt(outcome, lane));
      if (((matters >> lane) & 1) === 0) store<f32>(scalarAt(results, 3 * lane + 1), 0);
    }
  }
}
