// How a chain with impairments is laid out: what a stored link holds, and what a trial sends.
import type { Code, Decoder } from '../../core/code.js';
import { decoderSetup } from '../../core/decode.js';
import { InputError } from '../../core/errors.js';
import type { RealLayout } from '../../kernels/real/layout.js';
import { couplingOf } from '../../receiver/coupling.js';
import type { FrontEnd } from '../../receiver/front-end.js';
import { type Framing, framingOf } from '../../receiver/real/framing.js';
import type { Impairment } from '../../receiver/real/impairment.js';
import { ResponseTable } from '../../receiver/real/table.js';
import { gainsAt, spanOf, type Taps, tapsOf } from '../../receiver/real/taps.js';
import type { CurveSettings } from '../../scenario/settings.js';
import { frontEndOf, type Observation } from '../observation.js';
import type { Extent } from './extent.js';

/** A pulse is followed to this many deviations of its jitter, which it passes once in 1e23. */
const JITTER_REACH = 10;
/** A table of this length is too short to be worth fitting to the channel. */
const SHORT_NS = 20;

export interface RealLink extends RealLayout {
  readonly framing: Framing;
  readonly taps: Taps;
  readonly table?: ResponseTable;
  readonly others?: {
    readonly count: number;
    readonly gain: number;
    readonly table: ResponseTable;
  };
  readonly impairment?: Impairment;
  readonly observation: Observation;
}

/** The parts that are more than settings. */
export interface RealParts {
  readonly code: Code;
  readonly decoder: Decoder;
  readonly impairment?: Impairment;
}

/** The settings that make a link real. One that is off, or has no effect alone, is left out. */
export function activeImpairments(settings: CurveSettings): Partial<CurveSettings> {
  const { jitter, timingOffset, pilots, rake, users = 1, sir, pulses, frameNs, slot } = settings;
  const impairment = settings.impairment === 'none' ? undefined : settings.impairment;
  const hasFrames = users > 1 || impairment || (slot !== undefined && frameNs !== undefined);
  const active = {
    jitter: jitter || undefined,
    timingOffset: timingOffset || undefined,
    pilots,
    rake: rake === 'selective' ? rake : undefined,
    users: users > 1 ? users : undefined,
    sir: (users > 1 && sir) || undefined,
    pulses: (hasFrames || jitter) && pulses !== 1 ? pulses : undefined,
    frameNs: hasFrames ? frameNs : undefined,
    impairment,
  };
  return Object.fromEntries(Object.entries(active).filter(([, value]) => value !== undefined));
}

/** Whether the decoder takes coupled slots. Any other decides as if they did not interfere. */
function takesCoupling({ code, decoder }: RealParts): boolean {
  try {
    decoder.prepare(code, decoderSetup(code, { coupled: true, noiseDensity: 1 }));
    return true;
  } catch (error) {
    // A refusal for another reason comes again when the decoder is prepared in earnest.
    return !(error instanceof InputError && ['coupled', 'decoder'].includes(error.field));
  }
}

/** Slots alone are a matrix of gains with white noise, on real rays, unless the noise stays shared. */
function isIdeal(settings: CurveSettings, parts: RealParts, extent: () => Extent): boolean {
  const { code, decoder } = parts;
  if (Object.keys(activeImpairments(settings)).length > 0) return false;
  if (settings.slot === undefined) return true;
  if (extent().sampleNs || extent().parts > 1 || !takesCoupling(parts)) return false;
  const spacing = { ppm: code.slots, slotNs: settings.slot };
  return decoder.coherent || !couplingOf(frontEndOf(code, settings), spacing).overlapping;
}

function tableOf(taps: Taps, extent: Extent, reachNs: number, periodNs?: number): ResponseTable {
  const fromNs = Math.max(taps.startNs - reachNs, extent.firstNs - taps.reachNs);
  const toNs = taps.startNs + spanOf(taps) + reachNs;
  const endNs = toNs - fromNs < SHORT_NS ? toNs : Math.min(toNs, extent.lastNs() + taps.reachNs);
  return new ResponseTable(taps, fromNs, endNs, periodNs);
}

