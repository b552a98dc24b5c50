import { delayAt, type ImpulseResponse } from '../../channel/response.js';
import { InputError } from '../../core/errors.js';
import type { TableLayout } from '../../kernels/real/layout.js';
import type { Comb } from '../front-end.js';
import { spanOf, type Taps } from './taps.js';

/** A cubic spline over such steps follows a Rake's output to 3e-4 of its peak. */
const STEP_NS = 0.025;
const STEPS_A_SAMPLE = 4;
/** The shape itself is kept this much finer, and read by linear interpolation. */
const PHASES = 16;
/** The filter that turns samples into a spline's coefficients: √3·(√3 − 2)^|k|, cut off at 3e-5. */
const PREFILTER_REACH = 8;
const [LEADING_ZEROS, TRAILING_ZEROS] = [3, 4];
const MOST_STEPS = 2 ** 20;
/** The kernel counts a frame in 64-bit integers, 20 binary places below a step. */
const MOST_FRAME_STEPS = 2 ** 40;

/** What one ray adds to the coefficients, from a lag of 0 on. */
function splineShape(taps: Taps, stepNs: number): Float64Array {
  return new Float64Array(Math.ceil(taps.reachNs / stepNs + 1) * PHASES + 2).map((_, i) => {
    let sum = 0;
    for (let k = -PREFILTER_REACH; k <= PREFILTER_REACH; k++) {
      sum += (Math.sqrt(3) - 2) ** Math.abs(k) * taps.shape((i / PHASES - k) * stepNs);
    }
    return Math.sqrt(3) * sum;
  });
}

/**
 * A link's output at every time of a stretch, as the coefficients of a cubic B-spline (Unser,
 * "Splines: A Perfect Fit for Signal and Image Processing"). A moved pulse then costs four products
 * a finger, however many rays there are. The table is linear in the link, so links can be mixed.
 */
export class ResponseTable implements TableLayout {
  /** The taps whose outputs are the coefficients. */
  readonly comb: Comb;
  readonly length: number;
  readonly zeros: number;
  readonly origin: number;
  readonly stepNs: number;
  readonly stepsApart: number;
  readonly earliestNs: number;
  readonly latestNs: number;
  private readonly shape: Float64Array;

  /** A response that is heard in cycles of `periodNs` is wound up on one, where the steps allow. */
  constructor(
    private readonly taps: Taps,
    fromNs: number,
    toNs: number,
    periodNs?: number,
  ) {
    this.stepsApart = taps.sampleNs ? STEPS_A_SAMPLE : Math.ceil(taps.spacingNs / STEP_NS - 1e-9);
    const stepNs = taps.spacingNs / this.stepsApart;
    const first = Math.floor((fromNs - taps.startNs) / stepNs) - 2;
    const count = Math.max(1, Math.ceil((toNs - taps.startNs) / stepNs) + 3 - first);
    if (count > MOST_STEPS) {
      const allowed = `at most ${Math.round(MOST_STEPS * stepNs)} on a real link`;
      throw new InputError("the responses' length in ns", toNs - fromNs, allowed);
    }
    const period = (periodNs ?? Number.POSITIVE_INFINITY) / stepNs;
    if (periodNs !== undefined && period > MOST_FRAME_STEPS) {
      throw new InputError(
        'frameNs',
        periodNs,
        `at most ${MOST_FRAME_STEPS * stepNs} on these samples`,
      );
    }
    const winds = period < count && Math.abs(period - Math.round(period)) < 1e-6;
    const kept = winds ? Math.round(period) : count;
    const shape = splineShape(taps, stepNs);
    this.shape = shape;
    this.comb = {
      startNs: taps.startNs + first * stepNs,
      spacingNs: stepNs,
      count,
      reachNs: taps.reachNs,
      shape: (lagNs) => (Math.abs(lagNs) < taps.reachNs ? readShape(shape, lagNs / stepNs) : 0),
    };
    this.stepNs = stepNs;
    this.zeros = LEADING_ZEROS + kept;
    this.length = taps.parts * (this.zeros + TRAILING_ZEROS);
    this.origin = LEADING_ZEROS - 1 - first;
    this.earliestNs = (first - 2) * stepNs - spanOf(taps);
    this.latestNs = (first + kept + 1) * stepNs;
  }

  /** The outputs of `comb`, as [part][step]. */
  coefficients(response: ImpulseResponse): Float64Array {
    const { shape, stepNs } = this;
    const { startNs, count, reachNs } = this.comb;
    const out = new Float64Array(this.taps.parts * count);
    const reach = reachNs / stepNs;
    for (let part = 0; part < this.taps.parts; part++) {
      const amplitudes = (part === 0 ? response.real : response.imag) ?? [];
      for (let ray = 0; ray < amplitudes.length; ray++) {
        const at = (delayAt(response, ray) - startNs) / stepNs;
        const last = Math.min(count - 1, Math.floor(at + reach));
        for (let i = Math.max(0, Math.ceil(at - reach)); i <= last; i++) {
          out[part * count + i] += amplitudes[ray] * readShape(shape, i - at);
        }
      }
    }
    return out;
  }

  /** Lays the coefficients out as the kernel reads them. */
  write(coefficients: Float32Array | Float64Array, out: Float32Array): void {
    const { count } = this.comb;
    const kept = this.zeros - LEADING_ZEROS;
    out.fill(0);
    for (let part = 0; part < this.taps.parts; part++) {
      const to = part * (this.zeros + TRAILING_ZEROS) + LEADING_ZEROS;
      out.set(coefficients.subarray(part * count, part * count + kept), to);
      for (let i = kept; i < count; i++) out[to + (i % kept)] += coefficients[part * count + i];
    }
  }

  /** The outputs at every position, as [part][position], for a receiver that is `lateNs` late. */
  readGains(table: Float32Array, lateNs: number, out: Float32Array): void {
    const { parts, count } = this.taps;
    const index = this.origin + lateNs / this.stepNs;
    const f = index - Math.floor(index);
    const [first, last] = [(1 - f) ** 3 / 6, f ** 3 / 6];
    const second = 2 / 3 - f * f + f ** 3 / 2;
    const third = 1 - first - second - last;
    for (let part = 0; part < parts; part++) {
      for (let position = 0; position < count; position++) {
        const i = Math.floor(index) + position * this.stepsApart;
        const at =
          part * (this.zeros + TRAILING_ZEROS) + (i >= 0 && i < this.zeros ? i : this.zeros);
        out[part * count + position] =
          first * table[at] + second * table[at + 1] + third * table[at + 2] + last * table[at + 3];
      }
    }
  }
}

function readShape(shape: Float64Array, steps: number): number {
  const position = Math.abs(steps) * PHASES;
  const i = Math.floor(position);
  return shape[i] + (position - i) * (shape[i + 1] - shape[i]);
}
