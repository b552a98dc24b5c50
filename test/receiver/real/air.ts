// A real link as sampled waveforms. It shares nothing with src/receiver/real.
import { pulse } from '../../../src/channel/pulse.js';
import { demodulate, propagate } from '../../../src/receiver/waveform/index.js';

const SAMPLE_NS = 0.05;
const LEAD_NS = 8;

/** One user's signal at each receive antenna. `times` gives the times at which a pulse is sent. */
export function onAir(code, blocks, links, timing, times = (dueNs) => [dueNs], noise = {}) {
  const { slotNs, frameNs, pulsesPerSymbol: repeats = 1 } = timing;
  const length = Math.ceil(
    (blocks.length * code.durations * repeats * frameNs + 3 * LEAD_NS) / SAMPLE_NS,
  );
  const signals = Array.from({ length: code.tx }, () => new Float64Array(length));
  for (const [i, block] of blocks.entries()) {
    for (const { antenna, duration, slot, amplitude } of block) {
      for (let repeat = 0; repeat < repeats; repeat++) {
        const frame = (i * code.durations + duration) * repeats + repeat;
        for (const timeNs of times(frame * frameNs + slot * slotNs, frame)) {
          const centre = (timeNs + LEAD_NS) / SAMPLE_NS;
          for (
            let n = Math.max(0, Math.ceil(centre - 10));
            n < Math.min(length, centre + 10);
            n++
          ) {
            signals[antenna][n] +=
              (amplitude / Math.sqrt(repeats)) * pulse((n - centre) * SAMPLE_NS);
          }
        }
      }
    }
  }
  return propagate({ signals, sampleNs: SAMPLE_NS, startNs: -LEAD_NS }, links, noise);
}

/** The decision variables of the first `count` blocks, from a receiver that is `lateNs` late. */
export function listen(code, waveform, options, count, lateNs = 0) {
  const late = { ...waveform, startNs: waveform.startNs - lateNs };
  const { received, branches } = demodulate(code, late, options);
  return received.subarray(0, count * code.durations * code.slots * branches);
}

/**
 * Another user's share of the decision variables. Each of its frames is sent again and again, so that
 * the receiver meets it as a cycle. `spread` frames on each side must hold all its echoes.
 */
export function cyclicUser(code, blocks, links, options, offsetsNs, spread = 2) {
  const { pulsesPerSymbol: repeats = 1 } = options;
  const once = { ...options, pulsesPerSymbol: 1 };
  const single = { ...code, durations: 1 };
  const out = [];
  for (let duration = 0; duration < blocks.length * code.durations; duration++) {
    const pulses = blocks[Math.floor(duration / code.durations)]
      .filter((one) => one.duration === duration % code.durations)
      .map((one) => ({ ...one, duration: 0, amplitude: one.amplitude / repeats }));
    const cycle = new Array(2 * spread + 1).fill(pulses);
    const offsets = offsetsNs.slice(duration * repeats, (duration + 1) * repeats);
    const air = onAir(single, cycle, links, once, (dueNs) => offsets.map((ns) => dueNs + ns));
    const heard = listen(single, air, once, spread + 1);
    out.push(...heard.subarray((spread * heard.length) / (spread + 1)));
  }
  return out;
}
