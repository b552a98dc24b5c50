import { PULSE_WIDTH_NS, pulseAutocorrelation } from '../channel/pulse.js';
import { type ImpulseResponse, isSampled } from '../channel/response.js';
import { checkInteger, checkNumber, LIMITS } from '../core/check.js';
import { InputError } from '../core/errors.js';
import { branchGains, combOf, type FrontEnd } from './front-end.js';

export interface SlotSpacing {
  /** M. */
  readonly ppm: number;
  /** δ, at least one pulse width. */
  readonly slotNs: number;
}

/** How a front end hears a pulse from the other slots of its duration. */
export interface Coupling {
  /** The shifts (heard − sent)·δ, rising, at which a link's branch gains are needed. */
  readonly shiftsNs: readonly number[];
  /** Whether two correlators overlap, so that their noise is correlated. */
  readonly overlapping: boolean;
  /** Lays the gains at those shifts out as [slot sent][slot heard][branch]. */
  arrange(gains: ArrayLike<number>, out: Float32Array | Float64Array): void;
  /** Makes the noise in one duration's outputs, [slot][branch], white. Does so in place. */
  whiten(outputs: Float32Array | Float64Array): void;
}

/** An output that the earlier ones explain up to this share of its variance is a duplicate. */
const DUPLICATE = 1e-3;
const MOST_OUTPUTS = 4096;

interface CholeskyRow {
  readonly earlier: readonly (readonly [number, number])[];
  readonly scale: number;
}

/** The sparse Cholesky factor of the noise covariance, which is the pulse's autocorrelation. */
function factorCovariance(timesNs: readonly number[], order: readonly number[]): CholeskyRow[] {
  const rows: CholeskyRow[] = [];
  for (const [place, i] of order.entries()) {
    const earlier = new Map<number, number>();
    let rest = 1;
    for (const j of order.slice(0, place)) {
      let covariance = pulseAutocorrelation(timesNs[i] - timesNs[j]);
      if (covariance === 0 && earlier.size === 0) continue;
      for (const [k, factor] of rows[j].earlier) covariance -= factor * (earlier.get(k) ?? 0);
      earlier.set(j, covariance * rows[j].scale);
      rest -= (covariance * rows[j].scale) ** 2;
    }
    rows[i] = { earlier: [...earlier], scale: rest > DUPLICATE ? 1 / Math.sqrt(rest) : 0 };
  }
  return rows;
}

export function couplingOf(frontEnd: FrontEnd, spacing: SlotSpacing): Coupling {
  const ppm = checkInteger('ppm', spacing.ppm, 2, LIMITS.ppm);
  const slotNs = checkNumber('slot', spacing.slotNs, PULSE_WIDTH_NS, 1e4);
  const comb = combOf(frontEnd);
  if (ppm * comb.count > MOST_OUTPUTS) {
    const allowed = `left out beyond ${MOST_OUTPUTS} outputs an antenna: here ${ppm} slots have ${comb.count} fingers or samples each`;
    throw new InputError('slot', slotNs, allowed);
  }
  const samples = slotNs / comb.spacingNs;
  const isWindow = 'windowNs' in frontEnd;
  if (isWindow && (samples < comb.count - 1e-9 || Math.abs(samples - Math.round(samples)) > 1e-9)) {
    throw new InputError('slot', slotNs, 'a multiple of 0.1 ns, and no shorter than the window');
  }
  const timesNs = Array.from(
    { length: ppm * comb.count },
    (_, i) => Math.floor(i / comb.count) * slotNs + (i % comb.count) * comb.spacingNs,
  );
  const order = [...timesNs.keys()].sort((a, b) => timesNs[a] - timesNs[b]);
  const overlapping =
    !isWindow &&
    order.some((i, k) => k > 0 && timesNs[i] - timesNs[order[k - 1]] < PULSE_WIDTH_NS - 1e-9);
  const rows = overlapping ? factorCovariance(timesNs, order) : [];
  return {
    shiftsNs: Array.from({ length: 2 * ppm - 1 }, (_, lag) => (lag - ppm + 1) * slotNs),
    overlapping,
    arrange(gains, out) {
      const width = gains.length / (2 * ppm - 1);
      for (let sent = 0, at = 0; sent < ppm; sent++) {
        const from = (ppm - 1 - sent) * width;
        for (let i = 0; i < ppm * width; i++) out[at++] = gains[from + i];
      }
    },
    whiten(outputs) {
      if (!overlapping) return;
      for (const i of order) {
        let value = outputs[i];
        for (const [j, factor] of rows[i].earlier) value -= factor * outputs[j];
        outputs[i] = value * rows[i].scale;
      }
    },
  };
}

/** One link's branch gains at each shift of the coupling, one after the other. */
export function shiftedGains(
  response: ImpulseResponse,
  frontEnd: FrontEnd,
  coupling: Coupling,
  slotNs: number,
): number[] {
  if (isSampled(response) || response.imag) {
    throw new InputError('slot', slotNs, 'left out unless the channel consists of real rays');
  }
  return coupling.shiftsNs.flatMap((shiftNs) => [...branchGains(response, frontEnd, shiftNs)]);
}

/**
 * One link's matrix between slots, as [slot sent][slot heard][branch]: equation (8) of Abou-Rjeily
 * and Belfiore, "A Rate-1 2×2 Space-Time Code without any Constellation Extension". The links of
 * the transmit antennas, one after the other, are a coupled channel for one receive antenna.
 *
 * @example
 * const echo = { delaysNs: [0, 10], real: [0.8, 0.6] };
 * coupledGains(echo, { fingers: 1 }, { ppm: 2, slotNs: 10 }); // Float64Array.of(0.8, 0.6, 0, 0.8)
 */
export function coupledGains(
  response: ImpulseResponse,
  frontEnd: FrontEnd,
  spacing: SlotSpacing,
): Float64Array {
  const coupling = couplingOf(frontEnd, spacing);
  const out = new Float64Array(spacing.ppm ** 2 * combOf(frontEnd).count);
  coupling.arrange(shiftedGains(response, frontEnd, coupling, spacing.slotNs), out);
  return out;
}
