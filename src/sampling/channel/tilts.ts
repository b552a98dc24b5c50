// A tilt on the channel as a function of a set, and as stages in which to draw one.
import type { AntennaSets } from '../../kernels/sets.js';
import { Discrete, floatList } from '../discrete.js';
import type { DirectionFamily } from './directions.js';
import { beforeMixing, matrixOf, orderOf, pivotsOf } from './matrix.js';
import { ridgeOf, type Stage, stagesOf } from './stages.js';

/**
 * Sets are drawn in proportion to Σ count·exp(−(tilt·tr(A·G) + weak·tr(G))/σ²), over the directions
 * A of one family. `boldness` changes only how: see `ridgeOf`.
 */
export interface ChannelTilt {
  readonly family: number;
  readonly tilt: number;
  readonly weak: number;
  readonly boldness: number;
}

/** For each family, tr(A·G)/σ² of each of its directions. */
export type SetEnergies = (family: number) => readonly number[];

export function logTilt(
  families: readonly DirectionFamily[],
  { family, tilt, weak }: ChannelTilt,
  energiesOf: SetEnergies,
): number {
  const common = weak > 0 ? -weak * energiesOf(0)[0] : 0;
  if (tilt === 0) return common;
  const energies = energiesOf(family);
  const { directions } = families[family];
  if (energies.length === 1) return common - tilt * energies[0];
  let least = energies[0];
  for (let k = 1; k < energies.length; k++) if (energies[k] < least) least = energies[k];
  let sum = 0;
  for (let k = 0; k < energies.length; k++) {
    const gap = tilt * (energies[k] - least);
    if (gap < 40) sum += directions[k].count * Math.exp(-gap);
  }
  return common - tilt * least + Math.log(sum);
}

/** How many slots of a link's gains a pulse can be sent in. */
export function slotsSent({ layout }: AntennaSets): number {
  return Math.round(Math.sqrt(layout.rows));
}

/** Reads the energies of picked sets. What it returns lasts. */
export function energyReader(
  sets: AntennaSets,
  families: readonly DirectionFamily[],
): (trial: number) => SetEnergies {
  const { sets: count, tx, rx, rows, width } = sets.layout;
  const gains = new Float64Array(count * tx * rx * rows * width);
  const blocks = [...new Set(families.map(({ block }) => block))];
  const slots = slotsSent(sets);

  function gramOf(block: number): number[] {
    const n = tx * block;
    const length = (rx * rows * width) / block;
    const gram = floatList(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let k = 0; k < length; k++) sum += gains[i * length + k] * gains[j * length + k];
        gram[i * n + j] = gram[j * n + i] = block === 1 ? sum / slots : sum;
      }
    }
    return gram;
  }

  return (trial) => {
    sets.read(trial, gains);
    const grams: number[][] = [];
    for (const block of blocks) grams[block] = gramOf(block);
    const known: number[][] = [];
    return (family) => {
      if (known[family]) return known[family];
      const { block, directions } = families[family];
      const gram = grams[block];
      const energies = floatList(directions.length);
      for (let k = 0; k < energies.length; k++) {
        const { matrix } = directions[k];
        let energy = 0;
        for (let i = 0; i < gram.length; i++) energy += matrix[i] * gram[i];
        energies[k] = energy;
      }
      known[family] = energies;
      return energies;
    };
  };
}

/** A tilt at one σ, ready to draw from. */
export interface StagedTilt {
  /** The rows that a stage sees in a link. Where links are fixed, it sees just the gain. */
  readonly block: number;
  readonly choice: Discrete;
  /** For each direction, its chance, and the log of its count over that. */
  readonly chances: Float64Array;
  readonly logScales: Float64Array;
  stages(direction: number): readonly Stage[];
}

/** What the stages assume of the links. It guides them, and cannot bias them. */
export interface LinkScale {
  /** The stored link of each part, where pools hold one link only. */
  readonly shapes?: readonly Float32Array[];
  /** The mean square of a gain, and the mean energy of a link without it. */
  readonly meanSquare: number;
  readonly meanEnergy: number;
}