/** A stored link holds the gains at every position, as heard `lateNs` late, and then its table. */
function observationOf(
  frontEnd: FrontEnd,
  taps: Taps,
  table: ResponseTable | undefined,
  lateNs: number,
): Observation {
  const width = taps.parts * taps.count;
  return {
    frontEnd,
    rows: 1,
    width,
    tail: table?.length,
    comb: table?.comb ?? taps,
    taps: (response) => table?.coefficients(response) ?? gainsAt(taps, response),
    toGains(values, out) {
      if (table) {
        const tail = out.subarray(width);
        table.write(values as Float32Array | Float64Array, tail);
        table.readGains(tail, lateNs, out);
      } else out.set(values);
      let energy = 0;
      for (let i = 0; i < width; i++) energy += out[i] * out[i];
      return energy;
    },
  };
}

/** Undefined for an ideal link. Either way, it refuses a frame that cannot hold its slots. */
export function realLinkOf(
  settings: CurveSettings,
  parts: RealParts,
  extentOf: () => Extent,
): RealLink | undefined {
  const { code, decoder, impairment } = parts;
  if (code.complex) return undefined;
  const { jitter = 0, timingOffset = 0, users = 1, sir = 0, rake = 'partial' } = settings;
  const { slot: slotNs, frameNs, pulses: pulsesPerSymbol } = settings;
  const framing = framingOf(code.slots, { slotNs, frameNs, pulsesPerSymbol });
  if (isIdeal(settings, parts, extentOf)) return undefined;
  const extent = extentOf();
  const frontEnd = frontEndOf(code, settings);
  const taps = tapsOf(frontEnd, rake, extent, framing);

  const { heardIn, repeats } = framing;
  const moves = impairment?.beforeChannel !== undefined;
  const ownNs = moves ? (impairment.reachNs ?? Number.POSITIVE_INFINITY) : 0;
  const movedNs = Math.abs(timingOffset) + JITTER_REACH * jitter;
  const lastSlotNs = (code.slots - 1) * framing.slotNs;
  const echoNs = { slot: 0, frame: lastSlotNs, stream: Number.POSITIVE_INFINITY }[heardIn];
  const reachNs = movedNs + ownNs + echoNs;
  const table = reachNs > 0 ? tableOf(taps, extent, reachNs) : undefined;
  // A pulse of unstated reach is followed for one block more.
  const blockNs = code.durations * repeats * framing.frameNs;
  const slackNs =
    movedNs + (Number.isFinite(ownNs) ? ownNs : blockNs) + lastSlotNs - framing.frameNs;
  const blocksWithin = (timeNs = 0): number =>
    heardIn === 'stream' ? Math.ceil(Math.max(0, timeNs + slackNs) / blockNs) : 0;
  const [before, after] = [blocksWithin(table?.latestNs), blocksWithin(table && -table.earliestNs)];
  const crosses = before + after > 0;
  // The sampler looks for weak gains, and those that count are the ones that the decoder hears.
  const lateNs = taps.selective || decoder.coherent ? 0 : timingOffset;
  return {
    framing,
    taps,
    coupled: slotNs !== undefined && Boolean(decoder.coherent) && takesCoupling(parts),
    table,
    others:
      users > 1
        ? {
            count: users - 1,
            gain: 10 ** (-sir / 20),
            table: tableOf(taps, extent, Number.POSITIVE_INFINITY, framing.frameNs),
          }
        : undefined,
    before,
    after,
    copies: jitter > 0 || moves || crosses ? repeats : 1,
    offsetNs: timingOffset,
    impairment,
    observation: observationOf(frontEnd, taps, table, lateNs),
  };
}

/** Why a bias towards weak links cannot vouch for a real link, if so. */
export function whyPlain(real: RealLink, { coherent }: Decoder): string | undefined {
  if (real.others) return "other users' pulses cause errors on links of any strength";
  if (real.impairment) return `nothing is known of the errors that ${real.impairment.name} causes`;
  if (real.framing.heardIn !== 'slot') {
    return 'echoes in other slots cause errors on links of any strength';
  }
  if (real.offsetNs !== 0 && coherent) {
    return 'a timing offset can mislead a coherent decoder on links of any strength';
  }
  return undefined;
}
