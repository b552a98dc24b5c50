// The information that a receiver loses, from its decoder's likelihoods.
import { photonRuleOf } from '../codes/photon/decoders.js';
import type { Decider } from '../core/decoder.js';
import { InputError } from '../core/errors.js';
import type { Chain } from './chain.js';
import { checkSize } from './size.js';

const MOST_LIKELIHOODS = 2 ** 22;

/** Refuses an achievable rate for a decider that cannot give one. */
export function checkLikelihoods(
  { settings, code, decoder, words }: Chain,
  decider: Decider,
): void {
  if (!decider.logLikelihoods) {
    throw new InputError(
      'decoder',
      decoder.name,
      'one that gives likelihoods, for --estimate rate',
    );
  }
  const what = 'for --estimate rate, the number of likelihoods in one decision';
  checkSize(what, code.size * words, MOST_LIKELIHOODS, settings, ['tx', 'ppm', 'frame']);
}

/** Whether the decoder's likelihoods are known to be the link's own. */
export function hasTrueLikelihoods({ code, decoder, real }: Chain): boolean {
  const isMatched = photonRuleOf(decoder) === 'ml' || decoder.rule?.kind === 'nearest';
  return isMatched && !code.differential && !real;
}

/**
 * Measures −log2 P(word sent | outputs), by likelihoods that are raised to the power `scale`. Its
 * mean is the equivocation if they are the true ones, and more if they are not, so that the rate
 * which is left can be achieved at any scale: it is the generalised mutual information.
 */
export class LossMeter {
  scale = 1;
  /** Is shown each block's log-likelihoods over that of the word sent. It must not keep the array. */
  watch?: (ratios: Float64Array) => void;
  private readonly ratios: Float64Array;

  constructor(private readonly chain: Chain) {
    this.ratios = new Float64Array(chain.code.size);
  }

  /** `logs` is [block][word]. */
  lostBits(logs: Float64Array, sent: Int32Array): number {
    const { ratios, scale } = this;
    let nats = 0;
    for (let block = 0, at = 0; block < sent.length; block++, at += ratios.length) {
      let best = 0;
      for (let i = 0; i < ratios.length; i++) {
        ratios[i] = logs[at + i] - logs[at + sent[block]];
        if (ratios[i] > ratios[best]) best = i;
      }
      let others = 0;
      for (let i = 0; i < ratios.length; i++) {
        if (i !== best) others += Math.exp(scale * (ratios[i] - ratios[best]));
      }
      nats += scale * ratios[best] + Math.log1p(others);
      this.watch?.(ratios);
    }
    if (Number.isFinite(nats)) return nats / Math.LN2;
    const allowed = 'numbers, and finite for the word that was sent';
    throw new InputError(`the log-likelihoods from ${this.chain.decoder.name}`, nats, allowed);
  }
}
