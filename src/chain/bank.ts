import type { MeasuredChannel } from '../channel/channel.js';
import type { ImpulseResponse } from '../channel/response.js';
import { checkInteger } from '../core/check.js';
import { InputError } from '../core/errors.js';
import type { CurveSettings } from '../scenario/settings.js';
import { observationOf, widthOf } from './observation.js';
import { measuredExtent } from './real/extent.js';
import { type RealParts, realLinkOf } from './real/real-link.js';

const MOST_GAINS = 2 ** 25;

/** Measured responses as the receiver hears them. */
export interface Bank {
  /** As [response][row][branch], each response with its tail on a real link. */
  readonly gains: Float32Array;
  readonly energies: Float32Array;
  readonly width: number;
  /** Kept for a real link alone. */
  readonly responses?: readonly ImpulseResponse[];
}

function checkLinks({ links, rx }: CurveSettings, tx: number, count: number): void {
  if (links === 'sets' && count % (tx * rx) !== 0) {
    throw new InputError(
      'the number of responses',
      count,
      `a multiple of tx × rx = ${tx * rx} for sets`,
    );
  }
  if (links === undefined || links === 'sets') return;
  if (links.length !== tx * rx || links.some((list) => list.length === 0)) {
    throw new InputError('links', links, `${tx * rx} lists of responses (tx × rx)`);
  }
  for (const index of links.flat()) checkInteger('an index in links', index, 0, count - 1);
}

export function bankOf(channel: MeasuredChannel, parts: RealParts, settings: CurveSettings): Bank {
  const { code } = parts;
  const { responses } = channel;
  checkLinks(settings, code.tx, responses.length);
  const real = realLinkOf(settings, parts, () => measuredExtent(responses));
  const observation = real?.observation ?? observationOf(code, settings);
  const width = widthOf(code, observation, responses[0]);
  const length = observation.rows * width + (observation.tail ?? 0);
  if (responses.length * length > MOST_GAINS) {
    const allowed = `at most ${Math.floor(MOST_GAINS / length)} for this receiver, or more with fewer fingers or a shorter window`;
    throw new InputError('the number of responses', responses.length, allowed);
  }
  const gains = new Float32Array(responses.length * length);
  const energies = Float32Array.from(responses, (response, i) => {
    const own = widthOf(code, observation, response);
    if (own !== width)
      throw new InputError(`the branches of response ${i}`, own, `${width}, as the first`);
    return observation.toGains(
      observation.taps(response),
      gains.subarray(i * length, (i + 1) * length),
    );
  });
  return { gains, energies, width, responses: real && responses };
}
