import { powerOfTwoWithin, SMALLEST_POOL } from '../chain/pools.js';
import type { Trials } from '../chain/trials.js';
import type { Plan } from './batch.js';
import { NO_TILT, type Rung, type Survey, survey } from './pilot.js';
import { planRoulette } from './roulette.js';
import type { Sampler } from './sampler.js';

/** Above this error rate the plain method is quick, and `auto` keeps to it. */
const COMMON = 3e-3;
/** Below this, a point is left to the plain method, which gives an upper bound. */
const NEGLIGIBLE = 1e-30;
/** A batch takes about this many nanoseconds at least, unless it sees this many errors sooner. */
const BATCH_COST = 1e6;
const BATCH_ERRORS = 32;
/** The relative variance that a batch aims at under importance sampling, as pilots reckon it. */
const BATCH_VARIANCE = 0.03;
/** A pilot is run again, longer, below this evidence, and is not believed below a third of it. */
const EVIDENCE = 24;
/** A longer pilot spends at most about this many nanoseconds on one tilt. */
const RUNG_COST = 3e7;

function inFours(count: number, min: number, max: number): number {
  return 4 * Math.ceil(Math.min(max, Math.max(min, count)) / 4);
}

function planOf(
  sampler: Sampler,
  trials: Trials,
  count: number,
  poolSize: number,
  mixture: readonly Rung[],
  growth = 1,
): Omit<Plan, 'method' | 'biasedNoise' | 'weak'> {
  const parts = [...new Set(mixture)].map((rung) => ({
    ...rung,
    trials: mixture.filter((other) => other === rung).length * count,
  }));
  const total = count * mixture.length;
  // Four trials send the same word, and only the part without a tilt speaks for all channels.
  const unbiased = parts.find((part) => part.tilt === 0)?.trials ?? 0;
  return {
    poolSize,
    parts,
    symbols: total * sampler.symbolsPerTrial,
    independent: sampler.pools.fixed ? unbiased / 4 : Math.min(poolSize, unbiased / 4),
    cost: 2e4 + poolSize * sampler.pools.cost * growth + total * trials.cost,
  };
}

function plainPlan(sampler: Sampler, trials: Trials, ser: number): Plan {
  const { capacity, cost } = sampler.pools;
  // Links get a fifth of the time, which is within a small factor of the best share at any SNR.
  const usual = Math.max(BATCH_COST, 4 * capacity * cost) / trials.cost;
  const enough = Math.max(64, BATCH_ERRORS / (ser * sampler.symbolsPerTrial));
  const count = inFours(Math.min(usual, enough), 4, 2 ** 20);
  const poolSize = powerOfTwoWithin(count / 4, SMALLEST_POOL, capacity);
  const sizes = planOf(sampler, trials, count, poolSize, [NO_TILT]);
  return { method: 'plain', biasedNoise: false, weak: 0, ...sizes };
}

/** Call it while the pilot's links are in the pools. */
function importancePlan(
  sampler: Sampler,
  trials: Trials,
  { mixture, spread }: Survey,
  snrDb: number,
  biasedNoise: boolean,
): Plan {
  const { pools } = sampler;
  const tilt = mixture.reduce((sum, rung) => sum + rung.tilt, 0) / mixture.length;
  const {
    weak,
    growth,
    spread: linkSpread,
  } = planRoulette(pools, tilt / sampler.sigma(snrDb) ** 2);
  const fullPool = powerOfTwoWithin(
    pools.capacity / growth,
    Math.min(256, pools.capacity),
    pools.capacity,
  );
  // Time is best shared between links and trials as the roots of their variances times their costs.
  const asLong = Math.max(BATCH_COST / 2, fullPool * pools.cost * growth) / trials.cost;
  const balanced = Math.sqrt((asLong * spread * fullPool) / (linkSpread + 1e-9));
  const total = Math.min(3 * asLong, Math.max(asLong / 5, balanced));
  // Where the fewest batches allowed would be far more precise than needed, they are made smaller.
  const variance = spread / total + linkSpread / fullPool;
  const share = powerOfTwoWithin((2 * variance) / BATCH_VARIANCE, pools.fixed ? 1 / 16 : 1 / 4, 1);
  const poolSize = Math.max(SMALLEST_POOL, share * fullPool);
  const count = inFours((share * total) / mixture.length, 4, 2 ** 17);
  const sizes = planOf(sampler, trials, count, poolSize, mixture, growth);
  return { method: 'importance', biasedNoise, weak, ...sizes };
}

/** Chooses a point's method and batch size by a pilot run. */
export function planPoint(sampler: Sampler, snrDb: number): Plan {
  const { chain, pools } = sampler;
  const { method, estimate, links } = chain.settings;
  const trials = sampler.plainTrials(snrDb);
  const few = inFours(BATCH_COST / 8 / trials.cost, 16, 1024);
  const probe = sampler.start(snrDb, 'probe', Math.min(pools.capacity, 128));
  const { ser, evidence } = survey(sampler, trials, 2 * few, snrDb, probe, 0);
  const plain = plainPlan(sampler, trials, ser);
  if (method === 'plain' || (method === 'auto' && ser >= 2 * COMMON && evidence >= 4)) return plain;

  const varies = chain.fading !== undefined || !pools.fixed;
  const tilted = varies && links !== 'sets' && (chain.failsWhenWeak || method === 'importance');
  if (varies && !tilted && method === 'auto') return plain;
  const steepest = tilted ? Number.POSITIVE_INFINITY : 0;
  const random = sampler.start(snrDb, 'pilot', pools.capacity);
  let found = survey(sampler, trials, few, snrDb, random, steepest);
  for (const [growth, enough] of [
    [8, EVIDENCE],
    [48, EVIDENCE / 3],
  ]) {
    if (found.evidence >= enough || growth * few * trials.cost > RUNG_COST) break;
    const reach =
      found.ser > 0 ? 1.5 * Math.max(...found.mixture.map(({ tilt }) => tilt)) : steepest;
    found = survey(sampler, trials, growth * few, snrDb, random, reach);
  }
  const believed = found.evidence >= EVIDENCE / 3;
  if (believed && method === 'auto' && (!tilted || found.ser >= COMMON)) {
    return plainPlan(sampler, trials, found.ser);
  }

  // Where even weak links seldom err, the fading is mild and the noise has to do it.
  const noisy = !(believed && tilted) && estimate === 'simulation' && sampler.noiseTrials();
  if (noisy) {
    const biased = survey(
      sampler,
      noisy,
      inFours(RUNG_COST / noisy.cost, 8, tilted ? 48 : 256),
      snrDb,
      random,
      steepest,
    );
    if (biased.ser > NEGLIGIBLE) return importancePlan(sampler, noisy, biased, snrDb, true);
  }
  return tilted && found.ser > NEGLIGIBLE
    ? importancePlan(sampler, trials, found, snrDb, false)
    : plain;
}
