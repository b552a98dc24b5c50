// Poisson counts tilted by exp(θ·margin) stay Poisson: a cell's mean λ becomes λ·exp(θ·Δweight).
import type { PhotonMetric } from '../../codes/photon/metric.js';
import type { Random } from '../../core/random.js';

/** The search for θ spans this range, and narrows it to about a tenth of θ. */
const GENTLEST = 1e-6;
const STEEPEST = 40;
const SEARCH_STEPS = 11;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * A mixture over all rivals of the word sent, each tilted in its margin under one linear metric and
 * picked in proportion to Chernoff's bound on it. Where that metric errs, the mixture's density over
 * the true one is at least 1 over the sum of those bounds.
 */
export class RivalMixture {
  /** The means with the light of the word sent dimmed, as [cell][aperture]. */
  private readonly dimmed: Float64Array;
  private readonly gains: Float64Array;
  private readonly offsets: Float64Array;
  /** For each rival, its bound over the largest. */
  private readonly bounds: Float64Array;
  private readonly scores: Float64Array;
  private total = 0;
  private logTotal = 0;
  private sent = 0;
  private theta = 0;

  constructor(
    private readonly metric: PhotonMetric,
    blockLength: number,
  ) {
    this.dimmed = new Float64Array(blockLength);
    this.gains = new Float64Array(metric.weights.length);
    this.offsets = new Float64Array(metric.offsets.length);
    this.bounds = new Float64Array(metric.table.starts.length - 1);
    this.scores = new Float64Array(this.bounds.length);
  }

  /** Tilts by θ from the true `means` of this word. Returns the log of the sum of the bounds. */
  aim(sent: number, means: Float64Array, theta: number): number {
    const { metric, dimmed, gains, offsets, bounds } = this;
    const { apertures, weights } = metric;
    const { cells, beamOf, starts, spots } = metric.table;
    for (let i = 0; i < gains.length; i++) gains[i] = Math.expm1(theta * weights[i]);
    for (let i = 0; i < offsets.length; i++) offsets[i] = theta * metric.offsets[i];
    dimmed.set(means);
    let shared = 0;
    for (let i = starts[sent]; i < starts[sent + 1]; i++) {
      const beam = beamOf[spots[i]];
      shared += offsets[beam];
      for (let q = 0, at = cells[spots[i]] * apertures; q < apertures; q++, at++) {
        dimmed[at] /= 1 + gains[beam * apertures + q];
        shared += dimmed[at] - means[at];
      }
    }
    // ln E[exp(θ·margin)] is linear in the dimmed means, so the metric's own sums give it.
    metric.score(dimmed, 0, bounds, 0, gains, offsets);
    bounds[sent] = Number.NEGATIVE_INFINITY;
    let largest = Number.NEGATIVE_INFINITY;
    for (let j = 0; j < bounds.length; j++) if (bounds[j] > largest) largest = bounds[j];
    let total = 0;
    for (let j = 0; j < bounds.length; j++) {
      bounds[j] = Math.exp(bounds[j] - largest);
      total += bounds[j];
    }
    this.sent = sent;
    this.theta = theta;
    this.total = total;
    this.logTotal = shared + largest + Math.log(total);
    return this.logTotal;
  }

  /** The θ with about the least sum of bounds. That sum is convex, so golden sections find it. */
  bestTheta(sent: number, means: Float64Array): number {
    let [outer, other] = [Math.log(GENTLEST), Math.log(STEEPEST)];
    let inner = outer + GOLDEN * (other - outer);
    let least = this.aim(sent, means, Math.exp(inner));
    for (let step = 1; step < SEARCH_STEPS; step++) {
      const probe = outer + GOLDEN * (inner - outer);
      const value = this.aim(sent, means, Math.exp(probe));
      if (value < least) [other, inner, least] = [inner, probe, value];
      else [outer, other] = [other, probe];
    }
    return Math.exp(inner);
  }

  /** Picks a rival, and writes the means of the counts that are tilted towards it. */
  pickMeans(random: Random, out: Float64Array): void {
    const { bounds, gains } = this;
    const { apertures } = this.metric;
    const { cells, beamOf, starts, spots } = this.metric.table;
    let rival = 0;
    for (let j = 0, rest = random() * this.total; j < bounds.length && rest >= 0; j++) {
      if (bounds[j] > 0) rival = j;
      rest -= bounds[j];
    }
    out.set(this.dimmed);
    for (let i = starts[rival]; i < starts[rival + 1]; i++) {
      const [at, beam] = [cells[spots[i]] * apertures, beamOf[spots[i]] * apertures];
      for (let q = 0; q < apertures; q++) out[at + q] *= 1 + gains[beam + q];
    }
  }

  /** The mixture's density over the true one, at these counts. */
  densityRatio(counts: Float64Array): number {
    const { scores, sent, theta, logTotal } = this;
    this.metric.score(counts, 0, scores, 0);
    let sum = 0;
    for (let j = 0; j < scores.length; j++) {
      if (j !== sent) sum += Math.exp(theta * (scores[j] - scores[sent]) - logTotal);
    }
    return sum;
  }
}
