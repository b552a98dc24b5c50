// Whether a chain errs without noise on channels that vanish in a direction. Such errors may be rare
// at a low SNR and rule at a high one, so they are looked for on channels that are made for the purpose.
import type { Pools } from '../../chain/pools.js';
import type { Trials } from '../../chain/trials.js';
import { normal, type Random, randomIndex } from '../../core/random.js';
import type { DirectionFamily } from './directions.js';
import { stageTilt } from './tilts.js';

/** The noise, against a link's amplitude, and a tilt that takes a direction below it. */
const FAINT_NOISE = 1e-4;
const TILT = 4;
/** Rough nanoseconds for a family, and its least and most trials. */
const TEST_COST = 1e6;
const FEWEST_TRIALS = 256;
const MOST_TRIALS = 4096;
const SETS = 16;

/**
 * Every antenna gets the same link of the pools, with normal gains under a steep tilt. `signed` is
 * false where the trials cannot take a negative gain.
 */
export function errsWithoutNoise(
  pools: Pools,
  trials: Trials,
  family: DirectionFamily,
  signed: boolean,
  random: Random,
): boolean {
  const { sets, contents } = pools;
  const { parts } = sets.layout;
  const byEnergy = [...contents.energies.keys()].sort(
    (a, b) => contents.energies[a] - contents.energies[b],
  );
  const median = byEnergy[byEnergy.length >> 1];
  const links = parts > 1 ? [0, 1] : [contents.members[median]];
  const meanEnergy = contents.energies[median] || 1;
  const sigma = FAINT_NOISE * Math.sqrt(meanEnergy);
  const scale = {
    shapes: links.map((link) => sets.links.link(link).slice()),
    meanSquare: 1,
    meanEnergy,
  };
  const { stages } = stageTilt(
    sets,
    [family],
    { family: 0, tilt: TILT, weak: 0, boldness: 0 },
    sigma,
    scale,
  );
  const gains = new Float64Array(pools.count);
  const total = Math.min(MOST_TRIALS, Math.max(FEWEST_TRIALS, TEST_COST / trials.cost));
  const repeats = Math.ceil(total / FEWEST_TRIALS);
  let erred = false;
  for (let done = 0; done < total && !erred; done += SETS * repeats) {
    for (let trial = 0; trial < SETS; trial++) {
      const set = stages(randomIndex(random, family.directions.length));
      for (let pool = 0; pool < pools.count; pool++) {
        const { form = [0], earlier = [], couplings } = set[pool] ?? {};
        const precision = 1 + 2 * Math.max(form[0], 0);
        const pull = earlier.reduce((sum, other, k) => sum + couplings[k] * gains[other], 0);
        const gain = (2 * pull) / precision + normal(random) / Math.sqrt(precision);
        gains[pool] = signed ? gain : Math.abs(gain);
        sets.put(trial, pool, links[pool % parts], gains[pool] / sigma);
      }
    }
    const report = (_: number, symbolErrors: number): void => {
      erred ||= symbolErrors > FAINT_NOISE;
    };
    for (let i = 0; i < repeats; i++) trials.run(SETS, sigma, random, report, 0);
  }
  return erred;
}
