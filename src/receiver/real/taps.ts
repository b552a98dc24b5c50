import { PULSE_WIDTH_NS } from '../../channel/pulse.js';
import { delayAt, type ImpulseResponse, isSampled } from '../../channel/response.js';
import { checkChoice } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import { type Comb, combOf, type FrontEnd } from '../front-end.js';
import { sinc } from '../waveform/waveform.js';
import type { Framing } from './framing.js';

export const RAKES = ['partial', 'selective'] as const;
export type RakeKind = (typeof RAKES)[number];

/** A selective Rake searches this long. */
const SEARCH_NS = 100;
const MOST_POSITIONS = 2 ** 14;
/** A sampled response is read between its samples by a sinc, tapered to this many on each side. */
const SINC_REACH = 16;
const SINC_TAPER = 9;

/** What all the links of a channel have in common. */
export interface ResponseForm {
  /** Set for samples that include the pulse. */
  readonly sampleNs?: number;
  /** 2 where a tap has a real and an imaginary output. */
  readonly parts: number;
}

/** The `count` positions that a front end can listen at, of which it uses `fingers`. */
export interface Taps extends Comb, ResponseForm {
  readonly fingers: number;
  readonly selective: boolean;
  /** Taps that are closer than this share noise. Their correlation is then `shape`. */
  readonly apartNs: number;
}

export function formOf(responses: readonly ImpulseResponse[]): ResponseForm {
  const periods = responses.map((response) => (isSampled(response) ? response.sampleNs : 0));
  const other = periods.findIndex((period) => Math.abs(period - periods[0]) > 1e-6 * period);
  if (other >= 0 || (periods[0] > 0 && periods.includes(0))) {
    const allowed = 'all rays, or all samples of one period, on a real link';
    throw new InputError('the sample periods of the responses', [...new Set(periods)], allowed);
  }
  return { sampleNs: periods[0] || undefined, parts: responses.some(({ imag }) => imag) ? 2 : 1 };
}

/** The taper is Gaussian, so that the shape is still a covariance. */
function sampleComb(frontEnd: FrontEnd, sampleNs: number, count: number): Comb {
  return {
    startNs: 0,
    spacingNs: sampleNs,
    count: 'windowNs' in frontEnd ? Math.max(1, Math.round(frontEnd.windowNs / sampleNs)) : count,
    reachNs: SINC_REACH * sampleNs,
    shape(lagNs) {
      const x = lagNs / sampleNs;
      return Math.abs(x) < SINC_REACH ? sinc(x) * Math.exp(-SINC_TAPER * (x / SINC_REACH) ** 2) : 0;
    },
  };
}

/** Samples of the low-pass have independent noise only on one grid, and each serves one slot. */
function checkWindow(comb: Comb, { heardIn, slotNs, frameNs }: Framing): void {
  const isOnGrid = (timeNs: number): boolean =>
    Math.abs(timeNs / comb.spacingNs - Math.round(timeNs / comb.spacingNs)) < 1e-6;
  if (heardIn === 'slot') return;
  if (!isOnGrid(slotNs) || slotNs / comb.spacingNs < comb.count - 1e-9) {
    throw new InputError('slot', slotNs, 'a multiple of 0.1 ns, and no shorter than the window');
  }
  if (!isOnGrid(frameNs)) throw new InputError('frameNs', frameNs, 'a multiple of 0.1 ns');
}

export function tapsOf(
  frontEnd: FrontEnd,
  rake: RakeKind,
  { sampleNs, parts }: ResponseForm,
  framing: Framing,
): Taps {
  const selective = checkChoice('rake', rake, RAKES) === 'selective';
  const isWindow = 'windowNs' in frontEnd;
  if (selective && isWindow) {
    throw new InputError('rake', rake, 'left out: a window has no fingers to place');
  }
  const plain = combOf(frontEnd);
  const comb = sampleNs ? sampleComb(frontEnd, sampleNs, plain.count) : plain;
  if (isWindow && !sampleNs) checkWindow(comb, framing);
  const count = selective ? Math.ceil(SEARCH_NS / comb.spacingNs - 1e-9) : comb.count;
  if (count < comb.count) {
    const allowed = `at most ${count} for a selective Rake, the positions within ${SEARCH_NS} ns`;
    throw new InputError('fingers', comb.count, allowed);
  }
  if (selective && count > MOST_POSITIONS) {
    const allowed = `partial: ${SEARCH_NS} ns hold more than ${MOST_POSITIONS} of these samples`;
    throw new InputError('rake', rake, allowed);
  }
  const pulseApartNs = isWindow ? 0 : PULSE_WIDTH_NS;
  const apartNs = sampleNs ? comb.reachNs : pulseApartNs;
  return { ...comb, count, fingers: comb.count, selective, sampleNs, parts, apartNs };
}

/** The outputs at every position for a unit pulse that is on time, as [part][position]. */
export function gainsAt(taps: Taps, response: ImpulseResponse): Float64Array {
  const { parts, count, startNs, spacingNs, reachNs } = taps;
  const gains = new Float64Array(parts * count);
  for (let part = 0; part < parts; part++) {
    const amplitudes = (part === 0 ? response.real : response.imag) ?? [];
    for (let ray = 0; ray < amplitudes.length; ray++) {
      if (taps.sampleNs) {
        if (ray < count) gains[part * count + ray] = amplitudes[ray];
        continue;
      }
      const delayNs = delayAt(response, ray) - startNs;
      const last = Math.min(count - 1, Math.floor((delayNs + reachNs) / spacingNs));
      for (let i = Math.max(0, Math.ceil((delayNs - reachNs) / spacingNs)); i <= last; i++) {
        gains[part * count + i] += amplitudes[ray] * taps.shape(i * spacingNs - delayNs);
      }
    }
  }
  return gains;
}

/** The time from the first position to the last. */
export function spanOf(taps: Taps): number {
  return (taps.count - 1) * taps.spacingNs;
}

/** The `fingers` positions with the most energy, the strongest first. */
export function strongestPositions(energies: Float64Array, fingers: number): number[] {
  return [...energies.keys()].sort((a, b) => energies[b] - energies[a]).slice(0, fingers);
}
