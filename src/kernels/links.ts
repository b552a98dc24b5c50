import type { Kernels } from './instance.js';

/** Links in the kernels' memory, each a vector of `length` floats, known by their indices. */
export class LinkStore {
  /** For the kernels' loaders alone. */
  readonly address: number;
  private readonly view: () => Float32Array;
  /** The energy and the weight of each link that the cluster kernel draws. */
  private readonly results: number;

  constructor(
    private readonly kernels: Kernels,
    readonly count: number,
    readonly length: number,
  ) {
    this.address = kernels.allocate(count * length);
    this.results = kernels.allocate(2 * count);
    this.view = kernels.lastingFloats(this.address, count * length);
  }

  /** All links, one after the other. The view ends when the kernels next allocate. */
  get values(): Float32Array {
    return this.view();
  }

  link(index: number): Float32Array {
    return this.values.subarray(index * this.length, (index + 1) * this.length);
  }

  /**
   * Draws `count` links, from index `first` on, of the process that `loadClusters` has set up; its
   * taps must fill a link. They weigh 1 unless it has been aimed at weak links. The views soon end.
   */
  drawClusters(first: number, count: number): { energies: Float32Array; weights: Float32Array } {
    const { kernels, results } = this;
    const out = this.address + 4 * first * this.length;
    kernels.wasm.drawLinks(out, results, results + 4 * count, count);
    const both = kernels.floats(results, 2 * count);
    return { energies: both.subarray(0, count), weights: both.subarray(count) };
  }
}
