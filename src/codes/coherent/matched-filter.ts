import type { BlockShape } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { peakSize } from '../../core/peak.js';

// Gains are squared, and squares are summed and scaled: these leave room for that in a double.
const WEAKEST_GAIN = 1e-120;
const STRONGEST_GAIN = 1e120;

/**
 * All that a coherent decoder needs of a block and its channel. An *input* is one slot of one
 * antenna, numbered antenna × slots + slot; its response is what a unit pulse there gives.
 */
export interface MatchedFilter {
  /** Inner products of responses: [input][input] if slots are coupled, else [antenna][antenna]. */
  readonly gram: Float64Array;
  /** The inner product of the block with each response, as [duration][input]. */
  readonly outputs: Float64Array;
  /** Where `gram` holds a pair of inputs, or −1 if their responses never meet. */
  gramIndex(first: number, second: number): number;
  /** Fills `gram`. */
  setChannel(channel: Float64Array): void;
  /** Fills `outputs`. */
  filter(received: Float64Array, block: number, channel: Float64Array): void;
}

export function checkGains(channel: Float64Array): void {
  const peak = peakSize(channel);
  if (peak > STRONGEST_GAIN || (peak > 0 && peak < WEAKEST_GAIN)) {
    const allowed = `scaled so that its largest gain lies from ${WEAKEST_GAIN} to ${STRONGEST_GAIN}`;
    throw new InputError('channel', peak, allowed);
  }
}

export function createMatchedFilter(shape: BlockShape, setup: DecoderSetup): MatchedFilter {
  const { tx, durations, slots } = shape;
  const { arithmetic, branches, coupled } = setup;
  const inputs = tx * slots;
  const responses = coupled ? inputs : tx;
  const heard = coupled ? slots * branches : branches;
  const gram = new Float64Array(responses * responses);
  const outputs = new Float64Array(durations * inputs);
  return {
    gram,
    outputs,
    gramIndex(first, second) {
      if (coupled) return first * inputs + second;
      if (first % slots !== second % slots) return -1;
      return Math.floor(first / slots) * tx + Math.floor(second / slots);
    },
    setChannel(channel) {
      checkGains(channel);
      for (let i = 0; i < responses; i++) {
        for (let j = 0; j <= i; j++) {
          const product = arithmetic.dot(channel, i * heard, channel, j * heard, heard);
          gram[i * responses + j] = product;
          gram[j * responses + i] = product;
        }
      }
    },
    filter(received, block, channel) {
      for (let duration = 0, at = 0; duration < durations; duration++) {
        const start = (block * durations + duration) * slots * branches;
        for (let antenna = 0; antenna < tx; antenna++) {
          for (let slot = 0; slot < slots; slot++) {
            const from = coupled ? start : start + slot * branches;
            const response = coupled ? antenna * slots + slot : antenna;
            outputs[at++] = arithmetic.dot(received, from, channel, response * heard, heard);
          }
        }
      }
    },
  };
}
