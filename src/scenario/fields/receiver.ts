import { LIMITS } from '../../core/check.js';
import { customPart, field, integer, listOf, real } from './field.js';

export const RECEIVER_GROUP = {
  rx: listOf(field(integer(1, LIMITS.rx), 'Q', 'receive antennas (default 1)')),
  decoder: listOf(
    field(customPart, 'name', "ml (default), another of the code's decoders, or a module"),
  ),
  frame: listOf(
    field(integer(2, LIMITS.frame), 'blocks', 'feedback: blocks in a frame (default 30)'),
  ),
  forgetting: listOf(
    field(real(0.01, 1), 'factor', 'feedback: weight of the old estimate (default 1)'),
    { silent: 1 },
  ),
  fingers: listOf(field(integer(1, LIMITS.fingers), 'L', 'a Rake with this many fingers'), {
    symbol: 'L',
  }),
  fingerSpacing: listOf(
    field(
      real(1, 2e4),
      'pulses',
      "between fingers, in pulse widths of 0.5 ns (default: the code's)",
    ),
    { symbol: 'spacing', unit: 'Tw' },
  ),
  window: listOf(
    field(real(0.1, LIMITS.windowNs), 'ns', 'an integration window, in place of a Rake'),
    { unit: 'ns' },
  ),
  slot: listOf(
    field(real(0.5, 1e4), 'ns', 'the slot length δ; without it, slots do not interfere'),
    { symbol: 'δ', unit: 'ns' },
  ),
};
