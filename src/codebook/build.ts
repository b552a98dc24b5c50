import { checkRank, type RankCheck } from '../analysis/rank.js';
import { CHANNEL_NAMES } from '../channel/models.js';
import { MOST_LISTED_WORDS } from '../codes/coherent/exhaustive.js';
import { addScaled, columnsOf, gramOf, ROUNDING } from '../codes/general/columns.js';
import { generalDecoders, generalNamesFor } from '../codes/general/table.js';
import { advance, orthogonalityError, type Transition } from '../codes/general/transitions.js';
import { checkChoice, checkInteger, checkLength, checkNumber, LIMITS } from '../core/check.js';
import { type Code, checkNumbering, type Recursion } from '../core/code.js';
import { type Codeword, cellCount, cellOf, checkPlace, type Pulse } from '../core/codeword.js';
import { InputError } from '../core/errors.js';
import type { CodeData } from './data.js';

/** A code that was made from its list of words. */
export interface ListedCode extends Code {
  /** The least rank of a difference of two words. Above 1024 words, the least in a sample of pairs. */
  readonly diversity: number;
  /** What was done to it and found in it, one sentence each. */
  readonly notes: readonly string[];
}

const WORDS_TRIED = 64;
const STATES_TRIED = 8;
const MOST_DURATIONS = 1024;
const LARGEST_AMPLITUDE = 1e100;
/** A longer stream would drift in energy if a transition were further from orthogonal. */
const MOST_SKEW = 1e-6;
/** Energies this near to 1 are left as they are, or scaled without a note. */
const EXACT = 1e-12;
const UNREMARKABLE = 1e-4;

const origins = new WeakMap<Code, CodeData>();

const short = (value: number): number => Number(value.toPrecision(4));

function checkList<T>(field: string, list: readonly T[] | undefined, what: string): readonly T[] {
  if (!Array.isArray(list)) throw new InputError(field, list, `a list of ${what}`);
  return list;
}

function checkShape(data: CodeData): void {
  checkInteger('the number of antennas', data.tx, 1, LIMITS.tx);
  checkInteger('the number of durations', data.durations, 1, MOST_DURATIONS);
  const [least, most] = data.complex ? [2, 2] : [1, LIMITS.ppm];
  checkInteger('the number of slots', data.slots, least, most);
  for (const field of ['complex', 'differential'] as const) {
    if (data[field] === undefined || typeof data[field] === 'boolean') continue;
    throw new InputError(field, data[field], 'true or false');
  }
  const { fingers = 1, window = 1, channel = 'cm2' } = data.receiver ?? {};
  checkInteger('receiver.fingers', fingers, 1, LIMITS.fingers);
  checkNumber('receiver.window', window, 0.1, LIMITS.windowNs);
  // A module's path here would let a file of numbers run code.
  checkChoice('receiver.channel', channel, CHANNEL_NAMES);
  checkNumber('fingerSpacing', data.fingerSpacing ?? 1, 1, 2e4);
}

/** Pulses in one place become one, and those of amplitude 0 go. */
function tidy(data: CodeData, codeword: Codeword, field: string): Codeword {
  const places = new Map<number, Pulse>();
  for (const pulse of checkList(field, codeword, 'pulses')) {
    checkPlace(data, Object(pulse), `${field}: `);
    const { antenna, duration, slot } = pulse;
    const place = cellOf(data, pulse) * data.tx + antenna;
    const added = checkNumber(
      `${field}: amplitude`,
      pulse.amplitude,
      -LARGEST_AMPLITUDE,
      LARGEST_AMPLITUDE,
    );
    const amplitude = added + (places.get(place)?.amplitude ?? 0);
    places.set(place, { antenna, duration, slot, amplitude });
  }
  return [...places.values()].filter(({ amplitude }) => amplitude !== 0);
}

/** A multiple of an orthogonal matrix is scaled to one. */
function orthogonal(data: CodeData, given: Transition, word: number): Transition {
  const cells = cellCount(data);
  const field = `the matrix of word ${word}`;
  let energy = 0;
  for (const term of checkList(field, given, 'entries')) {
    checkInteger(`${field}: earlier`, term?.earlier, 0, cells - 1);
    checkInteger(`${field}: later`, term.later, 0, cells - 1);
    energy +=
      checkNumber(`${field}: weight`, term.weight, -LARGEST_AMPLITUDE, LARGEST_AMPLITUDE) ** 2;
  }
  const scale =
    energy === 0 || Math.abs(energy / cells - 1) < EXACT ? 1 : Math.sqrt(cells / energy);
  const terms = given.map(({ earlier, later, weight }) => ({
    earlier,
    later,
    weight: weight * scale,
  }));
  const skew = orthogonalityError(terms, cells);
  if (skew <= MOST_SKEW) return terms;
  const allowed = `at most ${MOST_SKEW}: U must be unitary, and written with all its digits`;
  throw new InputError(`the largest entry of UᴴU − I in ${field}`, short(skew), allowed);
}

/** Two sums with unrelated weights stand for a word, whatever the order of its pulses. */
function checkDistinct(data: CodeData, words: readonly Codeword[]): void {
  const seen = new Map<string, number>();
  for (const [word, pulses] of words.entries()) {
    let [first, second] = [0, 0];
    for (const pulse of pulses) {
      const place = 1 + cellOf(data, pulse) * data.tx + pulse.antenna;
      first += pulse.amplitude * Math.sin(place ** 2);
      second += pulse.amplitude * Math.cos(Math.SQRT2 * place ** 2);
    }
    const key = `${Math.round(first * 1e10)} ${Math.round(second * 1e10)}`;
    if (seen.has(key)) {
      throw new InputError(
        'the codewords',
        `word ${word} like word ${seen.get(key)}`,
        'all different',
      );
    }
    seen.set(key, word);
  }
}

