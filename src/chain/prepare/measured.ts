// What the simulator adds to measured responses, and what it says of them.
import type { MeasuredChannel } from '../../channel/channel.js';
import { delaySpread, energyOf, isSampled } from '../../channel/response.js';
import type { Choice } from '../../scenario/scenario.js';
import type { CurveSettings } from '../../scenario/settings.js';

/** Below these shares of the energy, the receiver misses a channel, or one of its responses. */
const LITTLE = 0.03;
const NONE = 0.001;
const TOO_MUCH = 1.25;

/** The setting `signs` of a curve: random for magnitudes, unless they are intensities of light. */
export function signsOf(channel: MeasuredChannel, choice: Choice): CurveSettings['signs'] {
  return choice.signs ?? (channel.unsigned && choice.power !== 'light' ? 'random' : undefined);
}

export const SIGNS_NOTE =
  'The values are magnitudes, with which links would look alike, so they are given random signs; --signs keep leaves them as they are.';

function likelyCause({ responses }: MeasuredChannel, settings: CurveSettings): string {
  const [first] = responses;
  const some = responses.slice(0, 100);
  const meanNs = some.reduce((sum, one) => sum + delaySpread(one).meanNs, 0) / some.length;
  const arrives = `The energy comes ${+meanNs.toPrecision(3)} ns after time 0 on average`;
  if (settings.align === false)
    return `${arrives}, since --no-align keeps the delay before the first path`;
  if (isSampled(first) && (settings.gate === 'off' || settings.reader === 1)) {
    const flag = settings.reader === 1 ? 'give --reader 2' : 'leave out --gate off';
    return `${arrives}: noise was probably taken for the first path; ${flag}`;
  }
  if (meanNs > 1000) return `${arrives}; check the unit of the delays, or --sample-ns`;
  if (isSampled(first) && !first.pulse && first.sampleNs < 0.25 && settings.window === undefined) {
    return `A finger is a sample of only ${+first.sampleNs.toPrecision(3)} ns; give more --fingers, or --pulse-ns if a pulse covers several samples`;
  }
  const more = settings.window === undefined ? 'more --fingers' : 'a longer --window';
  return `${arrives}, so the first path is weak or is noise; look at "ppm-stc channel --plot", and give ${more} or a higher --gate`;
}

/** `captured` has the energy that the receiver takes from each response, or from copies of them in turn. */
export function captureNotes(
  channel: MeasuredChannel,
  captured: Float32Array,
  settings: CurveSettings,
): string[] {
  const { responses, name } = channel;
  const shares = responses.map(() => 0);
  const energies = responses.map(energyOf);
  const copies = captured.length / responses.length;
  for (const [i, energy] of captured.entries()) {
    shares[i % shares.length] += energy / copies / (energies[i % shares.length] || 1);
  }
  const mean = shares.reduce((a, b) => a + b) / shares.length;
  const missed = shares.filter((share) => share < NONE).length;
  if (mean > TOO_MUCH && !isSampled(responses[0])) {
    return [
      `Warning: the receiver captures ${+mean.toPrecision(2)} times the energy of ${name}, whose rays add up within a pulse. If they are samples of a waveform, give --taps samples.`,
    ];
  }
  // A single finger falls into a deep fade now and then on any channel.
  if (mean >= LITTLE && (missed === 0 || (settings.fingers ?? 3) < 3)) return [];
  const finding =
    mean < LITTLE
      ? `only ${+(100 * mean).toPrecision(2)}% of the energy of ${name}`
      : `almost none of the energy of ${missed} of the ${shares.length} responses of ${name}, which may set the error rate`;
  return [`Warning: the receiver captures ${finding}. ${likelyCause(channel, settings)}.`];
}
