// The ways in which pools get their links.
import { clusterProcess } from '../channel/ieee-3a.js';
import { alignResponse } from '../channel/response.js';
import { InputError } from '../core/errors.js';
import { createRandom, type Random, randomIndex } from '../core/random.js';
import { loadClusters } from '../kernels/channels.js';
import type { Kernels } from '../kernels/instance.js';
import { combOf } from '../receiver/front-end.js';
import type { Bank } from './bank.js';
import type { Chain } from './chain.js';

/** Fills each pool with `size` links. See `Pools.fill`. */
type Fill = (size: number, random: Random, weak: number) => void;

/** Puts `count` links into place: their gains at `address`, and their energies. */
type Draw = (address: number, energies: number, count: number, random: Random) => void;

/** Links from the 802.15.3a kernel whose gains need arranging between slots. */
function drawCoupled(kernels: Kernels, { observation, width }: Chain, length: number): Draw {
  const tapCount = (observation.coupling?.shiftsNs.length ?? 1) * width;
  const taps = kernels.allocate(tapCount);
  const unused = kernels.allocate(1);
  return (address, energies, count) => {
    const drawn = kernels.floats(taps, tapCount);
    const gains = kernels.floats(address, count * length);
    const out = kernels.floats(energies, count);
    for (let i = 0; i < count; i++) {
      kernels.wasm.drawLinks(taps, unused, unused, 1, 0);
      out[i] = observation.toGains(drawn, gains.subarray(i * length, (i + 1) * length));
    }
  };
}

/** Links that the 802.15.3a kernel writes straight into the pools. */
function clusterPools(kernels: Kernels, length: number, pools: number, capacity: number): Fill {
  const { wasm } = kernels;
  const address = kernels.allocate(pools * capacity * length);
  return (size, _random, weak) => {
    const addresses = kernels.integers(wasm.poolLinks.value, pools * size);
    const logWeights = kernels.floats(wasm.poolLogWeights.value, pools * size);
    for (let first = 0; first < pools * size; first += size) {
      const [energies, weights] = [wasm.poolEnergies, wasm.poolLogWeights].map(
        ({ value }) => value + 4 * first,
      );
      const begun = wasm.drawLinks(address + 4 * first * length, energies, weights, size, weak);
      // Haldane's unbiased estimate of the chance to survive, when drawing until `size` have.
      const logSurvival = Math.log((size - 1) / (begun - 1));
      for (let i = first; i < first + size; i++) {
        addresses[i] = address + 4 * i * length;
        logWeights[i] += logSurvival;
      }
    }
  };
}

function drawByModel(kernels: Kernels, chain: Chain, length: number): [Draw, number] {
  const { model, observation, settings, code } = chain;
  if (!model) throw new TypeError('a measured channel has no model');
  const draw: Draw = (address, energies, count, random) => {
    const gains = kernels.floats(address, count * length);
    const out = kernels.floats(energies, count);
    for (let i = 0; i < count; i++) {
      const response = model.draw(random);
      let taps = observation.taps(settings.align === false ? response : alignResponse(response));
      if (code.complex && model.zeroMean) {
        // Links that are drawn only once get evenly spaced phases, of which a trial takes one at random.
        const angle = 2 * Math.PI * (model.fixed ? i / count : random());
        const size = Math.hypot(taps[0], taps[1] ?? 0);
        taps = [size * Math.cos(angle), size * Math.sin(angle)];
      }
      out[i] = observation.toGains(taps, gains.subarray(i * length, (i + 1) * length));
      if (!(out[i] <= 1e6))
        throw new InputError(`the energy of a ${model.name} link`, out[i], 'at most 1e6');
    }
  };
  const random = createRandom('cost');
  const rays = Array.from({ length: 8 }, () => model.draw(random).real.length);
  return [draw, 1000 + (rays.reduce((a, b) => a + b) / rays.length) * (100 + length)];
}

