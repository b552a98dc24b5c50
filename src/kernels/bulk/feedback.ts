import type { BulkKernels } from './instance.js';
import type { Network } from './network.js';
import { NetworkRunner, SAFE_SIZE } from './runner.js';

/** The second pass holds a whole frame, of at most this many values. */
const MOST_FRAME_VALUES = 2 ** 20;

/** A lead below this share of the largest possible score, or below the floor, might come from rounding. */
const ROUNDING = 2 ** -36;
const LEAST_LEAD = 1e-250;

/** What a pulse teaches: `amplitude` times a row of the block is added to a row of the estimate. */
export type Lesson = readonly [row: number, estimateRow: number, amplitude: number];

export interface Feedback {
  /** For each state. */
  readonly lessons: readonly (readonly Lesson[])[];
  readonly forgetting: number;
  readonly passes: 1 | 2;
}

/** Runs the `feedback` rule, on a network that scores the states against the estimate. */
export class FeedbackRunner extends NetworkRunner {
  private history = 0;
  private readonly estimateBytes: number;

  constructor(
    network: Network,
    private readonly feedback: Feedback,
  ) {
    super(network);
    this.estimateBytes = 8 * Number(network.shape.against) * network.shape.width;
  }

  protected override store(kernels: BulkKernels): void {
    super.store(kernels);
    const { lessons, forgetting, passes } = this.feedback;
    const pitch = 8 * this.network.shape.width;
    let at = kernels.allocate(16 * lessons.reduce((sum, list) => sum + list.length, 0));
    const starts = [at];
    for (const list of lessons) {
      for (const [row, estimateRow, amplitude] of list) {
        kernels.integers[at >> 2] = row * pitch;
        kernels.integers[(at >> 2) + 1] = estimateRow * pitch;
        kernels.doubles[(at >> 3) + 1] = amplitude;
        at += 16;
      }
      starts.push(at);
    }
    const lists = kernels.storeIntegers(starts);
    kernels.wasm.setFeedback(this.layout.channel, this.estimateBytes, forgetting, lists);
    this.history = passes === 2 ? kernels.reserve(this.capacity * this.estimateBytes) : 0;
  }

  /**
   * Fills `states` for every block of a frame, and `scores` as [block][state] for all but the
   * first. It also returns false where rounding might change a decision.
   */
  track(received: Float64Array, states: Int32Array, scores?: Float64Array): boolean {
    const { forgetting, passes } = this.feedback;
    const size = this.network.scores.length;
    if (passes === 2 && states.length > this.capacity) {
      if (Math.max(received.length, size * states.length) > MOST_FRAME_VALUES) return false;
      this.capacity = states.length;
      this.name = Symbol();
    }
    let largestBound = 0;
    return this.run(received, undefined, (kernels, first, count) => {
      const { input, words, output } = this.layout;
      const { sumOfSquares, trackForwards, trackBackwards } = kernels.wasm;
      const bound = this.network.gain * sumOfSquares(input, count * this.blockLength);
      if (!(bound < SAFE_SIZE)) return false;
      // The estimate is a sum of up to this many blocks, and its products grow with it.
      const remembered = passes * Math.min(first + count, 1 / (1 - forgetting));
      largestBound = Math.max(largestBound, bound);
      const margin = ROUNDING * largestBound * remembered + LEAST_LEAD;
      const out = scores ? output : 0;
      const isClear =
        trackForwards(input, count, first === 0, margin, words, this.history, out) &&
        (passes === 1 || trackBackwards(input, count, margin, words, this.history, out));
      states.set(kernels.integers.subarray(words >> 2, (words >> 2) + count), first);
      scores?.set(kernels.doublesAt(output, count * size), first * size);
      return Boolean(isClear);
    });
  }
}
