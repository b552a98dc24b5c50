// The end of a trial that runs in 64 bits: the decoder is called, and held to what was sent.
import { bitDistance } from '../core/bits.js';
import type { Decider } from '../core/decoder.js';
import { InputError } from '../core/errors.js';
import type { Random } from '../core/random.js';
import type { Chain } from './chain.js';
import { deciderSource } from './decider.js';
import { checkSize } from './size.js';
import { type Report, symbolDistance } from './trials.js';

const MOST_LIKELIHOODS = 2 ** 22;

/** The wrong symbols and bits among a decoder's words, which are checked. */
export function countErrors(
  { code, decoder }: Chain,
  sent: Int32Array,
  decided: Int32Array,
): [symbols: number, bits: number] {
  const errors: [number, number] = [0, 0];
  for (let i = 0; i < sent.length; i++) {
    if (decided[i] === sent[i]) continue;
    if (decided[i] < 0 || decided[i] >= code.size) {
      throw new InputError(`a word from ${decoder.name}`, decided[i], `from 0 to ${code.size - 1}`);
    }
    errors[0] += symbolDistance(code, sent[i], decided[i]);
    errors[1] += bitDistance(sent[i], decided[i]);
  }
  return errors;
}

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

/**
 * Σ −log2 P(word sent | outputs), by the decoder's likelihoods. Its mean is the equivocation if they
 * are the true ones, and more if they are not, so that the rate which is left can be achieved.
 */
function lostBits({ code, decoder }: Chain, logs: Float64Array, sent: Int32Array): number {
  let nats = 0;
  for (let block = 0, at = 0; block < sent.length; block++, at += code.size) {
    let best = at;
    for (let i = at; i < at + code.size; i++) if (logs[i] > logs[best]) best = i;
    let others = 0;
    for (let i = at; i < at + code.size; i++) {
      if (i !== best) others += Math.exp(logs[i] - logs[best]);
    }
    nats += logs[best] - logs[at + sent[block]] + Math.log1p(others);
  }
  if (Number.isFinite(nats)) return nats / Math.LN2;
  const allowed = 'numbers, and finite for the word that was sent';
  throw new InputError(`the log-likelihoods from ${decoder.name}`, nats, allowed);
}

/** `known` is the channel that the decoder is given, and `sigma` the deviation that it is told. */
export type Judge = (
  trial: number,
  received: Float64Array,
  known: Float64Array,
  sent: Int32Array,
  sigma: number,
  random: Random,
  report: Report,
) => void;

/** For an achievable rate, it reports every trial, with its lost bits in place of its bit errors. */
export function judgeOf(chain: Chain): Judge {
  const deciderAt = deciderSource(chain);
  const decided = new Int32Array(chain.words);
  const isRate = chain.settings.estimate === 'rate';
  const logs = new Float64Array(isRate ? chain.words * chain.code.size : 0);
  return (trial, received, known, sent, sigma, random, report) => {
    const decider = deciderAt(sigma, random);
    if (isRate) decider.logLikelihoods?.(received, logs, known, 2 * sigma ** 2);
    decider.decide(received, decided, known);
    const [symbolErrors, bitErrors] = countErrors(chain, sent, decided);
    if (isRate) report(trial, symbolErrors, lostBits(chain, logs, sent));
    else if (symbolErrors > 0) report(trial, symbolErrors, bitErrors);
  };
}
