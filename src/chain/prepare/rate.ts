// The settings and the notes of a run for the achievable rate.
import type { Unused } from '../../scenario/expand.js';
import type { Choice } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';
import type { Chain } from '../chain.js';
import { hasTrueLikelihoods } from '../loss.js';

/** A tenth of a rate is most of what sets two codes apart. */
const RATE_PRECISION = 0.01;

export function chooseRate(choice: Choice): { settings: Partial<CurveSettings>; unused: Unused } {
  if (choice.estimate !== 'rate') return { settings: {}, unused: {} };
  const precision = choice.precision ?? RATE_PRECISION;
  const unused: Unused = { stopOn: 'the precision is that of the achievable rate' };
  if (choice.method === 'importance') unused.method = 'an achievable rate needs no rare errors';
  return { settings: { method: 'plain', precision, stopOn: undefined }, unused };
}

export function rateNotes(chain: Chain): string[] {
  if (chain.settings.estimate !== 'rate' || hasTrueLikelihoods(chain)) return [];
  return [
    `The rate of the ${chain.code.name} code is what its ${chain.decoder.name} decoder's likelihoods achieve, word by word and at their best scale: a lower bound on the mutual information.`,
  ];
}
