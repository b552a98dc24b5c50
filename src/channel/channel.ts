import { checkNumber } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { gamma, normal, type Random } from '../core/random.js';
import { alignResponse, type ImpulseResponse, scaleResponse } from './response.js';

/**
 * The law of a gain that scales a whole link. The simulator draws it afresh each time that it
 * reuses a link, and biases it for importance sampling.
 */
export type Fading =
  /** exp(mean + deviation·Z) for a standard normal Z. */
  | { readonly kind: 'lognormal'; readonly mean: number; readonly deviation: number }
  /** G^exponent for a gamma variable G of mean 1, with a `shape` of at least 1. */
  | { readonly kind: 'gamma'; readonly shape: number; readonly exponent: 0.5 | 1 };

/** The Saleh–Valenzuela parameters of an IEEE 802.15.3a model. */
export interface ClusterParameters {
  /** Λ, in 1/ns. */
  readonly clusterRate: number;
  /** λ, in 1/ns. */
  readonly rayRate: number;
  /** Γ. */
  readonly clusterDecayNs: number;
  /** γ. */
  readonly rayDecayNs: number;
  /** Whether the first cluster arrives at time 0. */
  readonly lineOfSight: boolean;
}

/** A random channel, as a plain object. Each pair of antennas gets a draw of its own. */
export interface ChannelModel {
  readonly name: string;
  /** One link, before alignment, shadowing and `fading`. */
  draw(random: Random): ImpulseResponse;
  /** The default standard deviation of its log-normal shadowing. Default: 0. */
  readonly shadowingDb?: number;
  /** A gain on top of each draw, in place of shadowing. */
  readonly fading?: Fading;
  /** Set where `draw` is one path whose amplitude has this law, so that the simulator can bias it. */
  readonly amplitude?: Fading;
  /** Whether signs are random, so that links can be mixed without changing their mean energy. */
  readonly zeroMean?: boolean;
  /** Whether a link is a single path at time 0, which suits the complex codes too. */
  readonly flat?: boolean;
  /** Whether every `draw` is the same, but for its sign where that is random. */
  readonly fixed?: boolean;
  /** Set where `draw` is the 802.15.3a process, which the simulator has a kernel for. */
  readonly clusters?: ClusterParameters;
}

/** A finite set of responses. Each link is one of them, drawn at random and used as it is. */
export interface MeasuredChannel {
  readonly name: string;
  readonly responses: readonly ImpulseResponse[];
  /**
   * For each link, numbered transmit antenna × rx + receive antenna, the indices of the responses
   * that it may take. Default: any response that no other link of the antenna set has. With `sets`,
   * the responses run through the links again and again.
   */
  readonly links?: 'sets' | readonly (readonly number[])[];
  /** Set where the values are magnitudes. As a radio channel they are then given random signs. */
  readonly unsigned?: boolean;
}

export type Channel = ChannelModel | MeasuredChannel;

export function isMeasured(channel: Channel): channel is MeasuredChannel {
  return 'responses' in channel;
}

export interface LinkOptions {
  /** The standard deviation of the log-normal shadowing; 0 for none. Default: the model's. */
  readonly shadowingDb?: number;
  /** Whether the first ray is moved to time 0. Default: true. */
  readonly align?: boolean;
}

/** The law of a link's gain: the model's fading, or else its shadowing, or else none. */
export function fadingOf(channel: Channel, shadowingDb?: number): Fading | undefined {
  const model = isMeasured(channel) ? undefined : channel;
  const decibels = checkNumber('shadowing', shadowingDb ?? model?.shadowingDb ?? 0, 0, 12);
  if (decibels === 0) return model?.fading;
  if (model?.fading) {
    throw new InputError('shadowing', decibels, `0 on ${model.name}, which has its own fading`);
  }
  return { kind: 'lognormal', mean: 0, deviation: (decibels * Math.LN10) / 20 };
}

export function drawGain(fading: Fading, random: Random): number {
  if (fading.kind === 'lognormal') return Math.exp(fading.mean + fading.deviation * normal(random));
  return (gamma(random, fading.shape) / fading.shape) ** fading.exponent;
}

/**
 * One link of a model, aligned and shadowed.
 *
 * @example
 * drawLink(channelModel('awgn'), createRandom(1)).real[0]; // 1
 */
export function drawLink(
  model: ChannelModel,
  random: Random,
  options: LinkOptions = {},
): ImpulseResponse {
  const fading = fadingOf(model, options.shadowingDb);
  const drawn = model.draw(random);
  const response = (options.align ?? true) ? alignResponse(drawn) : drawn;
  return fading ? scaleResponse(response, drawGain(fading, random)) : response;
}
