// The cluster process of kernels/cluster-process.ts, through a front end. A block of links is drawn
// breadth first, every cluster's next ray in one pass, which keeps the lanes full and spares branches.
import { clusters, DELAY, END, keepHeard, LEFT, LEVEL, rays, setUnheard, totals } from './arrivals';
import { gamma } from './gamma';
import { preparePackings } from './lanes';
import { exp } from './math';
import { exponential, flipSigns, fromAliasTable, normal, uniform } from './random';
import {
  blockSize,
  captureEnergies,
  clearTaps,
  MOST_LINKS,
  MOST_RAYS,
  overlapTaps,
  spread,
  writeTaps,
} from './taps';
import { add, all, floatAt, intAt, mul, mulAdd, scalarAt, sub } from './vector';
import {
  biased,
  biasedFirstRays,
  biasedGaps,
  fadingDeviation,
  fadingMean,
  firstGap,
  firstVariate,
  firstWeights,
  nakagami,
  openBiased,
  setRayFading,
} from './weak-links';

/** A ray's log amplitude stays above this, so that its square is a normal 32-bit number. */
const FAINTEST: f32 = -35;

const amplitudes = memory.data((MOST_RAYS + 4) << 2, 16);
// For each link of the block: its number, and its first ray's delay, amplitude, level and
// `fadingOf`; then the energy that it captures, the scale of its taps and its weight.
const START = (MOST_LINKS + 4) << 2;
const AMPLITUDE = 2 * START;
const FIRST_LEVEL = 3 * START;
const FADING = 4 * START;
const CAPTURED = 5 * START;
const SCALE = 6 * START;
const WEIGHT = 7 * START;
const links = memory.data(8 * START, 16);

let clusterGap: f32;
let clusterDecay: f32;
let clusterNepers: f32;
let counts: usize;
let countColumns: i32;
let firstMean: f32;
let secondMean: f32;
let firstShare: f32;
let rayDecay: f32;
let decaysKept: f32;
let lineOfSight: bool;
let endsFromZero: bool;
let align: bool;
let firstTaps: usize;
let firstTapCount: i32;
let firstCaptured: f32;

/**
 * The arguments are those of `ClusterProcess`. `tables` are alias tables: of the number of clusters,
 * and then those of `setUnheard`. The last three are what a ray at time 0 gives the main comb.
 */
export function setClusters(
  clusterRate: f32,
  clusterDecayNs: f32,
  clusterDeviation: f32,
  firstRate: f32,
  secondRate: f32,
  share: f32,
  rayDecayNs: f32,
  isNakagami: bool,
  mean: f32,
  deviation: f32,
  decays: f32,
  firstAtZero: bool,
  endless: bool,
  aligned: bool,
  tables: usize,
  columns: i32,
  mostClusters: i32,
  tapsOfFirst: usize,
  tapCount: i32,
  capturedOfFirst: f32,
): void {
  clusterGap = 1 / clusterRate;
  clusterDecay = clusterDecayNs;
  clusterNepers = clusterDeviation;
  firstMean = 1 / firstRate;
  secondMean = 1 / secondRate;
  firstShare = share;
  rayDecay = rayDecayNs;
  decaysKept = decays;
  lineOfSight = firstAtZero;
  endsFromZero = endless;
  align = aligned;
  counts = tables;
  countColumns = columns;
  setUnheard(tables + <usize>(12 * columns), columns, mostClusters);
  setRayFading(isNakagami, mean, deviation);
  firstTaps = tapsOfFirst;
  firstTapCount = tapCount;
  firstCaptured = capturedOfFirst;
  preparePackings();
}

/** The mean of the next gap between rays, which may have either of two rates. */
// inline
function meanRayGap(): v128 {
  if (firstShare === 1) return all(firstMean);
  return v128.bitselect(all(firstMean), all(secondMean), f32x4.lt(uniform(), all(firstShare)));
}

/** The gaps after the arrivals from place `i` on, in a list of `count`. */
// inline
function gapsAfter(list: usize, i: i32, count: i32, mean: v128): v128 {
  const plain = mul(exponential(), mean);
  const item = scalarAt(list, i);
  return biased ? biasedGaps(item, count - i, v128.load(item, DELAY), plain, mean) : plain;
}

