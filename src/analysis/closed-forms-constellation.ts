import { constellationOf } from '../codes/rank/constellation.js';
import { bitDistance, bitsOf } from '../core/bits.js';
import { checkChoice } from '../core/check.js';
import { InputError } from '../core/errors.js';
import {
  type CheckedLink,
  checkLink,
  type ErrorRates,
  type FlatLink,
  integrate,
} from './flat-link.js';

export interface ConstellationLink extends FlatLink {
  /** As `rankCode` names them: `psk8`, `pam4`, `qam16` and so on. */
  readonly constellation: string;
  /** Default: `gray`. */
  readonly labelling?: 'gray' | 'natural';
}

/** The label of the point at a place along the line or round the circle. */
type Label = (place: number) => number;

/**
 * Craig's integral (1/π)·∫ E[exp(−c·γ/sin²φ)] dφ from 0 to `angle`, over the received Es/N0 γ.
 * Up to π/2 it is the mean of Q(√(2cγ)), and up to π/4 that of its square.
 */
function craig({ snr, rx, fades }: CheckedLink, c: number, angle: number): number {
  // The tanh-sinh rule crowds its nodes at the ends, where the integrand is steep.
  function over(from: number, to: number): number {
    function mapped(t: number): number {
      const u = (Math.PI / 2) * Math.sinh(t);
      const x = (c * snr) / Math.sin(from + (to - from) / (1 + Math.exp(-2 * u))) ** 2;
      return (Math.exp(-rx * (fades ? Math.log1p(x) : x)) * Math.cosh(t)) / Math.cosh(u) ** 2;
    }
    return ((to - from) / 4) * integrate(mapped, -3.25, 3.25, 1 / 32);
  }
  return angle > Math.PI / 2 ? over(0, Math.PI / 2) + over(Math.PI / 2, angle) : over(0, angle);
}

/**
 * The mean number of wrong bits. `beyond(step)` is the chance of landing at least `step` places
 * off on a given side; crossing that border changes the count from one label's to the next one's.
 */
function wrongBits(
  size: number,
  label: Label,
  isCircle: boolean,
  beyond: (step: number) => number,
): number {
  let total = 0;
  for (let step = 1; step <= (isCircle ? size / 2 : size - 1); step++) {
    let change = 0;
    for (let sent = 0; sent < size; sent++) {
      const distance = (place: number): number =>
        bitDistance(label(sent), label((place + size) % size));
      for (const side of [-1, 1]) {
        const place = sent + side * step;
        if (isCircle || (place >= 0 && place < size))
          change += distance(place) - distance(place - side);
      }
    }
    total += change * beyond(step);
  }
  return total / size;
}

/**
 * The exact error rates of PSK, PAM and QAM with coherent detection and maximal-ratio combining:
 * the rank code with one antenna and one duration. The BER counts every wrong point, not only the
 * neighbours. PSK has SER = (1/π)·∫ exp(−γ·sin²(π/q)/sin²φ) dφ up to π − π/q at Es/N0 = γ; PAM has
 * 2(1 − 1/q)·Q(√(6γ/(q² − 1))); QAM is two PAMs.
 *
 * @example
 * constellationRates({ constellation: 'qam4', snrDb: 10, channel: 'rayleigh' }).ber; // 0.02327
 */
export function constellationRates(link: ConstellationLink): ErrorRates {
  const name = link.constellation;
  if (typeof name !== 'string' || name.startsWith('unified'))
    throw new InputError('constellation', name, 'a name such as qam16');
  const size = constellationOf(name).points.length;
  const isGray = checkChoice('labelling', link.labelling ?? 'gray', ['gray', 'natural']) === 'gray';
  const label: Label = (place) => (isGray ? place ^ (place >> 1) : place);
  const checked = checkLink(link, size);
  const bits = bitsOf(size);

  if (name.startsWith('psk')) {
    const beyond = (step: number): number => {
      const border = ((2 * step - 1) * Math.PI) / size;
      return craig(checked, Math.sin(border) ** 2, Math.PI - border) / 2;
    };
    return { ser: 2 * beyond(1), ber: bits && wrongBits(size, label, true, beyond) / bits };
  }
  const axes = name.startsWith('qam') ? 2 : 1;
  const levels = axes === 2 ? Math.sqrt(size) : size;
  const c = 3 / (axes * (levels ** 2 - 1));
  const beyond = (step: number): number => craig(checked, c * (2 * step - 1) ** 2, Math.PI / 2);
  const sides = 2 * (1 - 1 / levels);
  const onBothAxes = axes === 2 ? sides ** 2 * craig(checked, c, Math.PI / 4) : 0;
  return {
    ser: axes * sides * beyond(1) - onBothAxes,
    ber: bits && (axes * wrongBits(levels, label, false, beyond)) / bits,
  };
}
