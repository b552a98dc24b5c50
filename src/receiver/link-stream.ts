// The branch gains of one link after another, before shadowing and fading.
import type { ChannelModel, MeasuredChannel } from '../channel/channel.js';
import { processOf } from '../channel/clusters.js';
import { withRandomSigns } from '../channel/measured/signs.js';
import { alignResponse, type ImpulseResponse } from '../channel/response.js';
import { checkInteger } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { type Random, randomIndex, randomSign } from '../core/random.js';
import { loadClusters } from '../kernels/channels.js';
import type { Comb } from '../kernels/comb.js';
import { Kernels } from '../kernels/instance.js';
import { LinkStore } from '../kernels/links.js';

const MOST_BYTES = 2 ** 26;
/** The kernel draws about this many gains at a time. */
const STORED_GAINS = 2 ** 14;

export interface LinkStream {
  /** The taps for a link of the set, in order from 0. They hold until the next call. */
  next(link: number): ArrayLike<number>;
  close?(): void;
}

/** How a link is heard: by a comb at each of these shifts, which is what `taps` computes. */
export interface Observer {
  readonly comb: Comb;
  readonly shiftsNs: readonly number[];
  taps(response: ImpulseResponse): ArrayLike<number>;
}

function openKernels(): Kernels | undefined {
  try {
    return new Kernels(MOST_BYTES);
  } catch {
    return undefined;
  }
}

/** In the kernels if they know the model and can load. `total` is the number of links to come. */
export function modelStream(
  model: ChannelModel,
  { comb, shiftsNs, taps }: Observer,
  align: boolean,
  total: number,
  random: Random,
): LinkStream {
  const process = processOf(model);
  const kernels = process && openKernels();
  if (!process || !kernels) {
    return { next: () => taps(align ? alignResponse(model.draw(random)) : model.draw(random)) };
  }
  loadClusters(kernels, process, align, comb, shiftsNs);
  const length = shiftsNs.length * comb.count;
  const links = new LinkStore(kernels, Math.min(total, Math.ceil(STORED_GAINS / length)), length);
  kernels.seed(random);
  const link = new Float64Array(length);
  let used = links.count;
  return {
    next() {
      if (used === links.count) {
        links.drawClusters(0, links.count);
        used = 0;
      }
      const { values } = links;
      // The kernel leaves the sign of a whole link to whoever uses it.
      const sign = randomSign(random);
      for (let i = 0, from = used++ * length; i < length; i++) link[i] = sign * values[from + i];
      return link;
    },
    close: () => kernels.release(),
  };
}

/** The links of a set take different responses, if there are enough and no lists say otherwise. */
export function measuredStream(
  { responses, links: given, unsigned }: MeasuredChannel,
  { taps }: Observer,
  perSet: number,
  random: Random,
): LinkStream {
  if (responses.length === 0) throw new InputError('responses.length', 0, 'at least 1');
  const links = given === 'sets' ? undefined : given;
  if (given === 'sets' && responses.length % perSet !== 0) {
    throw new InputError(
      'responses.length',
      responses.length,
      `a multiple of ${perSet} (tx × rx) for sets`,
    );
  }
  if (links && (links.length !== perSet || links.some((list) => list.length === 0))) {
    throw new InputError('links', links, `${perSet} lists (tx × rx), none of them empty`);
  }
  for (const index of links?.flat() ?? []) checkInteger('links', index, 0, responses.length - 1);
  const order = Array.from(responses, (_, i) => i);
  const known = new Map<number, ArrayLike<number>>();
  let set = 0;
  function pick(link: number): number {
    if (given === 'sets') {
      if (link === 0) set = randomIndex(random, responses.length / perSet);
      return set * perSet + link;
    }
    if (links) return links[link][randomIndex(random, links[link].length)];
    if (order.length < perSet) return randomIndex(random, order.length);
    const other = link + randomIndex(random, order.length - link);
    [order[link], order[other]] = [order[other], order[link]];
    return order[link];
  }
  return {
    next(link) {
      const index = pick(link);
      if (unsigned) return taps(withRandomSigns(responses[index], random));
      const found = known.get(index) ?? taps(responses[index]);
      known.set(index, found);
      return found;
    },
  };
}