/** A gamma variate of shape m is one of shape m + 1 times U^(1/m), which is exact in deep fades too. */
function nakagamiAmplitude(level: v128, logShape: v128): v128 {
  const inverse = exp(f32x4.neg(logShape));
  const boosted = gamma(add(f32x4.div(all(1), inverse), all(1)));
  const logSize = mul(sub(sub(level, logShape), mul(exponential(), inverse)), all(0.5));
  return mul(exp(f32x4.pmax(logSize, all(FAINTEST))), f32x4.sqrt(boosted));
}

/** The log of a ray's power over its level, or else of its Nakagami m. */
// inline
function fadingOf(variate: v128): v128 {
  return mulAdd(variate, all(fadingDeviation), all(fadingMean));
}

// inline
function amplitudeAt(level: v128, fading: v128): v128 {
  return nakagami ? nakagamiAmplitude(level, fading) : exp(mul(add(level, fading), all(0.5)));
}

/** Draws each link's first ray, and the gaps after it, which wait at the lists' ends. */
function openLinks(count: i32): void {
  for (let i = 0; i < count; i += 4) {
    if (biased) openBiased(i);
    const level = mul(biased ? firstVariate(true) : normal(), all(clusterNepers));
    const fading = fadingOf(biased ? firstVariate(false) : normal());
    const link = scalarAt(links, i);
    v128.store(link, i32x4.add(i32x4.splat(i), i32x4(0, 1, 2, 3)));
    v128.store(link, amplitudeAt(level, fading), AMPLITUDE);
    v128.store(link, level, FIRST_LEVEL);
    v128.store(link, fading, FADING);
    v128.store(scalarAt(rays, i), level, LEVEL);
    const toRay = meanRayGap();
    const toCluster = all(clusterGap);
    v128.store(
      scalarAt(rays, i),
      biased ? firstGap(i, exponential(), toRay, true) : mul(exponential(), toRay),
      END,
    );
    v128.store(
      scalarAt(clusters, i),
      biased ? firstGap(i, exponential(), toCluster, false) : mul(exponential(), toCluster),
      END,
    );
  }
}

/** The delay of the first cluster. Where that would leave the link empty, it is drawn again. */
function firstDelay(): v128 {
  if (lineOfSight || (align && !endsFromZero)) return all(0);
  const end = all(endsFromZero ? decaysKept * clusterDecay : f32.MAX_VALUE);
  let first = mul(exponential(), all(clusterGap));
  for (let late = f32x4.ge(first, end); v128.any_true(late); late = f32x4.ge(first, end)) {
    first = v128.bitselect(mul(exponential(), all(clusterGap)), first, late);
  }
  return first;
}

// inline
function advance(item: usize, gap: v128, decay: f32): void {
  v128.store(item, add(v128.load(item, DELAY), gap), DELAY);
  v128.store(item, mulAdd(gap, all(-1 / decay), v128.load(item, LEVEL)), LEVEL);
}

/** Lists each link's second ray and its second cluster. */
function listSecondArrivals(count: i32): void {
  for (let i = 0; i < count; i += 4) {
    const ray = scalarAt(rays, i);
    const cluster = scalarAt(clusters, i);
    const first = firstDelay();
    const start = align ? all(0) : first;
    const link = v128.load(scalarAt(links, i));
    v128.store(scalarAt(links, i), start, START);
    v128.store(scalarAt(totals, i), all(0));
    v128.store(ray, link);
    v128.store(ray, start, DELAY);
    advance(ray, v128.load(ray, END), rayDecay);
    v128.store(ray, add(start, all(decaysKept * rayDecay)), END);
    v128.store(cluster, link);
    v128.store(cluster, start, DELAY);
    v128.store(cluster, all(0), LEVEL);
    advance(cluster, v128.load(cluster, END), clusterDecay);
    const origin = endsFromZero ? sub(start, first) : start;
    v128.store(cluster, add(origin, all(decaysKept * clusterDecay)), END);
    v128.store(cluster, i32x4.splat(i32.MAX_VALUE), LEFT);
  }
  for (let i = 0; i < count && !endsFromZero; i++) {
    store<i32>(scalarAt(clusters, i), <i32>fromAliasTable(counts, countColumns) - 1, LEFT);
  }
}

