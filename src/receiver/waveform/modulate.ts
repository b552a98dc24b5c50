import { pulse } from '../../channel/pulse.js';
import { checkInteger, checkNumber } from '../../core/check.js';
import type { Code } from '../../core/code.js';
import type { Codeword } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import { scheduleOf, type Timing } from './timing.js';
import {
  COARSEST_SAMPLE_NS,
  emptySignals,
  FINEST_SAMPLE_NS,
  PULSE_REACH_NS,
  type Waveform,
} from './waveform.js';

export interface ModulateOptions extends Timing {
  /** The time between samples, from 0.001 to 0.05. Default: 0.025, which is 40 GS/s. */
  readonly sampleNs?: number;
}

/** Silence before time 0, so that the low-pass has noise on both sides of the first slot. */
const LEAD_NS = 7.5;

export function checkBlocks(code: Code, blocks: readonly Codeword[]): void {
  if (!Array.isArray(blocks) || !blocks.every(Array.isArray)) {
    throw new InputError('blocks', blocks, 'an array of codewords, as `encode` gives');
  }
  for (const [i, block] of blocks.entries()) {
    for (const sent of block) {
      checkInteger(`blocks[${i}]: antenna`, sent?.antenna, 0, code.tx - 1);
      checkInteger(`blocks[${i}]: duration`, sent.duration, 0, code.durations - 1);
      checkInteger(`blocks[${i}]: slot`, sent.slot, 0, code.slots - 1);
      checkNumber(`blocks[${i}]: amplitude`, sent.amplitude, -1e100, 1e100);
    }
  }
}

/**
 * The signal of each transmit antenna, s_p(t) = Σ a·w(t − k·T_f − c_k·T_c − m·δ)/√N_f over its
 * pulses and their frames k: (3) of the rate-one paper, with the hopping sequence c written out.
 *
 * @example
 * const code = energyCode({ tx: 2, ppm: 4 });
 * const { signals, sampleNs } = modulate(code, encode(code, [3]), { slotNs: 10 });
 * signals[0].reduce((energy, sample) => energy + sample ** 2 * sampleNs, 0); // 1
 */
export function modulate(
  code: Code,
  blocks: readonly Codeword[],
  options: ModulateOptions = {},
): Waveform {
  const { repeats, blockNs, timeOf } = scheduleOf(code, options);
  const { sampleNs = 0.025 } = options;
  checkNumber('sampleNs', sampleNs, FINEST_SAMPLE_NS, COARSEST_SAMPLE_NS);
  checkBlocks(code, blocks);
  const startNs = -Math.round(LEAD_NS / sampleNs) * sampleNs;
  const length = Math.ceil((blocks.length * blockNs - startNs) / sampleNs);
  const signals = emptySignals(code.tx, length);
  for (const [i, block] of blocks.entries()) {
    for (const { antenna, duration, slot, amplitude } of block) {
      for (let repeat = 0; repeat < repeats; repeat++) {
        const centreNs = timeOf(i * code.durations + duration, repeat, slot) - startNs;
        const end = Math.min(length, (centreNs + PULSE_REACH_NS) / sampleNs);
        for (let n = Math.ceil((centreNs - PULSE_REACH_NS) / sampleNs); n < end; n++) {
          signals[antenna][n] += (amplitude / Math.sqrt(repeats)) * pulse(n * sampleNs - centreNs);
        }
      }
    }
  }
  return { signals, sampleNs, startNs };
}
