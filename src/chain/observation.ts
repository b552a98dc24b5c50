import { PULSE_WIDTH_NS } from '../channel/pulse.js';
import type { ImpulseResponse } from '../channel/response.js';
import type { Code } from '../core/code.js';
import { InputError } from '../core/errors.js';
import { type Coupling, couplingOf, shiftedGains } from '../receiver/coupling.js';
import { branchGains, type Comb, type FrontEnd } from '../receiver/front-end.js';
import type { CurveSettings } from '../scenario/settings.js';

/** What the front end of one receive antenna makes of a link. */
export interface Observation {
  readonly frontEnd: FrontEnd;
  readonly coupling?: Coupling;
  /** A link's gains have one row of branches, or if coupled one for each pair of slots. */
  readonly rows: number;
  /** Set on a real link: the values in a row, the floats that follow the rows, and what `taps` gives. */
  readonly width?: number;
  readonly tail?: number;
  readonly comb?: Comb;
  /** The branch gains of a response, at each of the coupling's shifts if there is one. */
  taps(response: ImpulseResponse): ArrayLike<number>;
  /** Turns taps into a link's gains with white noise, and returns the energy of a pulse in them. */
  toGains(taps: ArrayLike<number>, out: Float32Array): number;
}

/** Rows of a complex gain a + ib between the real and imaginary parts: (a, b) and (−b, a). */
function complexRows(taps: ArrayLike<number>, out: Float32Array): void {
  const [real, imag] = [taps[0], taps[1] ?? 0];
  out.set([real, imag, -imag, real]);
}

export function frontEndOf(code: Code, settings: CurveSettings): FrontEnd {
  const { fingers = 1, window, fingerSpacing = code.fingerSpacing ?? 1 } = settings;
  const spacingNs = fingerSpacing * PULSE_WIDTH_NS;
  return window === undefined ? { fingers, spacingNs } : { windowNs: window };
}

export function observationOf(code: Code, settings: CurveSettings): Observation {
  const { fingers = 1, slot } = settings;
  if (code.complex) {
    const field = (['window', 'slot'] as const).find((name) => settings[name] !== undefined);
    if (field)
      throw new InputError(field, settings[field], 'left out: a complex code has no pulses');
    if (fingers > 1) throw new InputError('fingers', fingers, '1: a complex code has no pulses');
  }
  const frontEnd = frontEndOf(code, settings);
  const coupling =
    slot === undefined ? undefined : couplingOf(frontEnd, { ppm: code.slots, slotNs: slot });
  const sent = coupling || code.complex ? code.slots : 1;
  return {
    frontEnd,
    coupling,
    rows: sent * sent,
    taps: (response) =>
      coupling
        ? shiftedGains(response, frontEnd, coupling, slot ?? 0)
        : branchGains(response, frontEnd),
    toGains(taps, out) {
      if (code.complex) complexRows(taps, out);
      else if (coupling) coupling.arrange(taps, out);
      else out.set(taps);
      const length = out.length / sent;
      for (let at = 0; coupling?.overlapping && at < out.length; at += length) {
        coupling.whiten(out.subarray(at, at + length));
      }
      let energy = 0;
      for (let i = 0; i < out.length; i++) energy += out[i] * out[i];
      return energy / sent;
    },
  };
}

/** The real outputs of one antenna for one slot. */
export function widthOf(code: Code, observation: Observation, response: ImpulseResponse): number {
  if (observation.width) return observation.width;
  return code.complex
    ? 1
    : observation.taps(response).length / (observation.coupling?.shiftsNs.length ?? 1);
}