/** The share of the draws that is spread evenly over a family. */
const EVEN_SHARE = 0.1;
/** A multipath link is taken to spread over this many values, however many it has. */
const MOST_DIMENSIONS = 3;

/** The form on all links of a set, in the order of their pools. */
function setForm(
  sets: AntennaSets,
  form: Float64Array,
  block: number,
  scale: LinkScale,
): Float64Array {
  const { tx, rx, parts, correlation } = sets.layout;
  const { shapes } = scale;
  const identity = matrixOf(rx, (i, j) => Number(i === j));
  const receive = beforeMixing(identity, 1, correlation);
  const unit = block === 1 ? 1 / slotsSent(sets) : 1;
  const entry = (link: number, row: number, other: number, otherRow: number): number => {
    const [i, j] = [Math.floor(link / rx) * block + row, Math.floor(other / rx) * block + otherRow];
    return unit * form[i * tx * block + j] * receive[(link % rx) * rx + (other % rx)];
  };
  if (!shapes) {
    return matrixOf(tx * rx * block, (i, j) =>
      entry(Math.floor(i / block), i % block, Math.floor(j / block), j % block),
    );
  }
  const length = (sets.layout.rows * sets.layout.width) / block;
  return matrixOf(tx * rx * parts, (i, j) => {
    const [left, right] = [shapes[i % parts], shapes[j % parts]];
    let sum = 0;
    for (let pair = 0; pair < block * block; pair++) {
      const [row, other] = [Math.floor(pair / block), pair % block];
      const value = entry(Math.floor(i / parts), row, Math.floor(j / parts), other);
      for (let k = 0; value !== 0 && k < length; k++) {
        sum += value * left[row * length + k] * right[other * length + k];
      }
    }
    return sum;
  });
}

export function stageTilt(
  sets: AntennaSets,
  families: readonly DirectionFamily[],
  { family, tilt, weak, boldness }: ChannelTilt,
  sigma: number,
  scale: LinkScale,
): StagedTilt {
  const { block, directions, isDefinite } = families[family];
  const { rx, parts, width, correlation } = sets.layout;
  const common = block === 1 ? weak : weak / block;
  const forms = directions.map(({ matrix }) => {
    const step = orderOf(matrix) + 1;
    const form = matrix.map((value, i) => (tilt * value + (i % step ? 0 : common)) / sigma ** 2);
    return beforeMixing(form, block, correlation);
  });
  const dimensions = Math.min(width, MOST_DIMENSIONS);
  const ridge = dimensions / (2 * scale.meanSquare * scale.meanEnergy);
  // A direction's mean factor, were the links normal. Weak real links are rarer than that, by far.
  const exponent = rx * (parts > 1 ? 0.5 : isDefinite ? 2 : 1);
  const logMeans = forms.map(
    (form, k) =>
      Math.log(directions[k].count) -
      pivotsOf(form, ridge).reduce((sum, pivot) => sum + Math.log(pivot), 0) * exponent,
  );
  const most = Math.max(...logMeans);
  const means = Float64Array.from(logMeans, (logMean) => Math.exp(logMean - most));
  const total = means.reduce((a, b) => a + b);
  const chances = means.map(
    (mean) => ((1 - EVEN_SHARE) * mean) / total + EVEN_SHARE / means.length,
  );
  const staged: Stage[][] = [];
  const stageBlock = scale.shapes ? 1 : block;
  const stageRidge = scale.shapes
    ? 1 / (2 * scale.meanSquare)
    : (ridge * stageBlock) / slotsSent(sets);
  return {
    block: stageBlock,
    choice: new Discrete(chances),
    chances,
    logScales: chances.map((chance, k) => Math.log((tilt > 0 ? directions[k].count : 1) / chance)),
    stages(k) {
      if (staged[k]) return staged[k];
      const form = setForm(sets, forms[k], block, scale);
      staged[k] = stagesOf(form, stageBlock, ridgeOf(form, stageRidge, boldness));
      return staged[k];
    },
  };
}
