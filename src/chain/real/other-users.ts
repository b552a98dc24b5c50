import { processOf } from '../../channel/clusters.js';
import { alignResponse, type ImpulseResponse } from '../../channel/response.js';
import { type Random, randomIndex } from '../../core/random.js';
import { loadClusters } from '../../kernels/channels.js';
import { Kernels } from '../../kernels/instance.js';
import { LinkStore } from '../../kernels/links.js';
import { BlockTable } from '../../kernels/real/blocks.js';
import type { RealReceiver } from '../../kernels/real/receiver.js';
import { randomBlocks } from '../../receiver/real/streams.js';
import type { ResponseTable } from '../../receiver/real/table.js';
import type { Chain } from '../chain.js';
import { shares } from '../link-sources.js';
import type { LoadedChain } from '../trials.js';

/** Each other user has an antenna set of its own, within this many floats for all. */
const FLOAT_BUDGET = 2 ** 24;
const FEWEST_SETS = 4;
/** Of a code that has no table, this many blocks are drawn with each new lot of links. */
const SAMPLED_BLOCKS = 128;

export interface OtherUsers {
  /** Draws new links, and a new sample of blocks if the code has no table. */
  renew(random: Random): void;
  /** About how many nanoseconds that takes. */
  readonly cost: number;
}

type Coefficients = Float32Array | Float64Array;
/** Draws the coefficients of `count` links, numbered [set][tx][rx]. */
type DrawLinks = (random: Random, take: (index: number, link: Coefficients) => void) => void;

/** The link kernel holds one comb, so other users' links come from a second, which a thread shares. */
let spare: { table: ResponseTable; kernels: Kernels; links: LinkStore } | undefined;

function clusterLinks(chain: Chain, table: ResponseTable, count: number): DrawLinks | undefined {
  const { model, settings, real } = chain;
  const process = model && processOf(model);
  if (!process) return undefined;
  const length = (real?.taps.parts ?? 1) * table.comb.count;
  return (random, take) => {
    if (spare?.table !== table) {
      spare?.kernels.release();
      const kernels = new Kernels();
      loadClusters(kernels, process, settings.align ?? true, table.comb, [0]);
      spare = { table, kernels, links: new LinkStore(kernels, count, length) };
    }
    spare.kernels.seed(random);
    spare.links.drawClusters(0, count);
    for (let i = 0; i < count; i++) take(i, spare.links.link(i));
  };
}

function measuredLinks(
  chain: Chain,
  responses: readonly ImpulseResponse[],
  table: ResponseTable,
  count: number,
): DrawLinks {
  const pairs = chain.code.tx * chain.settings.rx;
  const kept = new Map<number, Coefficients>();
  return (random, take) => {
    const lists = shares(chain, responses.length, pairs, random);
    for (let i = 0, place = 0; i < count; i++) {
      const list = lists[i % pairs];
      if (i % pairs === 0 || chain.settings.links !== 'sets')
        place = randomIndex(random, list.length);
      const link =
        kept.get(list[place]) ?? Float32Array.from(table.coefficients(responses[list[place]]));
      if (kept.size * link.length < FLOAT_BUDGET) kept.set(list[place], link);
      take(i, link);
    }
  };
}

function modelLinks({ model, settings }: Chain, table: ResponseTable, count: number): DrawLinks {
  return (random, take) => {
    for (let i = 0; model && i < count; i++) {
      const response = model.draw(random);
      take(i, table.coefficients(settings.align === false ? response : alignResponse(response)));
    }
  };
}

/** Loads the other users into the receiver. Their shadowing, words and offsets are fresh in each trial. */
export function loadOtherUsers(
  { chain, kernels }: LoadedChain,
  receiver: RealReceiver,
  codewords: BlockTable | undefined,
  pulsesOfBlock: number,
): OtherUsers | undefined {
  const { code, settings, bank, blocks, real } = chain;
  if (!real?.others) return undefined;
  const { table } = real.others;
  const pairs = code.tx * settings.rx;
  const affordable = Math.floor(FLOAT_BUDGET / (pairs * table.comb.count));
  const sets = Math.max(1, Math.min(affordable, Math.max(FEWEST_SETS, real.others.count)));
  const count = sets * pairs;
  const drawLinks = bank?.responses
    ? measuredLinks(chain, bank.responses, table, count)
    : (clusterLinks(chain, table, count) ?? modelLinks(chain, table, count));
  const sampled = SAMPLED_BLOCKS + blocks;
  const sent =
    codewords ?? new BlockTable(kernels, code.durations, sampled, sampled * pulsesOfBlock);
  receiver.loadOthers(sets, sent, code.recursion !== undefined);
  return {
    renew(random) {
      drawLinks(random, (index, link) => table.write(link, receiver.otherLink(index)));
      if (!codewords) sent.write(randomBlocks(code, sampled, random));
    },
    cost: count * (500 + (bank ? 1 : 6) * table.comb.count) + (codewords ? 0 : 1000 * sampled),
  };
}
