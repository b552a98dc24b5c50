/** Draws indices in proportion to their weights, by inversion with a guide table (Chen and Asau). */
export class Discrete {
  readonly total: number;
  private readonly sums: Float64Array;
  private readonly guide: Int32Array;

  constructor(weights: ArrayLike<number>) {
    const sums = new Float64Array(weights.length);
    let total = 0;
    for (let i = 0; i < sums.length; i++) sums[i] = total += weights[i];
    this.guide = new Int32Array(Math.min(sums.length, 256));
    for (let step = 0, i = 0; step < this.guide.length; step++) {
      while (i < sums.length - 1 && sums[i] <= (total * step) / this.guide.length) i++;
      this.guide[step] = i;
    }
    this.total = total;
    this.sums = sums;
  }

  /** The index for a uniform number in [0, 1). */
  indexAt(uniform: number): number {
    const { sums } = this;
    const level = uniform * this.total;
    let i = this.guide[Math.floor(uniform * this.guide.length)];
    while (sums[i] <= level && i < sums.length - 1) i++;
    return i;
  }
}
