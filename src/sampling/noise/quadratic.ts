import type { Chain } from '../../chain/chain.js';
import { plainArithmetic } from '../../core/arithmetic.js';
import { cellCount } from '../../core/codeword.js';
import { randomIndex } from '../../core/random.js';
import { addSignal } from '../../receiver/transmit.js';
import { type Direction, diagonalise, type Term } from './eigen.js';
import type { Forms } from './forms.js';
import type { NoiseTilt, PairwiseEvents } from './pairwise.js';

const MOST_CACHED = 4096;

function project({ rows, weights }: Direction, values: Float64Array, out: Float64Array): void {
  out.fill(0);
  for (let i = 0; i < rows.length; i++) {
    const [weight, at] = [weights[i], rows[i] * out.length];
    if (weight !== 0) for (let d = 0; d < out.length; d++) out[d] += weight * values[at + d];
  }
}

/**
 * Along a direction with eigenvalue λ, tilting by exp(s·λ·‖y‖²) multiplies both the mean and the
 * variance of the normal y by g = 1/(1 − 2sλ).
 */
function tiltAlong(
  directions: readonly Direction[],
  signal: Float64Array,
  branches: number,
): NoiseTilt {
  const means = directions.map((direction) => {
    const mean = new Float64Array(branches);
    project(direction, signal, mean);
    return mean;
  });
  const energies = means.map((mean) => plainArithmetic.dot(mean, 0, mean, 0, branches));
  let slope = 0;
  let above = 0.5 / Math.max(1e-9, ...directions.map(({ value }) => value));
  for (let step = 0; step < 12; step++) {
    const middle = (slope + above) / 2;
    let margin = 0;
    for (let i = 0; i < directions.length; i++) {
      const g = 1 / (1 - 2 * middle * directions[i].value);
      margin += directions[i].value * g * (branches + g * energies[i]);
    }
    if (margin < 0) slope = middle;
    else above = middle;
  }
  const growth = (i: number, strength: number): number =>
    1 / (1 - 2 * strength * slope * directions[i].value);
  return {
    slope,
    logMean(strength) {
      let sum = 0;
      for (let i = 0; i < directions.length; i++) {
        const g = growth(i, strength);
        sum += (branches * Math.log(g) + (g - 1) * energies[i]) / 2;
      }
      return sum;
    },
    apply(received, strength) {
      const change = new Float64Array(branches);
      for (const [i, direction] of directions.entries()) {
        project(direction, received, change);
        const g = growth(i, strength);
        const root = Math.sqrt(g);
        for (let d = 0; d < branches; d++)
          change[d] = (root - 1) * change[d] + (g - root) * means[i][d];
        for (let k = 0; k < direction.rows.length; k++) {
          const [weight, at] = [direction.weights[k], direction.rows[k] * branches];
          if (weight !== 0)
            for (let d = 0; d < branches; d++) received[at + d] += weight * change[d];
        }
      }
    },
  };
}

export function quadraticEvents(chain: Chain, forms: Forms): PairwiseEvents {
  const { code } = chain;
  const { branches } = chain.setup;
  const blockLength = cellCount(code) * branches;
  const terms = Array.from({ length: forms.count }, (_, hypothesis) => forms.terms(hypothesis));
  const words = Int32Array.from(terms, (_, hypothesis) => forms.word(hypothesis));
  // Hypotheses share their pairs of rows, so each inner product is formed once.
  const places = new Map<number, number>();
  const placeOf = ([first, second]: Term): number => {
    const key = (first << 16) | second;
    if (!places.has(key)) places.set(key, places.size);
    return places.get(key) ?? 0;
  };
  const termPlaces = Int32Array.from(terms.flat(), placeOf);
  const termWeights = Float64Array.from(terms.flat(), ([, , weight]) => weight);
  const pairs = Int32Array.from(places.keys());
  const products = new Float64Array(pairs.length);
  const cache = new Map<number, Direction[]>();
  let truth = 0;

  function directions(rival: number): Direction[] {
    if (forms.directions) return forms.directions(truth, rival);
    const key = truth * forms.count + rival;
    const negated = terms[truth].map(([first, second, weight]): Term => [first, second, -weight]);
    const found = cache.get(key) ?? diagonalise([...terms[rival], ...negated]);
    if (cache.size < MOST_CACHED) cache.set(key, found);
    return found;
  }

  const touched = Math.min(4 * terms[0].length, chain.blocks * cellCount(code));
  return {
    rivals: forms.count,
    cost:
      1e4 +
      3 * (pairs.length * branches + termPlaces.length) +
      60 * forms.count +
      8 * touched ** 2 * (branches + 2),
    send(channel, signal, random) {
      truth = randomIndex(random, forms.count);
      for (const [t, block] of forms.blocks(truth, randomIndex(random, code.size)).entries()) {
        addSignal(code, block, channel, false, signal, t * blockLength);
      }
      return words[truth];
    },
    margins(received, out) {
      for (let i = 0; i < pairs.length; i++) {
        const [first, second] = [(pairs[i] >> 16) * branches, (pairs[i] & 0xffff) * branches];
        products[i] = plainArithmetic.dot(received, first, received, second, branches);
      }
      for (let h = 0, at = 0; h < terms.length; h++) {
        let score = 0;
        for (const end = at + terms[h].length; at < end; at++)
          score += termWeights[at] * products[termPlaces[at]];
        out[h] = score;
      }
      const own = out[truth];
      for (let h = 0; h < out.length; h++) {
        out[h] = words[h] === words[truth] ? Number.NEGATIVE_INFINITY : out[h] - own;
      }
    },
    prior: (rival) => forms.prior?.(truth, rival) ?? 1,
    tilt: (rival, signal) => tiltAlong(directions(rival), signal, branches),
  };
}
