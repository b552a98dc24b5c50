// What a peer is asked to do, and what it answers.

import type { Chain } from '../../src/chain/chain.js';
import { prepareCurves } from '../../src/chain/prepare/curves.js';
import { symbolsPerBlock } from '../../src/core/code.js';
import { platform } from '../../src/node/platform.js';
import { planPoint } from '../../src/sampling/plan.js';
import { Sampler } from '../../src/sampling/sampler.js';
import type { BenchLink } from '../links.js';

/** Links in each antenna's pool. Peers take smaller batches than we do, to get enough of them. */
const POOL = 64;

/**
 * A trial is one decision on one antenna set: a link from each antenna's pool, freshly shadowed.
 * A batch draws fresh pools. After one batch to warm up, a peer runs batches for `seconds`.
 */
export interface PeerJob {
  readonly chain: Chain;
  /** The standard deviation of the noise. */
  readonly sigma: number;
  readonly pool: number;
  /** The trials of a batch for each link in a pool. Flat fading is drawn afresh for each trial. */
  readonly reuse: number;
  readonly seconds: number;
  readonly seed: number;
}

export interface PeerRun {
  readonly seconds: number;
  readonly batchTrials: number;
  /** The symbol errors of each batch. */
  readonly errors: readonly number[];
}

export interface Peer {
  readonly name: string;
  readonly version: string;
  /** Whether it is too slow to see errors at 1e-3. */
  readonly slow?: boolean;
  run(job: PeerJob): PeerRun;
}

export function batchTrials({ pool, reuse }: PeerJob): number {
  return Math.round(pool * reuse);
}

export function batchSymbols({ chain }: PeerJob, run: PeerRun): number {
  return run.batchTrials * symbolsPerBlock(chain.code);
}

/** The job that reuses each link as often as our own plan for this point does. */
export async function planJob(scenario: BenchLink, seconds: number): Promise<PeerJob> {
  const [{ chain }] = await prepareCurves([{ ...scenario, method: 'plain' }], platform);
  const sampler = new Sampler(chain);
  const { symbols, poolSize } = planPoint(sampler, scenario.snr);
  const reuse = symbols / sampler.symbolsPerTrial / poolSize;
  return { chain, sigma: sampler.sigma(scenario.snr), pool: POOL, reuse, seconds, seed: 1 };
}