/** For each pool, the responses that it may take in this batch. */
function shares(
  chain: Chain,
  count: number,
  pools: number,
  random: Random,
): readonly (readonly number[])[] {
  const { links } = chain.settings;
  if (links !== undefined && links !== 'sets') return links;
  const all = Array.from({ length: count }, (_, i) => i);
  if (count < pools) return new Array(pools).fill(all);
  for (let i = count - 1; links !== 'sets' && i > 0; i--) {
    const other = randomIndex(random, i + 1);
    [all[i], all[other]] = [all[other], all[i]];
  }
  return Array.from({ length: pools }, (_, pool) => all.filter((_, i) => i % pools === pool));
}

function measuredPools(kernels: Kernels, chain: Chain, bank: Bank, pools: number): Fill {
  const address = kernels.storeFloats(bank.gains);
  const bytes = (4 * bank.gains.length) / bank.energies.length;
  return (size, random) => {
    const addresses = kernels.integers(kernels.wasm.poolLinks.value, pools * size);
    const energies = kernels.floats(kernels.wasm.poolEnergies.value, pools * size);
    const lists = shares(chain, bank.energies.length, pools, random);
    for (let i = 0; i < size; i++) {
      const together = random();
      for (let pool = 0; pool < pools; pool++) {
        const place = chain.settings.links === 'sets' ? together : random();
        const response = lists[pool][Math.floor(place * lists[pool].length)];
        addresses[pool * size + i] = address + response * bytes;
        energies[pool * size + i] = bank.energies[response];
      }
    }
  };
}

function modelPools(
  kernels: Kernels,
  chain: Chain,
  draw: Draw,
  pools: number,
  capacity: number,
): Fill {
  const length = chain.observation.rows * chain.width;
  const fixed = chain.model?.fixed ?? false;
  const stored = fixed ? capacity : pools * capacity;
  const address = kernels.allocate(stored * length);
  const drawn = kernels.allocate(stored);
  if (fixed) draw(address, drawn, stored, createRandom('fixed'));
  return (size, random) => {
    if (!fixed) draw(address, drawn, pools * size, random);
    const addresses = kernels.integers(kernels.wasm.poolLinks.value, pools * size);
    const energies = kernels.floats(kernels.wasm.poolEnergies.value, pools * size);
    const source = kernels.floats(drawn, stored);
    for (let i = 0; i < pools * size; i++) {
      const index = fixed ? randomIndex(random, stored) : i;
      addresses[i] = address + 4 * index * length;
      energies[i] = source[index];
    }
  };
}

/** Where a link's pools get their links from, and about how many nanoseconds one takes. */
export function linkSourceOf(
  kernels: Kernels,
  chain: Chain,
  pools: number,
): { cost: number; droppedShare?: number; open(capacity: number): Fill } {
  const { model, bank, observation, settings, width } = chain;
  const length = observation.rows * width;
  if (bank) return { cost: 0, open: () => measuredPools(kernels, chain, bank, pools) };
  if (!model?.clusters) {
    const [draw, cost] = drawByModel(kernels, chain, length);
    return {
      cost: model?.fixed ? 0 : cost,
      open: (capacity) => modelPools(kernels, chain, draw, pools, capacity),
    };
  }
  const shiftsNs = observation.coupling?.shiftsNs ?? [0];
  const { heard, rest } = loadClusters(
    kernels,
    clusterProcess(model.clusters),
    settings.align ?? true,
    combOf(observation.frontEnd),
    shiftsNs,
  );
  if (observation.coupling) {
    const draw = drawCoupled(kernels, chain, length);
    return {
      cost: heard + rest + 3 * length,
      open: (capacity) => modelPools(kernels, chain, draw, pools, capacity),
    };
  }
  return {
    cost: heard + rest,
    droppedShare: heard / (heard + rest),
    open: (capacity) => clusterPools(kernels, length, pools, capacity),
  };
}
