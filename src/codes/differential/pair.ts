import { logBessel } from '../../core/bessel.js';
import { offerBulk } from '../../core/bulk.js';
import type { Code, Decoder } from '../../core/code.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { wordBetween } from '../../core/state.js';
import { pairNetwork } from '../bulk/networks.js';
import { blockwiseBulk } from '../bulk/offers.js';
import { softOutputsOf } from '../coherent/scorer.js';
import { cyclicShapeOf } from './cyclic.js';
import { glrtLikelihood, logAdd } from './likelihood.js';
import { createPairSearch, type PlaneVisitor } from './pair-search.js';

/** A search over pairs grows with the square of the code's size: 4 million pairs a block here. */
const LARGEST_SIZE = 2048;

/**
 * The change b − a for the pair of states that maximises ⟨C_aᵀ·Y0, C_bᵀ·Y1⟩, or with `glrt`
 * ‖C_aᵀ·Y0 + C_bᵀ·Y1‖²/2: the likelihood of both blocks, maximised over the unknown channel.
 */
export function pairDecoder(name: string, glrt: boolean): Decoder {
  return {
    name,
    rule: { kind: 'pair', glrt },
    prepare(code, setup) {
      if (code.size > LARGEST_SIZE) {
        const allowed = `at most ${LARGEST_SIZE} for the ${name} decoder, which tries every pair of codewords (feedback has no such limit)`;
        throw new InputError('code.size', code.size, allowed);
      }
      const decider = pairDecider(code, setup, glrt);
      // The correlation alone is no likelihood: read as one, it doubles the predicted errors.
      decider.logLikelihoods ??= softOutputsOf(() => pairDecider(code, setup, true)).logLikelihoods;
      return withPairBulk(code, setup, glrt, decider);
    },
  };
}

/** Gives a decider of the `pair` rule its bulk path. The codewords have orthonormal columns. */
export function withPairBulk(
  code: Code,
  setup: DecoderSetup,
  glrt: boolean,
  decider: Decider,
): Decider {
  const bulk = blockwiseBulk(code, setup, decider, {
    network: () => pairNetwork(code, setup, glrt),
    softNetwork: glrt ? undefined : () => pairNetwork(code, setup, true),
    likelihood: (received, noiseDensity) => glrtLikelihood(code, setup, received, noiseDensity),
  });
  return offerBulk(decider, bulk);
}

function pairDecider(code: Code, setup: DecoderSetup, glrt: boolean): Decider {
  const { size } = code;
  const { arithmetic } = setup;
  const shape = cyclicShapeOf(code);
  const { cells } = shape;
  const search = createPairSearch(shape, setup, glrt);
  const best = { score: 0, word: 0 };

  function wordAt(index: number, run0: number, run1: number): number {
    const earlier = index % cells;
    const later = (earlier + Math.floor(index / cells)) % cells;
    return wordBetween(code, run0 * cells + earlier, run1 * cells + later);
  }

  const keepBest: PlaneVisitor = (scores, run0, run1) => {
    const index = arithmetic.argmax(scores, 0, scores.length);
    if (run0 + run1 > 0 && !arithmetic.greater(scores[index], best.score)) return;
    best.score = scores[index];
    best.word = wordAt(index, run0, run1);
  };

  /** For each word, joins the weighed scores of all the pairs that mean it. */
  function byWord(
    received: Float64Array,
    out: Float64Array,
    weigh: (score: number) => number,
    join: (a: number, b: number) => number,
  ): void {
    let at = 0;
    const gather: PlaneVisitor = (scores, run0, run1) => {
      for (let i = 0; i < scores.length; i++) {
        const to = at + wordAt(i, run0, run1);
        out[to] = join(out[to], weigh(scores[i]));
      }
    };
    out.fill(Number.NEGATIVE_INFINITY);
    for (let t = 1; at < out.length; t++, at += size) {
      search.loadSamples(received, t);
      search.scan(gather);
    }
  }

  function logLikelihoods(
    received: Float64Array,
    out: Float64Array,
    _channel: Float64Array,
    noiseDensity: number,
  ): void {
    const { scale, dimensions } = glrtLikelihood(code, setup, received, noiseDensity);
    byWord(received, out, (score) => logBessel(scale * score, dimensions), logAdd);
  }

  function decideCorrelations(correlations: Float64Array): number {
    search.loadCorrelations(correlations);
    search.scan(keepBest);
    return best.word;
  }

  return {
    decide(received, words) {
      for (let t = 1; t <= words.length; t++) {
        search.loadSamples(received, t);
        search.scan(keepBest);
        words[t - 1] = best.word;
      }
    },
    metrics: (received, out) => byWord(received, out, (score) => score, Math.max),
    ...(glrt ? { logLikelihoods } : { decideCorrelations }),
  };
}
