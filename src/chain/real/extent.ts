import type { ChannelModel } from '../../channel/channel.js';
import {
  alignResponse,
  checkResponse,
  delayAt,
  type ImpulseResponse,
  powerAt,
} from '../../channel/response.js';
import { createRandom } from '../../core/random.js';
import { formOf, type ResponseForm } from '../../receiver/real/taps.js';

/** A model's responses are cut off beyond the time after which this share of its energy comes. */
const TAIL_SHARE = 1e-5;
const TAIL_MARGIN = 1.1;
/** That time is found from about this many rays. */
const RAYS = 5e4;
const [FEWEST_DRAWS, MOST_DRAWS] = [48, 4096];

/** The form of a channel's responses, and the time in which they lie. */
export interface Extent extends ResponseForm {
  readonly firstNs: number;
  /** It takes some draws of a model, so it is found on demand. */
  lastNs(): number;
}

function delayRange(responses: readonly ImpulseResponse[]): [number, number] {
  let [firstNs, lastNs] = [0, 0];
  for (const response of responses) {
    for (let i = 0; i < response.real.length; i++) {
      firstNs = Math.min(firstNs, delayAt(response, i));
      lastNs = Math.max(lastNs, delayAt(response, i));
    }
  }
  return [firstNs, lastNs];
}

export function measuredExtent(responses: readonly ImpulseResponse[]): Extent {
  const [firstNs, lastNs] = delayRange(responses);
  return { ...formOf(responses), firstNs, lastNs: () => lastNs };
}

function tailNs(draw: () => ImpulseResponse): number {
  const byNs = new Map<number, number>();
  let [total, latestNs] = [0, 0];
  for (let n = 0, rays = 0; n < FEWEST_DRAWS || (n < MOST_DRAWS && rays < RAYS); n++) {
    const response = draw();
    rays += response.real.length;
    for (let i = 0; i < response.real.length; i++) {
      const [timeNs, power] = [Math.ceil(delayAt(response, i)), powerAt(response, i)];
      byNs.set(timeNs, (byNs.get(timeNs) ?? 0) + power);
      total += power;
    }
  }
  let tail = 0;
  for (const [timeNs, power] of [...byNs].sort(([a], [b]) => b - a)) {
    latestNs = timeNs;
    tail += power;
    if (tail > TAIL_SHARE * total) break;
  }
  return TAIL_MARGIN * Math.max(0, latestNs);
}

const known = [new WeakMap<ChannelModel, Extent>(), new WeakMap<ChannelModel, Extent>()];

export function modelExtent(model: ChannelModel, align: boolean): Extent {
  const found = known[Number(align)].get(model);
  if (found) return found;
  const random = createRandom('extent');
  const draw = (): ImpulseResponse => {
    const response = checkResponse('a drawn link', model.draw(random));
    return align ? alignResponse(response) : response;
  };
  const first = Array.from({ length: align ? 1 : FEWEST_DRAWS }, draw);
  let lastNs = model.flat ? 0 : undefined;
  const extent: Extent = {
    ...formOf(first),
    firstNs: 2 * delayRange(first)[0],
    lastNs() {
      lastNs ??= tailNs(draw);
      return lastNs;
    },
  };
  known[Number(align)].set(model, extent);
  return extent;
}
