// Poisson counts, as floats. Each takes 32 random bits or more, so its tails reach 2e-10.
import { exp } from './math';
import { oneWord, randomWords } from './random';
import { add, all, floatAt, intAt, mul, scalarAt, set, sub } from './vector';

/** Below this mean, four inversions side by side are quicker than rejection. */
const LEAST_FOR_REJECTION: f32 = 40;
/** A uniform number above this is inverted in 64 bits, which keeps the upper tail exact. */
const UPPER_TAIL: f32 = 1 - 1.0 / 1024;
/** A faint background is mostly settled by comparing with this many thresholds at once. */
const QUICK_THRESHOLDS = 6;
const lanes = memory.data(48, 16);

let lowest = 0;
let thresholds: usize = 0;
let guide: usize = 0;
let faint = false;

/**
 * The background's law, from the count `first` on: the largest signed word that gives each
 * count or less, and for each of 1024 equal shares of the words the first threshold that can hold.
 */
export function setBackground(first: i32, table: usize, starts: usize, isFaint: bool): void {
  lowest = first;
  thresholds = table;
  guide = starts;
  faint = isFaint;
}

// inline
function backgroundOf(word: i32): f32 {
  let i = intAt(guide, (word >> 22) + 512);
  while (word > intAt(thresholds, i)) i++;
  return <f32>(lowest + i);
}

/** `count` vectors of background counts. */
export function fillBackground(out: usize, count: i32): void {
  for (let i = 0; i < count; i++) {
    const words = randomWords();
    if (faint) {
      let counts = i32x4.splat(0);
      let above = counts;
      for (let k = 0; k < QUICK_THRESHOLDS; k++) {
        above = i32x4.gt_s(words, v128.load32_splat(scalarAt(thresholds, k)));
        counts = i32x4.sub(counts, above);
      }
      set(out, i, f32x4.convert_i32x4_s(counts));
      if (!v128.any_true(above)) continue;
    }
    v128.store(lanes, words);
    for (let lane = 0; lane < 4; lane++) {
      store<f32>(scalarAt(out, 4 * i + lane), backgroundOf(intAt(lanes, lane)));
    }
  }
}

// inline
function toUniform(word: u32): f64 {
  return (<f64>word + 0.5) / 4294967296.0;
}

/** As in core/poisson.ts. */
function logPoisson(k: f64, mean: f64): f64 {
  if (k < 10) {
    let factorial: f64 = 1;
    for (let i: f64 = 2; i <= k; i++) factorial *= i;
    return k * Math.log(mean) - mean - Math.log(factorial);
  }
  const inverse = 1 / (k * k);
  const stirling = (1.0 / 12 - (1.0 / 360 - inverse / 1260) * inverse) / k;
  return k - mean - k * Math.log1p((k - mean) / mean) - Math.log(2 * Math.PI * k) / 2 - stirling;
}

/** Hörmann's PTRS. */
function byRejection(mean: f64): f64 {
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  let k: f64 = -1;
  while (k < 0) {
    const u = toUniform(oneWord()) - 0.5;
    const v = toUniform(oneWord());
    const edge = 0.5 - Math.abs(u);
    k = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && (0.9277 - v) * (b - 2) >= 3.6224) break;
    const hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
    if (k < 0 || (edge < 0.013 && v >= edge) || Math.log(v * hat) > logPoisson(k, mean)) k = -1;
  }
  return k;
}

function byInversion(uniform: f64, mean: f64): f64 {
  let count: f64 = 0;
  let probability = Math.exp(-mean);
  for (let rest = uniform - probability; rest >= 0; rest -= probability) {
    count++;
    probability *= mean / count;
  }
  return count;
}

/** A count for each lane's own mean. */
export function poisson(means: v128): v128 {
  const words = randomWords();
  const whole = f32x4.convert_i32x4_s(i32x4.shr_u(words, 1));
  const uniforms = mul(add(whole, all(0.5)), all(1.0 / 2147483648.0));
  const apart = v128.or(
    f32x4.ge(means, all(LEAST_FOR_REJECTION)),
    f32x4.gt(uniforms, all(UPPER_TAIL)),
  );
  const small = v128.andnot(means, apart);
  let probabilities = exp(f32x4.neg(small));
  let rests = sub(v128.andnot(uniforms, apart), probabilities);
  let counts = i32x4.splat(0);
  for (let k: f32 = 1; v128.any_true(f32x4.ge(rests, all(0))); k++) {
    counts = i32x4.sub(counts, f32x4.ge(rests, all(0)));
    probabilities = mul(probabilities, mul(small, all(1 / k)));
    rests = sub(rests, probabilities);
  }
  if (!v128.any_true(apart)) return f32x4.convert_i32x4_s(counts);
  v128.store(lanes, f32x4.convert_i32x4_s(counts));
  v128.store(lanes, means, 16);
  v128.store(lanes, words, 32);
  const wanted = i32x4.bitmask(apart);
  for (let lane = 0; lane < 4; lane++) {
    if (((wanted >> lane) & 1) === 0) continue;
    const mean = floatAt(lanes, 4 + lane);
    const count =
      mean < LEAST_FOR_REJECTION
        ? byInversion(toUniform(<u32>intAt(lanes, 8 + lane)), mean)
        : byRejection(mean);
    store<f32>(scalarAt(lanes, lane), <f32>count);
  }
  return v128.load(lanes);
}

/** `count` vectors of counts of one mean, by the way that signals take. */
export function fillPoisson(out: usize, count: i32, mean: f32): void {
  for (let i = 0; i < count; i++) set(out, i, poisson(all(mean)));
}