/** Words that were edited in a file, with the matrices left as they were, would be lost unseen. */
function checkAgreement(data: CodeData, words: readonly Codeword[], scale: number): void {
  const listed = checkList('codewords', data.codewords, 'codewords');
  checkLength('codewords', listed, words.length, 'one for each transition');
  for (const [word, codeword] of listed.entries()) {
    const negated = tidy(data, codeword, `word ${word}`).map((one) => ({
      ...one,
      amplitude: -scale * one.amplitude,
    }));
    const rest = tidy(data, [...words[word], ...negated], `word ${word}`);
    if (rest.every(({ amplitude }) => Math.abs(amplitude) < UNREMARKABLE)) continue;
    throw new InputError(`word ${word}`, codeword, 'its transition times the reference block');
  }
}

function rankNote({ name, tx, decoders }: Code, found: RankCheck): string {
  const { rank, codingGain, worstPair, exhaustive, pairs } = found;
  const bound = exhaustive ? '' : 'at most ';
  const receiver = decoders[0].coherent ? '' : ' for a receiver that knows the channel';
  const where = `words ${worstPair.join(' and ')}${exhaustive ? '' : `, the worst of ${pairs} pairs drawn`}`;
  return `${name} has transmit diversity ${bound}${rank} of ${tx}${receiver}, and coding gain ${bound}${short(codingGain)} (${where}).`;
}

/** The simulator sends each word after the reference, which must then stand for any other block. */
function stateNotes(code: Code): string[] {
  const { recursion, size, name } = code;
  if (!recursion) return [];
  const differences = (block: Codeword): number[] => {
    const [first, ...others] = Array.from({ length: Math.min(size, WORDS_TRIED) }, (_, word) =>
      columnsOf(code, recursion.next(block, word)),
    );
    return others.flatMap((columns) => [
      ...gramOf(columns.map((column, i) => addScaled(column, first[i], -1))),
    ]);
  };
  const usual = differences(recursion.reference);
  const differs = (_: unknown, i: number): boolean =>
    differences(code.codeword(size - 1 - i)).some(
      (value, at) => Math.abs(value - usual[at]) > ROUNDING,
    );
  if (!Array.from({ length: Math.min(size, STATES_TRIED) }).some(differs)) return [];
  return [
    `The differences between the words of ${name} depend on the block before them: without frames, its error rate holds for a word that follows the reference block.`,
  ];
}

function meanEnergy(data: CodeData, words: readonly Codeword[]): number {
  const total = words.flat().reduce((sum, { amplitude }) => sum + amplitude ** 2, 0);
  if (total > 0) return total / (words.length * data.durations);
  throw new InputError("the code's energy", total, 'above 0');
}

/** Checks a code that came as data, scales it to energy 1 a duration, and gives it the general decoders. */
export function codeFromData(data: CodeData): ListedCode {
  checkShape(data);
  const { name, tx, durations, slots, complex, alphabet, cycle, fingerSpacing } = data;
  const isChained = (data.transitions ?? data.reference) !== undefined;
  const list = isChained
    ? checkList('transitions', data.transitions, 'matrices, beside the reference block')
    : checkList('codewords', data.codewords, 'codewords');
  const size = checkInteger('the number of words', list.length, 2, MOST_LISTED_WORDS);
  const transitions = data.transitions?.map((given, word) => orthogonal(data, given, word));
  const given = transitions
    ? [tidy(data, data.reference as Codeword, 'reference')]
    : (list as Codeword[]).map((codeword, word) => tidy(data, codeword, `word ${word}`));

  const energy = meanEnergy(data, given);
  const scale = Math.abs(energy - 1) < EXACT ? 1 : 1 / Math.sqrt(energy);
  const scaled = given.map((pulses) =>
    pulses.map((one) => ({ ...one, amplitude: one.amplitude * scale })),
  );
  const recursion: Recursion | undefined = transitions && {
    reference: scaled[0],
    next: (previous, word) => advance(data, transitions[word], previous),
  };
  const words = transitions?.map((transition) => advance(data, transition, scaled[0])) ?? scaled;
  checkDistinct(data, words);
  if (transitions && data.codewords) checkAgreement(data, words, scale);

  const differential = Boolean(data.differential || recursion);
  const names = generalNamesFor({ differential, recursion, complex });
  const first = checkChoice('receiver.decoder', data.receiver?.decoder ?? names[0], names);
  let rank: RankCheck | undefined;
  const code: ListedCode = {
    name,
    tx,
    durations,
    slots,
    size,
    ...(complex && { complex }),
    ...(differential && { differential }),
    ...(recursion && { recursion }),
    ...(alphabet !== undefined && { alphabet }),
    ...(cycle !== undefined && differential && !recursion && { cycle }),
    ...(fingerSpacing !== undefined && { fingerSpacing }),
    decoders: [...new Set([first, ...names])].map((one) => generalDecoders[one]),
    codeword: (index) => words[checkInteger('index', index, 0, size - 1)],
    get diversity() {
      rank ??= checkRank(code);
      return rank.rank;
    },
    get notes() {
      rank ??= checkRank(code);
      const scaling = `The amplitudes of ${name} are multiplied by ${short(scale)}, so that all antennas together send energy 1 a duration, not ${short(energy)}.`;
      return [
        ...(Math.abs(energy - 1) > UNREMARKABLE ? [scaling] : []),
        rankNote(code, rank),
        ...stateNotes(code),
      ];
    },
  };
  checkNumbering(code);
  origins.set(code, data);
  return code;
}

/** The data that a code was made from here, so that threads can make it again. */
export function originOf(code: Code): CodeData | undefined {
  return origins.get(code);
}
