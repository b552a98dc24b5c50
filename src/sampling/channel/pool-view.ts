import type { Pools } from '../../chain/pools.js';
import type { GainLaw } from './gain-law.js';
import { EnergyBins, LinkChoice } from './link-choice.js';
import { orderOf } from './matrix.js';
import type { Stage } from './stages.js';
import { slotsSent } from './tilts.js';

/** Where earlier links pull hard at a stage, weak links are no better than others for half its draws. */
const UNTILTED_SHARE = 0.5;
/** Forms that agree to this many steps of their largest entry share their bins. */
const FORM_STEPS = 60;

/** The ways to choose among the links that are in the pools now. They are made on first use. */
export class PoolView {
  readonly contents: Pools['contents'];
  private readonly bins = new Map<string, EnergyBins>();
  private readonly choices = new Map<string, LinkChoice>();
  private readonly byStage = new Map<Stage, LinkChoice>();
  private readonly byPulledStage = new Map<Stage, LinkChoice>();
  private readonly grams: Float64Array[] = [];

  constructor(
    private readonly pools: Pools,
    private readonly law: GainLaw,
  ) {
    this.contents = pools.contents;
  }

  /** The Gram matrix of each link's rows, one after the other. */
  private gramsOf(pool: number, block: number): Float64Array {
    const { size, members } = this.pools.contents;
    const { links, layout } = this.pools.sets;
    const { values } = links;
    const length = (layout.rows * layout.width) / block;
    const grams = new Float64Array(size * block * block);
    for (let place = 0, at = 0; place < size; place++) {
      const start = members[pool * size + place] * links.length;
      for (let i = start; i < start + block * length; i += length) {
        for (let j = start; j < start + block * length; j += length, at++) {
          for (let k = 0; k < length; k++) grams[at] += values[i + k] * values[j + k];
        }
      }
    }
    return grams;
  }

  private energiesOf(pool: number, shape: Float64Array): Float32Array {
    const { size, energies } = this.pools.contents;
    if (shape.length === 1) return energies.subarray(pool * size, (pool + 1) * size);
    this.grams[pool] ??= this.gramsOf(pool, orderOf(shape));
    const grams = this.grams[pool];
    const out = new Float32Array(size);
    for (let place = 0, at = 0; place < size; place++) {
      let sum = 0;
      for (let i = 0; i < shape.length; i++) sum += shape[i] * grams[at++];
      out[place] = Math.max(sum, 0);
    }
    return out;
  }

  private choose(
    pool: number,
    energies: () => Float32Array,
    key: string,
    a: number,
    untilted: number,
  ): LinkChoice {
    const { size, logWeights } = this.pools.contents;
    const bins =
      this.bins.get(key) ??
      new EnergyBins(energies(), logWeights.subarray(pool * size, (pool + 1) * size));
    this.bins.set(key, bins);
    const name = `${key} ${a.toPrecision(2)} ${untilted}`;
    const choice = this.choices.get(name) ?? new LinkChoice(bins, this.law, a, untilted);
    this.choices.set(name, choice);
    return choice;
  }

  /** A stage belongs to one pool. */
  choiceFor(pool: number, stage: Stage, isPulled: boolean): LinkChoice {
    const byStage = isPulled ? this.byPulledStage : this.byStage;
    const known = byStage.get(stage);
    if (known) return known;
    const largest = Math.max(0, ...stage.form);
    const isScalar = stage.form.length === 1 || largest === 0;
    const shape = isScalar
      ? Float64Array.of(1)
      : stage.form.map((value) => Math.round((FORM_STEPS * value) / largest) / FORM_STEPS);
    const choice = this.choose(
      pool,
      () => this.energiesOf(pool, shape),
      `${pool} ${shape.join()}`,
      isScalar ? largest * slotsSent(this.pools.sets) : largest,
      isPulled ? UNTILTED_SHARE : 0,
    );
    byStage.set(stage, choice);
    return choice;
  }

  /** One place for all pools, where they go in step. It is chosen by the energy of the whole set. */
  jointChoice(stages: readonly Stage[]): LinkChoice {
    const known = this.byStage.get(stages[0]);
    if (known) return known;
    const { size, energies } = this.pools.contents;
    const pulls = stages.map(({ form, earlier }) =>
      earlier.length > 0 ? 0 : Math.max(form[0], 0),
    );
    const sums = new Float32Array(size).map((_, place) =>
      pulls.reduce((sum, pull, pool) => sum + pull * energies[pool * size + place], 0),
    );
    const choice = this.choose(0, () => sums, pulls.join(), 1, UNTILTED_SHARE);
    this.byStage.set(stages[0], choice);
    return choice;
  }
}
