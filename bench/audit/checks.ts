// The comparisons that are made on one scenario.
import type { Random } from '../../src/core/random.js';
import type { Point } from '../../src/result/result.js';
import { cpuSeconds } from './build.js';
import type { Case } from './draw.js';
import { type Evidence, evidenceOf, exactly, excess, rateOf, scaled } from './evidence.js';
import { type Fields, NO_RULE } from './kinds.js';
import { exactSer, leastAfter } from './theory.js';

/** A point to simulate: the fields beside the scenario's, and its processor time. */
export interface Probe {
  readonly fields: Fields & { readonly snr: number };
  readonly seconds: number;
}

export const CHECKS = [
  'auto against plain',
  'kernel against 64 bits',
  'exact',
  'too steep',
  'floor',
] as const;

export interface Comparison {
  readonly check: (typeof CHECKS)[number];
  readonly probes: readonly Probe[];
  /** Standard errors that speak for a fault. */
  score(evidence: readonly Evidence[]): number;
  readonly detail?: string;
}

/** Undefined where the build refuses the SNR. A probe is run once, however often it is asked for. */
export type Measure = (probe: Probe) => Promise<Point | undefined>;

/** No scenario makes more comparisons. */
export const MOST_COMPARISONS = 20;
const TOP_DB = 120;
const NOISELESS_DB = 200;
const RAREST_PLAIN = 1e-5;
const RAREST = 1e-22;
const DEEP_POINTS = 3;
const EXACT_POINTS = 5;
const ROUGH = { precision: 0.2 };
const [STEEP_DECADE_DB, SLOW_DECADE_DB] = [5.5, 8.5];
/** A curve has flattened if it falls by less than this factor for every so many decibels. */
const [FLAT_FALL, FLAT_SPAN_DB] = [2, 20];

const differ = ([a, b]: readonly Evidence[]): number => Math.abs(excess(a, b));
const quarter = (snr: number): number => Math.min(Math.round(4 * snr) / 4, TOP_DB);

function probe(snr: number, method: string, seconds: number, more: Fields = {}): Probe {
  return { fields: { snr: quarter(snr), method, precision: 0.1, ...more }, seconds };
}

/** Where the plain method still sees errors at a glance, and how the curve falls there. */
interface Foothold {
  readonly snr: number;
  readonly ser: number;
  /** Decibels for a factor of ten. */
  readonly decadeDb: number;
  /** An SNR with an error rate near 0.03. */
  readonly commonSnr: number;
  readonly symbolsASecond: number;
}

const decadeBetween = (a: { snr: number; ser: number }, b: typeof a): number =>
  b.ser < a.ser ? Math.min((b.snr - a.snr) / Math.log10(a.ser / b.ser), 60) : 60;

async function findFoothold(measure: Measure): Promise<Foothold> {
  let found: Foothold = { snr: -10, ser: 0.9, decadeDb: 20, commonSnr: 0, symbolsASecond: 1e5 };
  for (let step = 12; found.ser > 3e-3 && found.snr < 80 && step > 0.6; ) {
    const snr = quarter(found.snr + step);
    const glance = probe(snr, 'plain', 0, { maxSymbols: Math.ceil(200 / found.ser) });
    const started = cpuSeconds();
    const point = await measure(glance);
    if (!point) break;
    if (point.errors < 5) {
      step /= 2;
      continue;
    }
    const decadeDb = decadeBetween(found, { snr, ser: point.ser });
    const commonSnr = found.ser > 0.05 ? snr : found.commonSnr;
    // About half of so short a run goes into setting it up.
    const symbolsASecond = (2 * point.symbols) / (cpuSeconds() - started + 1e-3);
    found = { snr, ser: point.ser, decadeDb, commonSnr, symbolsASecond };
    step = Math.min(Math.max(0.8 * decadeDb, 1), snr < 20 ? 7 : 15);
  }
  return found;
}

