// The cluster process of kernels/cluster-process.ts, through a front end. A block of links is drawn
// breadth first, every cluster's next ray in one pass, which keeps the lanes full and spares branches.
import { clusters, DELAY, END, keepHeard, LEFT, LEVEL, rays, setUnheard, totals } from './arrivals';
import { gamma } from './gamma';
import { lanesLeft, packing, preparePackings } from './lanes';
import { exp, log } from './math';
import { exponential, flipSigns, fromAliasTable, normal, uniform } from './random';
import {
  blockSize,
  captureEnergies,
  clearTaps,
  MOST_LINKS,
  MOST_RAYS,
  spread,
  writeTaps,
} from './taps';
import { add, all, floatAt, intAt, mul, mulAdd, scalarAt, sub } from './vector';

/** However strong a link looks, the roulette keeps it this often. */
const LEAST_CHANCE: f32 = 0.02;
/** A ray's log amplitude stays above this, so that its square is a normal 32-bit number. */
const FAINTEST: f32 = -35;

const amplitudes = memory.data((MOST_RAYS + 4) << 2, 16);
// For each link of the block: its place among those begun, the roulette's uniform number, the
// energy that its first ray promised, the energy that it captures, and what these come to.
const LOT = (MOST_LINKS + 4) << 2;
const PROMISE = 2 * LOT;
const CAPTURED = 3 * LOT;
const SCALE = 4 * LOT;
const LOG_WEIGHT = 5 * LOT;
const links = memory.data(6 * LOT, 16);
const survivors = memory.data(LOT, 16);

let clusterGap: f32;
let clusterDecay: f32;
let clusterNepers: f32;
let counts: usize;
let countColumns: i32;
let firstGap: f32;
let secondGap: f32;
let firstShare: f32;
let rayDecay: f32;
let nakagami: bool;
let fadingMean: f32;
let fadingDeviation: f32;
let decaysKept: f32;
let lineOfSight: bool;
let endsFromZero: bool;
let align: bool;
let firstCaptured: f32;
let clearance: f32;
let laterRays: f32;
let laterClusters: f32;
let begun = 0;

/**
 * The arguments are those of `ClusterProcess`. `tables` are alias tables: of the number of clusters,
 * and then those of `setUnheard`. The last four serve `promise`.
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
  capturedOfFirst: f32,
  clearanceNs: f32,
  energyOfLaterRays: f32,
  energyOfLaterClusters: f32,
): void {
  clusterGap = 1 / clusterRate;
  clusterDecay = clusterDecayNs;
  clusterNepers = clusterDeviation;
  firstGap = 1 / firstRate;
  secondGap = 1 / secondRate;
  firstShare = share;
  rayDecay = rayDecayNs;
  nakagami = isNakagami;
  fadingMean = mean;
  fadingDeviation = deviation;
  decaysKept = decays;
  lineOfSight = firstAtZero;
  endsFromZero = endless;
  align = aligned;
  counts = tables;
  countColumns = columns;
  setUnheard(tables + <usize>(12 * columns), columns, mostClusters);
  firstCaptured = capturedOfFirst;
  clearance = clearanceNs;
  laterRays = energyOfLaterRays;
  laterClusters = energyOfLaterClusters;
  preparePackings();
}

// inline
function rayGap(): v128 {
  if (firstShare === 1) return mul(exponential(), all(firstGap));
  const isFirst = f32x4.lt(uniform(), all(firstShare));
  return mul(exponential(), v128.bitselect(all(firstGap), all(secondGap), isFirst));
}

/** A gamma variate of shape m is one of shape m + 1 times U^(1/m), which is exact in deep fades too. */
function nakagamiAmplitude(level: v128, logShape: v128): v128 {
  const inverse = exp(f32x4.neg(logShape));
  const boosted = gamma(add(f32x4.div(all(1), inverse), all(1)));
  const logSize = mul(sub(sub(level, logShape), mul(exponential(), inverse)), all(0.5));
  return mul(exp(f32x4.pmax(logSize, all(FAINTEST))), f32x4.sqrt(boosted));
}

// inline
function amplitudeAt(level: v128): v128 {
  const fading = mulAdd(normal(), all(fadingDeviation), all(fadingMean));
  return nakagami ? nakagamiAmplitude(level, fading) : exp(mul(add(level, fading), all(0.5)));
}

/** The captured energy that a first ray promises, or 0 if another is near enough to cancel it. */
// inline
function promise(amplitude: v128, level: v128, gap: v128): v128 {
  const power = mul(amplitude, amplitude);
  const total = add(power, mulAdd(exp(level), all(laterRays), all(laterClusters)));
  const share = f32x4.div(mul(power, all(firstCaptured)), total);
  return v128.and(share, f32x4.gt(gap, all(clearance)));
}

// inline
function chanceAt(energy: v128, weak: f32): v128 {
  return f32x4.pmax(f32x4.div(all(weak), f32x4.pmax(energy, all(weak))), all(LEAST_CHANCE));
}

