import type { Matrix } from 'mathjs';
import { describe, expect, test } from 'vitest';
import { countOperations } from '../../src/analysis/operations.js';
import { checkRank } from '../../src/analysis/rank.js';
import { drawGains } from '../../src/analysis/workload.js';
import { FAMILIES } from '../../src/codes/table.js';
import { plainArithmetic } from '../../src/core/arithmetic.js';
import type { Decoder } from '../../src/core/code.js';
import { alphabetOf, type Code, symbolsPerBlock } from '../../src/core/code.js';
import { cellCount } from '../../src/core/codeword.js';
import { createDecoder, decoderSetup } from '../../src/core/decode.js';
import { encode } from '../../src/core/encode.js';
import { InputError } from '../../src/core/errors.js';
import { createRandom } from '../../src/core/random.js';
import { wordBetween } from '../../src/core/state.js';
import { transmit } from '../../src/receiver/transmit.js';
import { indices, rowsOf } from '../../src/reference/algebra.js';
import { blockMatrices, codewordMatrix } from '../../src/reference/matrix.js';
import { ENTRIES, type Reference } from './contract-entries.js';
import { generalReference, LISTED } from './general/entries.js';
import { errorsAt, noisyLink } from './link.js';

const BRANCHES = 3;
/** Low enough for many wrong decisions, which is where two decoders would differ. */
const SNR_DB = -2;

function symbolsOf(code: Code, words: readonly number[]): number[] {
  const alphabet = alphabetOf(code);
  return words.flatMap((word) =>
    indices(symbolsPerBlock(code)).map((digit) => Math.floor(word / alphabet ** digit) % alphabet),
  );
}

/** Every word; in a differential code, every word after every state. */
function everyWord(code: Code): number[] {
  const words = indices(code.size);
  if (!code.differential) return words;
  if (code.recursion) return words.flatMap((a) => words.flatMap((b) => [a, b]));
  const states = words.flatMap((a) => words.flatMap((b) => [a, b]));
  return states.map((state, i) => wordBetween(code, states[i - 1] ?? 0, state));
}

const rounded = (value: Matrix): string =>
  rowsOf(value)
    .map((row) => row.map((entry) => Math.round(entry * 1e9) / 1e9))
    .join(';');

function describeCode(code: Code, reference: () => Reference): void {
  const codewords = (): ReturnType<Code['codeword']>[] =>
    indices(code.size).map((word) => code.codeword(word));

  test("has the reference's codewords, and no others", () => {
    const own = codewords().map((codeword) => rounded(codewordMatrix(code, codeword)));
    expect(own).toEqual(reference().codewords.map(rounded));
    for (const index of [-1, 0.5, code.size])
      expect(() => code.codeword(index)).toThrow(InputError);
  });

  test('sends energy 1 in each duration', () => {
    const energies = new Array<number>(code.durations).fill(0);
    for (const { duration, amplitude } of codewords().flat()) {
      energies[duration] += amplitude ** 2 / code.size;
    }
    expect(energies).toEqual(energies.map(() => expect.closeTo(1, 10)));
  });

  test('has the rank that it promises', () => {
    expect(checkRank(code)).toMatchObject({ rank: code.diversity ?? code.tx, exhaustive: true });
  });
}

