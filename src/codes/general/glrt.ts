import { plainArithmetic } from '../../core/arithmetic.js';
import { logBessel } from '../../core/bessel.js';
import { offerBulk } from '../../core/bulk.js';
import type { Code, Decoder } from '../../core/code.js';
import { cellCount } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { createRandom, normal } from '../../core/random.js';
import type { Rule } from '../../core/rule.js';
import { wordBetween } from '../../core/state.js';
import { projectionNetwork } from '../bulk/networks.js';
import { blockwiseBulk } from '../bulk/offers.js';
import { checkSearchable, softOutputsOf } from '../coherent/scorer.js';
import { glrtLikelihood, logAdd } from '../differential/likelihood.js';
import { withPairBulk } from '../differential/pair.js';
import { checkDifferential, correlationDecoder, transitionDecider } from './correlation.js';
import { createProjector, isUnitary, orthonormalForm, type Projector } from './projection.js';

/** A search over pairs grows with the square of the code's size: 4 million pairs a block here. */
const MOST_PAIRED_WORDS = 2048;

/** Visits each way to explain the blocks that carry word number `index`, in order from 0. */
type Search = (
  received: Float64Array,
  index: number,
  visit: (word: number, score: number) => void,
) => void;

/** Words whose columns span the same space fit every block equally well, so two blocks show them. */
function checkSpans(code: Code, options: DecoderSetup): void {
  const setup = { ...options, branches: 1, arithmetic: plainArithmetic };
  const search = blockSearch(code, setup, createProjector(code, setup));
  const random = createRandom('spans');
  const blocks = new Float64Array(2 * cellCount(code)).map(() => normal(random));
  const fits = new Array<string>(code.size).fill('');
  for (const block of [0, 1]) {
    search(blocks, block, (word, score) => {
      fits[word] += ` ${score.toPrecision(8)}`;
    });
  }
  const lasts = new Map(fits.map((fit, word) => [fit, word]));
  const word = fits.findIndex((fit, i) => lasts.get(fit) !== i);
  if (word < 0) return;
  const reason = `only the channel tells words ${word} and ${lasts.get(fits[word])} of the ${code.name} code apart`;
  throw new InputError('decoder', 'glrt', `coherent: ${reason}`);
}

function blockSearch(code: Code, setup: DecoderSetup, projector: Projector): Search {
  const { length, grams, unitary } = projector;
  const { arithmetic } = setup;
  const all = new Float64Array(code.size * length);
  const gram = new Float64Array(grams[0].length);
  return (received, index, visit) => {
    projector.project(received, index, all);
    for (let word = 0, at = 0; word < code.size; word++, at += length) {
      gram.set(grams[word]);
      const score = unitary
        ? arithmetic.multiply(arithmetic.dot(all, at, all, at, length), 0.5)
        : projector.explained(all.subarray(at, at + length), gram);
      visit(word, score);
    }
  };
}

function pairSearch(code: Code, setup: DecoderSetup, projector: Projector, glrt: boolean): Search {
  const { size } = code;
  const { arithmetic } = setup;
  const { length, grams, unitary } = projector;
  const blocks = [0, 1].map(() => new Float64Array(size * length));
  const energies = [0, 1].map(() => new Float64Array(size));
  const rows = new Float64Array(length);
  const gram = new Float64Array(grams[0].length);

  function load(received: Float64Array, t: number): void {
    const block = blocks[t & 1];
    projector.project(received, t, block);
    for (let a = 0, at = 0; glrt && unitary && a < size; a++, at += length) {
      energies[t & 1][a] = arithmetic.multiply(arithmetic.dot(block, at, block, at, length), 0.5);
    }
  }

  function scoreOf(earlier: number, a: number, b: number): number {
    const y0 = blocks[earlier];
    const y1 = blocks[1 - earlier];
    if (unitary) {
      const cross = arithmetic.dot(y0, a * length, y1, b * length, length);
      if (!glrt) return cross;
      return arithmetic.add(cross, arithmetic.add(energies[earlier][a], energies[1 - earlier][b]));
    }
    for (let i = 0; i < length; i++)
      rows[i] = arithmetic.add(y0[a * length + i], y1[b * length + i]);
    for (let i = 0; i < gram.length; i++) gram[i] = grams[a][i] + grams[b][i];
    return projector.explained(rows, gram);
  }

  return (received, index, visit) => {
    if (index === 0) load(received, 0);
    load(received, index + 1);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b < size; b++) visit(wordBetween(code, a, b), scoreOf(index & 1, a, b));
    }
  };
}

