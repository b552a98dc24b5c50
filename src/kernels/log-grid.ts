// Arithmetic on independent positive random variables, by quadrature on a logarithmic grid.

/** A law as masses at the values e^(step·i), for i from `first` on. */
export interface Law {
  readonly first: number;
  readonly masses: Float64Array;
}

/** Values beyond these logarithms are taken to be at them. */
const LEAST_LOG = -30;
const MOST_LOG = 40;
/** A law's ends are cut at these masses. What is far below the others adds nothing to a sum. */
const LOWER_TAIL = 1e-7;
const UPPER_TAIL = 1e-16;

export class LogGrid {
  private readonly least: number;
  private readonly most: number;
  private readonly sums: Float64Array;
  /** For each distance between two nodes, how their sum is split, counted from the larger. */
  private readonly splits: Float64Array[] = [];

  constructor(readonly step: number) {
    this.least = Math.floor(LEAST_LOG / step);
    this.most = Math.ceil(MOST_LOG / step);
    // With room for what is split just past either end.
    this.sums = new Float64Array(this.most - this.least + Math.ceil(1 / step) + 5);
  }

  value(law: Law, index: number): number {
    return Math.exp((law.first + index) * this.step);
  }

  moment(law: Law, order: number): number {
    return law.masses.reduce((sum, mass, i) => sum + mass * this.value(law, i) ** order, 0);
  }

  /** The law that `fill` gives as masses at any values, by their logarithms. */
  collect(fill: (put: (log: number, mass: number) => void) => void): Law {
    fill((log, mass) => {
      const split = this.split(Math.min(Math.max(log, LEAST_LOG), MOST_LOG));
      for (let k = 0; k < 4; k++) this.sums[split[4] - this.least + k] += mass * split[k];
    });
    return this.close();
  }

  lognormal(mean: number, deviation: number): Law {
    const stride = Math.min(0.5, this.step / deviation);
    return this.collect((put) => {
      for (let z = -8; z <= 8; z += stride) put(mean + deviation * z, Math.exp((-z * z) / 2));
    });
  }

  product(a: Law, b: Law): Law {
    const { sums } = this;
    const top = this.most - this.least;
    for (let i = 0; i < a.masses.length; i++) {
      const at = a.first + b.first + i - this.least;
      for (let j = 0; j < b.masses.length; j++) {
        sums[Math.min(Math.max(at + j, 0), top) + 1] += a.masses[i] * b.masses[j];
      }
    }
    return this.close();
  }

  sum(a: Law, b: Law): Law {
    this.addSmaller(a, b, 0);
    this.addSmaller(b, a, 1);
    return this.close();
  }

  /** The part of a sum in which `small` is at least `nearest` nodes below `large`. */
  private addSmaller(large: Law, small: Law, nearest: number): void {
    const { sums } = this;
    const upper = large.masses;
    const lower = small.masses;
    for (let distance = nearest; distance < large.first + upper.length - small.first; distance++) {
      this.splits[distance] ??= this.split(Math.log1p(Math.exp(-distance * this.step)));
      const split = this.splits[distance];
      const at = (large.first - this.least + split[4]) | 0;
      const shift = large.first - small.first - distance;
      const end = Math.min(upper.length, lower.length - shift);
      const first = split[0];
      const second = split[1];
      const third = split[2];
      const fourth = split[3];
      // What the last three masses owe to the nodes to come.
      let owed = 0;
      let next = 0;
      let last = 0;
      let i = Math.max(0, -shift);
      for (; i < end; i++) {
        const mass = upper[i] * lower[i + shift];
        sums[at + i] += owed + mass * first;
        owed = next + mass * second;
        next = last + mass * third;
        last = mass * fourth;
      }
      sums[at + i] += owed;
      sums[at + i + 1] += next;
      sums[at + i + 2] += last;
    }
  }

  /** Lagrange's weights on the four nodes around a value, which keep three moments; then the second node. */
  private split(log: number): Float64Array {
    const node = Math.floor(log / this.step);
    const x = Math.exp(log - node * this.step);
    const ratio = Math.exp(this.step);
    const nodes = [1 / ratio, 1, ratio, ratio * ratio];
    const split = Float64Array.of(1, 1, 1, 1, node);
    for (let k = 0; k < 4; k++) {
      for (let j = 0; j < 4; j++) if (j !== k) split[k] *= (x - nodes[j]) / (nodes[k] - nodes[j]);
    }
    return split;
  }

  /** Takes the law out of `sums`, whose place 1 is the least node, and scales it to a mass of 1. */
  private close(): Law {
    const { sums } = this;
    const total = sums.reduce((a, b) => a + b);
    let low = 0;
    let high = sums.length - 1;
    for (; low < 1 || Math.abs(sums[low]) < LOWER_TAIL * total; low++) sums[low + 1] += sums[low];
    for (; high > this.most - this.least + 1 || Math.abs(sums[high]) < UPPER_TAIL * total; high--) {
      sums[high - 1] += sums[high];
    }
    const masses = sums.slice(low, high + 1).map((mass) => mass / total);
    sums.fill(0);
    return { first: this.least + low - 1, masses };
  }
}
