import { checkResponse, isSampled } from '../../channel/response.js';
import { checkFinite, checkInteger, checkLength, checkNumber, LIMITS } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import { type Codeword, cellCount } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import type { Random } from '../../core/random.js';
import { fillNormals } from '../../core/ziggurat.js';
import type { FrontEnd } from '../front-end.js';
import { atFrontEnd } from '../front-end.js';
import { checkBlocks } from '../waveform/modulate.js';
import { Fingers, type LinkSet, profilesOf } from './fingers.js';
import { type Framing, framingOf, REAL_LIMITS } from './framing.js';
import { checkImpairment, movePulses, timedPulses } from './hooks.js';
import { type Impairment, pilotEstimate, type TimedPulse, timingError } from './impairment.js';
import { Outputs } from './outputs.js';
import { randomBlocks } from './streams.js';
import { formOf, type RakeKind, spanOf, tapsOf } from './taps.js';

const MOST_OUTPUTS = 2 ** 26;

/** A user who sends the same code, and of whom the decoder knows nothing. */
export interface OtherUser {
  /** As [transmit antenna][receive antenna]. */
  readonly links: LinkSet;
  /** As many as the wanted user's. Default: random ones. */
  readonly blocks?: readonly Codeword[];
  /** How late each frame is, as [duration][frame]. Default: uniform on the frame. */
  readonly offsetsNs?: ArrayLike<number>;
}

export interface ReceiveOptions {
  /** N0: each output gets noise of variance N0/2. Default: 0. */
  readonly noiseDensity?: number;
  /** Default: `Math.random`. */
  readonly random?: Random;
  /** Each pulse is late by its own normal variate of this deviation. */
  readonly jitterNs?: number;
  /** The receiver listens this much too late. */
  readonly timingOffsetNs?: number;
  /** N: each gain in `channel` gets noise of variance N0/(2N). */
  readonly pilots?: number;
  /** `selective` puts each antenna's fingers on the strongest positions. Default: `partial`. */
  readonly rake?: RakeKind;
  /** δ. Without it, the slots are 100 ns apart and do not interfere. */
  readonly slotNs?: number;
  /** T_f. Given with `slotNs`, it lets echoes run on into later frames. Default: M·δ. */
  readonly frameNs?: number;
  /** N_f: a symbol duration is this many frames, which the receiver adds. Default: 1. */
  readonly pulsesPerSymbol?: number;
  readonly others?: readonly OtherUser[];
  /** How much weaker each other user sends. Default: 0. */
  readonly sirDb?: number;
  /** Applied in this order, and before the built-in ones. */
  readonly impairments?: readonly Impairment[];
  /**
   * With `slotNs`: gives `channel` as a matrix between slots, and whitens the noise that correlators
   * share. Default: whether the code's first decoder is coherent.
   */
  readonly coupled?: boolean;
}

/** What a decoder takes. The whole of it serves as the options of `createDecoder`. */
export interface Reception {
  /** As [block][duration][slot][branch]. */
  readonly received: Float64Array;
  /** The gains that a coherent decoder knows: the nominal ones, or their estimate. */
  readonly channel: Float64Array;
  readonly branches: number;
  readonly coupled: boolean;
  /** Where the fingers or samples lie in a slot, as [receive antenna][finger]. */
  readonly fingersNs: Float64Array;
}

function checkLinks(field: string, links: LinkSet, tx: number, rx?: number): number {
  if (!Array.isArray(links) || !links.every(Array.isArray)) {
    throw new InputError(field, links, 'an array as [transmit antenna][receive antenna]');
  }
  checkLength(field, links, tx, 'one row for each transmit antenna');
  const count = rx ?? checkInteger(`${field}[0].length`, links[0].length, 1, LIMITS.rx);
  for (const [p, row] of links.entries()) {
    checkLength(`${field}[${p}]`, row, count, 'one link for each receive antenna');
    for (const [q, link] of row.entries()) checkResponse(`${field}[${p}][${q}]`, link);
  }
  return count;
}

function impairmentsOf(options: ReceiveOptions): Impairment[] {
  const { jitterNs = 0, timingOffsetNs = 0, pilots, impairments = [] } = options;
  checkNumber('jitterNs', jitterNs, 0, REAL_LIMITS.jitterNs);
  checkNumber('timingOffsetNs', timingOffsetNs, -REAL_LIMITS.offsetNs, REAL_LIMITS.offsetNs);
  if (!Array.isArray(impairments)) throw new InputError('impairments', impairments, 'an array');
  const all = [...impairments.map(checkImpairment), timingError(jitterNs, timingOffsetNs)];
  if (pilots === undefined) return all;
  return [...all, pilotEstimate(checkInteger('pilots', pilots, 1, REAL_LIMITS.pilots))];
}

