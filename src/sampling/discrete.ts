/** Room for a few floats. Small typed arrays are slow to make, and a list of zeros would hold integers. */
export function floatList(length: number): number[] {
  return new Array<number>(length).fill(Number.NaN);
}

/** Draws indices in proportion to their weights, by inversion with a guide table (Chen and Asau). */
export class Discrete {
  readonly total: number;
  private readonly sums: number[];
  private readonly guide: number[] = [];

  constructor(weights: ArrayLike<number>) {
    this.sums = floatList(weights.length);
    const { sums, guide } = this;
    let total = 0;
    for (let i = 0; i < weights.length; i++) {
      total += weights[i];
      sums[i] = total;
    }
    const steps = Math.min(Math.ceil(sums.length / 4), 256);
    for (let step = 0, i = 0; step < steps; step++) {
      while (i < sums.length - 1 && sums[i] <= (total * step) / steps) i++;
      guide.push(i);
    }
    this.total = total;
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
