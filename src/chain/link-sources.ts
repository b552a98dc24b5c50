// The ways in which pools get their links.
import type { ChannelModel } from '../channel/channel.js';
import { processOf } from '../channel/clusters.js';
import { alignResponse } from '../channel/response.js';
import { InputError } from '../core/errors.js';
import { createRandom, type Random, randomIndex } from '../core/random.js';
import { loadClusters } from '../kernels/channels.js';
import type { Kernels } from '../kernels/instance.js';
import { LinkStore } from '../kernels/links.js';
import { combOf } from '../receiver/front-end.js';
import type { Bank } from './bank.js';
import type { Chain } from './chain.js';

/** The links in the pools, each list as [pool][place]. */
export interface PoolContents {
  /** The places in one pool. */
  readonly size: number;
  /** Indices of stored links. */
  readonly members: Int32Array;
  /** The energy of a pulse in each link's gains. */
  readonly energies: Float32Array;
  /** Each link's weight, which is 1 but under a bias towards weak links. */
  readonly weights: Float32Array;
  readonly isWeighted: boolean;
}

export interface LinkSource {
  /** The floats in a stored link. */
  readonly length: number;
  /** About how many nanoseconds a link takes. */
  readonly cost: number;
  /** As in `Pools`. */
  readonly fixed?: boolean;
  readonly aimAt?: (weak: number) => void;
  open(capacity: number): {
    links: LinkStore;
    draw(contents: PoolContents, random: Random): void;
  };
}

/** Writes one link, and returns its energy. */
type DrawLink = (out: Float32Array, random: Random) => number;

/** Links that need arranging are drawn in runs of this many taps, which stay in the cache. */
const TAPS_A_CALL = 2 ** 15;

/** Pools in which every link is drawn anew, one at a time. */
function freshLinks(
  kernels: Kernels,
  pools: number,
  length: number,
  cost: number,
  drawLink: DrawLink,
): LinkSource {
  return {
    length,
    cost,
    open(capacity) {
      const links = new LinkStore(kernels, pools * capacity, length);
      const draw = ({ members, energies }: PoolContents, random: Random): void => {
        for (let i = 0; i < members.length; i++) {
          members[i] = i;
          energies[i] = drawLink(links.link(i), random);
        }
      };
      return { links, draw };
    },
  };
}

/** Pools that hold one link each: that of `writers` for their number, modulo its length. */
function fixedLinks(kernels: Kernels, length: number, writers: readonly DrawLink[]): LinkSource {
  return {
    length,
    cost: 0,
    fixed: true,
    open() {
      const links = new LinkStore(kernels, writers.length, length);
      const stored = writers.map((write, i) => write(links.link(i), createRandom('fixed')));
      const draw = ({ size, members, energies }: PoolContents): void => {
        for (let first = 0; first < members.length; first += size) {
          members.fill((first / size) % stored.length, first, first + size);
          energies.fill(stored[members[first]], first, first + size);
        }
      };
      return { links, draw };
    },
  };
}

/** Turns the kernel's taps of one link into its gains, and returns their energy. */
interface Arrangement {
  readonly taps: number;
  toGains(taps: Float32Array, out: Float32Array): number;
}

/** Links from the cluster kernel. It writes those that need no arranging straight into the pools. */
function clusterLinks(
  kernels: Kernels,
  pools: number,
  length: number,
  arrangement?: Arrangement,
): LinkSource['open'] {
  return (capacity) => {
    const links = new LinkStore(kernels, pools * capacity, length);
    const most = arrangement ? Math.ceil(TAPS_A_CALL / arrangement.taps) : capacity;
    const taps = arrangement ? new LinkStore(kernels, most, arrangement.taps) : links;

    const draw = ({ size, members, energies, weights }: PoolContents): void => {
      for (let first = 0; first < members.length; ) {
        const count = Math.min(most, size - (first % size));
        const drawn = taps.drawClusters(arrangement ? 0 : first, count);
        energies.set(drawn.energies, first);
        weights.set(drawn.weights, first);
        for (let i = 0; i < count; i++, first++) {
          members[first] = first;
          if (arrangement) energies[first] = arrangement.toGains(taps.link(i), links.link(first));
        }
      }
    };
    return { links, draw };
  };
}

