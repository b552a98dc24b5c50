import type { MeasuredChannel } from '../channel/channel.js';
import { signedCopies } from '../channel/measured/signs.js';
import { PULSE_WIDTH_NS } from '../channel/pulse.js';
import { type ImpulseResponse, isSampled } from '../channel/response.js';
import { checkInteger } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { atFrontEnd } from '../receiver/front-end.js';
import type { CurveSettings } from '../scenario/settings.js';
import { observationOf, widthOf } from './observation.js';
import { measuredExtent } from './real/extent.js';
import { type RealParts, realLinkOf } from './real/real-link.js';

const MOST_GAINS = 2 ** 25;
/** The responses of a real link cost more, and go to every thread. */
const REAL_SIGN_PATTERNS = 1024;

/** Measured responses through the receiver's front end. */
export interface Bank {
  /** As [response][row][branch], each response with its tail on a real link. */
  readonly gains: Float32Array;
  readonly energies: Float32Array;
  readonly width: number;
  /** Kept for a real link alone. */
  readonly responses?: readonly ImpulseResponse[];
  /** How many responses were measured. Copies of them with other signs may follow. */
  readonly measured: number;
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
  const measured = channel.responses.length;
  checkLinks(settings, code.tx, measured);
  const { fingers = 1, fingerSpacing = code.fingerSpacing ?? 1, window } = settings;
  const frontEnd =
    window === undefined
      ? { fingers, spacingNs: fingerSpacing * PULSE_WIDTH_NS }
      : { windowNs: window };
  const plain = channel.responses.map((one) =>
    isSampled(one) && one.pulse ? atFrontEnd(one, frontEnd) : one,
  );
  const real = realLinkOf(settings, parts, () => measuredExtent(plain));
  const observation = real?.observation ?? observationOf(code, settings);
  const width = widthOf(code, observation, plain[0]);
  const length = observation.rows * width + (observation.tail ?? 0);
  const most = real ? REAL_SIGN_PATTERNS : MOST_GAINS / 8 / length;
  const responses = signedCopies({ ...channel, responses: plain }, settings.signs, most);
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
  return { gains, energies, width, measured, responses: real && responses };
}
