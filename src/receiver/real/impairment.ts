// The contract of an impairment, and the built-in ones that stand on it.
import type { Code } from '../../core/code.js';
import type { Pulse } from '../../core/codeword.js';
import type { Random } from '../../core/random.js';

/** One copy of a pulse on its way to the channel. */
export interface TimedPulse extends Omit<Pulse, 'amplitude'> {
  /** Counted from the first block that is decided. Pulses that only echo into it lie outside. */
  readonly duration: number;
  /** Which of the duration's frames, from 0. */
  readonly frame: number;
  /** When it is due, on the clock of `ImpairmentContext.timesNs`. */
  readonly timeNs: number;
  amplitude: number;
  /** How late it leaves. */
  delayNs: number;
}

export interface ImpairmentContext {
  readonly code: Code;
  /** Real outputs of each cell, over all receive antennas. */
  readonly branches: number;
  readonly rx: number;
  /** N0: each decision variable has noise of variance N0/2. */
  readonly noiseDensity: number;
  readonly slotNs: number;
  readonly frameNs: number;
  /** N_f. A decision variable is the sum over this many frames, over √N_f. */
  readonly pulsesPerSymbol: number;
  /**
   * When each decision variable is taken, in the first frame of its duration. A selective Rake
   * places its fingers after `beforeChannel`.
   */
  readonly timesNs: Float64Array;
  /** The simulator's seeded streams. A run repeats if an impairment draws from no others. */
  readonly random: Random;
  /** A standard normal variate. */
  normal(): number;
}

/**
 * A fault of a real link, as a plain object. Each method is called once for a decision, or for a
 * frame of decisions, changes its first argument in place, and must keep nothing for the next call.
 *
 * @example
 * const halve = { name: 'halve', afterNoise: (y) => y.set(y.map((value) => value / 2)) };
 * const code = energyCode({ tx: 1, ppm: 2 });
 * const links = [[{ delaysNs: [0], real: [1] }]];
 * receive(code, encode(code, [1]), links, { fingers: 1, impairments: [halve] }).received[1]; // 0.5
 */
export interface Impairment {
  readonly name: string;
  /** The most that `beforeChannel` moves a pulse. Without it the simulator keeps whole responses. */
  readonly reachNs?: number;
  /** Changes the `delayNs` and `amplitude` of the wanted user's pulses. */
  beforeChannel?(pulses: readonly TimedPulse[], context: ImpairmentContext): void;
  /** Changes the decision variables, which are [block][duration][slot][branch]. */
  afterNoise?(received: Float64Array, context: ImpairmentContext): void;
  /** Changes the gains that a coherent decoder is given. */
  estimateChannel?(channel: Float64Array, context: ImpairmentContext): void;
}

export const IMPAIRMENT_METHODS = ['beforeChannel', 'afterNoise', 'estimateChannel'] as const;

/** Each pulse is late by its own normal variate. A receiver that listens late finds all early. */
export function timingError(jitterNs: number, offsetNs: number): Impairment {
  return {
    name: 'timing',
    beforeChannel(pulses, { normal }) {
      for (const pulse of pulses) pulse.delayNs += (jitterNs && jitterNs * normal()) - offsetNs;
    },
  };
}

/** Each gain is the mean of `count` noisy measurements with a pulse of unit energy. */
export function pilotEstimate(count: number): Impairment {
  return {
    name: 'pilots',
    estimateChannel(channel, { noiseDensity, normal }) {
      const deviation = Math.sqrt(noiseDensity / (2 * count));
      for (let i = 0; i < channel.length; i++) channel[i] += deviation * normal();
    },
  };
}
