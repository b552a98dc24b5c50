// The circular correlation, drawn frequency by frequency. With a signal of amplitude a in both
// blocks, the earlier block's first branch is u = a + n, its norm over all branches is
// r = √(|u|² + χ²), and the cross-spectrum is conj(u)·a + r·w. So two complex normal variates and
// one gamma variate serve, whatever the number of branches.

import { branches, size, tx } from '../code';
import { cosines, fftCost, inverseFft, prepareFft, sines, spectrum } from '../fft';
import { fillChiSquares } from '../gamma';
import { argmax } from '../margin';
import { normal, randomIndex } from '../random';
import { channel } from '../sets';
import { tally } from '../tally';
import {
  add,
  all,
  at,
  clear,
  difference,
  dot,
  get,
  mul,
  mulAdd,
  set,
  splatAt,
  sub,
  vectors,
} from '../vector';

/** The channel's autocorrelation over antennas, scaled as `powerAt` adds it up. */
export let lags: usize = 0;
/** Chi-square variates: the energy of all branches but the first. */
export let rest: usize = 0;
export let scores: usize = 0;
let useFft = false;
/** For the direct transform: the cosine and sine of each shift and frequency. */
let turns: usize = 0;

/** Shifts j and −j share their sums, and for an even size so do size/2 − j and size/2 + j. */
// inline
function directShifts(): i32 {
  return (size >> (2 - (size & 1))) + 1;
}

// inline
function paddedFrequencies(): i32 {
  return ((size >> 1) + 1) & ~1;
}

export function prepareShift(): void {
  prepareFft(size);
  lags = vectors(tx);
  rest = vectors(size);
  scores = vectors(size + 1);
  clear(spectrum, 2 * size + 2);
  // The direct transform's table grows as size², and soon leaves the cache.
  useFft = size > 512 || (size > 128 && fftCost(size) < (3 * directShifts() * size) / 2);
  if (useFft) return;
  const frequencies = paddedFrequencies();
  turns = vectors(2 * directShifts() * frequencies);
  for (let i = 0; i < directShifts() * frequencies; i++) {
    const k = (i % frequencies) + 1;
    const angle = ((i / frequencies) * k) % size;
    set(turns, 2 * i, k <= size >> 1 ? splatAt(cosines, angle) : all(0));
    set(turns, 2 * i + 1, k <= size >> 1 ? splatAt(sines, angle) : all(0));
  }
}

/** The squared amplitude at frequency k, from the channel's autocorrelation over antennas. */
// inline
export function powerAt(k: i32): v128 {
  let power = get(lags, 0);
  for (let lag = 1, angle = k; lag < tx; lag++) {
    power = mulAdd(get(lags, lag), splatAt(cosines, angle), power);
    angle += k;
    if (angle >= size) angle -= size;
  }
  return f32x4.pmax(power, all(0));
}

// inline
export function correlateAntennas(): void {
  for (let lag = 0; lag < tx; lag++) {
    const sum = dot(channel, at(channel, lag * branches), (tx - lag) * branches);
    set(lags, lag, mul(sum, all(<f32>(lag === 0 ? 2 : 4) / <f32>size)));
  }
}

/** Frequency 0 adds the same to every shift, and is left out. */
function drawSpectrum(): void {
  correlateAntennas();
  const pairs = (size - 1) >> 1;
  fillChiSquares(rest, pairs, 2 * branches - 2);
  for (let k = 1; k <= pairs; k++) {
    const a = f32x4.sqrt(powerAt(k));
    const real = add(a, normal());
    const imag = normal();
    const norm = f32x4.sqrt(mulAdd(real, real, mulAdd(imag, imag, get(rest, k - 1))));
    set(spectrum, 2 * k, mulAdd(real, a, mul(norm, normal())));
    set(spectrum, 2 * k + 1, mulAdd(imag, a, mul(norm, normal())));
  }
  if (size & 1) return;
  // The middle frequency is real, and has no mirror image to double it.
  fillChiSquares(rest, 1, branches - 1);
  const a = f32x4.sqrt(mul(powerAt(size >> 1), all(0.5)));
  const real = add(a, normal());
  const norm = f32x4.sqrt(mulAdd(real, real, get(rest, 0)));
  set(spectrum, size, mulAdd(real, a, mul(norm, normal())));
  set(spectrum, size + 1, all(0));
}

function transformDirectly(): void {
  const n = size;
  const end = at(spectrum, 2 * paddedFrequencies());
  for (let j = 0, turn = turns; j < directShifts(); j++) {
    let oddCos = all(0);
    let oddSin = all(0);
    let evenCos = all(0);
    let evenSin = all(0);
    for (let bin = at(spectrum, 2); bin <= end; bin += 64, turn += 64) {
      oddCos = mulAdd(v128.load(bin), v128.load(turn), oddCos);
      oddSin = mulAdd(v128.load(bin, 16), v128.load(turn, 16), oddSin);
      evenCos = mulAdd(v128.load(bin, 32), v128.load(turn, 32), evenCos);
      evenSin = mulAdd(v128.load(bin, 48), v128.load(turn, 48), evenSin);
    }
    set(scores, n - j, add(add(evenCos, oddCos), add(evenSin, oddSin)));
    set(scores, j, sub(add(evenCos, oddCos), add(evenSin, oddSin)));
    if (n & 1) continue;
    set(scores, (n >> 1) - j, add(sub(evenCos, oddCos), sub(evenSin, oddSin)));
    set(scores, (n >> 1) + j, sub(sub(evenCos, oddCos), sub(evenSin, oddSin)));
  }
}

function transformByFft(): void {
  const used = 2 * ((size >> 1) + 1);
  clear(spectrum, 2);
  clear(at(spectrum, used), 2 * size - used);
  const result = inverseFft();
  for (let j = 0; j < size; j++) set(scores, j, get(result, 2 * j));
}

/** Turns the spectrum into `scores`. */
// inline
export function transform(): void {
  if (useFft) transformByFft();
  else transformDirectly();
}

/** The error in the shift does not depend on the word sent, which matters to the bits only. */
export function shiftTrial(): void {
  drawSpectrum();
  transform();
  const sent = randomIndex(size);
  tally(sent, difference(i32x4.splat(sent), argmax(scores, size), size));
}
