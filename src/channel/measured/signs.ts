import { createRandom, type Random, randomSign } from '../../core/random.js';
import type { MeasuredChannel } from '../channel.js';
import { type ImpulseResponse, isSampled } from '../response.js';

/** A few responses are repeated with other signs, so that no one draw of them sets the result. */
const SIGN_PATTERNS = 8192;
const MOST_TAPS = 2 ** 22;

/**
 * Magnitudes as a radio channel: each ray or sample, or each pulse's worth of an oversampled
 * waveform, is inverted with a chance of 1/2, as the paths of the 802.15.3a model are.
 */
export function withRandomSigns<T extends ImpulseResponse>(response: T, random: Random): T {
  const run =
    isSampled(response) && response.pulse ? response.pulse.widthNs / response.sampleNs : 1;
  let [sign, drawn] = [1, 0];
  const signs = new Float64Array(response.real.length).map((_, i) => {
    if (i >= Math.round(drawn * run)) [sign, drawn] = [randomSign(random), drawn + 1];
    return sign;
  });
  const signed = (values: ArrayLike<number>): Float64Array =>
    signs.map((one, i) => one * values[i]);
  return {
    ...response,
    real: signed(response.real),
    ...(response.imag && { imag: signed(response.imag) }),
  };
}

/** One or more copies of all the responses in turn, each with signs of its own if they are random. */
export function signedCopies(
  { responses }: MeasuredChannel,
  signs: 'random' | 'keep' | undefined,
  most: number = SIGN_PATTERNS,
): readonly ImpulseResponse[] {
  if (signs !== 'random') return responses;
  const taps = responses.reduce((sum, { real }) => sum + real.length, 0);
  const copies = Math.floor(
    Math.min(Math.min(most, SIGN_PATTERNS) / responses.length, MOST_TAPS / taps),
  );
  const random = createRandom('signs');
  return Array.from({ length: Math.max(copies, 1) }, () =>
    responses.map((response) => withRandomSigns(response, random)),
  ).flat();
}
