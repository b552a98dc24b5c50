// The settings and the notes of a run for the achievable rate.
import { photonRuleOf } from '../../codes/photon/decoders.js';
import type { Unused } from '../../scenario/expand.js';
import type { Choice } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';
import type { Chain } from '../chain.js';

/** A tenth of a rate is most of what sets two codes apart. */
const RATE_PRECISION = 0.01;

export function chooseRate(choice: Choice): { settings: Partial<CurveSettings>; unused: Unused } {
  if (choice.estimate !== 'rate') return { settings: {}, unused: {} };
  const precision = choice.precision ?? RATE_PRECISION;
  const unused: Unused = { stopOn: 'the precision is that of the achievable rate' };
  if (choice.method === 'importance') unused.method = 'an achievable rate needs no rare errors';
  return { settings: { method: 'plain', precision, stopOn: undefined }, unused };
}

export function rateNotes({ settings, code, decoder, real }: Chain): string[] {
  if (settings.estimate !== 'rate') return [];
  const isMatched = photonRuleOf(decoder) === 'ml' || decoder.rule?.kind === 'nearest';
  if (isMatched && !code.differential && !real) return [];
  return [
    `This rate is what the ${decoder.name} decoder's own likelihoods achieve, word by word: a lower bound on the mutual information.`,
  ];
}