/** Begins links until `count` have passed the roulette on their first ray and the gaps after it. */
function openLinks(count: i32, weak: f32): void {
  let serial = i32x4.add(i32x4.splat(begun), i32x4(1, 2, 3, 4));
  for (let kept = 0; kept < count; serial = i32x4.add(serial, i32x4.splat(4))) {
    const level = mul(normal(), all(clusterNepers));
    const amplitude = amplitudeAt(level);
    const toRay = rayGap();
    const toCluster = mul(exponential(), all(clusterGap));
    const link = scalarAt(links, kept);
    let mask = 15;
    if (weak > 0) {
      const lot = uniform();
      const promised = promise(amplitude, level, f32x4.pmin(toRay, toCluster));
      mask = i32x4.bitmask(f32x4.lt(lot, chanceAt(promised, weak)));
      v128.store(link, i8x16.swizzle(lot, packing(mask)), LOT);
      v128.store(link, i8x16.swizzle(promised, packing(mask)), PROMISE);
    }
    const pack = packing(mask);
    v128.store(link, i8x16.swizzle(serial, pack));
    v128.store(scalarAt(amplitudes, kept), i8x16.swizzle(amplitude, pack));
    v128.store(scalarAt(rays, kept), i8x16.swizzle(level, pack), LEVEL);
    v128.store(scalarAt(rays, kept), i8x16.swizzle(toRay, pack), END);
    v128.store(scalarAt(clusters, kept), i8x16.swizzle(toCluster, pack), END);
    kept += popcnt(mask);
  }
  begun = intAt(links, count - 1);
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

/** Hears each link's first ray, and lists its second ray and its second cluster. */
function hearFirstRays(count: i32): void {
  // The lists' ends hold the gaps that `openLinks` drew, and `totals` the delays for now.
  for (let i = 0; i < count; i += 4) {
    const ray = scalarAt(rays, i);
    const cluster = scalarAt(clusters, i);
    const first = firstDelay();
    const start = align ? all(0) : first;
    const link = i32x4.add(i32x4.splat(i), i32x4(0, 1, 2, 3));
    v128.store(scalarAt(totals, i), start);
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
  spread(rays, totals, amplitudes, count);
  for (let i = 0; i < count; i += 4) {
    const amplitude = v128.load(scalarAt(amplitudes, i));
    v128.store(scalarAt(totals, i), mul(amplitude, amplitude));
  }
}

/** Hears the listed rays, and lists the next of each cluster in their place. Returns how many. */
function hearRays(count: i32): i32 {
  for (let i = 0; i < count; i += 4) {
    const amplitude = amplitudeAt(v128.load(scalarAt(rays, i), LEVEL));
    v128.store(scalarAt(amplitudes, i), flipSigns(amplitude));
  }
  spread(rays, rays + DELAY, amplitudes, count);
  for (let i = 0; i < count; i++) {
    const total = scalarAt(totals, intAt(rays, i));
    store<f32>(total, load<f32>(total) + floatAt(amplitudes, i) * floatAt(amplitudes, i));
  }
  for (let i = 0; i < count; i += 4) advance(scalarAt(rays, i), rayGap(), rayDecay);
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
    advance(cluster, mul(exponential(), all(clusterGap)), clusterDecay);
    v128.store(cluster, i32x4.sub(v128.load(cluster, LEFT), i32x4.splat(1)), LEFT);
  }
  return keepHeard(clusters, count);
}

function drawBlock(count: i32, weak: f32): void {
  openLinks(count, weak);
  clearTaps(count);
  hearFirstRays(count);
  let waiting = keepHeard(rays, count);
  for (let open = keepHeard(clusters, count); open > 0; ) {
    while (waiting + open > MOST_RAYS) waiting = hearRays(waiting);
    const first = waiting;
    waiting += open;
    open = openClusters(open, first);
  }
  while (waiting > 0) waiting = hearRays(waiting);
}

/** Normalises the block's links and plays the roulette. Lists the survivors, and returns how many. */
function closeLinks(count: i32, weak: f32): i32 {
  captureEnergies(links + CAPTURED, count);
  let kept = 0;
  for (let i = 0; i < count; i += 4) {
    const link = scalarAt(links, i);
    const inverse = f32x4.div(all(1), v128.load(scalarAt(totals, i)));
    const energy = mul(v128.load(link, CAPTURED), inverse);
    v128.store(link, energy, CAPTURED);
    v128.store(link, f32x4.sqrt(inverse), SCALE);
    let mask = lanesLeft(count - i);
    let logWeight = all(0);
    if (weak > 0) {
      const chance = chanceAt(f32x4.pmax(energy, v128.load(link, PROMISE)), weak);
      mask &= i32x4.bitmask(f32x4.lt(v128.load(link, LOT), chance));
      logWeight = sub(logWeight, log(chance));
    }
    v128.store(link, logWeight, LOG_WEIGHT);
    const places = i32x4.add(i32x4.splat(i), i32x4(0, 1, 2, 3));
    v128.store(scalarAt(survivors, kept), i8x16.swizzle(places, packing(mask)));
    kept += popcnt(mask);
  }
  return kept;
}

/**
 * Writes the taps of `count` independent links of unit energy, as [link][comb][tap], and the
 * energies in the main comb. The first ray is positive: a link gets its sign when it is picked. Calls
 * for fewer than about a hundred links cost more a link.
 *
 * With a `weak` energy above 0, a link that captures k times more than that, or whose first ray
 * promises as much, is kept with a chance of 1/k (Russian roulette), and `logWeights` gets ln k.
 * Returns the number of links that were begun, up to the last that was kept.
 */
export function drawLinks(
  out: usize,
  energies: usize,
  logWeights: usize,
  count: i32,
  weak: f32,
): i32 {
  begun = 0;
  let last = 0;
  for (let done = 0, next = out; done < count; ) {
    const size = min(blockSize, weak > 0 ? 2 * (count - done) + 30 : count - done);
    drawBlock(size, weak);
    const kept = min(closeLinks(size, weak), count - done);
    for (let i = 0; i < kept; i++, done++) {
      const link = scalarAt(links, intAt(survivors, i));
      next = writeTaps(intAt(survivors, i), next, load<f32>(link, SCALE));
      store<f32>(scalarAt(energies, done), load<f32>(link, CAPTURED));
      store<f32>(scalarAt(logWeights, done), load<f32>(link, LOG_WEIGHT));
      last = load<i32>(link);
    }
  }
  return last;
}
