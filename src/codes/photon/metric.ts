import type { Code } from '../../core/code.js';
import { brightnessOf, type SpotTable, spotsOf } from './spots.js';

/** `ml` knows the intensities and the background; `count` knows neither. */
export type PhotonRule = 'ml' | 'count';

/**
 * Stands in for no background, so that a photon in a dark cell costs a word 69 nats and more, not
 * infinitely many. It changes a decision about as seldom as it would bring a photon.
 */
export const LEAST_BACKGROUND = 1e-30;

/** Both rules are linear in the counts k: a word's score is Σ (Σ weight·k − offset) over its spots. */
export class PhotonMetric {
  readonly table: SpotTable;
  readonly background: number;
  /** Mean signal counts and the rule's weights, as [beam][aperture]. */
  readonly signals: Float64Array;
  readonly weights: Float64Array;
  /** For each beam. */
  readonly offsets: Float64Array;
  private readonly terms: Float64Array;

  constructor(
    private readonly code: Code,
    readonly rule: PhotonRule,
    readonly apertures: number,
    background: number,
  ) {
    this.table = spotsOf(code);
    this.background = Math.max(background, LEAST_BACKGROUND);
    const brightness = brightnessOf(this.table, code.tx);
    this.signals = new Float64Array(brightness.length * apertures);
    this.weights = this.signals.map((_, i) => brightness[Math.floor(i / apertures)]);
    this.offsets = new Float64Array(brightness.length);
    this.terms = new Float64Array(this.table.cells.length);
  }

  /** `channel` is the mean count of a pulse of amplitude 1, as [laser][aperture]. */
  setChannel(channel: Float64Array): void {
    const { apertures, signals, weights, offsets, background } = this;
    const { beams } = this.table;
    const { tx } = this.code;
    for (let beam = 0, i = 0; beam < offsets.length; beam++) {
      let total = 0;
      for (let q = 0; q < apertures; q++, i++) {
        let signal = 0;
        for (let p = 0; p < tx; p++) signal += beams[beam * tx + p] * channel[p * apertures + q];
        signals[i] = signal;
        total += signal;
        // Σ k·ln λ − λ, less what a dark block would score.
        if (this.rule === 'ml') weights[i] = Math.log1p(signal / background);
      }
      if (this.rule === 'ml') offsets[beam] = total;
    }
  }

  /** Writes a word's mean counts, as [cell][aperture]. */
  meansOf(word: number, out: Float64Array): void {
    const { apertures, signals } = this;
    const { cells, beamOf, starts, spots } = this.table;
    out.fill(this.background);
    for (let i = starts[word]; i < starts[word + 1]; i++) {
      const [at, beam] = [cells[spots[i]] * apertures, beamOf[spots[i]] * apertures];
      for (let q = 0; q < apertures; q++) out[at + q] += signals[beam + q];
    }
  }

  /** Scores the block that starts at `from`, and writes a value for each word from `at` on. */
  score(
    counts: Float64Array,
    from: number,
    out: Float64Array,
    at: number,
    weights = this.weights,
    offsets = this.offsets,
  ): void {
    const { apertures, terms } = this;
    const { cells, beamOf, starts, spots } = this.table;
    for (let spot = 0; spot < terms.length; spot++) {
      const row = from + cells[spot] * apertures;
      const beam = beamOf[spot];
      let term = -offsets[beam];
      for (let q = 0; q < apertures; q++) term += weights[beam * apertures + q] * counts[row + q];
      terms[spot] = term;
    }
    for (let word = 0, i = 0; word + 1 < starts.length; word++) {
      let sum = 0;
      for (const end = starts[word + 1]; i < end; i++) sum += terms[spots[i]];
      out[at + word] = sum;
    }
  }
}
