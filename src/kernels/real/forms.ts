// A rule as quadratic forms in the outputs and the gains, for assembly/real/decide.ts.
import { alphabetOf, type Code, symbolsPerBlock } from '../../core/code.js';
import { type Codeword, cellCount, cellOf, type Pulse } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import type { Rule } from '../../core/rule.js';
import { wordBetween } from '../../core/state.js';
import type { Entry } from '../instance.js';

/** Beyond this many terms, a decoder's own algorithm beats the plain sums. */
const MOST_TERMS = 2 ** 14;

/** `weight` times the inner product of the rows that start at two values. */
type Term = readonly [first: number, second: number, weight: number];

interface Hypothesis {
  readonly word: number;
  readonly terms: readonly Term[];
}

export interface Forms {
  /** The length of a row. */
  readonly width: number;
  /** The starts of the two rows of each product. */
  readonly pairs: readonly number[];
  /** For each hypothesis, its products and their weights, and what it adds to the word. */
  readonly lists: readonly (readonly Entry[])[];
  readonly words: readonly number[];
  /** The hypotheses fall into this many groups, of which each has a winner. */
  readonly groups: number;
}

function range<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** 2·⟨Y, C·H⟩ − ‖C·H‖². */
function nearestTerms(code: Code, word: Codeword, setup: DecoderSetup, knownAt: number): Term[] {
  const { coupled, branches } = setup;
  const width = coupled ? code.slots * branches : branches;
  const output = (pulse: Pulse): number => width * (coupled ? pulse.duration : cellOf(code, pulse));
  const gain = ({ antenna, slot }: Pulse): number =>
    knownAt + width * (coupled ? antenna * code.slots + slot : antenna);
  return word.flatMap((pulse): Term[] => [
    [output(pulse), gain(pulse), 2 * pulse.amplitude],
    ...word
      .filter((other) => output(other) === output(pulse))
      .map((other): Term => [gain(pulse), gain(other), -pulse.amplitude * other.amplitude]),
  ]);
}

function hypothesesOf(
  code: Code,
  rule: Rule,
  setup: DecoderSetup,
  knownAt: number,
): Hypothesis[] | undefined {
  const { size, durations, slots } = code;
  const cells = cellCount(code);
  const row = (block: number, cell: number): number => (block * cells + cell) * setup.branches;
  const pulses = code.codeword(0).length;
  const each = (count: number, terms: (word: number) => Term[]): Hypothesis[] | undefined =>
    size * count > MOST_TERMS ? undefined : range(size, (word) => ({ word, terms: terms(word) }));
  /** ⟨C_aᵀ·Y_s, C_bᵀ·Y_t⟩, times a weight. */
  const matched = (a: number, s: number, b: number, t: number, weight: number): Term[] =>
    code.codeword(a).flatMap((one) =>
      code
        .codeword(b)
        .filter(({ antenna }) => antenna === one.antenna)
        .map(
          (other): Term => [
            row(s, cellOf(code, one)),
            row(t, cellOf(code, other)),
            weight * one.amplitude * other.amplitude,
          ],
        ),
    );
  const isOfOneBlock = rule.kind === 'nearest' || rule.kind === 'energy';
  if (isOfOneBlock === Boolean(code.differential)) return undefined;
  switch (rule.kind) {
    case 'nearest':
      return each(pulses * code.tx, (a) => nearestTerms(code, code.codeword(a), setup, knownAt));
    case 'energy': {
      const found = each(pulses, (a) =>
        code
          .codeword(a)
          .map((one): Term => [row(0, cellOf(code, one)), row(0, cellOf(code, one)), 1]),
      );
      // The rule leaves open how often a cell with two pulses counts.
      const repeats = found?.some(
        ({ terms }) => new Set(terms.map(([at]) => at)).size < terms.length,
      );
      return repeats ? undefined : found;
    }
    case 'shift': {
      if (code.cycle !== undefined) return undefined;
      const cell = (n: number): number =>
        (n % durations) * slots + Math.floor((n % cells) / durations);
      return each(cells, (z) =>
        range(cells, (n): Term => [row(0, cell(n)), row(1, cell(n + z)), 1]),
      );
    }
    case 'correlation': {
      const values = rule.bySymbol ? alphabetOf(code) : size;
      const count = rule.bySymbol ? values * symbolsPerBlock(code) : size;
      if (count * rule.terms(0).length > MOST_TERMS) return undefined;
      return range(count, (i) => {
        const word = (i % values) * values ** Math.floor(i / values);
        const terms = rule.terms(word);
        return {
          word,
          terms: terms.map((t): Term => [row(0, t.earlier), row(1, t.later), t.weight]),
        };
      });
    }
    case 'pair':
      if ((size * code.codeword(size - 1).length) ** 2 > MOST_TERMS) return undefined;
      return range(size * size, (i) => {
        const [a, b] = [Math.floor(i / size), i % size];
        const own = rule.glrt ? [...matched(a, 0, a, 0, 0.5), ...matched(b, 1, b, 1, 0.5)] : [];
        return { word: wordBetween(code, a, b), terms: [...matched(a, 0, b, 1, 1), ...own] };
      });
    default:
      return undefined;
  }
}

/** Undefined where the rule is not quadratic, or too large. The gains start at value `knownAt`. */
export function formsOf(
  code: Code,
  rule: Rule,
  setup: DecoderSetup,
  knownAt: number,
): Forms | undefined {
  const hypotheses = hypothesesOf(code, rule, setup, knownAt);
  if (!hypotheses) return undefined;
  const numbers = new Map<string, number>();
  const pairs: number[] = [];
  const lists = hypotheses.map(({ terms }) => {
    const weights = new Map<number, number>();
    for (const [first, second, weight] of terms) {
      const pair = first < second ? [first, second] : [second, first];
      const product = numbers.get(pair.join()) ?? pairs.push(...pair) / 2 - 1;
      numbers.set(pair.join(), product);
      weights.set(product, (weights.get(product) ?? 0) + weight);
    }
    return [...weights];
  });
  const isWide = rule.kind === 'nearest' && setup.coupled;
  return {
    width: (isWide ? code.slots : 1) * setup.branches,
    pairs,
    lists,
    words: hypotheses.map(({ word }) => word),
    groups: rule.kind === 'correlation' && rule.bySymbol ? symbolsPerBlock(code) : 1,
  };
}
