// Which link of a pool a tilted set takes. Links of like energy are binned, so that a new tilt costs
// a pass over the bins only.
import type { Random } from '../../core/random.js';
import { Discrete } from '../discrete.js';
import type { GainLaw } from './gain-law.js';

/** A bin is the floats that share their exponent and three more bits: an eighth of an octave. */
const BIN_SHIFT = 20;
const BINS = 2 ** (31 - BIN_SHIFT);
const counts = new Int32Array(BINS);

export class EnergyBins {
  /** Places in the pool, bin after bin. `starts` has one more entry than there are bins. */
  readonly places: Int32Array;
  readonly starts: number[] = [];
  /** For each bin, its least energy and the sum of its links' weights. */
  readonly energies: number[] = [];
  readonly weights: number[] = [];

  constructor(
    energies: Float32Array,
    readonly logWeights: Float32Array,
  ) {
    const keys = new Int32Array(energies.buffer, energies.byteOffset, energies.length);
    let [lowest, highest] = [BINS, 0];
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
    for (let bin = 0; bin < this.starts.length - 1; bin++) {
      let [least, weight] = [Number.POSITIVE_INFINITY, 0];
      for (let i = this.starts[bin]; i < this.starts[bin + 1]; i++) {
        least = Math.min(least, energies[places[i]]);
        weight += logWeights[places[i]] === 0 ? 1 : Math.exp(logWeights[places[i]]);
      }
      this.energies.push(least);
      this.weights.push(weight);
    }
    this.places = places;
  }
}

/** Picks a link about in proportion to its weight times E[exp(−a·energy·g²)] over its gain g. */
export class LinkChoice {
  /** The last link drawn, as its place in the pool. */
  place = 0;
  private readonly choice: Discrete;
  private readonly logRatios: Float64Array;

  /** A share `untilted` of the draws goes by the weights alone. */
  constructor(
    private readonly bins: EnergyBins,
    law: GainLaw,
    a: number,
    untilted: number,
  ) {
    const { energies, weights, starts, places } = bins;
    const chances = new Float64Array(weights.length);
    const most = law.logMean(a * energies[0], 0);
    let [tiltedSum, sum] = [0, 0];
    for (let bin = 0; bin < chances.length; bin++) {
      chances[bin] = weights[bin] * Math.exp(law.logMean(a * energies[bin], 0) - most);
      tiltedSum += chances[bin];
      sum += weights[bin];
    }
    this.logRatios = new Float64Array(chances.length);
    for (let bin = 0; bin < chances.length; bin++) {
      chances[bin] = ((1 - untilted) * chances[bin]) / tiltedSum + (untilted * weights[bin]) / sum;
      const share = (starts[bin + 1] - starts[bin]) / places.length;
      this.logRatios[bin] = Math.log(share / chances[bin]);
    }
    this.choice = new Discrete(chances);
  }

  /** Draws `place`, and returns the log of its true probability over the one drawn from. */
  draw(random: Random): number {
    const { starts, places, logWeights } = this.bins;
    const bin = this.choice.indexAt(random());
    this.place = places[starts[bin] + Math.floor(random() * (starts[bin + 1] - starts[bin]))];
    return this.logRatios[bin] + logWeights[this.place];
  }
}
