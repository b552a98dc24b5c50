// One link of a tilted set, given the links before it: first which link of the pool, then its gain.
// Where earlier links pull at it, each is chosen among candidates by resampling, whose mean weight
// keeps the estimate unbiased (Rubin, 1987).
import type { Pools } from '../../chain/pools.js';
import type { Random } from '../../core/random.js';
import type { GainLaw } from './gain-law.js';
import type { LinkChoice } from './link-choice.js';
import type { Stage } from './stages.js';
import { slotsSent } from './tilts.js';

const MOST_LINKS = 48;
const MOST_GAINS = 4;
/** A pull that would raise a normal link's mean factor by less than e to this is taken as faint. */
const FAINT_PULL = 0.5;
const PULL_A_CANDIDATE = 0.5;
/** A candidate that is surely this far below the best, in nepers, is not looked at further. */
const HOPELESS = 10;
/** Rough nanoseconds for a gain, for a candidate link, and for each value of a link that is read. */
const GAIN_COST = 180;
const LINK_COST = 140;
const VALUE_COST = 2;

export class LinkDraw {
  /** Rough nanoseconds that all draws so far have taken. */
  spent = 0;
  /** What was drawn last: an entry of the pools' lists, and its gain. */
  entry = 0;
  gain = 0;
  /** The log of the factor that the earlier stages expected of this one. It measures their pull. */
  expected = 0;
  /** For that entry, the exponent is −a·g² + 2β·g in its gain g. */
  private a = 0;
  private beta = 0;
  /** The values that a stage sees in a link, in the links drawn so far, and in their pull. */
  private readonly length: number;
  private readonly drawn: Float64Array;
  private readonly pull: Float64Array;
  private readonly slots: number;
  private readonly entries = new Int32Array(MOST_LINKS);
  private readonly logRatios = new Float64Array(MOST_LINKS);
  private readonly worths = new Float64Array(MOST_LINKS);

  constructor(
    private readonly pools: Pools,
    private readonly law: GainLaw,
  ) {
    const { rows, width } = pools.sets.layout;
    this.length = pools.fixed ? 1 : rows * width;
    this.drawn = new Float64Array(pools.count * this.length);
    this.pull = new Float64Array(this.length);
    this.slots = slotsSent(pools.sets);
  }

  /** Gathers the pull of the links that were kept. */
  begin({ earlier, couplings, inverse }: Stage, block: number): void {
    this.expected = 0;
    if (earlier.length === 0) return;
    const { pull, drawn } = this;
    const width = this.length / block;
    for (let row = 0; row < block; row++) {
      for (let i = 0; i < width; i++) {
        let sum = 0;
        for (let k = 0; k < earlier.length; k++) {
          sum += couplings[row * earlier.length + k] * drawn[earlier[k] * width + i];
        }
        pull[row * width + i] = sum;
      }
    }
    for (let row = 0; row < block; row++) {
      for (let other = 0; other < block; other++) {
        let sum = 0;
        for (let i = 0; i < width; i++) sum += pull[row * width + i] * pull[other * width + i];
        this.expected += inverse[row * block + other] * sum;
      }
    }
    this.spent += VALUE_COST * (earlier.length + block + 1) * this.length;
  }

  /** Takes this entry. Where nothing cancels, its energy as the pools list it is exact enough. */
  take({ form, earlier }: Stage, block: number, entry: number): void {
    const { pools, pull } = this;
    this.entry = entry;
    if (pools.fixed || (earlier.length === 0 && block === 1)) {
      this.a = form[0] * (pools.fixed ? 1 : this.slots * pools.contents.energies[entry]);
      this.beta = earlier.length > 0 ? pull[0] : 0;
      return;
    }
    const { values, length } = pools.sets.links;
    const start = pools.contents.members[entry] * length;
    const width = this.length / block;
    let a = 0;
    let beta = 0;
    for (let row = 0; row < block; row++) {
      for (let other = 0; other <= row; other++) {
        const factor = form[row * block + other] * (other < row ? 2 : 1);
        if (factor === 0) continue;
        const left = start + row * width;
        const right = start + other * width;
        let sum = 0;
        for (let i = 0; i < width; i++) sum += values[left + i] * values[right + i];
        a += factor * sum;
      }
    }
    for (let i = 0; earlier.length > 0 && i < pull.length; i++) beta += pull[i] * values[start + i];
    this.a = a;
    this.beta = beta;
    this.spent += VALUE_COST * (block + 1) * this.length;
  }

