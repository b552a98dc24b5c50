import {
  addBatch,
  type BatchRates,
  isPrecise,
  type Reading,
  relativeWidth,
  type Tally,
  toPoint,
} from '../result/point.js';
import type { Point, Result, Stop } from '../result/result.js';
import type { Plan } from '../sampling/batch.js';
import type { CurveSettings } from '../scenario/settings.js';
import type { Task } from './tasks.js';

/**
 * A point stops on precision only after this many batches, so that its variance is known. Half as
 * many serve for a rough look, at a precision of 0.2 or more. Biased pools need twice as many, as
 * their batches are skewed.
 */
const FEWEST_BATCHES = 32;
const ROUGH = 0.2;
/** The default limit on a point's work at a precision of 0.1, in rough nanoseconds of one core. */
const WORK_LIMIT = 16e9;
/** A task takes about this many nanoseconds at most. */
const TASK_COST = 4e7;
/** Below this error rate, plain sampling is slow enough to need a word. */
const RARE = 1e-4;
/** Shards aim this much finer than their share needs, as each stops on its own luck. */
const SHARD_MARGIN = 0.8;

/** One point while it runs. Its batches may finish in any order, and are counted in theirs. */
export class PointProgress {
  stop: Stop = 'running';
  private plan?: Plan;
  private piloting = false;
  private issued: number;
  private readonly waiting = new Map<number, BatchRates>();
  private readonly precision: number;
  /** The bits of a symbol if the precision is that of the BER, or else null. */
  private readonly stopBits: number | null;
  private expected: number;
  private snapshot?: Point;

  constructor(
    readonly curve: number,
    private readonly settings: CurveSettings,
    private readonly reading: Reading,
    private readonly tally: Tally,
    private readonly shard: NonNullable<Result['shard']> = { index: 0, count: 1 },
  ) {
    this.issued = tally.sums.batches;
    const share = shard.count > 1 ? SHARD_MARGIN * Math.sqrt(shard.count) : 1;
    this.precision = settings.precision * share;
    this.stopBits = settings.stopOn === 'ber' ? reading.bits : null;
    this.expected = this.fewest;
  }

  private get fewest(): number {
    return (
      (FEWEST_BATCHES * (this.plan?.weak ? 2 : 1)) / (this.settings.precision >= ROUGH ? 2 : 1)
    );
  }

  /** Rough nanoseconds of work handed out, done and left. */
  get work(): { issued: number; done: number; left: number } {
    const cost = this.plan?.cost ?? 2e6;
    const { batches } = this.tally.sums;
    const left = this.stop === 'running' ? Math.max(this.expected - batches, 1) * cost : 0;
    return { issued: this.issued * cost, done: batches * cost, left };
  }

  get point(): Point {
    if (this.snapshot?.stop !== this.stop)
      this.snapshot = toPoint(this.tally, this.stop, this.reading.bits);
    return this.snapshot;
  }

  /** Why the point is sampled plainly, where it could have done with a bias. */
  get plainBecause(): string | undefined {
    const { ser, batches } = this.tally.sums;
    const isWanted = this.settings.method === 'importance' || ser < RARE * batches;
    return isWanted ? this.plan?.plainBecause : undefined;
  }

  get wantsWork(): boolean {
    return this.stop === 'running' && (this.plan ? this.issued < this.expected : !this.piloting);
  }

  /** The next task, and what to do with its answer. Call it only if `wantsWork`. */
  nextTask(threads: number): {
    task: Task;
    accept(answer: { plan: Plan } | { rates: BatchRates[] }): void;
  } {
    const { curve, plan, issued: first } = this;
    const wanted = Math.ceil((this.expected - first) / threads);
    const count = plan ? Math.max(1, Math.min(wanted, Math.floor(TASK_COST / plan.cost))) : 0;
    const indices = Array.from(
      { length: count },
      (_, i) => (first + i) * this.shard.count + this.shard.index,
    );
    this.issued += count;
    this.piloting = true;
    return {
      task: { curve, snrDb: this.tally.snrDb, batches: plan && { plan, indices } },
      accept: (answer) => {
        if ('plan' in answer) this.plan = answer.plan;
        else for (const [i, rates] of answer.rates.entries()) this.waiting.set(first + i, rates);
        if (this.plan) this.fold(this.plan);
      },
    };
  }

  /** The batches that the limits allow. With a limit of the user's, there is no default one. */
  private allowance(plan: Plan): number {
    const { maxTime, maxSymbols, precision } = this.settings;
    if (maxSymbols !== undefined) return Math.ceil(maxSymbols / this.shard.count / plan.symbols);
    if (maxTime !== undefined) return Number.POSITIVE_INFINITY;
    return Math.max(
      this.fewest,
      Math.ceil((WORK_LIMIT * Math.max(1, (0.1 / precision) ** 2)) / plan.cost),
    );
  }

  /** A function of the batches so far alone, so that every way to run them stops at the same one. */
  private verdict(plan: Plan): Stop {
    const { tally, settings } = this;
    const { batches, ser } = tally.sums;
    const allowance = this.allowance(plan);
    if (batches >= this.fewest && isPrecise(tally, this.precision, this.stopBits))
      return 'precision';
    if (settings.maxSymbols !== undefined) return batches >= allowance ? 'limit' : 'running';
    // The rest of the allowance would not bring enough errors, or would fall far short.
    const hopeless =
      batches >= Math.max(this.fewest, allowance / (ser === 0 ? 32 : 4)) &&
      batches * (relativeWidth(tally, this.stopBits) / this.precision) ** 2 > 16 * allowance;
    return batches >= allowance || hopeless ? 'unreachable' : 'running';
  }

  private fold(plan: Plan): void {
    const { tally } = this;
    if (this.stop === 'running') this.stop = this.verdict(plan);
    while (this.stop === 'running') {
      const rates = this.waiting.get(tally.sums.batches);
      if (!rates) break;
      this.waiting.delete(tally.sums.batches);
      addBatch(tally, plan, rates, this.reading);
      this.snapshot = undefined;
      this.stop = this.verdict(plan);
    }
    if (this.stop !== 'running') this.waiting.clear();
    const { batches } = tally.sums;
    const growth = Math.min(
      (relativeWidth(tally, this.stopBits) / this.precision) ** 2,
      tally.sums.ser > 0 ? 1e6 : 2,
    );
    const needed =
      batches < this.fewest ? this.fewest : Math.ceil(batches * Math.max(growth, 1.05));
    this.expected = Math.min(needed, this.allowance(plan));
  }
}
