import {
  type Channel,
  drawGain,
  fadingOf,
  isMeasured,
  type LinkOptions,
} from '../channel/channel.js';
import { checkFinite, checkInteger, LIMITS } from '../core/check.js';
import type { Code } from '../core/code.js';
import { InputError } from '../core/errors.js';
import type { Random } from '../core/random.js';
import { couplingOf, shiftedGains } from './coupling.js';
import { branchGains, combOf, type FrontEnd } from './front-end.js';
import { measuredStream, modelStream, type Observer } from './link-stream.js';

/** The most sets and the most gains in one call: a gigabyte each. */
const MOST_SETS = 2 ** 23;
const MOST_GAINS = 2 ** 27;

export interface AntennaSetOptions extends LinkOptions {
  /** The number of sets. */
  readonly count: number;
  /** Receive antennas, Q. Default: 1. */
  readonly rx?: number;
  /** δ. With it slots interfere, and the sets are for `coupled: true`. */
  readonly slotNs?: number;
  /** Default: `Math.random`. */
  readonly random?: Random;
}

function checkComplex(channel: Channel, frontEnd: FrontEnd, slotNs?: number): void {
  if (isMeasured(channel) || !channel.flat) {
    throw new InputError('channel', channel.name, 'flat for a complex code, such as rayleigh');
  }
  if (slotNs !== undefined) throw new InputError('slotNs', slotNs, 'left out for a complex code');
  if (!('fingers' in frontEnd) || frontEnd.fingers !== 1) {
    throw new InputError('frontEnd', frontEnd, '{ fingers: 1 }: a complex code has no pulses');
  }
}

/**
 * Independent antenna sets, each as the channel that `transmit` and a coherent decoder take. The
 * branches of the receive antennas follow one another. The IEEE models are drawn by the simulator's
 * kernel, in 32 bits; a call takes milliseconds to set it up, so ask for many sets at once. Where
 * correlators overlap, the gains are those behind the filter that whitens their noise.
 *
 * @example
 * const options = { count: 1000, rx: 2, random: createRandom(1) };
 * const sets = drawAntennaSets(unitaryCode({ tx: 2 }), channelModel('cm2'), { fingers: 6 }, options);
 * [sets.length, sets[0].length]; // [1000, 24]
 */
export function drawAntennaSets(
  code: Code,
  channel: Channel,
  frontEnd: FrontEnd,
  options: AntennaSetOptions,
): Float64Array[] {
  const count = checkInteger('count', options?.count, 1, MOST_SETS);
  const { slotNs, align = true, random = Math.random } = options;
  const rx = checkInteger('rx', options.rx ?? 1, 1, LIMITS.rx);
  if (typeof channel !== 'object' || channel === null) {
    throw new InputError('channel', channel, "a model, such as channelModel('cm2'), or responses");
  }
  if (code.complex) checkComplex(channel, frontEnd, slotNs);
  const fading = fadingOf(channel, options.shadowingDb);
  const coupling =
    slotNs === undefined ? undefined : couplingOf(frontEnd, { ppm: code.slots, slotNs });
  const observer: Observer = {
    comb: combOf(frontEnd),
    shiftsNs: coupling?.shiftsNs ?? [0],
    taps: (response) =>
      checkFinite(
        'the gains of a link',
        coupling
          ? shiftedGains(response, frontEnd, coupling, slotNs ?? 0)
          : branchGains(response, frontEnd),
      ),
  };
  const perSet = code.tx * rx;
  const rows = coupling || code.complex ? code.slots ** 2 : 1;
  const turns = code.complex && !isMeasured(channel) && channel.zeroMean;
  const stream = isMeasured(channel)
    ? measuredStream(channel, observer, perSet, random)
    : modelStream(channel, observer, align, count * perSet, random);

  /** A link's gains as [row][branch], in `link` if they are not its taps themselves. */
  function arrange(taps: ArrayLike<number>, link: Float64Array): ArrayLike<number> {
    if (code.complex) {
      const angle = turns ? 2 * Math.PI * random() : Math.atan2(taps[1] ?? 0, taps[0]);
      const size = Math.hypot(taps[0], taps[1] ?? 0);
      link[0] = link[3] = size * Math.cos(angle);
      link[1] = size * Math.sin(angle);
      link[2] = -link[1];
    } else if (coupling) {
      coupling.arrange(taps, link);
      const length = link.length / code.slots;
      for (let at = 0; at < link.length; at += length)
        coupling.whiten(link.subarray(at, at + length));
    } else return taps;
    return link;
  }

  try {
    // Only a drawn link shows its width: a complex or a sampled response has its own.
    const first = stream.next(0);
    const width = code.complex ? 1 : first.length / observer.shiftsNs.length;
    const length = perSet * rows * width;
    checkInteger('count', count, 1, Math.floor(MOST_GAINS / length));
    const gains = new Float64Array(count * length);
    const link = new Float64Array(rows * width);
    for (let i = 0; i < count * perSet; i++) {
      const taps = i === 0 ? first : stream.next(i % perSet);
      if (taps.length !== first.length) {
        throw new InputError(
          'the number of gains of a link',
          taps.length,
          `${first.length}, as the first`,
        );
      }
      const values = arrange(taps, link);
      const gain = fading ? drawGain(fading, random) : 1;
      const q = i % rx;
      for (
        let row = 0, from = 0, to = ((i - q) * rows + q) * width;
        row < rows;
        row++, to += rx * width
      ) {
        for (let k = 0; k < width; k++) gains[to + k] = gain * values[from++];
      }
    }
    return Array.from({ length: count }, (_, set) =>
      gains.subarray(set * length, (set + 1) * length),
    );
  } finally {
    stream.close?.();
  }
}
