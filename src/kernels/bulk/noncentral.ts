import type { BulkKernels } from './instance.js';
import { NODE } from './layout.js';
import type { Network } from './network.js';
import { NetworkRunner, SAFE_SIZE } from './runner.js';

/**
 * The likelihoods of codes/energy/likelihood.ts. The network sets the energies of the cells against
 * the antennas' strengths, and has a term of weight 1 for each pulse.
 */
export class NoncentralRunner extends NetworkRunner {
  private totals = 0;
  private readonly gridSize: number;

  constructor(
    network: Network,
    private readonly branches: number,
  ) {
    super(network);
    this.gridSize = network.gridRows * network.gridColumns;
  }

  protected override store(kernels: BulkKernels): void {
    super.store(kernels);
    const copy = kernels.allocate(this.gridSize * NODE);
    this.totals = kernels.allocate(this.gridSize * NODE);
    kernels.wasm.setNoncentral(this.branches, this.layout.weights, copy, this.totals);
  }

  /** For each antenna, the expected energy in the cells of its pulses, over all blocks. */
  expectedEnergies(energies: Float64Array, strengths: Float64Array): Float64Array | undefined {
    const sums = new Float64Array(strengths.length);
    const isDone = this.run(energies, { gains: strengths }, (kernels, _first, count) => {
      const { layout, network, totals } = this;
      const found = kernels.doublesAt(totals, (this.gridSize * NODE) / 8).fill(0);
      if (!kernels.wasm.addExpectedProducts(layout.input, count, SAFE_SIZE)) return false;
      for (let cell = 0; cell < network.shape.rows; cell++) {
        for (let antenna = 0; antenna < strengths.length; antenna++) {
          const at = (network.cross(cell, antenna) * NODE) / 8;
          sums[antenna] += (found[at] + found[at + 1]) / strengths[antenna];
        }
      }
      return true;
    });
    return isDone ? sums : undefined;
  }

  /** Fills `out` with ln(P(bit = 0)/P(bit = 1)) as [block][bit]. */
  ratios(
    energies: Float64Array,
    strengths: Float64Array,
    out: Float64Array,
    bits: number,
  ): boolean {
    return this.fill(energies, { gains: strengths }, out, bits, ({ wasm }, count) =>
      wasm.findNoncentralRatios(this.layout.input, count, SAFE_SIZE, bits, this.layout.output),
    );
  }
}
