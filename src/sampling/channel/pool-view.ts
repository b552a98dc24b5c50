import type { Pools } from '../../chain/pools.js';
import { EnergyBins, LinkChoice, type MeanFactors, tiltStepOf } from './link-choice.js';
import { orderOf } from './matrix.js';
import type { Stage } from './stages.js';
import { slotsSent } from './tilts.js';

/** Where earlier links pull hard at a stage, weak links are no better than others for half its draws. */
const UNTILTED_SHARE = 0.5;
/** Forms that agree to this many steps of their largest entry share their bins. */
const FORM_STEPS = 60;

/** A stage's form as a rounded shape, which gives each link an energy, and a tilt on that energy. */
interface RoundedForm {
  readonly shape: Float64Array;
  readonly name: string;
  readonly tiltStep: number;
}

/** A pool's links by one energy, and the choices among them by twice their tilt's step, plus 1 if pulled. */
interface BinnedPool {
  readonly bins: EnergyBins;
  readonly choices: Map<number, LinkChoice>;
}

const roundedForms = new WeakMap<Float64Array, RoundedForm>();

function roundedFormOf(form: Float64Array, slots: number): RoundedForm {
  const known = roundedForms.get(form);
  if (known) return known;
  const largest = Math.max(0, ...form);
  const isScalar = form.length === 1 || largest === 0;
  const shape = isScalar
    ? Float64Array.of(1)
    : form.map((value) => Math.round((FORM_STEPS * value) / largest) / FORM_STEPS);
  const tiltStep = tiltStepOf(isScalar ? largest * slots : largest);
  const rounded = { shape, name: shape.join(), tiltStep };
  roundedForms.set(form, rounded);
  return rounded;
}

/** The ways to choose among the links that are in the pools now. They are made on first use. */
export class PoolView {
  readonly contents: Pools['contents'];
  /** For each pool, by the name of the energy. */
  private readonly binned: Map<string, BinnedPool>[];
  private readonly jointChoices = new Map<Stage, LinkChoice>();
  private readonly grams: Float64Array[] = [];

  constructor(
    private readonly pools: Pools,
    private readonly factors: MeanFactors,
  ) {
    this.contents = pools.contents;
    this.binned = Array.from({ length: pools.count }, () => new Map());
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
    const block = orderOf(shape);
    const entries = [...shape.keys()].filter((i) => shape[i] !== 0 && i % block <= i / block);
    const factors = entries.map((i) => shape[i] * (i % (block + 1) ? 2 : 1));
    for (let place = 0, at = 0; place < size; place++, at += shape.length) {
      let sum = 0;
      for (let k = 0; k < entries.length; k++) sum += factors[k] * grams[at + entries[k]];
      out[place] = Math.max(sum, 0);
    }
    return out;
  }

  private bin(pool: number, name: string, energies: Float32Array): BinnedPool {
    const { size, weights, isWeighted } = this.pools.contents;
    const own = isWeighted ? weights.subarray(pool * size, (pool + 1) * size) : undefined;
    const bins = new EnergyBins(energies, own);
    const binned = { bins, choices: new Map() };
    this.binned[pool].set(name, binned);
    return binned;
  }

  private choose({ bins, choices }: BinnedPool, tiltStep: number, isPulled: boolean): LinkChoice {
    const key = 2 * tiltStep + Number(isPulled);
    let choice = choices.get(key);
    if (!choice) {
      choice = new LinkChoice(bins, this.factors, tiltStep, isPulled ? UNTILTED_SHARE : 0);
      choices.set(key, choice);
    }
    return choice;
  }

  choiceFor(pool: number, form: Float64Array, isPulled: boolean): LinkChoice {
    const { shape, name, tiltStep } = roundedFormOf(form, slotsSent(this.pools.sets));
    const binned =
      this.binned[pool].get(name) ?? this.bin(pool, name, this.energiesOf(pool, shape));
    return this.choose(binned, tiltStep, isPulled);
  }

  /** One place for all pools, where they go in step. It is chosen by the energy of the whole set. */
  jointChoice(stages: readonly Stage[]): LinkChoice {
    const known = this.jointChoices.get(stages[0]);
    if (known) return known;
    const { size, energies } = this.pools.contents;
    const pulls = stages.map(({ form, earlier }) =>
      earlier.length > 0 ? 0 : Math.max(form[0], 0),
    );
    const name = `joint ${pulls.join()}`;
    const sumAt = (_: number, place: number): number =>
      pulls.reduce((sum, pull, pool) => sum + pull * energies[pool * size + place], 0);
    const binned = this.binned[0].get(name) ?? this.bin(0, name, new Float32Array(size).map(sumAt));
    const choice = this.choose(binned, tiltStepOf(1), true);
    this.jointChoices.set(stages[0], choice);
    return choice;
  }
}