function describeDecoder(code: Code, decoder: Decoder, reference: () => Reference): void {
  const options = { decoder, branches: BRANCHES };
  const cells = cellCount(code);
  const link = (label: string) =>
    noisyLink(code, createRandom(label), { branches: BRANCHES, words: 8, snrDb: SNR_DB });

  test('decodes every word and every pair of states without noise', () => {
    const symbols = symbolsOf(code, everyWord(code));
    const channel = drawGains(code, decoderSetup(code, options), createRandom('clean'));
    for (const frame of new Set([undefined, decoder.frame])) {
      const received = transmit(code, encode(code, symbols, { frame }), channel);
      const decided = createDecoder(code, { ...options, frame }).decode(received, channel);
      expect(errorsAt(symbols, decided)).toEqual([]);
    }
  });

  test('decides as the reference does on noisy blocks, call after call', () => {
    const fast = createDecoder(code, options);
    let errors = 0;
    for (const { symbols, received, channel } of ['first', 'second'].map(link)) {
      const blocks = blockMatrices(code, received, BRANCHES);
      const expected = symbolsOf(code, reference().decoders[decoder.name](blocks, channel));
      expect([...fast.decode(received, channel)]).toEqual(expected);
      errors += errorsAt(symbols, expected).length;
    }
    expect(errors).toBeGreaterThan(0);
  });

  test('decides alike at scales 1e-6 and 1e6, and leaves its input as it was', () => {
    const { received, channel } = link('scale');
    const fast = createDecoder(code, options);
    const expected = fast.decode(received, channel);
    expect({ received, channel }).toEqual({
      received: link('scale').received,
      channel: link('scale').channel,
    });
    for (const scale of [1e-6, 1e6]) {
      const scaled = (values: Float64Array): Float64Array => values.map((value) => value * scale);
      expect(fast.decode(scaled(received), scaled(channel))).toEqual(expected);
    }
  });

  test('gives the same words by every route that it offers', () => {
    const { received, channel } = link('routes');
    const fast = createDecoder(code, options);
    const decider = decoder.prepare(code, decoderSetup(code, options));
    const correlate = (a: number, b: number): number =>
      plainArithmetic.dot(received, a * BRANCHES, received, b * BRANCHES, BRANCHES);
    const routes = [fast.decode(Array.from(received), Array.from(channel))].map((out) => [...out]);
    if (decider.metrics) {
      const metrics = fast.metrics(received, channel);
      const best = (block: number): number =>
        plainArithmetic.argmax(metrics, block * code.size, code.size);
      routes.push(symbolsOf(code, indices(metrics.length / code.size).map(best)));
    }
    const allCells = indices(received.length / BRANCHES);
    if (decider.decideEnergies) {
      routes.push([...fast.decodeEnergies(allCells.map((cell) => correlate(cell, cell)))]);
    }
    if (decider.decideCorrelations) {
      const correlations = allCells.slice(0, -cells).flatMap((cell) => {
        const nextBlock = cell - (cell % cells) + cells;
        return indices(cells).map((later) => correlate(cell, nextBlock + later));
      });
      routes.push([...fast.decodeCorrelations(correlations)]);
    }
    for (const route of routes) expect(route).toEqual([...fast.decode(received, channel)]);
  });

  test('refuses NaN and a broken block, and decodes no blocks to no symbols', () => {
    const { received, channel } = link('bad');
    const fast = createDecoder(code, options);
    expect(() => fast.decode(received.subarray(1), channel)).toThrow(InputError);
    expect(() => fast.decode(received.with(2, Number.NaN), channel)).toThrow(InputError);
    expect(fast.decode([], channel)).toHaveLength(0);
  });
}

test('every family has an entry in this suite', () => {
  expect(Object.keys(ENTRIES).sort()).toEqual(FAMILIES.map(({ name }) => name).sort());
});

describe.each(FAMILIES.filter(({ name }) => name in ENTRIES))('$name', (family) => {
  const entry = ENTRIES[family.name];
  // For each decoder, the last code in the grid that it applies to.
  const tried = new Map<string, Code>();

  describe.each(entry.grid)('%j', (given) => {
    const settings = family.complete(given);
    const code = family.create(settings);
    let built: Reference | undefined;
    const reference = (): Reference => {
      built ??= entry.reference(settings);
      return built;
    };

    describeCode(code, reference);

    test('has a reference for each of its decoders', () => {
      const names = code.decoders.map(({ name }) => name);
      expect(Object.keys(reference().decoders).sort()).toEqual(names.sort());
    });

    for (const decoder of code.decoders) {
      if (entry.refuses?.(decoder.name, settings)) {
        test(`${decoder.name} refuses this size`, () => {
          expect(() => createDecoder(code, { decoder })).toThrow(InputError);
        });
      } else {
        tried.set(decoder.name, code);
        describe(decoder.name, () => describeDecoder(code, decoder, reference));
      }
    }
  });

  test('has decoders that can all be counted, and decide the same when they are', () => {
    for (const [decoder, code] of tried) {
      expect(countOperations(code, { decoder, branches: 2 }).multiplications).toBeGreaterThan(0);
    }
  });

  test('has a size in the grid for each decoder of its default code', () => {
    const { decoders } = family.create(family.complete({}));
    expect(decoders.filter(({ name }) => !tried.has(name))).toEqual([]);
  });
});

describe.each(Object.entries(LISTED))('from data: %s', (_, [make, refusing]) => {
  const code = make();
  const reference = generalReference(code);
  for (const decoder of code.decoders) {
    if (refusing.includes(decoder.name)) {
      test(`${decoder.name} refuses it`, () => {
        expect(() => createDecoder(code, { decoder })).toThrow(InputError);
      });
      continue;
    }
    describe(decoder.name, () => {
      describeDecoder(code, decoder, () => reference);
      test('can be counted', () => {
        expect(countOperations(code, { decoder, branches: 2 }).multiplications).toBeGreaterThan(0);
      });
    });
  }
});
