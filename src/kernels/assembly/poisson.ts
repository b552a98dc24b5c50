// Poisson counts, as floats. Each takes 32 random bits or more, so its tails reach 2e-10.
import { exp, log, log1p } from './math';
import { fillWords, oneWord, randomWords } from './random';
import { add, all, at, floatAt, intAt, mul, mulAdd, scalarAt, set, splatAt, sub } from './vector';

/** Below this mean, four inversions side by side are quicker than rejection. */
const LEAST_FOR_REJECTION: f32 = 48;
/** Up to this mean, 32 bits give each count's probability within 2e-4. */
const MOST_FOR_LANES: f32 = 2e4;
/** A uniform number above this is inverted in 64 bits, which keeps the upper tail exact. */
const UPPER_TAIL: f32 = 1 - 1.0 / 1024;
const lanes = memory.data(48, 16);
/** For k = 1, 5, 9, …: 1/k, 1/(k·(k + 1)), 1/(k + 2) and 1/((k + 2)·(k + 3)). */
const ROUNDS = 24;
const steps = memory.data(16 * ROUNDS, 16);
for (let i = 0; i < 2 * ROUNDS; i++) {
  const k = <f64>(2 * i + 1);
  store<f32>(scalarAt(steps, 2 * i), <f32>(1 / k));
  store<f32>(scalarAt(steps, 2 * i + 1), <f32>(1 / (k * (k + 1))));
}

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
  fillWords(out, count);
  const end = at(out, count);
  if (!faint) {
    for (let p = out; p < end; p += 4) store<f32>(p, backgroundOf(load<i32>(p)));
    return;
  }
  // A faint background is mostly settled by its first six thresholds.
  const t0 = splatAt(thresholds, 0);
  const t1 = splatAt(thresholds, 1);
  const t2 = splatAt(thresholds, 2);
  const t3 = splatAt(thresholds, 3);
  const t4 = splatAt(thresholds, 4);
  const t5 = splatAt(thresholds, 5);
  for (let p = out; p < end; p += 16) {
    const words = v128.load(p);
    if (v128.any_true(i32x4.gt_s(words, t5))) {
      for (let lane = p; lane < p + 16; lane += 4) store<f32>(lane, backgroundOf(load<i32>(lane)));
      continue;
    }
    const low = i32x4.add(i32x4.gt_s(words, t0), i32x4.gt_s(words, t1));
    const high = i32x4.add(i32x4.gt_s(words, t2), i32x4.gt_s(words, t3));
    const passed = i32x4.add(i32x4.add(low, high), i32x4.gt_s(words, t4));
    v128.store(p, f32x4.convert_i32x4_s(i32x4.neg(passed)));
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

// inline
function toUniforms(words: v128): v128 {
  const whole = f32x4.convert_i32x4_s(i32x4.shr_u(words, 1));
  return mul(add(whole, all(0.5)), all(1.0 / 2147483648.0));
}

/** Inversion in all lanes, of means below `LEAST_FOR_REJECTION` and uniforms below `UPPER_TAIL`. */
// inline
function invertAll(means: v128, uniforms: v128): v128 {
  const squares = mul(means, means);
  let last = exp(f32x4.neg(means));
  let rests = sub(uniforms, last);
  let counts = i32x4.splat(0);
  // Four counts a round, since leaving the loop costs more than they do.
  for (let from = steps; v128.any_true(f32x4.ge(rests, all(0))); from += 16) {
    const first = mul(last, mul(means, v128.load32_splat(from)));
    const second = mul(last, mul(squares, v128.load32_splat(from, 4)));
    const third = mul(second, mul(means, v128.load32_splat(from, 8)));
    last = mul(second, mul(squares, v128.load32_splat(from, 12)));
    const two = add(first, second);
    const three = add(two, third);
    const passed = i32x4.add(f32x4.ge(rests, all(0)), f32x4.ge(rests, first));
    counts = i32x4.sub(i32x4.sub(counts, passed), f32x4.ge(rests, two));
    counts = i32x4.sub(counts, f32x4.ge(rests, three));
    rests = sub(rests, add(three, last));
    // A lane that has finished would otherwise sink into slow subnormal numbers.
    last = f32x4.pmax(last, all(1e-20));
  }
  return f32x4.convert_i32x4_s(counts);
}

/** PTRS in the `wanted` lanes, of means up to `MOST_FOR_LANES`. The others keep their `counts`. */
function rejectAll(given: v128, wanted: v128, counts: v128): v128 {
  const means = v128.bitselect(given, all(LEAST_FOR_REJECTION), wanted);
  const whole = f32x4.floor(means);
  const fraction = sub(means, whole);
  const b = mulAdd(f32x4.sqrt(means), all(2.53), all(0.931));
  const a = mulAdd(b, all(0.02483), all(-0.059));
  const height = add(all(1.1239), f32x4.div(all(1.1328), sub(b, all(3.4))));
  let result = counts;
  for (let open = wanted; v128.any_true(open); ) {
    const u = sub(toUniforms(randomWords()), all(0.5));
    const inverse = f32x4.div(all(1), f32x4.pmax(sub(all(0.5), f32x4.abs(u)), all(1e-4)));
    const spread = mul(mulAdd(add(a, a), inverse, b), u);
    const step = f32x4.floor(add(spread, add(fraction, all(0.43))));
    const k = f32x4.pmax(add(whole, step), all(1));
    const excess = sub(step, fraction);
    const deviance = sub(mul(k, log1p(f32x4.div(sub(k, means), means))), excess);
    const stirling = f32x4.div(all(1.0 / 12), k);
    const hat = f32x4.div(
      mul(height, f32x4.sqrt(mul(k, all(2 * Mathf.PI)))),
      mulAdd(mul(a, inverse), inverse, b),
    );
    const level = log(mul(toUniforms(randomWords()), hat));
    const fits = f32x4.le(add(add(level, stirling), deviance), all(0));
    const accepted = v128.and(v128.and(open, fits), f32x4.gt(add(whole, step), all(0)));
    result = v128.bitselect(k, result, accepted);
    open = v128.andnot(open, accepted);
  }
  return result;
}

/** The `wanted` lanes one by one, in 64 bits. */
function drawApart(means: v128, words: v128, wanted: i32, counts: v128): v128 {
  v128.store(lanes, counts);
  v128.store(lanes, means, 16);
  v128.store(lanes, words, 32);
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

/** A count for each lane's own mean. */
export function poisson(means: v128): v128 {
  const words = randomWords();
  const uniforms = toUniforms(words);
  const large = f32x4.ge(means, all(LEAST_FOR_REJECTION));
  const huge = f32x4.gt(means, all(MOST_FOR_LANES));
  const tail = v128.andnot(f32x4.gt(uniforms, all(UPPER_TAIL)), large);
  const skipped = v128.or(large, tail);
  let counts = all(0);
  if (!i32x4.all_true(large)) {
    counts = invertAll(v128.andnot(means, skipped), v128.andnot(uniforms, skipped));
  }
  if (v128.any_true(large)) counts = rejectAll(means, v128.andnot(large, huge), counts);
  const apart = i32x4.bitmask(v128.or(huge, tail));
  return apart === 0 ? counts : drawApart(means, words, apart, counts);
}

/** `count` vectors of counts of one mean, by the way that signals take. */
export function fillPoisson(out: usize, count: i32, mean: f32): void {
  for (let i = 0; i < count; i++) set(out, i, poisson(all(mean)));
}
