// What a receiver without the channel knows of a block: Z = C_aᵀ·Y for each codeword a.
import type { Code } from '../../core/code.js';
import { type Codeword, cellCount } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { type Column, gramOf, listColumns, ROUNDING, unitaryScale } from './columns.js';

export interface Projector {
  /** Whether CᵀC is one multiple of I for all words. The columns are then scaled to make it I. */
  readonly unitary: boolean;
  /** The values in a word's Z, and in its CᵀC. */
  readonly length: number;
  readonly grams: readonly Float64Array[];
  /** Fills `out` with each word's Z, one after the other. */
  project(received: Float64Array, block: number, out: Float64Array): void;
  /**
   * tr(Zᵀ·G⁺·Z)/2, half the energy that the best channel explains, for Z = `rows` and G = `gram`,
   * which are the sums of CᵀY and of CᵀC over some blocks. It spoils both.
   */
  explained(rows: Float64Array, gram: Float64Array): number;
}

export function isUnitary(code: Code): boolean {
  return unitaryScale(listColumns(code)) !== undefined;
}

/** The code with orthonormal columns, as a projector sees it, if it is real and has such a form. */
export function orthonormalForm(code: Code): Code | undefined {
  const scale = code.complex ? undefined : unitaryScale(listColumns(code));
  if (scale === undefined) return undefined;
  const codeword = (word: number): Codeword =>
    code
      .codeword(word)
      .map((pulse) => ({ ...pulse, amplitude: pulse.amplitude / Math.sqrt(scale) }));
  const { name, tx, durations, slots, size, differential, cycle } = code;
  return { name, tx, durations, slots, size, differential, cycle, codeword, decoders: [] };
}

export function createProjector(code: Code, { branches, arithmetic }: DecoderSetup): Projector {
  const words = listColumns(code);
  const scale = unitaryScale(words);
  const width = words[0].length;
  const blockLength = cellCount(code) * branches;
  const floors = new Float64Array(width);
  // Words share columns, so each is formed once and then copied.
  const firstUses = new Map<string, number>();
  const rows = words.flat().map((column: Column, row) => {
    const key = String([...column]);
    if (!firstUses.has(key)) firstUses.set(key, row);
    const weights = Array.from(column.values(), (value) => value / Math.sqrt(scale ?? 1));
    return { source: firstUses.get(key) ?? row, cells: [...column.keys()], weights };
  });

  return {
    unitary: scale !== undefined,
    length: width * branches,
    grams: words.map(gramOf),
    project(received, block, out) {
      for (let row = 0, at = 0; row < rows.length; row++, at += branches) {
        const { source, cells, weights } = rows[row];
        for (let i = 0; i < branches; i++) {
          let sum = source < row ? out[source * branches + i] : 0;
          for (let k = 0; source === row && k < cells.length; k++) {
            const value = received[block * blockLength + cells[k] * branches + i];
            const term = weights[k] === 1 ? value : arithmetic.multiply(weights[k], value);
            sum = k === 0 ? term : arithmetic.add(sum, term);
          }
          out[at + i] = sum;
        }
      }
    },
    // Gaussian elimination. A column that the earlier ones span explains nothing more.
    explained(z, gram) {
      for (let p = 0; p < width; p++) floors[p] = ROUNDING ** 2 * gram[p * width + p];
      let energy = 0;
      for (let p = 0; p < width; p++) {
        const pivot = gram[p * width + p];
        if (pivot <= floors[p]) continue;
        const own = arithmetic.dot(z, p * branches, z, p * branches, branches);
        energy = arithmetic.add(energy, arithmetic.divide(own, 2 * pivot));
        for (let q = p + 1; q < width; q++) {
          const share = gram[q * width + p] / pivot;
          if (share === 0) continue;
          for (let j = p + 1; j < width; j++) gram[q * width + j] -= share * gram[p * width + j];
          for (let i = 0; i < branches; i++) {
            const part = arithmetic.multiply(share, z[p * branches + i]);
            z[q * branches + i] = arithmetic.subtract(z[q * branches + i], part);
          }
        }
      }
      return energy;
    },
  };
}