function pulsesOf(
  code: Code,
  user: OtherUser,
  count: number,
  framing: Framing,
  random: Random,
): TimedPulse[] {
  const { blocks = randomBlocks(code, count, random) } = user;
  checkBlocks(code, blocks);
  checkLength('the blocks of another user', blocks, count, "as the wanted user's");
  const frames = count * code.durations * framing.repeats;
  const offsetsNs = user.offsetsNs
    ? checkFinite('offsetsNs', user.offsetsNs)
    : new Float64Array(frames).map(() => random() * framing.frameNs);
  checkLength('offsetsNs', offsetsNs, frames, 'blocks × durations × frames');
  const pulses = timedPulses(code, blocks, framing);
  for (const pulse of pulses) {
    pulse.delayNs = offsetsNs[pulse.duration * framing.repeats + pulse.frame] % framing.frameNs;
  }
  return pulses;
}

/**
 * The decision variables of a real link: with timing error, an estimated channel, a selective Rake,
 * echoes and other users, as asked for. `links` is [transmit antenna][receive antenna], and holds
 * during the call. No waveform is sampled: each output is a sum over the rays that reach it.
 *
 * @example
 * const code = energyCode({ tx: 1, ppm: 2 });
 * const links = [[{ delaysNs: [0, 7], real: [0.6, 0.8] }]];
 * const heard = receive(code, encode(code, [1]), links, { fingers: 1, rake: 'selective' });
 * heard.received; // Float64Array.of(0, 0.8)
 * createDecoder(code, heard).decode(heard.received, heard.channel); // Int32Array.of(1)
 */
export function receive(
  code: Code,
  blocks: readonly Codeword[],
  links: LinkSet,
  options: FrontEnd & ReceiveOptions,
): Reception {
  if (code.complex) throw new InputError('code', code.name, 'a PPM code to have pulses');
  const given = ['fingers', 'windowNs'].filter((key) => key in Object(options));
  if (given.length !== 1) throw new InputError('options', options, 'given `fingers` or `windowNs`');
  const { random = Math.random, others = [], rake = 'partial' } = options;
  checkBlocks(code, blocks);
  const rx = checkLinks('links', links, code.tx);
  if (!Array.isArray(others)) throw new InputError('others', others, 'an array of users');
  for (const [i, user] of others.entries())
    checkLinks(`others[${i}].links`, user?.links, code.tx, rx);
  const sirDb = checkNumber('sirDb', options.sirDb ?? 0, -REAL_LIMITS.sirDb, REAL_LIMITS.sirDb);
  const framing = framingOf(code.slots, options);
  const plain = (set: LinkSet): LinkSet =>
    set.map((row) =>
      row.map((link) => (isSampled(link) && link.pulse ? atFrontEnd(link, options) : link)),
    );
  const [wanted, ...interfering] = [links, ...others.map((user) => user.links)].map(plain);
  const form = formOf([wanted, ...interfering].flat(2));
  const taps = tapsOf(options, rake, form, framing);
  const interferes = framing.heardIn !== 'slot';
  const coupled = interferes && Boolean(options.coupled ?? code.decoders[0].coherent);
  const rows = Math.max(blocks.length * cellCount(code), coupled ? code.tx * code.slots ** 2 : 1);
  checkInteger('outputs', rows * rx * taps.parts * taps.fingers, 1, MOST_OUTPUTS);

  const impairments = impairmentsOf(options);
  const count = blocks.length;
  const outputs = new Outputs({
    code,
    framing,
    taps,
    rx,
    blocks: count,
    impairments,
    whiten: coupled,
  });
  const { context, branches } = outputs;
  outputs.use(checkNumber('noiseDensity', options.noiseDensity ?? 0, 0, 1e300), random);
  const pulses = timedPulses(code, blocks, framing);
  movePulses(impairments, pulses, context);
  const earlyNs = pulses.reduce((most, { delayNs }) => Math.max(most, -delayNs), 0);
  const untilNs = interferes ? Number.POSITIVE_INFINITY : taps.startNs + spanOf(taps) + earlyNs;
  const fingers = new Fingers(taps, framing, profilesOf(wanted, taps, untilNs));
  if (taps.selective) outputs.place(fingers.positions);

  const received = new Float64Array(context.timesNs.length);
  for (const pulse of pulses) fingers.addWanted(pulse, received);
  for (const [i, user] of others.entries()) {
    const profiles = profilesOf(interfering[i], taps, Number.POSITIVE_INFINITY);
    for (const pulse of pulsesOf(code, user, count, framing, random)) {
      pulse.amplitude *= 10 ** (-sirDb / 20);
      fingers.addOther(profiles, pulse, received);
    }
  }
  if (context.noiseDensity > 0) outputs.addNoise(received, (out) => fillNormals(out, 1, random));
  const channel = fingers.nominalGains(coupled);
  outputs.finish(received, channel);
  const fingersNs = Float64Array.from(fingers.positions, (i) => taps.startNs + i * taps.spacingNs);
  return { received, channel, branches, coupled, fingersNs };
}
