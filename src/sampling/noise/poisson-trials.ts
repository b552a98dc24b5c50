import { judgeOf } from '../../chain/judge.js';
import { photonsPerDeviation } from '../../chain/light.js';
import { photonChannel } from '../../chain/photon-trials.js';
import type { LoadedChain, Report, Trials } from '../../chain/trials.js';
import { photonRuleOf } from '../../codes/photon/decoders.js';
import { PhotonMetric, type PhotonRule } from '../../codes/photon/metric.js';
import { cellCount } from '../../core/codeword.js';
import { drawCounts } from '../../core/poisson.js';
import { type Random, randomIndex } from '../../core/random.js';
import { nextState } from '../../core/state.js';
import { CellShifts } from './poisson-shifts.js';
import { RivalMixture } from './poisson-tilt.js';

/** The share of the blocks that keep their true counts. Of a differential pair, one mostly errs alone. */
const DEFENSIVE = 0.1;
const DEFENSIVE_IN_PAIRS = 0.5;
const MOST_RIVALS = 2 ** 16;
/** Between two likelihoods, this tilt gives Bhattacharyya's bound. */
const HALFWAY = 0.5;
/** A decoder that is worse than the rule which guides its counts errs at a gentler tilt. */
const STAND_IN_STRENGTHS = [1, 0.7, 0.45];
/** For such a decoder, the share of the biased blocks in which cells are shifted without a rival. */
const SHIFTED = 0.5;

/** Draws the counts of one block, and returns their true density over the one drawn from. */
type BlockDraw = (
  word: number,
  channel: Float64Array,
  counts: Float64Array,
  random: Random,
) => number;

function blockProposal(
  { chain: { code, setup } }: LoadedChain,
  known: PhotonRule | undefined,
): BlockDraw {
  const { branches, background = 0 } = setup;
  const rules: PhotonRule[] = known ? [known] : ['ml', 'count'];
  const strengths = known ? [1] : STAND_IN_STRENGTHS;
  const defensive = code.differential ? DEFENSIVE_IN_PAIRS : DEFENSIVE;
  const means = new Float64Array(cellCount(code) * branches);
  const guides = rules.map((rule) => {
    const metric = new PhotonMetric(code, rule, branches, background);
    return { metric, mixtures: strengths.map(() => new RivalMixture(metric, means.length)) };
  });
  const all = guides.flatMap(({ mixtures }) => mixtures);
  const shifts = known ? undefined : new CellShifts(means, branches, guides[0].metric.background);
  return (word, channel, counts, random) => {
    for (const { metric, mixtures } of guides) {
      metric.setChannel(channel);
      metric.meansOf(word, means);
      const theta = metric.rule === 'ml' ? HALFWAY : mixtures[0].bestTheta(word, means);
      for (let i = 0; i < mixtures.length; i++) mixtures[i].aim(word, means, strengths[i] * theta);
    }
    shifts?.aim();
    if (random() < defensive) counts.set(means);
    else if (shifts && random() < SHIFTED) shifts.pickMeans(random, counts);
    else all[randomIndex(random, all.length)].pickMeans(random, counts);
    drawCounts(counts, 0, random);
    let ratio = 0;
    for (const mixture of all) ratio += mixture.densityRatio(counts) / all.length;
    if (shifts) ratio = (1 - SHIFTED) * ratio + SHIFTED * shifts.densityRatio(counts);
    return 1 / (defensive + (1 - defensive) * ratio);
  };
}

/**
 * Trials whose counts are tilted towards the rivals of the word sent. Each weighs the true density
 * over that of the whole mixture, so the estimate is unbiased whatever the decoder does. A decoder
 * of another rule than these two is guided by both, and also gets its cells shifted one by one.
 */
export function tiltedPhotonTrials(loaded: LoadedChain): Trials[] {
  const { chain } = loaded;
  const { code, decoder, setup, blocks } = chain;
  if (code.recursion || code.size > MOST_RIVALS) return [];
  const rule = photonRuleOf(decoder);
  const draw = blockProposal(loaded, rule);
  const judge = judgeOf(loaded);
  const channelOf = photonChannel(loaded);
  const length = cellCount(code) * setup.branches;
  const counts = new Float64Array(blocks * length);
  const [first, second] = [counts.subarray(0, length), counts.subarray(length)];
  const sent = new Int32Array(1);
  const unknown = new Float64Array(0);
  const deviation = photonsPerDeviation(chain);
  const scorings = { ml: 3, count: 14, other: 24 }[rule ?? 'other'];
  const trials: Trials = {
    cost:
      500 +
      blocks *
        ((rule ? 30 : 300) * length +
          scorings * (100 + code.size * (12 + 2 * code.tx * code.durations))),
    run(count, _sigma, random, report) {
      let weight = 0;
      const weighted: Report = (trial, symbolErrors, bitErrors) => {
        if (weight > 0) report(trial, weight * symbolErrors, weight * bitErrors);
      };
      for (let trial = 0; trial < count; trial++) {
        const channel = channelOf(trial);
        const state = randomIndex(random, code.size);
        sent[0] = code.differential ? randomIndex(random, code.size) : state;
        weight = draw(state, channel, first, random);
        if (code.differential)
          weight *= draw(nextState(code, state, sent[0]), channel, second, random);
        judge(
          trial,
          counts,
          decoder.coherent ? channel : unknown,
          sent,
          deviation,
          random,
          weighted,
        );
      }
    },
  };
  return [trials];
}
