// Draws antenna sets under a tilt, link by link. Where earlier links pull at a link, it is chosen among
// a few candidates by resampling, whose mean weight keeps the estimate unbiased (Rubin, 1987).
import type { Pools } from '../../chain/pools.js';
import type { Random } from '../../core/random.js';
import type { DirectionFamily } from './directions.js';
import { type GainLaw, gainLawOf } from './gain-law.js';
import { PoolView } from './pool-view.js';
import type { Stage } from './stages.js';
import {
  type ChannelTilt,
  type LinkScale,
  type StagedTilt,
  slotsSent,
  stageTilt,
} from './tilts.js';

/** The most candidates for a link: where only its gain is free, and where all of it is. */
const GAIN_CANDIDATES = 4;
const LINK_CANDIDATES = 8;
/** A pull that would raise a normal link's mean factor by less than e to this is taken as faint. */
const FAINT_PULL = 0.3;
const MOST_STAGED = 256;
/** Rough nanoseconds for one candidate, and for each value of a link that is read. */
const CANDIDATE_COST = 90;
const VALUE_COST = 2.5;

export class ChannelProposal {
  readonly law: GainLaw;
  readonly scale: LinkScale;
  /** Rough nanoseconds that all draws so far have taken. */
  spent = 0;
  private readonly staged = new Map<string, StagedTilt>();
  /** The stages of a second set, which has no tilt. */
  private readonly untilted: readonly Stage[];
  /** The values that a stage sees in a link, in the links drawn so far, and in their pull. */
  private readonly length: number;
  private readonly drawn: Float64Array;
  private readonly pull: Float64Array;
  private view: PoolView;
  private viewed: Pools['contents'];
  /** Of the candidate that `measure` saw last: the exponent is −a·g² + 2β·g in its gain g. */
  private a = 0;
  private beta = 0;

  /** The pools must hold a sample of links. */
  constructor(
    private readonly pools: Pools,
    readonly families: readonly DirectionFamily[],
  ) {
    const { layout, links } = pools.sets;
    const { energies } = pools.contents;
    this.law = gainLawOf(layout.fading, layout.signed);
    const meanEnergy = (layout.parts * energies.reduce((a, b) => a + b)) / energies.length;
    this.scale = {
      shapes: pools.fixed
        ? Array.from({ length: layout.parts }, (_, part) => links.link(part).slice())
        : undefined,
      meanSquare: this.law.meanSquare,
      meanEnergy: meanEnergy > 0 ? meanEnergy : 1,
    };
    this.length = pools.fixed ? 1 : layout.rows * layout.width;
    this.drawn = new Float64Array(pools.count * this.length);
    this.pull = new Float64Array(this.length);
    const none = new Float64Array(1);
    this.untilted = Array.from({ length: pools.count }, () => ({
      form: none,
      earlier: [],
      couplings: none,
      inverse: none,
    }));
    this.view = new PoolView(pools, this.law);
    this.viewed = pools.contents;
  }

  stagedTilt(tilt: ChannelTilt, sigma: number): StagedTilt {
    const key = `${tilt.family} ${tilt.tilt} ${tilt.weak} ${sigma}`;
    let staged = this.staged.get(key);
    if (!staged) {
      if (this.staged.size >= MOST_STAGED) this.staged.clear();
      staged = stageTilt(this.pools.sets, this.families, tilt, sigma, this.scale);
      this.staged.set(key, staged);
    }
    return staged;
  }

  /** One, or an even number that grows with the pull. */
  private candidatesFor(pull: number): number {
    const isGainOnly = this.pools.fixed || this.pools.sets.layout.inStep;
    if (pull < FAINT_PULL || (isGainOnly && this.law.exact)) return 1;
    return Math.min(isGainOnly ? GAIN_CANDIDATES : LINK_CANDIDATES, 2 * Math.ceil(pull / 2));
  }

  /** Sets `pull`, and returns the log of the factor that the earlier stages expected of this one. */
  private gatherPull({ earlier, couplings, inverse }: Stage, block: number): number {
    const { pull, drawn } = this;
    const width = this.length / block;
    for (let row = 0; row < block; row++) {
      for (let i = 0; i < width; i++) pull[row * width + i] = 0;
      for (let k = 0; k < earlier.length; k++) {
        const coupling = couplings[row * earlier.length + k];
        const from = earlier[k] * width;
        for (let i = 0; i < width; i++) pull[row * width + i] += coupling * drawn[from + i];
      }
    }
    let expected = 0;
    for (let row = 0; row < block; row++) {
      for (let other = 0; other < block; other++) {
        let sum = 0;
        for (let i = 0; i < width; i++) sum += pull[row * width + i] * pull[other * width + i];
        expected += inverse[row * block + other] * sum;
      }
    }
    return expected;
  }

