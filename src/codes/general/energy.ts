import { logBessel, unitOfEnergy } from '../../core/bessel.js';
import { offerBulk } from '../../core/bulk.js';
import type { Code, Decoder } from '../../core/code.js';
import { cellCount, cellOf } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { energyNetwork } from '../bulk/networks.js';
import { blockwiseBulk } from '../bulk/offers.js';
import { signalEnergy } from '../differential/likelihood.js';
import { energyDecoder as threadedDecoder } from '../energy/decoder.js';
import { type Column, listColumns, ROUNDING } from './columns.js';
import { weightedSums } from './sums.js';

/** The energy that each word puts into its cells, on links of equal strength. */
function patternsOf(code: Code): Column[] {
  return listColumns(code).map((columns) => {
    const pattern: Column = new Map();
    for (const [cell, value] of columns.flatMap((column) => [...column])) {
      if (value !== 0) pattern.set(cell, (pattern.get(cell) ?? 0) + value ** 2);
    }
    return pattern;
  });
}

/** Whether all words have as many pulses, each alone in its cell and all of one energy. */
function isEven(code: Code, patterns: readonly Column[]): boolean {
  const [level] = patterns[0].values();
  return patterns.every(
    (pattern, word) =>
      pattern.size === patterns[0].size &&
      pattern.size === code.codeword(word).length &&
      [...pattern.values()].every((energy) => Math.abs(energy - level) < ROUNDING * level),
  );
}

/** The energy code's own layout: each antenna pulses once in each of P durations. */
function isThreaded(code: Code): boolean {
  const { tx, durations, size } = code;
  const isFull = (word: number): boolean => {
    const pulses = code.codeword(word);
    const places = new Set(pulses.map(({ antenna, duration }) => antenna * tx + duration));
    return pulses.length === tx * tx && places.size === tx * tx;
  };
  return durations === tx && Array.from({ length: size }).every((_, word) => isFull(word));
}

/**
 * The fit of E = α·pattern + β is best for the word with the largest ⟨E, pattern⟩, once the pattern
 * has mean 0 and length 1. Index `cells` stands for the sum of all cells.
 */
function centred(pattern: Column, cells: number): Column {
  const energies = [...pattern.values()];
  const mean = energies.reduce((sum, energy) => sum + energy, 0) / cells;
  const squares = energies.reduce((sum, energy) => sum + energy ** 2, 0);
  const variation = squares - cells * mean ** 2;
  if (variation <= ROUNDING ** 2 * squares) return new Map();
  const entries = [...pattern, [cells, -mean]];
  return new Map(entries.map(([cell, energy]) => [cell, energy / Math.sqrt(variation)]));
}

function checkDistinct(code: Code, weights: readonly Column[]): void {
  const seen = new Map<string, number>();
  for (const [word, column] of weights.entries()) {
    const rounded = Array.from(column, ([cell, weight]) => `${cell} ${weight.toFixed(4)}`);
    const key = String(rounded.sort());
    const fault =
      column.size === 0
        ? `word ${word} of the ${code.name} code is as strong in every cell, as noise is`
        : seen.has(key) &&
          `words ${seen.get(key)} and ${word} of the ${code.name} code fill the cells alike`;
    if (fault)
      throw new InputError('decoder', 'energy', `one that sees more than energy: ${fault}`);
    seen.set(key, word);
  }
}

function prepare(code: Code, setup: DecoderSetup): Decider {
  if (code.differential || code.complex) {
    const kind = code.complex ? 'complex' : 'differential';
    throw new InputError('decoder', 'energy', `another: the ${code.name} code is ${kind}`);
  }
  if (setup.coupled) return threadedDecoder.prepare(code, setup);
  const { size } = code;
  const { branches, arithmetic } = setup;
  const cells = cellCount(code);
  const patterns = patternsOf(code);
  const fitted = patterns.map((pattern) => centred(pattern, cells));
  checkDistinct(code, fitted);
  const even = isEven(code, patterns);
  if (even && isThreaded(code)) return threadedDecoder.prepare(code, setup);
  const ones = (_: Column, word: number): [number, number][] =>
    code.codeword(word).map((pulse) => [cellOf(code, pulse), 1]);
  const lists = even ? patterns.map(ones) : fitted;
  const sums = weightedSums(lists, arithmetic);
  const energies = new Float64Array(cells + 1);
  const scores = new Float64Array(size);

  function measure(received: Float64Array, block: number): void {
    for (let cell = 0, at = block * cells * branches; cell < cells; cell++, at += branches) {
      energies[cell] = arithmetic.dot(received, at, received, at, branches);
    }
  }

  function score(out: Float64Array, at: number): void {
    energies[cells] = 0;
    for (let cell = 0; !even && cell < cells; cell++) {
      energies[cells] = arithmetic.add(energies[cells], energies[cell]);
    }
    sums(energies, out, at);
  }

  function decideWord(): number {
    score(scores, 0);
    return arithmetic.argmax(scores, 0, size);
  }

  const decider: Decider = {
    decide(received, words) {
      for (let block = 0; block < words.length; block++) {
        measure(received, block);
        words[block] = decideWord();
      }
    },
    decideEnergies(given) {
      energies.set(given);
      return decideWord();
    },
    metrics(received, out) {
      for (let at = 0; at < out.length; at += size) {
        measure(received, at / size);
        score(out, at);
      }
    },
    // Each cell is noncentral chi-square. All antennas are taken to arrive with the same strength.
    logLikelihoods(received, out, _channel, noiseDensity) {
      const strength = signalEnergy(received, cells * branches, noiseDensity) / code.durations;
      const variance = unitOfEnergy(noiseDensity, strength);
      const silence = logBessel(0, branches);
      for (let at = 0; at < out.length; at += size) {
        measure(received, at / size);
        for (const [word, pattern] of patterns.entries()) {
          let sum = 0;
          for (const [cell, sent] of pattern) {
            const pulse = (strength * sent) / variance;
            sum += logBessel((energies[cell] / variance) * pulse, branches) - silence - pulse / 2;
          }
          out[at + word] = sum;
        }
      }
    },
  };
  const bulk = blockwiseBulk(code, setup, decider, {
    network: () => energyNetwork(code, setup, (word) => [lists[word]]),
  });
  return offerBulk(decider, bulk);
}

/** The word whose pattern of energies fits the cells best. */
export const energyDecoder: Decoder = {
  name: 'energy',
  ruleFor: (code) =>
    !code.differential && isEven(code, patternsOf(code)) ? { kind: 'energy' } : undefined,
  prepare,
};
