// A decoder that is not linear in the counts, such as a threshold, can err from one dim or one bright
// slot alone. No tilt towards a rival finds that, as each moves both.
import { type Random, randomIndex } from '../../core/random.js';

/** In standard deviations, each of which is 1/2 in the root of a count. The last reaches 1e-30. */
const SHIFTS = [2.5, 4, 5.5, 7, 8.5, 10, 11.5].flatMap((shift) => [shift, -shift]);
const LEAST_ROOT = 0.3;

function shifted(mean: number, shift: number): number {
  const root = Math.sqrt(mean);
  return Math.max(root + shift / 2, Math.min(root, LEAST_ROOT)) ** 2;
}

/** The mean density ratio of all shifts, for outputs whose means and counts have these sums. */
function meanRatio(mean: number, count: number): number {
  let sum = 0;
  for (const shift of SHIFTS) {
    const moved = shifted(mean, shift);
    sum += Math.exp((count > 0 ? count * Math.log(moved / mean) : 0) + mean - moved);
  }
  return sum / SHIFTS.length;
}

/** Brightens or dims either one cell or, as often, all that hold a signal, at all apertures alike. */
export class CellShifts {
  private readonly sums: Float64Array;
  private readonly lit: number[] = [];
  private litMean = 0;

  /** `means` is [cell][aperture], with at least `background`, above 0, in each. */
  constructor(
    private readonly means: Float64Array,
    private readonly apertures: number,
    private readonly background: number,
  ) {
    this.sums = new Float64Array(means.length / apertures);
  }

  /** Call it whenever the means have changed. */
  aim(): void {
    const { sums, lit, means } = this;
    lit.length = 0;
    for (let cell = 0; cell < sums.length; cell++) {
      sums[cell] = this.sumOver(means, cell);
      if (means[cell * this.apertures] > this.background) lit.push(cell);
    }
    // A word without light has only its background to vary.
    if (lit.length === 0) lit.push(...sums.keys());
    this.litMean = lit.reduce((total, cell) => total + sums[cell], 0);
  }

  pickMeans(random: Random, out: Float64Array): void {
    const { sums, apertures } = this;
    const one = random() < 0.5 ? randomIndex(random, sums.length) : undefined;
    const mean = one === undefined ? this.litMean : sums[one];
    const factor = shifted(mean, SHIFTS[randomIndex(random, SHIFTS.length)]) / mean;
    out.set(this.means);
    for (const cell of one === undefined ? this.lit : [one]) {
      for (let q = 0; q < apertures; q++) out[cell * apertures + q] *= factor;
    }
  }

  /** The mixture's density over the true one, at these counts. */
  densityRatio(counts: Float64Array): number {
    const { sums, lit } = this;
    let single = 0;
    for (let cell = 0; cell < sums.length; cell++) {
      single += meanRatio(sums[cell], this.sumOver(counts, cell));
    }
    const litCount = lit.reduce((total, cell) => total + this.sumOver(counts, cell), 0);
    return (single / sums.length + meanRatio(this.litMean, litCount)) / 2;
  }

  private sumOver(values: Float64Array, cell: number): number {
    let sum = 0;
    for (let q = 0; q < this.apertures; q++) sum += values[cell * this.apertures + q];
    return sum;
  }
}
