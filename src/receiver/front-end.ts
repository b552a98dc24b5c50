import { fingerSamples, windowSamples } from '../channel/measured/oversampled.js';
import {
  AUTOCORRELATION_REACH_NS,
  BANDWIDTH_GHZ,
  FILTERED_REACH_NS,
  filteredPulseSample,
  PULSE_WIDTH_NS,
  pulseAutocorrelation,
} from '../channel/pulse.js';
import { type ImpulseResponse, isSampled, type SampledResponse } from '../channel/response.js';
import { checkInteger, checkNumber, LIMITS } from '../core/check.js';
import type { Code } from '../core/code.js';
import type { Comb } from '../kernels/comb.js';

/** Correlators matched to the pulse, the first at time 0. */
export interface Rake {
  readonly fingers: number;
  /** The distance between fingers. Default: one pulse width, 0.5 ns. */
  readonly spacingNs?: number;
}

/** An ideal low-pass of 5 GHz, then Nyquist samples of a window that opens at −Tw/2. */
export interface IntegrationWindow {
  readonly windowNs: number;
}

/** What turns the signal in one slot at one antenna into real outputs with white noise. */
export type FrontEnd = Rake | IntegrationWindow;

export type { Comb };

/** The Rake that a code's paper uses. */
export function rakeFor(code: Code, fingers: number): Rake {
  return { fingers, spacingNs: (code.fingerSpacing ?? 1) * PULSE_WIDTH_NS };
}

export function combOf(frontEnd: FrontEnd): Comb {
  if ('windowNs' in frontEnd) {
    const spacingNs = 1 / (2 * BANDWIDTH_GHZ);
    const windowNs = checkNumber('window', frontEnd.windowNs, spacingNs, LIMITS.windowNs);
    return {
      // Each sample stands in the middle of its share of the window.
      startNs: (spacingNs - PULSE_WIDTH_NS) / 2,
      spacingNs,
      count: Math.round(windowNs / spacingNs),
      reachNs: FILTERED_REACH_NS,
      shape: filteredPulseSample,
    };
  }
  return {
    startNs: 0,
    spacingNs: checkNumber('spacingNs', frontEnd.spacingNs ?? PULSE_WIDTH_NS, PULSE_WIDTH_NS, 1e4),
    count: checkInteger('fingers', frontEnd.fingers, 1, LIMITS.fingers),
    reachNs: AUTOCORRELATION_REACH_NS,
    shape: pulseAutocorrelation,
  };
}

/** An oversampled waveform as the plain samples that this front end makes of it. */
export function atFrontEnd(response: SampledResponse, frontEnd: FrontEnd): SampledResponse {
  if ('windowNs' in frontEnd) return windowSamples(response);
  return fingerSamples(response, combOf(frontEnd).spacingNs / PULSE_WIDTH_NS);
}

/**
 * The noise-free outputs of a front end for a unit pulse through one link: equation (3) of the
 * unitary paper for a Rake. A complex response gives its real outputs, then its imaginary ones.
 * `shiftNs` moves the front end later, to hear the pulse from another slot.
 *
 * @example
 * branchGains({ delaysNs: [0], real: [0.5] }, { fingers: 1 }); // Float64Array.of(0.5)
 */
export function branchGains(
  response: ImpulseResponse,
  frontEnd: FrontEnd,
  shiftNs = 0,
): Float64Array {
  if (isSampled(response) && response.pulse) {
    return branchGains(atFrontEnd(response, frontEnd), frontEnd, shiftNs);
  }
  const comb = combOf(frontEnd);
  const parts = response.imag ? [response.real, response.imag] : [response.real];
  const count =
    isSampled(response) && 'windowNs' in frontEnd
      ? Math.max(1, Math.round(frontEnd.windowNs / response.sampleNs))
      : comb.count;
  const gains = new Float64Array(count * parts.length);
  for (const [part, amplitudes] of parts.entries()) {
    const out = gains.subarray(part * count, (part + 1) * count);
    if (isSampled(response)) {
      const first = Math.round(shiftNs / response.sampleNs);
      for (let tap = 0; tap < count; tap++) out[tap] = amplitudes[first + tap] ?? 0;
      continue;
    }
    for (let ray = 0; ray < amplitudes.length; ray++) {
      const delayNs = response.delaysNs[ray] - comb.startNs - shiftNs;
      const first = Math.max(0, Math.ceil((delayNs - comb.reachNs) / comb.spacingNs));
      const last = Math.min(count - 1, Math.floor((delayNs + comb.reachNs) / comb.spacingNs));
      for (let tap = first; tap <= last; tap++) {
        out[tap] += amplitudes[ray] * comb.shape(tap * comb.spacingNs - delayNs);
      }
    }
  }
  return gains;
}
