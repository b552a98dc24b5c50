// A bias on the cluster process towards links that capture little. Such a link has few arrivals
// within hearing, and a first ray that is faint or that the others cancel. So a link is drawn in one
// of five ways, and weighs its true density over that of their mixture:
//
//   as it is;
//   with its arrivals as they are;
//   with thinned arrivals and a lower first cluster;
//   with thinned arrivals and a second ray close behind the first;
//   with thinned arrivals and a second cluster close behind the first.
//
// In all but the first way, the first ray is drawn last: faint, or about as strong as cancels best.

import { exp, log, log1p } from './math';
import { flipSigns, normal, uniform } from './random';
import { MOST_LINKS } from './taps';
import { logGapRatios, thinGaps } from './thinning';
import { add, all, floatAt, gather, intAt, mul, mulAdd, scalarAt, sub } from './vector';

/** The share of the links that is drawn as it is, which bounds the weights. */
const UNBIASED_SHARE: f32 = 0.12;
/** Where a first ray could cancel the others, it does so in this share of the biased links. */
const CANCELLING_SHARE: f32 = 0.7;
/** Log-normal fading is lowered as Nakagami fading of this m is by the tilt. */
const LOGNORMAL_SHAPE: f32 = 1.5;
/** An amplitude whose square is still a normal 32-bit number. */
const FAINTEST: f32 = 1e-17;
const LOG_ROOT_TWO_PI: f32 = 0.9189385;

// For each link of the block: whether its arrivals are thinned; the log of the thinned density of
// its gaps over the true one; the other factors of the three thinned ways, times their shares; and
// whether its first ray is drawn with a bias.
const GAP_RATIO = (MOST_LINKS + 4) << 2;
const OPENING_RATIO = 2 * GAP_RATIO;
const IS_BIASED = 3 * GAP_RATIO;
const state = memory.data(4 * GAP_RATIO, 16);
const lanes = memory.data(16, 16);

export let biased = false;
let weak: f32;
let levelShift: f32;
let shapeShift: f32;
let shortGap: f32;
let faintShare: f32;
let rayShare: f32;
let clusterShare: f32;

/** The arguments are those of `WeakLinkBias` in kernels/weak-links.ts. An energy of 0 ends the bias. */
export function setWeakLinks(
  energy: f32,
  shiftOfLevel: f32,
  shiftOfShape: f32,
  shortGapNs: f32,
  faint: f32,
  closeRay: f32,
  closeCluster: f32,
): void {
  biased = energy > 0;
  weak = energy;
  levelShift = shiftOfLevel;
  shapeShift = shiftOfShape;
  shortGap = shortGapNs;
  faintShare = faint;
  rayShare = closeRay;
  clusterShare = closeCluster;
}

/** A ratio of densities from its log. It stops at 1e30, as no rate can feel a link that weighs so little. */
// inline
function ratioOf(logRatio: v128): v128 {
  return exp(f32x4.pmin(logRatio, all(69)));
}

/**
 * The gaps after up to four listed arrivals, from true draws with these means. `links` points at
 * their links, and `count` arrivals are left in the list.
 */
export function biasedGaps(links: usize, count: i32, delay: v128, plain: v128, mean: v128): v128 {
  const isThinned = gather(
    scalarAt(state, intAt(links, 0)),
    scalarAt(state, count > 1 ? intAt(links, 1) : 0),
    scalarAt(state, count > 2 ? intAt(links, 2) : 0),
    scalarAt(state, count > 3 ? intAt(links, 3) : 0),
  );
  const gaps = thinGaps(delay, plain, mean, isThinned);
  v128.store(lanes, logGapRatios);
  for (let lane = 0; lane < min(count, 4); lane++) {
    const sum = scalarAt(state + GAP_RATIO, intAt(links, lane));
    store<f32>(sum, load<f32>(sum) + floatAt(lanes, lane));
  }
  return gaps;
}

let lot = all(0);
let openingRatio = all(0);
let gapRatio = all(0);

/** Chooses the ways of four links. */
export function openBiased(first: i32): void {
  lot = uniform();
  const isThinned = f32x4.lt(lot, all(faintShare + rayShare + clusterShare));
  v128.store(scalarAt(state, first), isThinned);
  v128.store(scalarAt(state, first), f32x4.lt(lot, all(1 - UNBIASED_SHARE)), IS_BIASED);
  openingRatio = all(faintShare);
  gapRatio = all(0);
}

/** The standard normal variate of those links' first cluster's level, or else of its ray's Nakagami m. */
export function firstVariate(ofLevel: bool): v128 {
  const shift = ofLevel ? levelShift : shapeShift;
  const variate = add(normal(), v128.and(all(shift), f32x4.lt(lot, all(faintShare))));
  openingRatio = mul(openingRatio, ratioOf(mul(all(shift), sub(variate, all(shift / 2)))));
  return variate;
}