  /** Takes a link of the pool that begins at entry `first`, and returns the log of its weight. */
  chooseLink(
    stage: Stage,
    block: number,
    first: number,
    random: Random,
    choice: LinkChoice,
    defensive?: LinkChoice,
  ): number {
    const { entries, logRatios, worths, expected } = this;
    const count = Math.min(MOST_LINKS, Math.max(1, Math.floor(expected / PULL_A_CANDIDATE)));
    this.spent += LINK_COST * count;
    let best = Number.NEGATIVE_INFINITY;
    for (let i = 0; i < count; i++) {
      logRatios[i] = choice.draw(random, defensive);
      entries[i] = first + choice.place;
      this.take(stage, block, entries[i]);
      if (count === 1) return logRatios[0];
      const { a, beta } = this;
      const isHopeless = a > 0 && logRatios[i] + (beta * beta) / a < best - HOPELESS;
      worths[i] = isHopeless
        ? Number.NEGATIVE_INFINITY
        : logRatios[i] + this.law.logMean(Math.max(a, 0), beta);
      if (worths[i] > best) best = worths[i];
    }
    let total = 0;
    for (let i = 0; i < count; i++) {
      worths[i] = worths[i] > best - HOPELESS ? Math.exp(worths[i] - best) : Math.exp(-HOPELESS);
      total += worths[i];
    }
    let chosen = 0;
    for (let rest = random() * total - worths[0]; rest > 0 && chosen < count - 1; ) {
      rest -= worths[++chosen];
    }
    this.take(stage, block, entries[chosen]);
    return logRatios[chosen] + Math.log(total / (count * worths[chosen]));
  }

  /** Draws the gain of the link that was taken, and returns the log of its weight times the tilt. */
  chooseGain(random: Random): number {
    const { law, a, beta, expected } = this;
    const isSimple = law.exact || expected < FAINT_PULL;
    const count = isSimple ? 1 : expected < 6 ? 2 : MOST_GAINS;
    const parity = beta !== 0 && random() < 0.5 ? 1 : 0;
    this.spent += GAIN_COST * count * (beta === 0 ? 1 : 2);
    let most = Number.NEGATIVE_INFINITY;
    let total = 0;
    for (let i = 0; i < count; i++) {
      const logRatio = law.draw(Math.max(a, 0), beta, (i + parity) & 1, random);
      const logWeight = logRatio + law.gain * (2 * beta - a * law.gain);
      if (i === 0) this.gain = law.gain;
      if (count === 1) return logWeight - expected;
      if (logWeight === Number.NEGATIVE_INFINITY) continue;
      if (logWeight > most) total *= Math.exp(most - logWeight);
      const weight = logWeight > most ? 1 : Math.exp(logWeight - most);
      most = Math.max(most, logWeight);
      total += weight;
      if (random() * total < weight) this.gain = law.gain;
    }
    return most + Math.log(total / count) - expected;
  }

  /** Keeps what was drawn as this pool's link, for the stages that it pulls at. */
  keep(pool: number): void {
    const { pools, length, gain, drawn } = this;
    const { links } = pools.sets;
    const start = pools.contents.members[this.entry] * links.length;
    const { values } = links;
    for (let i = 0; i < length; i++) {
      drawn[pool * length + i] = pools.fixed ? gain : gain * values[start + i];
    }
  }
}