function modelLinks(
  kernels: Kernels,
  chain: Chain,
  model: ChannelModel,
  pools: number,
  length: number,
): LinkSource {
  const { observation, settings, code, fading } = chain;
  if (fading[0]?.kind === 'normal') {
    const [size] = model.draw(createRandom('fixed')).real as number[];
    const part = (taps: number[]): DrawLink => {
      return (out) => observation.toGains(taps, out);
    };
    const half = Math.abs(size) * Math.SQRT1_2;
    return fixedLinks(kernels, length, [part([half, 0]), part([0, half])]);
  }
  const turns = code.complex && model.zeroMean;
  const drawLink: DrawLink = (out, random) => {
    const response = model.draw(random);
    let taps = observation.taps(settings.align === false ? response : alignResponse(response));
    if (turns) {
      const angle = 2 * Math.PI * random();
      const size = Math.hypot(taps[0], taps[1] ?? 0);
      taps = [size * Math.cos(angle), size * Math.sin(angle)];
    }
    const energy = observation.toGains(taps, out);
    if (energy <= 1e6) return energy;
    throw new InputError(`the energy of a ${model.name} link`, energy, 'at most 1e6');
  };
  if (model.fixed && !turns) return fixedLinks(kernels, length, [drawLink]);
  const random = createRandom('cost');
  const rays = Array.from({ length: 8 }, () => model.draw(random).real.length);
  const cost = 1000 + (rays.reduce((a, b) => a + b) / rays.length) * (100 + length);
  return freshLinks(kernels, pools, length, cost, drawLink);
}

function measuredShares(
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

/** For each pool, the responses that it may take in this batch, with their copies of other signs. */
export function shares(
  chain: Chain,
  count: number,
  pools: number,
  random: Random,
): readonly (readonly number[])[] {
  const measured = chain.bank?.measured ?? count;
  const lists = measuredShares(chain, measured, pools, random);
  if (measured === count) return lists;
  return lists.map((list) =>
    Array.from(
      { length: (list.length * count) / measured },
      (_, i) => list[i % list.length] + measured * Math.floor(i / list.length),
    ),
  );
}

function measuredLinks(kernels: Kernels, chain: Chain, bank: Bank, pools: number): LinkSource {
  const count = bank.energies.length;
  const length = bank.gains.length / count;
  const draw = ({ size, members, energies }: PoolContents, random: Random): void => {
    const lists = shares(chain, count, pools, random);
    for (let i = 0; i < size; i++) {
      const together = random();
      for (let pool = 0; pool < pools; pool++) {
        const place = chain.settings.links === 'sets' ? together : random();
        const response = lists[pool][Math.floor(place * lists[pool].length)];
        members[pool * size + i] = response;
        energies[pool * size + i] = bank.energies[response];
      }
    }
  };
  return {
    length,
    cost: 0,
    open() {
      const links = new LinkStore(kernels, count, length);
      links.values.set(bank.gains);
      return { links, draw };
    },
  };
}

/** Where the pools of a chain get their links from. */
export function linkSourceOf(kernels: Kernels, chain: Chain, pools: number): LinkSource {
  const { model, bank, observation, settings, width } = chain;
  if (bank) return measuredLinks(kernels, chain, bank, pools);
  if (!model) throw new TypeError('a chain has a model or a bank');
  const { comb = combOf(observation.frontEnd), tail = 0 } = observation;
  const length = observation.rows * width + tail;
  const clusters = processOf(model);
  if (!clusters) return modelLinks(kernels, chain, model, pools, length);
  const shiftsNs = observation.coupling?.shiftsNs ?? [0];
  const { cost, aimAt } = loadClusters(kernels, clusters, settings.align ?? true, comb, shiftsNs);
  const arranged = observation.coupling !== undefined || tail > 0;
  const arrangement = { taps: shiftsNs.length * comb.count, toGains: observation.toGains };
  return {
    length,
    cost: cost + (arranged ? 300 + 3 * length : 0),
    // The energy in a finer comb than the receiver's says little of what that captures.
    aimAt: tail > 0 ? undefined : aimAt,
    open: clusterLinks(kernels, pools, length, arranged ? arrangement : undefined),
  };
}
