// Calls a user's impairments, and holds them to their contract.
import { checkFinite, checkNumber } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import type { Codeword } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import type { Framing } from './framing.js';
import {
  IMPAIRMENT_METHODS,
  type Impairment,
  type ImpairmentContext,
  type TimedPulse,
} from './impairment.js';

const LONGEST_DELAY_NS = 1e6;
const LARGEST_AMPLITUDE = 1e6;

export function checkImpairment(value: unknown): Impairment {
  const members = Object(value) as Record<string, unknown>;
  const given = IMPAIRMENT_METHODS.filter((method) => members[method] !== undefined);
  const areMethods = given.every((method) => typeof members[method] === 'function');
  if (typeof members.name !== 'string' || given.length === 0 || !areMethods) {
    const allowed = `an object with a name and one or more of the methods ${IMPAIRMENT_METHODS.join(', ')}`;
    throw new InputError('impairment', value, allowed);
  }
  if (members.reachNs !== undefined) {
    checkNumber('impairment.reachNs', members.reachNs, 0, LONGEST_DELAY_NS);
  }
  return value as Impairment;
}

/** A copy of each pulse for every frame. `first` is the number of the first block. */
export function timedPulses(
  code: Code,
  blocks: readonly Codeword[],
  { repeats, frameNs, slotNs }: Framing,
  first = 0,
): TimedPulse[] {
  const pulses: TimedPulse[] = [];
  const share = 1 / Math.sqrt(repeats);
  for (let block = 0; block < blocks.length; block++) {
    for (const { antenna, duration: own, slot, amplitude } of blocks[block]) {
      const duration = (first + block) * code.durations + own;
      for (let frame = 0; frame < repeats; frame++) {
        const timeNs = (duration * repeats + frame) * frameNs + slot * slotNs;
        pulses.push({
          antenna,
          duration,
          frame,
          slot,
          timeNs,
          amplitude: amplitude * share,
          delayNs: 0,
        });
      }
    }
  }
  return pulses;
}

export function movePulses(
  impairments: readonly Impairment[],
  pulses: readonly TimedPulse[],
  context: ImpairmentContext,
): void {
  let reachNs = 0;
  for (const impairment of impairments) {
    if (!impairment.beforeChannel) continue;
    impairment.beforeChannel(pulses, context);
    reachNs += impairment.reachNs ?? LONGEST_DELAY_NS;
    for (const { delayNs, amplitude } of pulses) {
      if (Math.abs(delayNs) <= reachNs && Math.abs(amplitude) <= LARGEST_AMPLITUDE) continue;
      const { name } = impairment;
      checkNumber(`an amplitude from ${name}`, amplitude, -LARGEST_AMPLITUDE, LARGEST_AMPLITUDE);
      throw new InputError(`a delayNs from ${name}`, delayNs, `within its reachNs, ±${reachNs}`);
    }
  }
}

/** In four strands, which the processor adds side by side. */
function sumOf(values: Float64Array): number {
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i + 4 <= values.length; i += 4) {
    a += values[i];
    b += values[i + 1];
    c += values[i + 2];
    d += values[i + 3];
  }
  for (; i < values.length; i++) a += values[i];
  return a + b + c + d;
}

export function changeValues(
  impairments: readonly Impairment[],
  method: 'afterNoise' | 'estimateChannel',
  values: Float64Array,
  context: ImpairmentContext,
): void {
  for (const impairment of impairments) {
    if (!impairment[method]) continue;
    const returned: unknown = impairment[method](values, context);
    // Returning the changed values, or a promise, would leave the link ideal without a word.
    if (typeof returned === 'object' && returned !== null && returned !== values) {
      const allowed = 'nothing: it changes its argument in place';
      throw new InputError(`what ${impairment.name}.${method} returns`, returned, allowed);
    }
    if (!Number.isFinite(sumOf(values)))
      checkFinite(`the values from ${impairment.name}.${method}`, values);
  }
}