/** The gap from those links' first rays to the second, or else to the second cluster. */
export function firstGap(first: i32, variate: v128, mean: v128, toRay: bool): v128 {
  const link = scalarAt(state, first);
  const from = toRay ? faintShare : faintShare + rayShare;
  const share = toRay ? rayShare : clusterShare;
  const isShort = v128.and(f32x4.ge(lot, all(from)), f32x4.lt(lot, all(from + share)));
  // A short gap has Lomax's law of shape 2, whose tail reaches the rays that cancel for being weak.
  const short = mul(sub(exp(mul(variate, all(0.5))), all(1)), all(shortGap));
  const drawn = v128.bitselect(short, mul(variate, mean), isShort);
  const gaps = thinGaps(all(0), drawn, mean, v128.andnot(v128.load(link), isShort));
  const logShort = mul(log1p(mul(gaps, all(1 / shortGap))), all(-3));
  const exponent = sub(add(f32x4.div(gaps, mean), logShort), logGapRatios);
  openingRatio = mulAdd(mul(mean, all((2 * share) / shortGap)), ratioOf(exponent), openingRatio);
  gapRatio = add(gapRatio, logGapRatios);
  v128.store(link, openingRatio, OPENING_RATIO);
  v128.store(link, gapRatio, GAP_RATIO);
  return gaps;
}

/** The fading of every ray, with or without the bias. */
export let nakagami: bool;
export let fadingMean: f32;
export let fadingDeviation: f32;

export function setRayFading(isNakagami: bool, mean: f32, deviation: f32): void {
  nakagami = isNakagami;
  fadingMean = mean;
  fadingDeviation = deviation;
}

/** m·ln m − m − ln Γ(m), by Stirling's series at m + 2. */
function logGammaScale(m: v128): v128 {
  const x = add(m, all(2));
  const inverse = f32x4.div(all(1), x);
  const series = mul(inverse, mulAdd(mul(inverse, inverse), all(1.0 / 360), all(-1.0 / 12)));
  const rest = sub(log(mul(m, add(m, all(1)))), mul(log(x), all(1.5)));
  const shifted = sub(all(2 - LOG_ROOT_TWO_PI), mul(m, log1p(f32x4.div(all(2), m))));
  return add(add(rest, series), shifted);
}

/** The log density of the log of a ray's fading, but for a constant. `shape` is its Nakagami m. */
function logFadingDensity(v: v128, shape: v128): v128 {
  if (!nakagami) {
    const z = mul(sub(v, all(fadingMean)), all(1 / fadingDeviation));
    return mul(mul(z, z), all(-0.5));
  }
  const cubic = mulAdd(mulAdd(v, all(-1.0 / 24), all(-1.0 / 6)), v, all(-0.5));
  const direct = sub(add(v, all(1)), exp(f32x4.pmin(v, all(30))));
  const isSmall = f32x4.lt(f32x4.abs(v), all(0.1));
  return mul(shape, v128.bitselect(mul(mul(v, v), cubic), direct, isSmall));
}

/** The weights of the four links that `biasedFirstRays` has closed. */
export let firstWeights = all(0);

/**
 * The signed amplitudes of four links' first rays, given all others. `plain` is a true draw at this
 * `level` and `logShape`. A ray of amplitude A adds `captured`·A² + 2·`overlap`·A to what the taps
 * capture, and `total` is the energy of the other rays.
 */
export function biasedFirstRays(
  first: i32,
  plain: v128,
  level: v128,
  logShape: v128,
  captured: f32,
  overlap: v128,
  total: v128,
): v128 {
  const link = scalarAt(state, first);
  // The tilt exp(−energy/weak) is about exp(−steepness·(A − centre)²).
  const steepness = f32x4.div(all(captured / weak), add(total, all(1e-3)));
  const centre = mul(overlap, all(-1 / captured));
  const deviation = f32x4.sqrt(f32x4.div(all(0.5), steepness));
  const shape = nakagami ? exp(logShape) : all(LOGNORMAL_SHAPE);
  const shift = log1p(f32x4.div(mul(steepness, exp(level)), shape));
  const canCancel = f32x4.gt(f32x4.abs(centre), deviation);
  const chance = v128.and(all(CANCELLING_SHARE), canCancel);

  const faint = flipSigns(f32x4.pmax(mul(plain, exp(mul(shift, all(-0.5)))), all(FAINTEST)));
  // Cauchy's law: links that are a little less weak are far more common, and still err.
  const offset = f32x4.div(normal(), f32x4.pmax(f32x4.abs(normal()), all(1e-6)));
  const cancelling = mulAdd(offset, deviation, centre);
  const drawn = v128.bitselect(cancelling, faint, f32x4.lt(uniform(), chance));
  const amplitude = v128.bitselect(drawn, flipSigns(plain), v128.load(link, IS_BIASED));

  const logSize = log(f32x4.pmax(f32x4.abs(amplitude), all(1e-30)));
  const fading = sub(add(logSize, logSize), level);
  const scale = nakagami
    ? logGammaScale(shape)
    : all(-LOG_ROOT_TWO_PI - Mathf.log(fadingDeviation));
  const own = logFadingDensity(fading, shape);
  const z = f32x4.div(sub(amplitude, centre), deviation);
  const near = sub(logSize, log(mul(mulAdd(z, z, all(1)), mul(deviation, all(Mathf.PI)))));
  const ofFaint = sub(logFadingDensity(add(fading, shift), shape), own);
  const ofCancelling = sub(near, add(own, scale));
  const ofFirstRay = mulAdd(
    chance,
    ratioOf(ofCancelling),
    mul(sub(all(1), chance), ratioOf(ofFaint)),
  );
  const ofArrivals = mulAdd(
    ratioOf(v128.load(link, GAP_RATIO)),
    v128.load(link, OPENING_RATIO),
    all(1 - UNBIASED_SHARE - faintShare - rayShare - clusterShare),
  );
  const density = mulAdd(ofFirstRay, ofArrivals, all(UNBIASED_SHARE));
  firstWeights = f32x4.div(all(1), f32x4.pmin(density, all(1e30)));
  return amplitude;
}
