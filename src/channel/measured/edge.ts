// Where a record's first path is.
import { levelAt, type Noise } from './noise.js';

/** No first path is weaker than this share of the peak's power, 20 dB: sidelobes would pass. */
export const EDGE_POWER = 0.01;
/** Without a floor, a lead-in of this many values that all lie that far below the peak is noise. */
const NOISE_RUN = 8;
/** An edge far too early loses the whole response, so noise must make one very seldom. */
const FALSE_EDGE = 1e-5;
/** The chance that noise moves an edge, shared among the distances d as 1/d⁴. */
const FALSE_STEP = 3e-3;
const LOOK_BACK = 16;

export function peakOf(power: Float64Array): number {
  let peak = 0;
  for (let i = 0; i < power.length; i++) if (power[i] > peak) peak = power[i];
  return peak;
}

/** The first value that is not 0, unless a long weak lead-in comes first. */
export function edgeAfterLeadIn(sizes: Float64Array): { edge: number; hasLeadIn: boolean } {
  const least = 0.1 * peakOf(sizes);
  const strong = sizes.findIndex((size) => size >= least);
  const hasLeadIn = sizes.subarray(0, strong).filter(Boolean).length >= NOISE_RUN;
  return { edge: hasLeadIn ? strong : sizes.findIndex(Boolean), hasLeadIn };
}

/** The first sample that is surely signal, or a weaker one shortly before it. */
export function edgeAboveNoise(power: Float64Array, noise: Noise): number {
  const { floor, degrees, correlation } = noise;
  const peak = peakOf(power);
  const threshold = (odds: number): number =>
    Math.max(EDGE_POWER * peak, levelAt(odds, degrees) * floor);
  const sure = Math.min(threshold(power.length / FALSE_EDGE), peak);
  let edge = power.findIndex((value) => value >= sure);
  for (let i = edge - 1; i >= 0 && edge - i <= LOOK_BACK * correlation; i--) {
    if (power[i] >= threshold(Math.max((edge - i) / correlation, 1) ** 4 / FALSE_STEP)) edge = i;
  }
  return edge;
}

/** An index may count from another origin or in other steps, and then points at nothing. */
export function agreesWithEdge(stated: number, edge: number, power: Float64Array): boolean {
  if (!(stated >= 0 && stated < power.length) || stated < edge - NOISE_RUN) return false;
  return peakOf(power.subarray(0, Math.max(stated - 1, 0))) < 0.25 * peakOf(power);
}
