import { type Matrix, matrix, multiply, subtract } from 'mathjs';
import type { EnergyOptions } from '../../src/codes/energy/codebook.js';
import type { CodeSettings } from '../../src/codes/family.js';
import { firstLargest, indices, squaredNorm } from '../../src/reference/algebra.js';
import {
  alamoutiReference,
  type DifferentialReference,
  energyReference,
  rankReference,
  rateOneReference,
  receiverReference,
  repetitionReference,
  scalableReference,
  unitaryReference,
} from '../../src/reference/index.js';

type Rule = (blocks: Matrix[], channel: Float64Array) => number[];

/** A code's matrices, and for each of its decoders the plain rule that gives its words. */
export interface Reference {
  readonly codewords: readonly Matrix[];
  readonly decoders: Readonly<Record<string, Rule>>;
}

/** What the contract suite needs to know of a family. */
export interface Entry {
  readonly grid: CodeSettings[];
  reference(settings: CodeSettings): Reference;
  /** Whether a decoder must refuse these settings. */
  refuses?(decoder: string, settings: CodeSettings): boolean;
}

function byPairs(rule: (earlier: Matrix, later: Matrix) => number): Rule {
  return (blocks) => blocks.slice(1).map((later, t) => rule(blocks[t], later));
}

function betterReceivers(codewords: readonly Matrix[], cycle?: number): Record<string, Rule> {
  const receivers = receiverReference(codewords, cycle);
  const [, tx] = codewords[0].size();
  return {
    glrt: receivers.glrt,
    feedback: (blocks) => receivers.feedback(blocks),
    'two-pass': (blocks) => receivers.twoPass(blocks),
    coherent(blocks, channel) {
      const branches = channel.length / tx;
      const rows = indices(tx).map((p) => [...channel.subarray(p * branches, (p + 1) * branches)]);
      return receivers.coherent(blocks, matrix(rows));
    },
  };
}

function baseline({ codewords, ml }: DifferentialReference): Reference {
  return { codewords, decoders: { ml: byPairs(ml) } };
}

/** A code of one duration, from each word's amplitude in a slot and on a laser, under the ML rule. */
function oneDuration(
  { tx, ppm }: CodeSettings,
  size: number,
  amplitude: (word: number, slot: number, laser: number) => number,
): Reference {
  const codewords = indices(size).map((word) =>
    matrix(indices(ppm).map((slot) => indices(tx).map((laser) => amplitude(word, slot, laser)))),
  );
  const ml: Rule = (blocks, channel) => {
    const gains = matrix([...channel]).reshape([tx, channel.length / tx]);
    return blocks.map((y) =>
      firstLargest(codewords.map((c) => -squaredNorm(subtract(y, multiply(c, gains))))),
    );
  };
  return { codewords, decoders: { ml } };
}

/** Settings from [tx, ppm] pairs. */
const sizes = (...pairs: [number, number][]): CodeSettings[] =>
  pairs.map(([tx, ppm]) => ({ tx, ppm }));

export const ENTRIES: Readonly<Record<string, Entry>> = {
  unitary: {
    grid: sizes([1, 2], [1, 5], [2, 2], [2, 4], [3, 3], [4, 2], [5, 2]),
    reference(settings) {
      const reference = unitaryReference(settings);
      const { codewords } = reference;
      const [ml, simplified, joint] = [reference.ml, reference.simplified, reference.joint].map(
        byPairs,
      );
      return {
        codewords,
        decoders: { ml, direct: ml, fft: ml, simplified, joint, ...betterReceivers(codewords) },
      };
    },
  },
  scalable: {
    grid: [
      ...sizes([1, 3], [2, 2], [2, 5]),
      { ppm: 3, theta: 2 },
      { ppm: 4, theta: 3 },
      { ppm: 3, theta: 2, carry: false },
      { ppm: 4, theta: 3, carry: false },
    ],
    reference(settings) {
      const { codewords, ml, printed } = scalableReference(settings);
      const cycle = settings.carry === false ? 2 * settings.ppm : undefined;
      return {
        codewords,
        decoders: {
          ml: byPairs(ml),
          correlation: byPairs(printed),
          ...betterReceivers(codewords, cycle),
        },
      };
    },
    refuses: (decoder, { theta = 1 }) => decoder === 'correlation' && theta > 1,
  },
  'rate-one': {
    grid: [
      ...sizes([1, 2], [2, 2], [2, 5], [3, 2], [3, 3]),
      { tx: 1, ppm: 2, pam: 4 },
      { ppm: 2, pam: 2 },
      { ppm: 3, pam: 2 },
    ],
    reference(settings) {
      const { codewords, ml, linear } = rateOneReference(settings);
      return { codewords, decoders: { ml, sphere: ml, linear } };
    },
    refuses: (decoder, { tx = 2, ppm, pam }) =>
      decoder === 'linear' && (tx > 2 || ppm !== 2 || pam !== 1),
  },
  energy: {
    grid: [
      ...sizes([1, 4], [2, 4], [2, 7], [3, 6], [4, 7]),
      { tx: 2, ppm: 5, codebook: 'baseline' },
      { tx: 3, ppm: 7, codebook: 'best' },
    ],
    reference(settings) {
      const { codewords, ml } = energyReference(settings as EnergyOptions);
      return { codewords, decoders: { ml: (blocks) => blocks.map(ml) } };
    },
  },
  rank: {
    grid: [
      { tx: 1, constellation: 'qam16' },
      { tx: 2, constellation: 'qam4' },
      { tx: 2, constellation: 'psk8' },
      { tx: 2, constellation: 'psk3' },
      { tx: 2, durations: 3, constellation: 'pam4' },
      { tx: 2, diversity: 1, constellation: 'psk2' },
      { tx: 3, diversity: 2, constellation: 'psk2' },
    ],
    reference(settings) {
      const { codewords, ml } = rankReference(settings);
      return { codewords, decoders: { ml, sphere: ml, exhaustive: ml } };
    },
  },
  repetition: {
    grid: sizes([1, 2], [2, 4], [3, 5]),
    reference: (settings) => baseline(repetitionReference(settings)),
  },
  simultaneous: {
    grid: sizes([1, 2], [2, 4], [3, 5]),
    reference: (settings) =>
      oneDuration(
        settings,
        settings.ppm,
        (word, slot) => Number(word === slot) / settings.tx ** 0.5,
      ),
  },
  spatial: {
    grid: sizes([1, 3], [2, 4], [3, 2]),
    reference: ({ tx, ppm }) =>
      oneDuration({ tx, ppm }, tx * ppm, (word, slot, laser) =>
        Number(word === laser * ppm + slot),
      ),
  },
  alamouti: {
    grid: sizes([1, 3], [2, 2], [2, 3], [2, 4]),
    reference: (settings) => baseline(alamoutiReference(settings)),
  },
};
