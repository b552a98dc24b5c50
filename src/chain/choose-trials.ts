import { unionBound } from '../analysis/union-bound.js';
import { channelLength } from '../core/decode.js';
import { loadRule } from '../kernels/rules.js';
import { type DecoderTrials, decoderTrials } from './decoder-trials.js';
import { photonTrials } from './photon-trials.js';
import { realTrials } from './real/trials.js';
import type { LoadedChain, Trials } from './trials.js';

/** Below this 1/σ², a set is too seldom strong enough for 32 bits to matter. */
const LEAST_WATCHED_SNR = 1e3;

/** The trials in WebAssembly, if the decoder has a rule that they can run. */
export function kernelTrials(loaded: LoadedChain): Trials | undefined {
  const { chain, kernels, sets } = loaded;
  const { code, decoder, setup, settings } = chain;
  if (!decoder.rule || settings.coherence !== undefined) return undefined;
  if (settings.estimate === 'rate') return undefined;
  const rule = loadRule(kernels, code, decoder.rule, setup, sets.layout.capacity, settings.frame);
  if (!rule) return undefined;
  let exact: DecoderTrials | undefined;
  const setCost = 5 + 0.5 * channelLength(code, setup) + 4 * code.tx * settings.rx;
  const { tilted } = rule;
  return {
    cost: setCost + rule.cost,
    tilted: tilted && {
      cost: setCost + tilted.cost,
      run: (count, _sigma, _random, report) => tilted.run(count, report),
    },
    run(count, sigma, random, report) {
      if (sigma ** -2 < LEAST_WATCHED_SNR) return rule.run(count, report);
      exact ??= decoderTrials(loaded);
      const { redo } = exact;
      rule.run(count, report, (trial, state, words) => {
        redo(trial, state, words, sigma, random, report);
      });
    },
  };
}

/** In place of a decision, each set's union bound, which as a probability is at most 1. */
function boundTrials({ chain: { code, setup }, sets }: LoadedChain): Trials {
  const gains = new Float64Array(channelLength(code, setup));
  return {
    cost: 200 + gains.length * (3 + code.tx),
    run(count, _sigma, _random, report) {
      for (let trial = 0; trial < count; trial++) {
        // In units of the noise, N0 is 2.
        const bound = Math.min(1, unionBound(code, sets.read(trial, gains), 2));
        if (bound > 0) report(trial, bound, 0);
      }
    },
  };
}

/** The quickest trials that a chain has, with its noise as it is. */
export function chooseTrials(loaded: LoadedChain): Trials {
  if (loaded.chain.settings.estimate === 'bound') return boundTrials(loaded);
  if (loaded.chain.settings.noise === 'poisson') return photonTrials(loaded);
  return realTrials(loaded) ?? kernelTrials(loaded) ?? decoderTrials(loaded);
}
