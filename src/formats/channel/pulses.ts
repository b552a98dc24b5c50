import { pulseOf, pulseWidthOf, withPulse } from '../../channel/measured/oversampled.js';
import { type ImpulseResponse, isSampled } from '../../channel/response.js';
import type { ChannelSource } from './source.js';

const MOST_PULSE_SAMPLES = 4096;

/** Gives oversampled waveforms their pulse. `estimates` lets their bandwidth tell its width. */
export function withPulses(
  responses: ImpulseResponse[],
  source: ChannelSource,
  estimates: boolean,
): ImpulseResponse[] {
  const { pulseNs, align = true } = source.options;
  if (!responses.every(isSampled)) {
    if (pulseNs)
      throw source.error(
        'it holds rays, which have no pulse yet; leave out --pulse-ns, or give --taps samples',
      );
    return responses;
  }
  const widthNs = pulseNs ?? (estimates ? pulseWidthOf(responses) : undefined);
  const samples = (widthNs ?? 0) / responses[0].sampleNs;
  if (widthNs === undefined || samples < 1.999) return responses;
  if (samples > MOST_PULSE_SAMPLES)
    throw source.error(
      `a pulse of ${widthNs} ns would cover over ${MOST_PULSE_SAMPLES} samples; check --pulse-ns`,
    );
  source.note(
    `A pulse of ${widthNs} ns covers ${+samples.toPrecision(3)} samples, so fingers are a pulse apart ` +
      'and correlate with the cleanest arrival; --pulse-ns sets the width.',
  );
  const pulse = pulseOf(responses, widthNs);
  return responses.map((response) => withPulse(response, pulse, align));
}
