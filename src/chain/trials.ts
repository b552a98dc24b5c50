import { alphabetOf, type Code } from '../core/code.js';
import type { Random } from '../core/random.js';
import type { Kernels } from '../kernels/instance.js';
import type { AntennaSets } from '../kernels/sets.js';
import type { Chain } from './chain.js';
import type { LossMeter } from './loss.js';

/** A chain on one thread: its kernels, and the antenna sets that its next trials run on. */
export interface LoadedChain {
  readonly chain: Chain;
  readonly kernels: Kernels;
  readonly sets: AntennaSets;
  /** Set where the achievable rate is estimated. */
  readonly loss?: LossMeter;
}

/**
 * Takes the errors of one trial. They are weighted, and so not whole, where the noise is biased.
 * Trials that have `variates` also give the sum of their squares, as they were after widening.
 */
export type Report = (
  trial: number,
  symbolErrors: number,
  bitErrors: number,
  squares?: number,
) => void;

/** One way to run trials on the antenna sets that the sampler has picked. */
export interface Trials {
  /** About how many nanoseconds one takes. */
  readonly cost: number;
  /** The standard normal variates of a trial, such as its jitter, that `widening` multiplies. */
  readonly variates?: number;
  /** The same trials, with the noise among their `variates`. */
  readonly widened?: Trials;
  /** The same trials, with the noise tilted towards errors at little more cost. */
  readonly tilted?: Trials;
  /** Called when a batch or a pilot begins, with its stream. It takes about `startCost` nanoseconds. */
  start?(random: Random): void;
  readonly startCost?: number;
  /** Runs `count`, a multiple of four, and reports those that erred. A set may serve again. */
  run(count: number, sigma: number, random: Random, report: Report, widening: number): void;
}

export function symbolDistance(code: Code, sent: number, decided: number): number {
  const alphabet = alphabetOf(code);
  let wrong = 0;
  for (
    let a = sent, b = decided;
    a !== b;
    a = Math.floor(a / alphabet), b = Math.floor(b / alphabet)
  ) {
    if (a % alphabet !== b % alphabet) wrong++;
  }
  return wrong;
}
