// Which link of a pool a tilted set takes. Links of like energy are binned, so that a new tilt costs
// a pass over the bins only.
import type { Random } from '../../core/random.js';
import { Discrete, floatList } from '../discrete.js';
import type { GainLaw } from './gain-law.js';

/** A bin is the floats that share their exponent and three more bits: an eighth of an octave. */
const BIN_SHIFT = 20;
const BINS = 2 ** (31 - BIN_SHIFT);
const counts = new Int32Array(BINS);

/** Tilts and energies are rounded to this many steps an octave, so that one table serves all pools. */
const STEPS_AN_OCTAVE = 16;
const MOST_STEPS = 128 * STEPS_AN_OCTAVE;
/** Tilts that are rounded to this many steps share their choice. */
const TILT_STEPS = 6;
/** Of the draws that have a defensive choice beside their own. */
const DEFENSIVE_SHARE = 0.3;

function stepOf(value: number): number {
  return Math.max(-MOST_STEPS, Math.round(STEPS_AN_OCTAVE * Math.log2(value))) | 0;
}

export function tiltStepOf(a: number): number {
  return (TILT_STEPS * Math.round(stepOf(a) / TILT_STEPS)) | 0;
}

export class EnergyBins {
  /** Places in the pool, bin after bin. `starts` has one more entry than there are bins. */
  readonly places: Int32Array;
  readonly starts: number[] = [];
  /** The bin of each place. */
  readonly binOf: Uint16Array;
  /** For each bin, the step of its least energy and the sum of its links' weights. */
  readonly steps: number[] = [];
  readonly weights: Float64Array;

  /** For each entry of `places`, the weight in its bin up to and with it; none if all links weigh 1. */
  private readonly sums?: Float64Array;

  constructor(energies: Float32Array, weights?: Float32Array) {
    const keys = new Int32Array(energies.buffer, energies.byteOffset, energies.length);
    let lowest = BINS;
    let highest = 0;
    for (let i = 0; i < keys.length; i++) {
      const bin = keys[i] >> BIN_SHIFT;
      counts[bin]++;
      if (bin < lowest) lowest = bin;
      if (bin > highest) highest = bin;
    }
    for (let bin = lowest, start = 0; bin <= highest; bin++) {
      const count = counts[bin];
      if (count > 0) this.starts.push(start);
      counts[bin] = start;
      start += count;
    }
    this.starts.push(keys.length);
    const places = new Int32Array(keys.length);
    for (let i = 0; i < keys.length; i++) places[counts[keys[i] >> BIN_SHIFT]++] = i;
    counts.fill(0, lowest, highest + 1);
    const sums = weights && new Float64Array(keys.length);
    this.binOf = new Uint16Array(keys.length);
    this.weights = new Float64Array(this.starts.length - 1);
    for (let bin = 0; bin < this.weights.length; bin++) {
      let least = Number.POSITIVE_INFINITY;
      let weight = 0;
      for (let i = this.starts[bin]; i < this.starts[bin + 1]; i++) {
        this.binOf[places[i]] = bin;
        least = Math.min(least, energies[places[i]]);
        weight += weights ? weights[places[i]] : 1;
        if (sums) sums[i] = weight;
      }
      this.steps.push(stepOf(least));
      this.weights[bin] = weight;
    }
    this.places = places;
    this.sums = sums;
  }

  /** The place of one of a bin's links, in proportion to their weights, for a uniform number. */
  placeIn(bin: number, uniform: number): number {
    const { starts, places, sums } = this;
    const level = uniform * this.weights[bin];
    let low = starts[bin];
    if (!sums) return places[low + Math.floor(level)];
    for (let high = starts[bin + 1] - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (sums[middle] > level) high = middle;
      else low = middle + 1;
    }
    return places[low];
  }
}

/** ln E[exp(−x·g²)] over the gain g, by the step of x. */
export class MeanFactors {
  private readonly logMeans = new Float64Array(2 * MOST_STEPS + 1).fill(Number.NaN);

  constructor(private readonly law: GainLaw) {}

  logMeanAt(step: number): number {
    const at = Math.min(Math.max(step, -MOST_STEPS), MOST_STEPS);
    const known = this.logMeans[at + MOST_STEPS];
    if (!Number.isNaN(known)) return known;
    this.logMeans[at + MOST_STEPS] = this.law.logMean(2 ** (at / STEPS_AN_OCTAVE), 0);
    return this.logMeans[at + MOST_STEPS];
  }
}

/** Picks a link about in proportion to its weight times E[exp(−a·energy·g²)] over its gain g. */
export class LinkChoice {
  /** The last link drawn, as its place in the pool. */
  place = 0;
  private readonly choice: Discrete;
  private readonly chances: number[];

  /** `tiltStep` is that of a. A share `untilted` of the draws goes by the weights alone. */
  constructor(
    private readonly bins: EnergyBins,
    factors: MeanFactors,
    tiltStep: number,
    untilted: number,
  ) {
    const { steps, weights } = bins;
    const chances = floatList(weights.length);
    const most = factors.logMeanAt(tiltStep + steps[0]);
    let tiltedSum = 0;
    let sum = 0;
    for (let bin = 0; bin < chances.length; bin++) {
      chances[bin] = weights[bin] * Math.exp(factors.logMeanAt(tiltStep + steps[bin]) - most);
      tiltedSum += chances[bin];
      sum += weights[bin];
    }
    for (let bin = 0; bin < chances.length; bin++) {
      chances[bin] = ((1 - untilted) * chances[bin]) / tiltedSum + (untilted * weights[bin]) / sum;
    }
    this.chances = chances;
    this.choice = new Discrete(chances);
  }

  private pick(random: Random): number {
    return this.bins.placeIn(this.choice.indexAt(random()), random());
  }

  /** The chance of a place over its true probability. */
  private ratioAt(place: number): number {
    const { binOf, weights } = this.bins;
    return (binOf.length * this.chances[binOf[place]]) / weights[binOf[place]];
  }

  /**
   * Draws `place`, now and then by a `defensive` choice among the same links. Returns the log of its
   * true probability over the one drawn from.
   */
  draw(random: Random, defensive?: LinkChoice): number {
    this.place = (defensive && random() < DEFENSIVE_SHARE ? defensive : this).pick(random);
    const ratio = this.ratioAt(this.place);
    if (!defensive) return -Math.log(ratio);
    return -Math.log(ratio + DEFENSIVE_SHARE * (defensive.ratioAt(this.place) - ratio));
  }
}
