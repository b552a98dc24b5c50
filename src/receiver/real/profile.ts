import { delayAt, type ImpulseResponse } from '../../channel/response.js';
import type { Taps } from './taps.js';

function inOrder(values: ArrayLike<number> | undefined, order: readonly number[]): Float64Array {
  const out = new Float64Array(values ? order.length : 0);
  for (let i = 0; values && i < out.length; i++) out[i] = values[order[i]];
  return out;
}

/** What a tap puts out at any time after a unit pulse was sent through one link. */
export class Profile {
  /** It is 0 outside these times. */
  readonly firstNs: number;
  readonly lastNs: number;
  private readonly delaysNs: Float64Array;
  private readonly amplitudes: Float64Array[];

  /** Only times up to `untilNs` will be asked for. */
  constructor(
    response: ImpulseResponse,
    private readonly taps: Taps,
    untilNs: number,
  ) {
    const all = new Float64Array(response.real.length);
    const rays: number[] = [];
    for (let i = 0; i < all.length; i++) {
      all[i] = delayAt(response, i);
      if (all[i] < untilNs + taps.reachNs) rays.push(i);
    }
    rays.sort((a, b) => all[a] - all[b]);
    this.delaysNs = inOrder(all, rays);
    this.amplitudes = [inOrder(response.real, rays), inOrder(response.imag, rays)];
    this.firstNs = (this.delaysNs[0] ?? 0) - taps.reachNs;
    this.lastNs = (this.delaysNs[rays.length - 1] ?? 0) + taps.reachNs;
  }

  /** `part` is 0 for the real output and 1 for the imaginary. */
  at(timeNs: number, part: number): number {
    const { delaysNs, taps } = this;
    const amplitudes = this.amplitudes[part];
    let ray = 0;
    for (let end = amplitudes.length; ray < end; ) {
      const middle = (ray + end) >> 1;
      if (delaysNs[middle] > timeNs - taps.reachNs) end = middle;
      else ray = middle + 1;
    }
    let sum = 0;
    for (; ray < amplitudes.length && delaysNs[ray] < timeNs + taps.reachNs; ray++) {
      sum += amplitudes[ray] * taps.shape(timeNs - delaysNs[ray]);
    }
    return sum;
  }
}
