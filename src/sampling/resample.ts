import type { Random } from '../core/random.js';
import type { AntennaSets } from '../kernels/sets.js';
import { floatList } from './discrete.js';

/** Weights that are worth this share of as many even ones are left as they are. */
const EVEN_ENOUGH = 0.7;

/**
 * Gives picked sets one weight, by systematic resampling: heavy sets take the places of light ones.
 * A rare error on a heavy set would otherwise outweigh a whole batch.
 */
export function resample(sets: AntennaSets, logWeights: Float64Array, random: Random): void {
  const { length } = logWeights;
  let most = Number.NEGATIVE_INFINITY;
  for (let trial = 0; trial < length; trial++) most = Math.max(most, logWeights[trial]);
  const weights = floatList(length);
  let total = 0;
  let squares = 0;
  for (let trial = 0; trial < length; trial++) {
    weights[trial] = Math.exp(logWeights[trial] - most);
    total += weights[trial];
    squares += weights[trial] ** 2;
  }
  if (!(total * total < EVEN_ENOUGH * length * squares)) return;
  const dropped: number[] = [];
  const copied: number[] = [];
  let level = random();
  for (let trial = 0; trial < length; trial++) {
    level += (length * weights[trial]) / total;
    if (level < 1) dropped.push(trial);
    for (; level >= 2; level--) copied.push(trial);
    if (level >= 1) level--;
  }
  for (let i = 0; i < Math.min(dropped.length, copied.length); i++)
    sets.copy(copied[i], dropped[i]);
  logWeights.fill(most + Math.log(total / length));
}
