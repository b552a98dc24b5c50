import { expect, test } from 'vitest';
import { checkRank } from '../../../src/analysis/rank.js';
import { type RankOptions, rankCode } from '../../../src/codes/rank/code.js';
import {
  type Complex,
  complexCodeword,
  plus,
  rootOfUnity,
  times,
} from '../../../src/codes/rank/complex.js';
import { digitsOf } from '../../../src/codes/rank/prime-field.js';
import type { Code } from '../../../src/core/code.js';
import { InputError } from '../../../src/core/errors.js';

/** For each two nearest points, the number of digits in which their labels differ. */
function neighbourDistances(options: RankOptions): Set<number> {
  const { points, prime, bitsPerBlock } = rankCode({ ...options, tx: 1 });
  const gap = (a: Complex, b: Complex): number => Math.hypot(a.re - b.re, a.im - b.im);
  const least = Math.min(...points.slice(1).map((point) => gap(point, points[0])));
  const labels = points.map((_, label) => digitsOf(label, prime, bitsPerBlock));
  const distances = new Set<number>();
  for (const [a, point] of points.entries()) {
    for (let b = 0; b < a; b++) {
      if (gap(point, points[b]) > least * (1 + 1e-9)) continue;
      distances.add(labels[a].filter((digit, k) => digit !== labels[b][k]).length);
    }
  }
  return distances;
}

// biome-ignore format: one line
test.each([
  'psk2', 'psk4', 'psk8', 'psk64', 'pam2', 'pam4', 'pam32', 'qam4', 'qam16', 'qam64', 'qam1024', 'psk9', 'psk125', 'pam27',
])('under Gray labelling, nearest points of %s differ in one digit', (constellation) => {
  expect([...neighbourDistances({ constellation })]).toEqual([1]);
});

test.each(['psk4', 'pam8', 'qam16'])(
  'under natural labelling, some of %s differ in more',
  (constellation) => {
    expect(neighbourDistances({ constellation, labelling: 'natural' })).toContain(2);
  },
);

test('natural QAM is two natural PAMs, so that for qam4 it is Gray', () => {
  const { points } = rankCode({ tx: 1, constellation: 'qam16', labelling: 'natural' });
  const level = (x: number): number => Math.round((3 - x * Math.sqrt(10)) / 2);
  expect(points.map(({ re, im }) => level(re) + 4 * level(im))).toEqual(points.map((_, i) => i));
  expect(rankCode({ labelling: 'natural' }).points).toEqual(rankCode().points);
});

test('text gives rows and offset with the lowest digit first', () => {
  const pointsOf = (labelling: RankOptions['labelling']) =>
    rankCode({ constellation: 'psk4', labelling }).points;
  const natural = pointsOf('natural');
  expect(pointsOf('11/01')).toEqual(pointsOf('gray'));
  expect(pointsOf('10/01+10')).toEqual([1, 0, 3, 2].map((i) => natural[i]));
  expect(
    pointsOf({
      matrix: [
        [1, 0],
        [0, 1],
      ],
      offset: [1, 0],
    }),
  ).toEqual(pointsOf('10/01+10'));
});

test.each<RankOptions>([
  ...['qam8', 'qam27', 'psk6', 'psk1', 'psk37', 'pam2048', 'psk08', 'QAM4', ''].map(
    (constellation) => ({ constellation }),
  ),
  ...['grey', '11/11', '12/01', '10', '10/01+1', '10/01+11+11', 'constructor', ''].map(
    (labelling) => ({ labelling }),
  ),
  { labelling: { matrix: [[1, 0]] } },
  {
    labelling: {
      matrix: [
        [1, 0],
        [0, 1],
      ],
      offset: [2, 0],
    },
  },
  { constellation: { thetaOrder: 6 } },
  { constellation: { thetaOrder: 4, thetaPower: 2 } },
  { constellation: { thetaOrder: 4, terms: 6 } },
  { constellation: { thetaOrder: 4, kappa: { re: 0, im: 0 } } },
  { constellation: { thetaOrder: 4, terms: 2, eta: [2, 0, 2] } },
  { constellation: { thetaOrder: 2, terms: 6, eta: 1000 } },
  { constellation: { thetaOrder: 4, terms: 2 }, labelling: 'gray' },
])('%j is refused', (options) => {
  expect(() => rankCode(options)).toThrow(InputError);
});

/** The 2×2 code on θ^m + η·θ^n, built without the library's check of η. */
function unchecked(thetaOrder: number, eta: Complex): Code {
  const code = rankCode({ constellation: { thetaOrder, terms: 2 } });
  const labelAt = (word: number, p: number, t: number): number => {
    const { re, im } = complexCodeword(code, code.codeword(word))[p][t];
    return code.points.findIndex((point) => point.re === re && point.im === im);
  };
  const entry = (word: number, antenna: number, duration: number) => {
    const [m, n] = digitsOf(labelAt(word, antenna, duration), thetaOrder, 2);
    const { re, im } = plus(rootOfUnity(m, thetaOrder), times(eta, rootOfUnity(n, thetaOrder)));
    return [re, im].map((amplitude, slot) => ({ antenna, duration, slot, amplitude }));
  };
  return {
    ...code,
    codeword: (word) => [0, 1].flatMap((p) => [0, 1].flatMap((t) => entry(word, p, t))),
  };
}

test('an η with one factor 1 − θ too few loses rank, and is refused', () => {
  expect(checkRank(unchecked(4, { re: 2, im: 0 })).rank).toBe(2);
  expect(checkRank(unchecked(4, { re: 1, im: 1 })).rank).toBeLessThan(2);
  expect(() => rankCode({ constellation: { thetaOrder: 4, terms: 2, eta: [1, 1] } })).toThrow(
    /multiple of 2/,
  );
  expect(() => rankCode({ constellation: { thetaOrder: 9, terms: 2, eta: [1, -1] } })).toThrow(
    /1 − θ\^3/,
  );
});
