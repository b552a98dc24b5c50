import type { Decoder } from '../../core/code.js';
import { coherentDecoder } from './coherent.js';
import { feedbackDecoder } from './feedback.js';
import { pairDecoder } from './pair.js';

/** The decoders that the unitary and the scalable code offer after their papers' own. */
export function betterReceivers(): Decoder[] {
  return [
    pairDecoder('glrt', true),
    feedbackDecoder('feedback', 1),
    feedbackDecoder('two-pass', 2),
    coherentDecoder,
  ];
}
