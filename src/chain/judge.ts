// The end of a trial that runs in 64 bits: the decoder is called, and held to what was sent.
import { bitDistance } from '../core/bits.js';
import { InputError } from '../core/errors.js';
import type { Random } from '../core/random.js';
import type { Chain } from './chain.js';
import { deciderSource } from './decider.js';
import { type LoadedChain, type Report, symbolDistance } from './trials.js';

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
export function judgeOf({ chain, loss }: LoadedChain): Judge {
  const deciderAt = deciderSource(chain);
  const decided = new Int32Array(chain.words);
  const logs = new Float64Array(loss ? chain.words * chain.code.size : 0);
  return (trial, received, known, sent, sigma, random, report) => {
    const decider = deciderAt(sigma, random);
    if (loss) decider.logLikelihoods?.(received, logs, known, 2 * sigma ** 2);
    decider.decide(received, decided, known);
    const [symbolErrors, bitErrors] = countErrors(chain, sent, decided);
    if (loss) report(trial, symbolErrors, loss.lostBits(logs, sent));
    else if (symbolErrors > 0) report(trial, symbolErrors, bitErrors);
  };
}
