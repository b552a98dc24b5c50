import type { Pools } from '../../chain/pools.js';
import type { Random } from '../../core/random.js';
import type { DirectionFamily } from './directions.js';
import { type GainLaw, gainLawOf } from './gain-law.js';
import { MeanFactors } from './link-choice.js';
import { LinkDraw } from './link-draw.js';
import { PoolView } from './pool-view.js';
import type { Stage } from './stages.js';
import { type ChannelTilt, type LinkScale, type StagedTilt, stageTilt } from './tilts.js';

const MOST_STAGED = 512;
/** From this pull on, a weak link matches the earlier ones no better than a strong one. */
const HARD_PULL = 6;

/** Draws antenna sets under a tilt, link by link. */
export class ChannelProposal {
  readonly law: GainLaw;
  readonly scale: LinkScale;
  private readonly link: LinkDraw;
  private readonly staged = new Map<string, StagedTilt>();
  /** The stages of a second set, which has no tilt. */
  private readonly untilted: readonly Stage[];
  private readonly factors: MeanFactors;
  private view: PoolView;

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
    const none = new Float64Array(1);
    this.untilted = Array.from({ length: pools.count }, () => ({
      form: none,
      earlier: [],
      couplings: none,
      inverse: none,
      alone: undefined,
    }));
    this.link = new LinkDraw(pools, this.law);
    this.factors = new MeanFactors(this.law);
    this.view = new PoolView(pools, this.factors);
  }

  /** Rough nanoseconds that all draws so far have taken. */
  get spent(): number {
    return this.link.spent;
  }

  stagedTilt(tilt: ChannelTilt, sigma: number): StagedTilt {
    const key = `${tilt.family} ${tilt.tilt} ${tilt.weak} ${tilt.boldness} ${sigma}`;
    let staged = this.staged.get(key);
    if (!staged) {
      if (this.staged.size >= MOST_STAGED) this.staged.clear();
      staged = stageTilt(this.pools.sets, this.families, tilt, sigma, this.scale);
      this.staged.set(key, staged);
    }
    return staged;
  }

  private drawSet(
    trial: number,
    stages: readonly Stage[],
    block: number,
    sigma: number,
    random: Random,
  ): number {
    const { pools, link, view } = this;
    const { size, members } = pools.contents;
    const joint = pools.sets.layout.inStep ? view.jointChoice(stages) : undefined;
    let logWeight = joint ? joint.draw(random) : 0;
    let lastPulled = stages.length - 1;
    while (lastPulled > 0 && stages[lastPulled].earlier.length === 0) lastPulled--;
    for (let pool = 0; pool < pools.count; pool++) {
      const stage = pool < stages.length ? stages[pool] : this.untilted[pool];
      const rows = pool < stages.length ? block : 1;
      link.begin(stage, rows);
      if (pools.fixed || joint) {
        link.take(stage, rows, pool * size + (joint ? joint.place : 0));
      } else {
        const choice = view.choiceFor(pool, stage.form, link.expected > HARD_PULL);
        const defensive = stage.alone && view.choiceFor(pool, stage.alone, false);
        logWeight += link.chooseLink(stage, rows, pool * size, random, choice, defensive);
      }
      logWeight += link.chooseGain(random);
      if (pool < lastPulled) link.keep(pool);
      pools.sets.put(trial, pool, members[link.entry], link.gain / sigma);
    }
    return logWeight;
  }

  /**
   * Puts a set into place for each of `logWeights`. The mean of their weights is that of the tilt
   * over the true law, and a set times its weight stands for the true law times the tilt.
   */
  draw(tilt: ChannelTilt, sigma: number, random: Random, logWeights: Float64Array): void {
    if (this.view.contents !== this.pools.contents)
      this.view = new PoolView(this.pools, this.factors);
    const { block, choice, logScales, stages } = this.stagedTilt(tilt, sigma);
    for (let trial = 0; trial < logWeights.length; trial++) {
      const direction = logScales.length > 1 ? choice.indexAt(random()) : 0;
      logWeights[trial] =
        logScales[direction] + this.drawSet(trial, stages(direction), block, sigma, random);
    }
  }
}