function tooSteep(one: Case, probes: readonly [Probe, Probe]): Comparison {
  const stepDb = probes[1].fields.snr - probes[0].fields.snr;
  const score = ([high, low]: readonly Evidence[]): number => {
    // A bound that is not in proportion to the rate is taken at the low end of its spread.
    const rate = rateOf(high) / (1 + 3 / Math.sqrt(high.count));
    const least = rate > 0 ? leastAfter(one, rate, stepDb) : 0;
    return least > 1e-100 ? excess(scaled(high, least / rate), low) : 0;
  };
  return { check: 'too steep', probes, score };
}

/** A floor is explained by errors of the 64-bit decoder without noise, or by a part that `floors`. */
async function floor(one: Case, pair: readonly Probe[], measure: Measure): Promise<Comparison[]> {
  const [high, low] = [evidenceOf(await measure(pair[0])), evidenceOf(await measure(pair[1]))];
  if (!high || !low || high.count === 0 || pair[1].fields.snr - pair[0].fields.snr < FLAT_SPAN_DB)
    return [];
  const spans = (pair[1].fields.snr - pair[0].fields.snr) / FLAT_SPAN_DB;
  const flatness = ([a, b]: readonly Evidence[]): number =>
    excess(b, scaled(a, FLAT_FALL ** -spans));
  const noiseless: Probe = {
    fields: { snr: NOISELESS_DB, method: 'plain', precision: 0.7, [NO_RULE]: true },
    seconds: one.floors ? 0.1 : 3,
  };
  if (flatness([high, low]) < 2) return [{ check: 'floor', probes: pair, score: flatness }];
  const score = ([a, b, quiet]: readonly Evidence[]): number =>
    quiet.count > 0 || (one.floors && excess(b, quiet) < 3) ? 0 : flatness([a, b]);
  return [{ check: 'floor', probes: [...pair, noiseless], score }];
}

/** What the checks of one scenario share. */
interface Ground {
  readonly one: Case;
  readonly measure: Measure;
  readonly random: Random;
  readonly start: Foothold;
  /** The point under `auto` that is compared with the plain method. */
  readonly auto: Probe;
}

function against64Bits(fast: Probe, seconds: number): Comparison {
  const slow = { fields: { ...fast.fields, ...ROUGH, [NO_RULE]: true }, seconds };
  return { check: 'kernel against 64 bits', probes: [fast, slow], score: differ };
}

/** Points two to four powers of ten apart, down to the rarest. */
function* alongExact({ one, random, auto }: Ground): Generator<Comparison> {
  let { snr } = auto.fields;
  for (let i = 0; i < EXACT_POINTS && snr <= TOP_DB; i++) {
    const exact = exactSer(one.fields, snr);
    if (exact < RAREST) return;
    const score = ([found]: readonly Evidence[]): number => differ([found, exactly(exact)]);
    const point = probe(snr, 'auto', 0.08, { precision: 0.05 });
    yield { check: 'exact', probes: [point], score, detail: exact.toExponential(3) };
    const decadeDb = 1 / Math.log10(exact / exactSer(one.fields, snr + 1));
    snr = Math.ceil(snr + (2 + 2 * random()) * decadeDb);
  }
}