  /** Sets `a` and `beta` for the stored link whose values begin at `start`. */
  private measure(
    { form, earlier }: Stage,
    block: number,
    values: Float32Array,
    start: number,
  ): void {
    const width = this.length / block;
    let a = 0;
    let beta = 0;
    for (let row = 0; row < block; row++) {
      for (let other = 0; other < block; other++) {
        const entry = form[row * block + other];
        if (entry === 0) continue;
        const left = start + row * width;
        const right = start + other * width;
        let sum = 0;
        for (let i = 0; i < width; i++) sum += values[left + i] * values[right + i];
        a += entry * sum;
      }
    }
    const { pull } = this;
    for (let i = 0; earlier.length > 0 && i < pull.length; i++) beta += pull[i] * values[start + i];
    this.a = a;
    this.beta = beta;
  }

  /** Draws one link into a trial's set, and returns the log of its weight. */
  private drawLink(
    trial: number,
    pool: number,
    stage: Stage,
    block: number,
    jointPlace: number,
    sigma: number,
    random: Random,
    isRead: boolean,
  ): number {
    const { law, pools, length } = this;
    const { sets, fixed } = pools;
    const { size, members, energies } = pools.contents;
    const { values, length: stride } = sets.links;
    const isPulled = stage.earlier.length > 0;
    const expected = isPulled ? this.gatherPull(stage, block) : 0;
    const candidates = this.candidatesFor(expected);
    const isFree = !fixed && jointPlace < 0;
    const choice = isFree ? this.view.choiceFor(pool, stage, expected > 2) : undefined;
    const reads = stage.earlier.length + (isPulled || block > 1 ? candidates * block : 0);
    this.spent += CANDIDATE_COST * (isPulled ? 1 + 1.5 * candidates : 1) + VALUE_COST * reads * length;
    const parity = isPulled && random() < 0.5 ? 1 : 0;
    let most = Number.NEGATIVE_INFINITY;
    let total = 0;
    let link = 0;
    let gain = 0;
    for (let candidate = 0; candidate < candidates; candidate++) {
      let logWeight = choice ? choice.draw(random) : 0;
      const at = pool * size + (choice ? choice.place : Math.max(jointPlace, 0));
      if (fixed) {
        this.a = stage.form[0];
        this.beta = isPulled ? this.pull[0] : 0;
      } else if (isPulled || block > 1) {
        this.measure(stage, block, values, members[at] * stride);
      } else {
        this.a = stage.form[0] * slotsSent(sets) * energies[at];
        this.beta = 0;
      }
      logWeight += law.draw(Math.max(this.a, 0), this.beta, (candidate + parity) & 1, random);
      logWeight += law.gain * (2 * this.beta - this.a * law.gain);
      if (logWeight === Number.NEGATIVE_INFINITY) continue;
      const isFirst = total === 0;
      const weight = logWeight > most ? 1 : Math.exp(logWeight - most);
      if (logWeight > most && !isFirst) total *= Math.exp(most - logWeight);
      if (logWeight > most) most = logWeight;
      total += weight;
      if (!isFirst && random() * total >= weight) continue;
      link = members[at];
      gain = law.gain;
    }
    sets.put(trial, pool, link, gain / sigma);
    for (let i = 0; isRead && i < length; i++) {
      this.drawn[pool * length + i] = fixed ? gain : gain * values[link * stride + i];
    }
    return (candidates > 1 ? most + Math.log(total / candidates) : most) - expected;
  }

  /**
   * Puts `count` sets into place. The mean of their weights is that of the tilt over the true law,
   * and a set times its weight stands for the true law times the tilt.
   */
  draw(
    tilt: ChannelTilt,
    count: number,
    sigma: number,
    random: Random,
    logWeights: Float64Array,
  ): void {
    const { pools } = this;
    if (this.viewed !== pools.contents) this.view = new PoolView(pools, this.law);
    this.viewed = pools.contents;
    const { block, choice, logScales, stages: stagesFor } = this.stagedTilt(tilt, sigma);
    for (let trial = 0; trial < count; trial++) {
      const direction = logScales.length > 1 ? choice.indexAt(random()) : 0;
      const stages = stagesFor(direction);
      const joint = pools.sets.layout.inStep ? this.view.jointChoice(stages) : undefined;
      let logWeight = logScales[direction] + (joint ? joint.draw(random) : 0);
      const place = joint ? joint.place : -1;
      let lastPulled = stages.length - 1;
      while (lastPulled > 0 && stages[lastPulled].earlier.length === 0) lastPulled--;
      for (let pool = 0; pool < pools.count; pool++) {
        const isTilted = pool < stages.length;
        const stage = isTilted ? stages[pool] : this.untilted[pool];
        const rows = isTilted ? block : 1;
        logWeight += this.drawLink(
          trial,
          pool,
          stage,
          rows,
          place,
          sigma,
          random,
          pool < lastPulled,
        );
      }
      logWeights[trial] = logWeight;
    }
  }
}
