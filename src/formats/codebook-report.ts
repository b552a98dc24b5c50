import { checkRank, type RankCheck } from '../analysis/rank.js';
import { checkStructure, type StructureCheck } from '../analysis/structure.js';
import { numberedWords } from '../analysis/words.js';
import { type CodeData, factsOf } from '../codebook/data.js';
import { checkedCodeword } from '../codes/coherent/checked-codeword.js';
import { sizeBound } from '../codes/energy/best.js';
import { type CriterionViolation, findCriterionViolation } from '../codes/energy/criteria.js';
import { type Tuple, threadedCodeword } from '../codes/energy/threads.js';
import type { CodeSettings, Family } from '../codes/family.js';
import { transitionsOf } from '../codes/general/transitions.js';
import { type Code, rateOf } from '../core/code.js';
import type { Codeword } from '../core/codeword.js';
import { CODEBOOK_FORMAT } from './codebook.js';

/** A code with the settings that chose it. */
interface NamedCode {
  readonly code: Code;
  readonly settings: CodeSettings & { code: string };
  readonly notes: readonly string[];
  readonly family?: Partial<Family>;
}

/** Beyond this many pulses, the criteria are checked on the first words only. */
const MOST_CHECKED_PULSES = 500_000;
/** About as many steps as the other checks may take, so that any code is summarised at once. */
const RANK_WORK = 2e7;
const STRUCTURE_WORK = 5e7;

export interface CriteriaCheck {
  readonly met: boolean;
  readonly violation: CriterionViolation | null;
  readonly exhaustive: boolean;
}

/** What `ppm-stc codebook --json` writes. */
export interface CodebookReport extends Omit<CodeData, 'codewords'> {
  readonly format: typeof CODEBOOK_FORMAT;
  readonly settings: object;
  readonly complex: boolean;
  readonly differential: boolean;
  readonly size: number;
  readonly rate: number;
  /** For a book of tuples: no book that meets the criteria has more words. */
  readonly sizeBound?: number;
  /** Whether it is proved that none is larger than this one. */
  readonly optimal?: boolean;
  readonly checks: RankCheck & Omit<StructureCheck, 'rate'> & { readonly criteria?: CriteriaCheck };
  readonly notes: readonly string[];
  /** Whether `words` is less than the whole book. */
  readonly partial: boolean;
  /** The words that `codewords` lists. */
  readonly words: readonly number[];
  readonly tuples?: readonly Tuple[];
  readonly codewords: readonly Codeword[];
}

/** The tuples of a code that threads them, whoever wrote it. */
export function tuplesOf(code: Code): readonly Tuple[] | undefined {
  const { tuples } = code as Code & { tuples?: unknown };
  if (!Array.isArray(tuples) || tuples.length !== code.size || !tuples.every(Array.isArray)) {
    return undefined;
  }
  const places = (codeword: Codeword): string =>
    String(codeword.map((pulse) => [pulse.antenna, pulse.duration, pulse.slot].join()).sort());
  const threaded = (word: number): boolean =>
    places(code.codeword(word)) === places(threadedCodeword(tuples[word], code.slots));
  return threaded(0) && threaded(code.size - 1) ? tuples : undefined;
}

function checkCriteria(tuples: readonly Tuple[], code: Code): CriteriaCheck {
  const step = Math.ceil((tuples.length * code.tx ** 2) / MOST_CHECKED_PULSES);
  const tried = step === 1 ? tuples : tuples.slice(0, Math.ceil(tuples.length / step));
  const violation = findCriterionViolation(tried, { ppm: code.slots });
  return { met: violation === null, violation, exhaustive: step === 1 };
}

/** The rank and structure checks, on fewer words where the blocks are large. */
function quickChecks(code: Code): CodebookReport['checks'] {
  const pulses = Math.max(
    code.codeword(0).length,
    code.codeword(numberedWords(code) - 1).length,
    1,
  );
  const pairs = Math.ceil(RANK_WORK / (pulses * code.tx));
  const rank = checkRank(code, {
    exhaustiveUpTo: Math.min(1024, Math.floor(Math.sqrt(2 * pairs))),
    samples: Math.min(20_000, Math.ceil(pairs / 4)),
  });
  const size = Math.max(2, Math.floor(STRUCTURE_WORK / pulses ** 2));
  const step = numberedWords(code) / size;
  const thinned = { ...code, size, codeword: (i: number) => code.codeword(Math.floor(i * step)) };
  const thin = step > 1 && size < 2 ** 14;
  const { rate, ...structure } = checkStructure(thin ? thinned : code);
  return {
    ...structure,
    ...rank,
    normalisedRate: structure.normalisedRate * (rateOf(code) / rate),
    exhaustive: rank.exhaustive && structure.exhaustive && !thin,
  };
}

export function listWords(
  code: Code,
  words: readonly number[],
): Pick<
  CodebookReport,
  'partial' | 'words' | 'tuples' | 'codewords' | 'reference' | 'transitions'
> {
  const tuples = tuplesOf(code);
  const partial = words.length !== code.size || words.some((word, i) => word !== i);
  return {
    partial,
    words,
    tuples: tuples && words.map((word) => tuples[word]),
    codewords: words.map((word) => checkedCodeword(code, word)),
    reference: code.recursion?.reference,
    transitions: code.recursion && !partial ? transitionsOf(code) : undefined,
  };
}

/** A code's facts and checks, with these of its words listed. */
export function reportCodebook(chosen: NamedCode, words: readonly number[]): CodebookReport {
  const { code, notes } = chosen;
  const { name, tx, durations, slots, size } = code;
  const { cycle, alphabet, fingerSpacing, receiver } = factsOf(code, chosen.family);
  const tuples = tuplesOf(code);
  const criteria = tuples && checkCriteria(tuples, code);
  const bound = criteria?.met ? sizeBound(tx, slots) : undefined;
  const { codebook } = chosen.settings;
  return {
    format: CODEBOOK_FORMAT,
    name,
    settings: { ...chosen.settings, codebook: Array.isArray(codebook) ? 'own' : codebook },
    tx,
    durations,
    slots,
    complex: Boolean(code.complex),
    differential: Boolean(code.differential),
    cycle,
    alphabet,
    fingerSpacing,
    receiver,
    size,
    rate: rateOf(code),
    ...(bound !== undefined && { sizeBound: bound, optimal: size === bound }),
    checks: { ...quickChecks(code), criteria },
    notes,
    ...listWords(code, words),
  };
}

/** JSON with one tuple or codeword a line. */
export function reportToJson(report: CodebookReport): string {
  const members = Object.entries(report).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const long = ['tuples', 'codewords', 'transitions'].includes(key) && value.length > 0;
    const lines = long && value.map((item: unknown) => `    ${JSON.stringify(item)}`);
    return `  "${key}": ${lines ? `[\n${lines.join(',\n')}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${members.join(',\n')}\n}\n`;
}

/** A row for each of all the tuples, which `parseCodebook` reads, or without tuples for each pulse. */
export function reportToCsv({ tx, tuples, words, codewords }: CodebookReport): string {
  const lines = tuples
    ? [
        ['word', ...Array.from({ length: tx }, (_, j) => `s${j}`)],
        ...tuples.map((tuple, word) => [word, ...tuple]),
      ]
    : [
        ['word', 'antenna', 'duration', 'slot', 'amplitude'],
        ...codewords.flatMap((codeword, i) =>
          codeword.map((pulse) => [
            words[i],
            pulse.antenna,
            pulse.duration,
            pulse.slot,
            pulse.amplitude,
          ]),
        ),
      ];
  return `${lines.join('\n')}\n`;
}
