import type { Code, Decoder } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { lightOf } from '../../core/light.js';
import { type Random, randomIndex } from '../../core/random.js';
import { stateDecider } from '../differential/states.js';
import { PhotonMetric, type PhotonRule } from './metric.js';

/** Equal scores, summed in another order, differ by less than this share of their terms. */
const ROUNDING = 4e-15;

/** The index of the largest score; where several are within `slack` of it, one of them at random. */
function bestAtRandom(scores: Float64Array, slack: number, random: Random): number {
  let best = 0;
  for (let i = 1; i < scores.length; i++) if (scores[i] > scores[best]) best = i;
  const least = scores[best] - slack - ROUNDING * Math.abs(scores[best]);
  let ties = 0;
  for (let i = 0; i < scores.length; i++) if (scores[i] >= least) ties++;
  if (ties < 2) return best;
  let rest = randomIndex(random, ties);
  for (let i = 0; ; i++) if (scores[i] >= least && rest-- === 0) return i;
}

function checkApplies(code: Code, setup: DecoderSetup, rule: PhotonRule): void {
  if (setup.coupled) throw new InputError('coupled', true, 'false for counted photons');
  if (code.recursion) {
    const allowed = `one whose blocks stay within its codebook, for the ${rule} decoder of counted photons`;
    throw new InputError('code', code.name, allowed);
  }
  if (rule === 'count' && !lightOf(code).even) {
    const allowed = `ml: counts alone would favour the brighter words of the ${code.name} code`;
    throw new InputError('decoder', rule, allowed);
  }
}

function prepare(code: Code, setup: DecoderSetup, rule: PhotonRule): Decider {
  checkApplies(code, setup, rule);
  const { branches, background = 0, random = Math.random } = setup;
  const metric = new PhotonMetric(code, rule, branches, background);
  const blockLength = cellCount(code) * branches;
  const scores = new Float64Array(code.size);
  const mostSpots = code.tx * code.durations;
  let slack = 0;

  function setChannel(channel: Float64Array): void {
    if (rule === 'count') return;
    metric.setChannel(channel);
    slack = 0;
    for (const offset of metric.offsets) slack = Math.max(slack, ROUNDING * mostSpots * offset);
  }

  function decideBlock(counts: Float64Array, block: number): number {
    metric.score(counts, block * blockLength, scores, 0);
    return bestAtRandom(scores, slack, random);
  }

  function metrics(counts: Float64Array, out: Float64Array, channel: Float64Array): void {
    setChannel(channel);
    for (let block = 0; block * code.size < out.length; block++) {
      metric.score(counts, block * blockLength, out, block * code.size);
    }
  }

  const decider: Decider = code.differential
    ? stateDecider(code, {
        track(counts, channel, states, allScores) {
          if (allScores) {
            metrics(counts, allScores, channel);
            return 0;
          }
          setChannel(channel);
          for (let t = 0; t < states.length; t++) states[t] = decideBlock(counts, t + 1);
          return decideBlock(counts, 0);
        },
        scales: () => () => 1,
      })
    : {
        decide(counts, words, channel) {
          setChannel(channel);
          for (let block = 0; block < words.length; block++)
            words[block] = decideBlock(counts, block);
        },
        metrics,
        logLikelihoods: metrics,
      };
  return rule === 'ml' ? decider : { ...decider, logLikelihoods: undefined };
}

/**
 * The decoders of counted photons, for any code that lasers can send. `ml` maximises Σ k·ln λ − λ,
 * with the mean counts of unit pulses as its channel. `count` takes the word whose cells hold the
 * most photons. Both break ties at random, and decide each state of a differential code alone.
 */
export const PHOTON_DECODERS: readonly Decoder[] = [
  { name: 'ml', coherent: true, prepare: (code, setup) => prepare(code, setup, 'ml') },
  { name: 'count', prepare: (code, setup) => prepare(code, setup, 'count') },
];

export function photonRuleOf(decoder: Decoder): PhotonRule | undefined {
  return PHOTON_DECODERS.includes(decoder) ? (decoder.name as PhotonRule) : undefined;
}
