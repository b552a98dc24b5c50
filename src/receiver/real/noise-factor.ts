import { InputError } from '../../core/errors.js';

/** An output that the earlier ones explain up to this share of its variance is a duplicate. */
const DUPLICATE = 1e-3;
/** Correlations below this do not count as shared noise. That of neighbouring fingers is 6e-4. */
const NEGLIGIBLE = 1e-3;
const MOST_ENTRIES = 2 ** 23;

/**
 * The Cholesky factor of the noise in outputs that may overlap. In order of time it is a band, so it
 * is cheap enough to be made anew whenever a selective Rake moves its fingers.
 */
export class NoiseFactor {
  /** Whether any two outputs share noise. */
  shared = false;
  /** For each output in order of time: its index among the values, and its row of the band. */
  private readonly places: Int32Array;
  private readonly firsts: Int32Array;
  private readonly offsets: Int32Array;
  private readonly diagonal: Float64Array;
  private entries = new Float64Array(0);

  constructor(
    private readonly count: number,
    private readonly covariance: (lagNs: number) => number,
    private readonly reachNs: number,
  ) {
    this.places = new Int32Array(count);
    this.firsts = new Int32Array(count);
    this.offsets = new Int32Array(count);
    this.diagonal = new Float64Array(count);
  }

  /** Takes the outputs' indices among the values, and the time of every value. */
  factor(places: Int32Array, timesNs: Float64Array): void {
    const { count, firsts, offsets, diagonal, covariance } = this;
    const order = this.places;
    // By insertion, since the slots come in order.
    for (let i = 0; i < count; i++) {
      let at = i;
      for (; at > 0 && timesNs[order[at - 1]] > timesNs[places[i]]; at--) order[at] = order[at - 1];
      order[at] = places[i];
    }
    this.shared = false;
    for (let i = 0, near = 0, used = 0; i < count; i++) {
      const timeNs = timesNs[order[i]];
      while (timeNs - timesNs[order[near]] >= this.reachNs) near++;
      let first = near;
      while (first < i && covariance(timeNs - timesNs[order[first]]) === 0) first++;
      firsts[i] = first;
      const row = used - first;
      offsets[i] = row;
      used += i - first;
      const entries = this.reserve(used);
      let rest = covariance(0);
      for (let j = first; j < i; j++) {
        let value = covariance(timeNs - timesNs[order[j]]);
        if (Math.abs(value) > NEGLIGIBLE) this.shared = true;
        for (let k = Math.max(first, firsts[j]); k < j; k++) {
          value -= entries[row + k] * entries[offsets[j] + k];
        }
        entries[row + j] = diagonal[j] > 0 ? value / diagonal[j] : 0;
        rest -= entries[row + j] ** 2;
      }
      diagonal[i] = rest > DUPLICATE ? Math.sqrt(rest) : 0;
    }
  }

  /** Gives the white noise from index `base` on its true covariance, in place. */
  colour(values: Float64Array, base: number): void {
    const { places, firsts, offsets, diagonal, entries } = this;
    for (let i = this.count - 1; i >= 0; i--) {
      let sum = diagonal[i] * values[base + places[i]];
      for (let j = firsts[i]; j < i; j++) sum += entries[offsets[i] + j] * values[base + places[j]];
      values[base + places[i]] = sum;
    }
  }

  /** The inverse of `colour`. It leaves 0 in a duplicate. */
  whiten(values: Float64Array, base: number): void {
    const { places, firsts, offsets, diagonal, entries } = this;
    for (let i = 0; i < this.count; i++) {
      let sum = values[base + places[i]];
      for (let j = firsts[i]; j < i; j++) sum -= entries[offsets[i] + j] * values[base + places[j]];
      values[base + places[i]] = diagonal[i] > 0 ? sum / diagonal[i] : 0;
    }
  }

  clearDuplicates(values: Float64Array, base: number): void {
    for (let i = 0; i < this.count; i++) {
      if (this.diagonal[i] === 0) values[base + this.places[i]] = 0;
    }
  }

  private reserve(length: number): Float64Array {
    if (length <= this.entries.length) return this.entries;
    if (length > MOST_ENTRIES) {
      const allowed = `at most ${MOST_ENTRIES}: take fewer fingers or blocks, or longer slots`;
      throw new InputError('the pairs of outputs that share noise', length, allowed);
    }
    const larger = new Float64Array(2 * length);
    larger.set(this.entries);
    this.entries = larger;
    return larger;
  }
}