/** Hears the listed rays, and lists the next of each cluster in their place. Returns how many. */
function hearRays(count: i32): i32 {
  for (let i = 0; i < count; i += 4) {
    const amplitude = amplitudeAt(v128.load(scalarAt(rays, i), LEVEL), fadingOf(normal()));
    v128.store(scalarAt(amplitudes, i), flipSigns(amplitude));
  }
  spread(rays, rays + DELAY, amplitudes, count);
  for (let i = 0; i < count; i++) {
    const total = scalarAt(totals, intAt(rays, i));
    store<f32>(total, load<f32>(total) + floatAt(amplitudes, i) * floatAt(amplitudes, i));
  }
  for (let i = 0; i < count; i += 4) {
    advance(scalarAt(rays, i), gapsAfter(rays, i, count, meanRayGap()), rayDecay);
  }
  return keepHeard(rays, count);
}

/** Lists the first ray of each listed cluster from place `first` on, and moves to the next clusters. */
function openClusters(count: i32, first: i32): i32 {
  for (let i = 0; i < count; i += 4) {
    const cluster = scalarAt(clusters, i);
    const ray = scalarAt(rays, first + i);
    const delay = v128.load(cluster, DELAY);
    v128.store(ray, v128.load(cluster));
    v128.store(ray, delay, DELAY);
    v128.store(ray, mulAdd(normal(), all(clusterNepers), v128.load(cluster, LEVEL)), LEVEL);
    v128.store(ray, add(delay, all(decaysKept * rayDecay)), END);
    advance(cluster, gapsAfter(clusters, i, count, all(clusterGap)), clusterDecay);
    v128.store(cluster, i32x4.sub(v128.load(cluster, LEFT), i32x4.splat(1)), LEFT);
  }
  return keepHeard(clusters, count);
}

/** Hears all rays but each link's first. */
function hearLaterRays(count: i32): void {
  clearTaps(count);
  listSecondArrivals(count);
  let waiting = keepHeard(rays, count);
  for (let open = keepHeard(clusters, count); open > 0; ) {
    while (waiting + open > MOST_RAYS) waiting = hearRays(waiting);
    const first = waiting;
    waiting += open;
    open = openClusters(open, first);
  }
  while (waiting > 0) waiting = hearRays(waiting);
}

/** Hears the first rays, which a bias draws anew, and normalises the links. */
function closeLinks(count: i32): void {
  if (biased) overlapTaps(links + CAPTURED, count, firstTaps, firstTapCount);
  for (let i = 0; i < count; i += 4) {
    const link = scalarAt(links, i);
    const total = v128.load(scalarAt(totals, i));
    let amplitude = v128.load(link, AMPLITUDE);
    if (biased) {
      const level = v128.load(link, FIRST_LEVEL);
      const fading = v128.load(link, FADING);
      const overlap = v128.load(link, CAPTURED);
      amplitude = biasedFirstRays(i, amplitude, level, fading, firstCaptured, overlap, total);
      v128.store(link, amplitude, AMPLITUDE);
    }
    v128.store(link, biased ? firstWeights : all(1), WEIGHT);
    const scale = f32x4.sqrt(f32x4.div(all(1), mulAdd(amplitude, amplitude, total)));
    v128.store(link, v128.or(scale, v128.and(amplitude, i32x4.splat(i32.MIN_VALUE))), SCALE);
  }
  spread(links, links + START, links + AMPLITUDE, count);
  captureEnergies(links + CAPTURED, count);
}

/**
 * Writes the taps of `count` independent links of unit energy, as [link][comb][tap], their energies
 * in the main comb, and their weights under the bias of `setWeakLinks`. The first ray is
 * positive: a link gets its sign when it is picked. Calls for fewer than about a hundred links cost
 * more a link.
 */
export function drawLinks(out: usize, energies: usize, weights: usize, count: i32): void {
  for (let done = 0, next = out; done < count; ) {
    const size = min(blockSize, count - done);
    openLinks(size);
    hearLaterRays(size);
    closeLinks(size);
    for (let i = 0; i < size; i++, done++) {
      const link = scalarAt(links, i);
      const scale = load<f32>(link, SCALE);
      next = writeTaps(i, next, scale);
      store<f32>(scalarAt(energies, done), load<f32>(link, CAPTURED) * scale * scale);
      store<f32>(scalarAt(weights, done), load<f32>(link, WEIGHT));
    }
  }
}
