// Trials in which photons are counted.
import { photonRuleOf } from '../codes/photon/decoders.js';
import { LEAST_BACKGROUND } from '../codes/photon/metric.js';
import { brightnessOf, spotsOf } from '../codes/photon/spots.js';
import { cellCount } from '../core/codeword.js';
import { lightOf } from '../core/light.js';
import { drawCounts } from '../core/poisson.js';
import { loadPhotonRule } from '../kernels/photons.js';
import { addSignal } from '../receiver/transmit.js';
import { drawBlocks } from './decoder-trials.js';
import { judgeOf } from './judge.js';
import { photonsPerDeviation } from './light.js';
import type { LoadedChain, Trials } from './trials.js';

/** Gives a trial's mean counts for unit pulses, as [laser][aperture], always in the same array. */
export function photonChannel({ chain, sets }: LoadedChain): (trial: number) => Float64Array {
  const channel = new Float64Array(chain.code.tx * chain.setup.branches);
  const photons = photonsPerDeviation(chain);
  return (trial) => {
    sets.read(trial, channel);
    // A proposal may draw a negative gain, in a set whose weight is 0.
    for (let i = 0; i < channel.length; i++) channel[i] = Math.abs(channel[i]) * photons;
    return channel;
  };
}

function kernelTrials({ chain, kernels, sets }: LoadedChain): Trials | undefined {
  const { code, decoder, setup, settings } = chain;
  const rule = photonRuleOf(decoder);
  if (!rule || settings.estimate !== 'simulation') return undefined;
  const spots = spotsOf(code);
  // One beam on one aperture gives every photon the same weight, which then need not be known.
  const isPlain = spots.beams.length === code.tx && setup.branches === 1 && lightOf(code).even;
  const table = {
    ...spots,
    brightness: rule === 'count' || isPlain ? brightnessOf(spots, code.tx) : undefined,
    apertures: setup.branches,
    background: Math.max(setup.background ?? 0, LEAST_BACKGROUND),
    photons: photonsPerDeviation(chain),
  };
  const kernel = loadPhotonRule(kernels, code, table, sets.layout.capacity);
  if (!kernel) return undefined;
  return {
    cost: 5 + kernel.cost + 4 * code.tx * settings.rx,
    run: (count, _sigma, _random, report) => kernel.run(count, report),
  };
}

function decoderTrials(loaded: LoadedChain): Trials {
  const { chain } = loaded;
  const { code, decoder, setup } = chain;
  const judge = judgeOf(loaded);
  const channelOf = photonChannel(loaded);
  const blockLength = cellCount(code) * setup.branches;
  const counts = new Float64Array(chain.blocks * blockLength);
  const sent = new Int32Array(chain.words);
  const unknown = new Float64Array(0);
  const deviation = photonsPerDeviation(chain);
  return {
    cost: 500 + 30 * counts.length + 20 * chain.blocks * code.size,
    run(count, _sigma, random, report) {
      for (let trial = 0; trial < count; trial++) {
        const channel = channelOf(trial);
        counts.fill(0);
        for (const [t, block] of drawBlocks(chain, sent, random).entries()) {
          addSignal(code, block, channel, false, counts, t * blockLength);
        }
        drawCounts(counts, setup.background ?? 0, random);
        judge(trial, counts, decoder.coherent ? channel : unknown, sent, deviation, random, report);
      }
    },
  };
}

export function photonTrials(loaded: LoadedChain): Trials {
  return kernelTrials(loaded) ?? decoderTrials(loaded);
}
