import type { Code, Decoder } from '../../core/code.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { offsetsOf } from '../bulk/offers.js';
import { bulkMatches } from '../bulk/states.js';
import { coherentDecoder as blockDecoder } from '../coherent/exhaustive.js';
import { type StateTracker, stateDecider } from '../differential/states.js';
import { checkStates } from './glrt.js';

/** Decides each block's state alone, the first too, so that a stream may be entered anywhere. */
function byStates(code: Code, setup: DecoderSetup): Decider {
  const { tx, durations, slots, size, name, complex } = code;
  const codeword = (index: number) => code.codeword(index);
  const plain = { name, tx, durations, slots, size, complex, codeword, decoders: [] };
  const blocks = blockDecoder.prepare(plain, setup);
  const tracker: StateTracker = {
    track(received, channel, states, scores) {
      const all = new Int32Array(states.length + 1);
      blocks.decide(received, all, channel);
      if (scores) blocks.metrics?.(received, scores, channel);
      states.set(all.subarray(1));
      return all[0];
    },
    scales: (_received, noiseDensity) => () => 2 / noiseDensity,
  };
  return stateDecider(code, tracker, bulkMatches(code, setup, offsetsOf(plain, setup, blocks)));
}

/** The codeword nearest to the block, with the channel known. */
export const coherentDecoder: Decoder = {
  name: 'coherent',
  coherent: true,
  rule: { kind: 'nearest' },
  prepare(code, setup) {
    if (!code.differential) return blockDecoder.prepare(code, setup);
    checkStates(code, 'coherent');
    return byStates(code, setup);
  },
};
