import type { Chain } from '../../chain/chain.js';
import { eachSet, noiseSource, symbolDistance, type Trials } from '../../chain/trials.js';
import { plainArithmetic } from '../../core/arithmetic.js';
import { bitDistance } from '../../core/bits.js';
import { cellCount } from '../../core/codeword.js';
import { channelLength } from '../../core/decode.js';
import type { Random } from '../../core/random.js';
import type { Kernels } from '../../kernels/instance.js';
import { formsOf } from './forms.js';
import { linearEvents } from './linear.js';
import type { PairwiseEvents } from './pairwise.js';
import { quadraticEvents } from './quadratic.js';

/** The share of the draws that keeps the true noise, and of the rivals that is picked evenly. */
const DEFENSIVE = 0.1;
const MOST_RIVALS = 4096;
const MOST_CELLS = 256;

function eventsOf(chain: Chain): PairwiseEvents | undefined {
  const { code, decoder, setup, settings } = chain;
  if (settings.coherence !== undefined || code.size > MOST_RIVALS) return undefined;
  if (decoder.rule?.kind === 'nearest') {
    return code.size * cellCount(code) * setup.branches <= 2 ** 20
      ? linearEvents(chain)
      : undefined;
  }
  const forms = setup.coupled || cellCount(code) > MOST_CELLS ? undefined : formsOf(chain);
  return forms && forms.count <= MOST_RIVALS ? quadraticEvents(chain, forms) : undefined;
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
  const slope = gap < 0 ? events.tilt(nearest, signal).logMean / gap : 0;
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
export function biasedTrials(kernels: Kernels, chain: Chain): Trials | undefined {
  const events = eventsOf(chain);
  if (!events) return undefined;
  const { code, decoder, setup } = chain;
  const decider = decoder.prepare(code, setup);
  const signal = new Float64Array(chain.blocks * cellCount(code) * setup.branches);
  const received = new Float64Array(signal.length);
  const fillNoise = noiseSource(kernels, signal.length);
  const margins = new Float64Array(events.rivals);
  const decided = new Int32Array(1);
  const unknown = new Float64Array(0);
  return {
    cost: events.cost,
    run(count, _sigma, random, report) {
      eachSet(kernels, channelLength(code, setup), count, (trial, channel) => {
        const sent = events.send(channel, signal.fill(0), random);
        events.margins(signal, margins);
        const { rival, probability } = pickRival(events, signal, margins, random);
        const tilt = events.tilt(rival, signal);
        fillNoise(received);
        for (let i = 0; i < signal.length; i++) received[i] += signal[i];
        if (random() >= DEFENSIVE) tilt.apply(received);
        events.margins(received, margins);
        if (plainArithmetic.argmax(margins, 0, margins.length) !== rival) return;
        decider.decide(received, decided, decoder.coherent ? channel : unknown);
        const ratio = Math.exp(tilt.slope * margins[rival] - tilt.logMean);
        const weight = 1 / (probability * (DEFENSIVE + (1 - DEFENSIVE) * ratio));
        if (decided[0] === sent || !(weight > 0)) return;
        report(
          trial,
          weight * symbolDistance(code, sent, decided[0]),
          weight * bitDistance(sent, decided[0]),
        );
      });
    },
  };
}
