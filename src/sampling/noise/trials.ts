import type { Chain } from '../../chain/chain.js';
import { deciderSource } from '../../chain/decider.js';
import { decoderTrials } from '../../chain/decoder-trials.js';
import { countErrors } from '../../chain/judge.js';
import type { LoadedChain, Trials } from '../../chain/trials.js';
import { plainArithmetic } from '../../core/arithmetic.js';
import { cellCount } from '../../core/codeword.js';
import { channelLength } from '../../core/decode.js';
import { type Random, randomIndex } from '../../core/random.js';
import type { Rule } from '../../core/rule.js';
import { noiseSource } from '../../kernels/noise.js';
import { formsOf } from './forms.js';
import { linearEvents } from './linear.js';
import type { PairwiseEvents } from './pairwise.js';
import { tiltedPhotonTrials } from './poisson-trials.js';
import { quadraticEvents } from './quadratic.js';

/** The share of the draws that keeps the true noise, and of the rivals that is picked evenly. */
const DEFENSIVE = 0.1;
const MOST_RIVALS = 4096;
/** For the rules whose terms, or whose tilts, grow as the square of the cells. */
const MOST_CELLS = 256;
/** A decoder that is worse than the rule which guides its noise errs at a gentler tilt. */
const STAND_IN_STRENGTHS = [0.55, 0.7, 0.85, 1];

function eventsOf(chain: Chain, rule: Rule): PairwiseEvents | undefined {
  const { code, setup } = chain;
  if (rule.kind === 'nearest') {
    const isSmall = code.size * cellCount(code) * setup.branches <= 2 ** 22;
    return isSmall && !code.recursion ? linearEvents(chain) : undefined;
  }
  if (setup.coupled || cellCount(code) > (rule.kind === 'energy' ? MOST_RIVALS : MOST_CELLS)) {
    return undefined;
  }
  const forms = formsOf(chain, rule);
  return forms && forms.count <= MOST_RIVALS ? quadraticEvents(chain, forms) : undefined;
}

/** The rules that could decode a code, one of each kind, and that send from the states that it does. */
function standInsFor({ code }: Chain): Rule[] {
  const general: Rule = code.differential ? { kind: 'pair', glrt: false } : { kind: 'energy' };
  const rules = [...code.decoders.flatMap(({ rule }) => rule ?? []), general, { kind: 'nearest' }];
  return (rules as Rule[]).filter(
    ({ kind }, i) =>
      rules.findIndex((other) => other.kind === kind) === i &&
      (kind === 'correlation') === Boolean(code.recursion),
  );
}

/** Picks a rival, the near ones more often, from their noise-free margins. These are overwritten. */
function pickRival(
  events: PairwiseEvents,
  signal: Float64Array,
  margins: Float64Array,
  random: Random,
): { rival: number; probability: number } {
  const nearest = plainArithmetic.argmax(margins, 0, margins.length);
  const gap = margins[nearest];
  // Chernoff's exponent for the nearest rival, taken to grow in step with the margin.
  const slope = gap < 0 ? events.tilt(nearest, signal).logMean(1) / gap : 0;
  let total = 0;
  for (let j = 0; j < margins.length; j++) {
    const isRival = margins[j] > Number.NEGATIVE_INFINITY;
    margins[j] = isRival ? events.prior(j) * Math.exp(slope * (margins[j] - gap)) : 0;
    total += margins[j];
  }
  const probabilityOf = (j: number): number =>
    ((1 - DEFENSIVE) * margins[j]) / total + DEFENSIVE / margins.length;
  let rival = 0;
  for (let rest = random() - probabilityOf(0); rest > 0 && rival < margins.length - 1; ) {
    rest -= probabilityOf(++rival);
  }
  return { rival, probability: probabilityOf(rival) };
}

/**
 * Trials with the noise tilted towards one rival. An error counts if that rival has the largest
 * margin, which shares all errors out among the rivals, so the estimate is unbiased whatever the
 * decoder does. Its weight is at most Chernoff's bound over the rival's probability.
 */
function biasedTrials(
  { chain, kernels, sets }: LoadedChain,
  events: PairwiseEvents,
  strengths: readonly number[],
): Trials {
  const { code, decoder, setup } = chain;
  const deciderAt = deciderSource(chain);
  const channel = new Float64Array(channelLength(code, setup));
  const known = new Float64Array(decoder.coherent ? channel.length : 0);
  const signal = new Float64Array(chain.blocks * cellCount(code) * setup.branches);
  const received = new Float64Array(signal.length);
  const fillNoise = noiseSource(kernels, signal.length);
  const margins = new Float64Array(events.rivals);
  const sent = new Int32Array(1);
  const decided = new Int32Array(1);
  return {
    cost: events.cost,
    run(count, sigma, random, report) {
      for (let trial = 0; trial < count; trial++) {
        sent[0] = events.send(sets.read(trial, channel), signal.fill(0), random);
        events.margins(signal, margins);
        const { rival, probability } = pickRival(events, signal, margins, random);
        const tilt = events.tilt(rival, signal);
        fillNoise(received);
        for (let i = 0; i < signal.length; i++) received[i] += signal[i];
        if (random() >= DEFENSIVE) {
          tilt.apply(received, strengths[randomIndex(random, strengths.length)]);
        }
        events.margins(received, margins);
        if (plainArithmetic.argmax(margins, 0, margins.length) !== rival) continue;
        // The events work in units of the noise, and a decoder may know its scale.
        for (let i = 0; i < received.length; i++) received[i] *= sigma;
        for (let i = 0; i < known.length; i++) known[i] = sigma * channel[i];
        deciderAt(sigma, random).decide(received, decided, known);
        const [symbolErrors, bitErrors] = countErrors(chain, sent, decided);
        if (symbolErrors === 0) continue;
        let ratio = 0;
        for (const strength of strengths) {
          ratio += Math.exp(strength * tilt.slope * margins[rival] - tilt.logMean(strength));
        }
        const weight =
          1 / (probability * (DEFENSIVE + ((1 - DEFENSIVE) * ratio) / strengths.length));
        if (weight > 0) report(trial, weight * symbolErrors, weight * bitErrors);
      }
    },
  };
}

/**
 * The ways to bias the noise of a chain whose usual trials are `plain`. A decoder's rule gives the
 * best one. Without that, each rule that suits the code gives one, and so does simply widening the
 * noise; the pilot finds which of them follows the decoder's errors.
 */
export function noiseProposals(loaded: LoadedChain, plain: Trials): Trials[] {
  const { chain } = loaded;
  const { coherence, frame, estimate, noise } = chain.settings;
  if (estimate !== 'simulation') return [];
  const isStill = (coherence ?? frame) === undefined;
  if (noise === 'poisson') return isStill ? tiltedPhotonTrials(loaded) : [];
  if (chain.real) return [plain.widened ?? []].flat();
  if (plain.tilted) return [plain.tilted];
  const hasRivals = isStill && chain.code.size <= MOST_RIVALS;
  const events = hasRivals && chain.decoder.rule && eventsOf(chain, chain.decoder.rule);
  if (events) return [biasedTrials(loaded, events, [1])];
  const standIns = (hasRivals ? standInsFor(chain) : []).flatMap(
    (rule) => eventsOf(chain, rule) ?? [],
  );
  return [
    ...standIns.map((standIn) => biasedTrials(loaded, standIn, STAND_IN_STRENGTHS)),
    plain.widened ?? decoderTrials(loaded).widened ?? [],
  ].flat();
}