function searchDecider(code: Code, setup: DecoderSetup, name: string, glrt: boolean): Decider {
  const { size } = code;
  const { arithmetic } = setup;
  const advice = `for the ${name} decoder, which tries every pair (feedback has no such limit)`;
  if (code.differential) checkSearchable(code, MOST_PAIRED_WORDS, advice);
  else checkSpans(code, setup);
  const projector = createProjector(code, setup);
  if (!glrt && !projector.unitary) {
    const reason = `the ${code.name} code's words do not all have orthogonal columns of one energy`;
    throw new InputError('decoder', name, `glrt or feedback: ${reason}`);
  }
  const search = (code.differential ? pairSearch : blockSearch)(code, setup, projector, glrt);
  const best = { word: 0, score: 0 };

  function keepBest(word: number, score: number): void {
    if (!arithmetic.greater(score, best.score)) return;
    best.word = word;
    best.score = score;
  }

  function byWord(received: Float64Array, out: Float64Array, join: typeof logAdd): void {
    out.fill(Number.NEGATIVE_INFINITY);
    for (let at = 0; at < out.length; at += size) {
      search(received, at / size, (word, score) => {
        out[at + word] = join(out[at + word], score);
      });
    }
  }

  const logLikelihoods: Decider['logLikelihoods'] = (received, out, _channel, noiseDensity) => {
    const { scale, dimensions } = glrtLikelihood(code, setup, received, noiseDensity);
    byWord(received, out, (sum, score) => logAdd(sum, logBessel(scale * score, dimensions)));
  };

  return {
    decide(received, words) {
      for (let i = 0; i < words.length; i++) {
        best.score = Number.NEGATIVE_INFINITY;
        search(received, i, keepBest);
        words[i] = best.word;
      }
    },
    metrics: (received, out) => byWord(received, out, Math.max),
    ...(glrt && projector.unitary && { logLikelihoods }),
  };
}

function withBulk(code: Code, setup: DecoderSetup, glrt: boolean, decider: Decider): Decider {
  const form = orthonormalForm(code);
  if (!form) return decider;
  if (code.differential) return withPairBulk(form, setup, glrt, decider);
  const bulk = blockwiseBulk(form, setup, decider, {
    network: () => projectionNetwork(form, setup),
    likelihood: (received, noiseDensity) => glrtLikelihood(form, setup, received, noiseDensity),
  });
  return offerBulk(decider, bulk);
}

/** The kernels' rules on states take real codewords with orthogonal columns. */
export function stateRule(code: Code, rule: Rule): Rule | undefined {
  return code.differential && !code.recursion && !code.complex && isUnitary(code)
    ? rule
    : undefined;
}

/**
 * The word that is likeliest under the channel that suits it best: over one block, or for a
 * differential code over two. Where the earlier block may be anything, that is the correlation rule.
 */
export const glrtDecoder: Decoder = {
  name: 'glrt',
  ruleFor: (code) =>
    code.recursion
      ? correlationDecoder.ruleFor?.(code)
      : stateRule(code, { kind: 'pair', glrt: true }),
  prepare: (code, setup) =>
    code.recursion
      ? transitionDecider(code, setup, 'glrt', 0)
      : withBulk(code, setup, true, searchDecider(code, setup, 'glrt', true)),
};

/** The change between the two states that maximise ⟨C_aᵀ·Y0, C_bᵀ·Y1⟩. */
export const pairDecoder: Decoder = {
  name: 'pair',
  ruleFor: (code) => stateRule(code, { kind: 'pair', glrt: false }),
  prepare(code, setup) {
    checkStates(code, 'pair');
    const { logLikelihoods } = softOutputsOf(() => searchDecider(code, setup, 'pair', true));
    const decider = { ...searchDecider(code, setup, 'pair', false), logLikelihoods };
    return withBulk(code, setup, false, decider);
  },
};

/** Refuses a code whose blocks are not drawn from a list of states. */
export function checkStates(code: Code, decoder: string): void {
  checkDifferential(code, decoder);
  if (!code.recursion) return;
  const reason = `the ${code.name} code's blocks do not stay within its codebook`;
  throw new InputError('decoder', decoder, `correlation or feedback: ${reason}`);
}