/** Follows the curve down under `auto`: one step, and more while it is slow. */
async function* descend({ one, measure, random, start, auto }: Ground): AsyncGenerator<Comparison> {
  let [last, ser] = [auto, (await measure(auto))?.ser || start.ser];
  const reached = { snr: auto.fields.snr, ser };
  let decadeDb = reached.snr > start.snr + 3 ? decadeBetween(start, reached) : start.decadeDb;
  for (let i = 0; i < DEEP_POINTS && last.fields.snr < TOP_DB && ser > 1e4 * RAREST; i++) {
    const snr = last.fields.snr + Math.min((3 + 3 * random()) * decadeDb, 45);
    const next = probe(snr > TOP_DB - 20 ? TOP_DB : snr, 'auto', 0.08, ROUGH);
    const point = await measure(next);
    yield tooSteep(one, [last, next]);
    if (!point?.ser || !evidenceOf(point)) return;
    // A floor that the proposal has missed may lie within reach of the plain method.
    if (one.floors && i === 0 && point.method === 'importance') {
      const plain = probe(next.fields.snr, 'plain', 0.3, ROUGH);
      yield { check: 'auto against plain', probes: [next, plain], score: differ };
    }
    const before = decadeDb;
    decadeDb = decadeBetween({ snr: last.fields.snr, ser }, { ...point, snr: point.snrDb });
    // Where the fall has slowed, it may have ended within the step.
    let lower = next;
    for (
      let snr = next.fields.snr - FLAT_SPAN_DB;
      decadeDb > 1.5 * before && snr > last.fields.snr + 5;
      snr -= FLAT_SPAN_DB
    ) {
      const higher = probe(snr, 'auto', 0.08, ROUGH);
      yield* await floor(one, [higher, lower], measure);
      lower = higher;
    }
    yield* await floor(one, [last, lower], measure);
    // A build that can bias a decoder without a rule is compared at rare errors too.
    if (one.hasKernel && random() < 0.3) yield against64Bits(next, 0.08);
    if (!isSlow(one, decadeDb)) return;
    [last, ser] = [next, point.ser];
  }
}

/** Rounding shows at the top, where a slow curve has not left the reach of the plain method. */
async function* atTheTop({ one, measure }: Ground): AsyncGenerator<Comparison> {
  if (!(await measure(probe(TOP_DB, 'plain', 0.2, ROUGH)))?.errors) return;
  // Few right chains err here but seldom, so the time is well spent.
  const [below, top] = [TOP_DB - 30, TOP_DB].map((snr) =>
    probe(snr, 'plain', one.floors ? 0.2 : 5, ROUGH),
  );
  yield* await floor(one, [below, top], measure);
  yield {
    check: 'auto against plain',
    probes: [probe(TOP_DB, 'auto', 0.08, ROUGH), top],
    score: differ,
  };
  if (one.hasKernel) yield against64Bits(top, 0.3);
}

/**
 * Whether several links give no more than about one would. Such a chain fails in some other way than
 * by all links being weak, which is what a proposal may miss and where rounding matters.
 */
function isSlow({ code, fields }: Case, decadeDb: number): boolean {
  return code.tx * Number(fields.rx ?? 1) > 1 && decadeDb > SLOW_DECADE_DB;
}

/** A slow curve gets the most checks and the most time. */
export async function* comparisonsOf(
  one: Case,
  measure: Measure,
  random: Random,
): AsyncGenerator<Comparison> {
  const start = await findFoothold(measure);
  const slow = isSlow(one, start.decadeDb);
  // With few errors the point lies deep, and shows gross faults. With many it shows small ones.
  const [errors, seconds] = slow ? [12, 0.6] : [15 * 10 ** random(), 0.12];
  const target = Math.max(RAREST_PLAIN, errors / (seconds * start.symbolsASecond));
  // Steep curves steepen further, and slow ones slow down.
  const stretch = slow ? 1.3 : start.decadeDb < 5 ? 0.6 : 1;
  const decades = Math.max(Math.log10(start.ser / target), 0);
  const snr = start.snr + decades * Math.min(stretch * start.decadeDb, 22);
  const auto = probe(snr, 'auto', 0.08);
  const plain = probe(snr, 'plain', seconds);
  const ground = { one, measure, random, start, auto };
  if (one.exact) return yield* alongExact(ground);
  yield { check: 'auto against plain', probes: [auto, plain], score: differ };
  if (slow) {
    // A proposal that misses errors is the more confident the sooner it stops.
    for (let i = 0; i < 2 && (await measure(auto))?.method === 'importance'; i++) {
      const hasty = probe(snr, 'auto', 0.05, ROUGH);
      yield { check: 'auto against plain', probes: [hasty, plain], score: differ };
    }
    yield* atTheTop(ground);
  }
  if (one.floors || start.decadeDb > STEEP_DECADE_DB || random() < 0.4) yield* descend(ground);
  if (one.hasKernel && random() < 0.5)
    yield against64Bits(probe(start.commonSnr, 'plain', 0.03), 0.08);
}
