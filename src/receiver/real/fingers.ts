import type { ImpulseResponse } from '../../channel/response.js';
import type { Framing } from './framing.js';
import type { TimedPulse } from './impairment.js';
import { Profile } from './profile.js';
import { spanOf, strongestPositions, type Taps } from './taps.js';

/** The links of one user, as [transmit antenna][receive antenna]. */
export type LinkSet = readonly (readonly ImpulseResponse[])[];
export type Profiles = readonly (readonly Profile[])[];

export function profilesOf(links: LinkSet, taps: Taps, untilNs: number): Profiles {
  return links.map((row) => row.map((link) => new Profile(link, taps, untilNs)));
}

/** The fingers of all receive antennas, placed on the wanted user's links. They hear any user. */
export class Fingers {
  /** As [receive antenna][finger]. */
  readonly positions: Int32Array;
  private readonly branches: number;

  constructor(
    private readonly taps: Taps,
    private readonly framing: Framing,
    private readonly wanted: Profiles,
  ) {
    const chosen = wanted[0].flatMap((_, q) =>
      taps.selective
        ? strongestPositions(this.energiesAt(q), taps.fingers)
        : Array.from({ length: taps.fingers }, (_, l) => l),
    );
    this.positions = new Int32Array(chosen);
    this.branches = chosen.length * taps.parts;
  }

  /** As [antenna][branch], or where slots are coupled [antenna][slot sent][slot heard][branch]. */
  nominalGains(coupled: boolean): Float64Array {
    const { slots, slotNs } = this.framing;
    const side = coupled ? slots : 1;
    const gains = new Float64Array(this.wanted.length * side * side * this.branches);
    for (let row = 0; row * this.branches < gains.length; row++) {
      const shiftNs = ((row % side) - (Math.floor(row / side) % side)) * slotNs;
      this.addToCell(this.wanted[Math.floor(row / side ** 2)], shiftNs, 1, gains, row);
    }
    return gains;
  }

  addWanted(pulse: TimedPulse, received: Float64Array): void {
    const { heardIn, slots, slotNs, repeats } = this.framing;
    const { antenna, duration, frame, slot, delayNs } = pulse;
    const links = this.wanted[antenna];
    const gain = pulse.amplitude / Math.sqrt(repeats);
    if (heardIn === 'slot') {
      this.addToCell(links, -delayNs, gain, received, duration * slots + slot);
      return;
    }
    this.eachSlot(links, slot * slotNs + delayNs, (framesOn, heard, shiftNs) => {
      if (heardIn === 'frame' && framesOn !== 0) return;
      const cell = (duration + Math.floor((frame + framesOn) / repeats)) * slots + heard;
      const isInside = cell >= 0 && cell * this.branches < received.length;
      if (isInside) this.addToCell(links, shiftNs, gain, received, cell);
    });
  }

  /** What leaves another user's frame at its end comes in again at its start. */
  addOther(user: Profiles, pulse: TimedPulse, received: Float64Array): void {
    const { slots, slotNs, repeats } = this.framing;
    const links = user[pulse.antenna];
    const gain = pulse.amplitude / Math.sqrt(repeats);
    this.eachSlot(links, pulse.slot * slotNs + pulse.delayNs, (_, heard, shiftNs) =>
      this.addToCell(links, shiftNs, gain, received, pulse.duration * slots + heard),
    );
  }

  /** Visits the slots, of any frame, that hear a pulse sent `sentNs` into frame 0. */
  private eachSlot(
    links: readonly Profile[],
    sentNs: number,
    visit: (frame: number, slot: number, shiftNs: number) => void,
  ): void {
    const { slots, slotNs, frameNs } = this.framing;
    let fromNs = Number.POSITIVE_INFINITY;
    let toNs = Number.NEGATIVE_INFINITY;
    for (const { firstNs, lastNs } of links) {
      fromNs = Math.min(fromNs, sentNs + firstNs - this.taps.startNs - spanOf(this.taps));
      toNs = Math.max(toNs, sentNs + lastNs - this.taps.startNs);
    }
    for (let frame = Math.floor(fromNs / frameNs); frame * frameNs <= toNs; frame++) {
      const first = Math.max(0, Math.ceil((fromNs - frame * frameNs) / slotNs));
      const last = Math.min(slots - 1, Math.floor((toNs - frame * frameNs) / slotNs));
      for (let slot = first; slot <= last; slot++) {
        visit(frame, slot, frame * frameNs + slot * slotNs - sentNs);
      }
    }
  }

  /** Adds a pulse to a cell whose slot opens `shiftNs` after the pulse was sent. */
  private addToCell(
    links: readonly Profile[],
    shiftNs: number,
    gain: number,
    out: Float64Array,
    cell: number,
  ): void {
    const { startNs, spacingNs, fingers, parts } = this.taps;
    for (let q = 0, at = cell * this.branches; q < links.length; q++) {
      for (let part = 0; part < parts; part++) {
        for (let l = 0; l < fingers; l++) {
          const timeNs = shiftNs + startNs + this.positions[q * fingers + l] * spacingNs;
          out[at++] += gain * links[q].at(timeNs, part);
        }
      }
    }
  }

  private energiesAt(q: number): Float64Array {
    const { count, spacingNs } = this.taps;
    const energies = new Float64Array(count);
    for (const links of this.wanted) {
      for (let i = 0; i < count; i++) {
        energies[i] += links[q].at(i * spacingNs, 0) ** 2 + links[q].at(i * spacingNs, 1) ** 2;
      }
    }
    return energies;
  }
}
