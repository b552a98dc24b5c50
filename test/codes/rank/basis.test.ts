import { describe, expect, test } from 'vitest';
import { checkRank } from '../../../src/analysis/rank.js';
import { checkStructure } from '../../../src/analysis/structure.js';
import { chooseCodes } from '../../../src/chain/prepare/choose-code.js';
import { type RankOptions, rankCode } from '../../../src/codes/rank/code.js';
import { gabidulinBasis } from '../../../src/codes/rank/gabidulin.js';
import { createDecoder } from '../../../src/core/decode.js';
import { createRandom } from '../../../src/core/random.js';
import { platform } from '../../../src/node/platform.js';
import { rowsOf } from '../../../src/reference/algebra.js';
import { codewordMatrix } from '../../../src/reference/matrix.js';
import { rankReference } from '../../../src/reference/rank.js';
import { errorsAt, noisyLink } from '../link.js';

const CODES: [RankOptions, size: number, rank: number][] = [
  [{ constellation: 'qam9' }, 81, 2],
  [{ constellation: 'qam9', labelling: '12/01+21' }, 81, 2],
  [{ constellation: 'qam9', tx: 3 }, 729, 3],
  [{ constellation: 'qam9', tx: 3, diversity: 2 }, 9 ** 6, 2],
  [{ constellation: 'qam25' }, 625, 2],
  [{ constellation: 'qam49' }, 2401, 2],
  [{ constellation: 'qam81' }, 6561, 2],
  // Delay diversity, whose corners are fixed.
  [{ basis: '100/010+010/001', constellation: 'qam16' }, 256, 2],
  [{ basis: '10/01/11+01/11/10' }, 16, 2],
  [{ basis: '010/001+000/100', constellation: 'psk8' }, 64, 1],
  [{ basis: '10/01+01/20', constellation: 'pam3' }, 9, 2],
  // I + iJ is singular, so on this QAM the same basis loses its rank.
  [{ basis: '10/01+01/20', constellation: 'qam9' }, 81, 1],
  [{ basis: '10000/01000/00100/00010/00001', constellation: 'qam16' }, 16, 5],
];

describe.each(CODES)('%j', (options, size, rank) => {
  const code = rankCode(options);

  test('has its size, its rank and energy 1', () => {
    expect([code.size, code.diversity]).toEqual([size, rank]);
    expect(checkRank(code, { exhaustiveUpTo: 300, samples: 3000 }).rank).toBe(rank);
    if (size < 1000) expect(checkStructure(code).energy).toBeCloseTo(1, 10);
  });

  test.runIf(size < 1000)('is decoded by the pruned searches as by the exhaustive one', () => {
    for (const branches of [1, 3]) {
      const link = noisyLink(code, createRandom(branches), { branches, words: 30, snrDb: -3 });
      const [expected, ...pruned] = ['exhaustive', 'ml', 'sphere'].map((decoder) =>
        createDecoder(code, { decoder, branches }).decode(link.received, link.channel),
      );
      expect(errorsAt(link.symbols, expected).length).toBeGreaterThan(0);
      expect(pruned).toEqual([expected, expected]);
    }
  });
});

test.each<RankOptions>([
  { constellation: 'qam25', tx: 1 },
  { basis: '10/01/11+01/11/10', constellation: 'psk4' },
])('%j has the codewords of the reference', (options) => {
  const code = rankCode(options);
  for (const [word, expected] of rankReference(options).codewords.entries()) {
    const own = rowsOf(codewordMatrix(code, code.codeword(word))).flat();
    expect(own).toEqual(
      rowsOf(expected)
        .flat()
        .map((value) => expect.closeTo(value, 10)),
    );
  }
});

test('neighbours on an odd QAM differ in one digit of their Gray labels', () => {
  const { points } = rankCode({ tx: 1, constellation: 'qam81' });
  const gap = (a, b) => Math.hypot(points[a].re - points[b].re, points[a].im - points[b].im);
  const pairs = points.flatMap((_, a) => points.slice(0, a).map((_, b) => [a, b]));
  const nearest = pairs.filter(([a, b]) => gap(a, b) < 1.01 * gap(0, 1));
  expect(nearest).toHaveLength(2 * 9 * 8);
  const digits = (label) => [...label.toString(3).padStart(4, '0')];
  for (const [a, b] of nearest) {
    expect(digits(a).filter((digit, i) => digit !== digits(b)[i])).toHaveLength(1);
  }
});

test("Gabidulin's basis, in any form, gives the built-in code", () => {
  const words = (code) => Array.from({ length: code.size }, (_, word) => code.codeword(word));
  const basis = gabidulinBasis({ tx: 2, durations: 2, diversity: 2 });
  for (const form of [basis, '11/10+01/11', '00/00+10/01+01/11+11/10']) {
    expect(words(rankCode({ basis: form }))).toEqual(words(rankCode()));
  }
});

test.each<[RankOptions, string]>([
  [{ basis: '10/01+10/01' }, 'linearly independent'],
  [{ basis: '00/00' }, 'linearly independent'],
  [{ basis: '10/02' }, 'basis[0][1][1] must be an integer from 0 to 1'],
  [{ basis: '10/01+1/1' }, 'part of a 2×2 matrix'],
  [{ basis: '10/01', tx: 3 }, 'tx must be 2, as in basis'],
  [{ basis: '10/00', diversity: 2 }, 'diversity must be 1, the least rank'],
  [{ basis: [] }, 'a list of matrices'],
  [{ constellation: 'unified:order=3' }, 'like unified:thetaOrder=3'],
  [{ constellation: 'unified' }, 'like unified:thetaOrder=3'],
])('%j is refused', (options, message) => {
  expect(() => rankCode(options)).toThrow(message);
});

test("a scenario takes the library's objects, and stores them as text that gives the same code", async () => {
  const options = {
    constellation: { thetaOrder: 3, terms: 2, eta: [1, -1], kappa: { re: 0, im: 1 } },
    labelling: {
      matrix: [
        [1, 2],
        [0, 1],
      ],
      offset: [1, 0],
    },
    basis: gabidulinBasis({ tx: 2, durations: 2, diversity: 2, prime: 3 }),
  };
  const [{ settings }] = await chooseCodes({ code: 'rank', ...options }, platform);
  expect(settings).toMatchObject({
    constellation: 'unified:thetaOrder=3:terms=2:eta=1/-1:kappa=0/1',
    labelling: '12/01+10',
    basis: '10/01+02/10',
  });
  const [{ code }] = await chooseCodes(settings, platform);
  expect(code.codeword(47)).toEqual(rankCode(options).codeword(47));
});
