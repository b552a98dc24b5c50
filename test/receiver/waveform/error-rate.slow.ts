import { describe, expect, it } from 'vitest';
import { simulate } from '../../../dist/index.js';
import type { Rays } from '../../../src/channel/response.js';
import { energyCode } from '../../../src/codes/energy/code.js';
import { rateOneCode } from '../../../src/codes/rate-one/code.js';
import { scalableCode } from '../../../src/codes/scalable/code.js';
import { alphabetOf, type Code, noiseDensity, symbolsPerBlock } from '../../../src/core/code.js';
import { type BlockDecoder, createDecoder } from '../../../src/core/decode.js';
import { encode } from '../../../src/core/encode.js';
import { createRandom, randomIndex } from '../../../src/core/random.js';
import { crossCorrelate, detectEnergies } from '../../../src/receiver/detectors.js';
import { branchGains, type FrontEnd } from '../../../src/receiver/front-end.js';
import { transmit } from '../../../src/receiver/transmit.js';
import {
  type DecisionVariables,
  demodulate,
  modulate,
  propagate,
} from '../../../src/receiver/waveform/index.js';

interface Link {
  readonly code: Code;
  readonly frontEnd: FrontEnd;
  readonly rays: Rays;
  readonly snrDb: number;
  decide(decoder: BlockDecoder, heard: DecisionVariables, channel: number[]): Int32Array;
}

/** The symbol error rate through sampled waveforms, or without `sampleNs` through `transmit`. */
function errorRate(link: Link, count: number, sampleNs?: number): number {
  const { code, frontEnd, rays, snrDb } = link;
  const random = createRandom('levels', code.name, String(sampleNs));
  const symbols = Array.from({ length: count }, () => randomIndex(random, alphabetOf(code)));
  const blocks = encode(code, symbols);
  const noise = { noiseDensity: noiseDensity(code, snrDb), random };
  const links = Array.from({ length: code.tx }, () => [rays]);
  const channel = links.flatMap(() => [...branchGains(rays, frontEnd)]);
  const options = { ...frontEnd, slotNs: 2, frameNs: 2 * code.slots, sampleNs };
  const heard = sampleNs
    ? demodulate(code, propagate(modulate(code, blocks, options), links, noise), options)
    : { received: transmit(code, blocks, channel, noise), branches: channel.length / code.tx };
  const decided = link.decide(createDecoder(code, { branches: heard.branches }), heard, channel);
  return symbols.filter((symbol, i) => symbol !== decided[i]).length / count;
}

const coherent: Link['decide'] = (decoder, { received }, channel) =>
  decoder.decode(received, channel);
const ECHO = { delaysNs: [0, 0.37], real: [0.8, -0.6] };
const scalable = scalableCode({ ppm: 3, theta: 2 });
const energy = energyCode();
const RECEIVERS = [
  {
    receiver: 'Rake',
    scenario: { code: 'rate-one', ppm: 2, fingers: 2 },
    code: rateOneCode({ ppm: 2 }),
    frontEnd: { fingers: 2, spacingNs: 1 },
    snrDb: 3,
    decide: coherent,
  },
  {
    receiver: 'cross-correlator',
    scenario: { code: 'scalable', ppm: 3, theta: 2, window: 0.8 },
    code: scalable,
    frontEnd: { windowNs: 0.8 },
    snrDb: 8,
    decide: (decoder, heard) =>
      decoder.decodeCorrelations(crossCorrelate(scalable, heard.received, heard)),
  },
  {
    receiver: 'energy detector',
    scenario: { code: 'energy', window: 0.8 },
    code: energy,
    frontEnd: { windowNs: 0.8 },
    snrDb: 7,
    decide: (decoder, heard) =>
      decoder.decodeEnergies(detectEnergies(energy, heard.received, heard)),
  },
] satisfies (Omit<Link, 'rays'> & { receiver: string; scenario: object })[];

describe('the error rate', () => {
  it.each(RECEIVERS)('of the $receiver is the same at all three levels', async (receiver) => {
    const link = { ...receiver, rays: ECHO };
    const [few, many] = [6000, 30_000];
    const sampled = errorRate(link, few, 0.05);
    const direct = errorRate(link, many);
    const channel = { name: 'echo', draw: () => ECHO };
    const scenario = { ...link.scenario, channel, snr: [link.snrDb], precision: 0.02 };
    const [point] = (await simulate({ ...scenario, threads: 1 })).curves[0].points;
    // Errors come in pairs within a block, or across two of a differential code.
    const together = symbolsPerBlock(link.code) + (link.code.differential ? 2 : 0);
    const variance = together * direct * (1 - direct);
    const kernelVariance = ((point.serHigh - point.serLow) / 4) ** 2;
    expect(direct).toBeGreaterThan(0.1);
    expect(Math.abs(sampled - direct)).toBeLessThan(
      3.5 * Math.sqrt(variance / few + variance / many),
    );
    expect(Math.abs(point.ser - direct)).toBeLessThan(
      3.5 * Math.sqrt(kernelVariance + variance / many),
    );
  });

  it.each([0.05, 0.031, 0.02])(
    'of coherent 2-PPM at 6 dB is 0.0230, at %f ns a sample',
    (sampleNs) => {
      const code = rateOneCode({ tx: 1, ppm: 2 });
      const rays = { delaysNs: [0], real: [1] };
      const count = 20_000;
      const rate = errorRate(
        { code, frontEnd: { fingers: 1 }, rays, snrDb: 6, decide: coherent },
        count,
        sampleNs,
      );
      expect(Math.abs(rate - 0.023)).toBeLessThan(3.5 * Math.sqrt((0.023 * 0.977) / count));
    },
  );
});
