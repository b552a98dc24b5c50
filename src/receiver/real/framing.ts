import { PULSE_WIDTH_NS } from '../../channel/pulse.js';
import { checkInteger, checkNumber } from '../../core/check.js';
import { InputError } from '../../core/errors.js';

/** The distance between slots that are taken not to interfere. */
const QUIET_SLOT_NS = 100;

export const REAL_LIMITS = {
  jitterNs: 10,
  offsetNs: 100,
  pilots: 1e9,
  users: 1000,
  sirDb: 100,
  pulses: 1024,
  frameNs: 1e8,
} as const;

/** Where slots and frames lie, and how far the wanted user's echoes are followed. */
export interface Framing {
  readonly slots: number;
  readonly slotNs: number;
  readonly frameNs: number;
  /** N_f, the frames of a symbol duration. */
  readonly repeats: number;
  /** A pulse is heard in its own slot alone, all through its frame, or in every frame. */
  readonly heardIn: 'slot' | 'frame' | 'stream';
}

export function framingOf(
  slots: number,
  given: { slotNs?: number; frameNs?: number; pulsesPerSymbol?: number },
): Framing {
  const slotNs = checkNumber('slot', given.slotNs ?? QUIET_SLOT_NS, PULSE_WIDTH_NS, 1e4);
  const repeats = checkInteger('pulses', given.pulsesPerSymbol ?? 1, 1, REAL_LIMITS.pulses);
  // A frame that just fits must pass, however the product was rounded.
  const leastNs = Number((slots * slotNs).toPrecision(12));
  const frameNs = checkNumber('frameNs', given.frameNs ?? leastNs, 0, REAL_LIMITS.frameNs);
  if (frameNs < leastNs * (1 - 1e-11)) {
    const usual = given.slotNs === undefined ? ', their length unless slot is given' : '';
    const allowed = `at least ${leastNs}, to hold ${slots} slots of ${slotNs} ns${usual}`;
    throw new InputError('frameNs', frameNs, allowed);
  }
  const coupled = given.frameNs === undefined ? 'frame' : 'stream';
  return {
    slots,
    slotNs,
    frameNs,
    repeats,
    heardIn: given.slotNs === undefined ? 'slot' : coupled,
  };
}
