import { blocksOfArray } from '../../codebook/arrays.js';
import { type CodeData, factsOf } from '../../codebook/data.js';
import { denseOf } from '../../codebook/matrices.js';
import { transitionsOf } from '../../codes/general/transitions.js';
import { FAMILIES } from '../../codes/table.js';
import type { Codeword } from '../../core/codeword.js';
import { describe, FileError, messageOf } from '../../core/errors.js';
import { CODEBOOK_FORMAT, parseCodebook } from '../codebook.js';
import { type Found, fromTuples, spanOf } from './pulses.js';

type Stored = Partial<CodeData> & Record<string, unknown>;

const FACTS = [
  'tx',
  'durations',
  'slots',
  'complex',
  'differential',
  'cycle',
  'alphabet',
  'fingerSpacing',
  'receiver',
  'reference',
  'transitions',
] as const;

/** The first files of `ppm-stc codebook` held the words alone. The rest is their family's. */
function formerFacts({ settings, receiver, size }: Stored): Partial<CodeData> {
  const { code: name, codebook, ...chosen } = Object(settings);
  const family = FAMILIES.find((one) => one.name === name);
  if (!family || receiver !== undefined) return {};
  const code = family.create(family.complete({ ...chosen, codebook: codebook && 'baseline' }));
  const facts = factsOf(code, family);
  if (code.size !== size) return { receiver: facts.receiver };
  const reference = code.recursion?.reference;
  return { ...facts, reference, transitions: reference && transitionsOf(code) };
}

function wordsOf(
  stored: Stored,
  bytes: Uint8Array,
  name: string,
  options: { ppm?: number; complex?: boolean },
): Found {
  const { codewords, tuples, partial, size, slots, transitions } = stored;
  if ((partial || codewords === undefined) && tuples !== undefined) {
    return fromTuples(parseCodebook(bytes, name), slots ?? options.ppm);
  }
  if (partial) {
    const part = `${describe(codewords?.length)} of its ${describe(size)} words`;
    throw new FileError(`${name} lists only ${part}; write it with --out, or with --limit all`);
  }
  if (codewords === undefined && transitions !== undefined) {
    return { data: spanOf([stored.reference as Codeword]) };
  }
  if (!Array.isArray(codewords)) {
    throw new FileError(`${name} has no "codewords" array, so it is not a code`);
  }
  const first: unknown = codewords.flat()[0];
  if (typeof first === 'number') return fromTuples(parseCodebook(bytes, name), options.ppm);
  if (!Array.isArray(first)) return { data: { ...spanOf(codewords), codewords }, openSlots: true };
  const array = denseOf('codewords', codewords);
  const { blocks, ...shape } = blocksOfArray(
    array,
    Boolean(array.imag || stored.complex || options.complex),
  );
  return { data: { ...shape, codewords: blocks } };
}

/** The JSON of `ppm-stc codebook`, or less: a list of words, each as pulses or as nested arrays. */
export function fromJson(
  text: string,
  bytes: Uint8Array,
  name: string,
  options: { ppm?: number; complex?: boolean },
): Found {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new FileError(`${name} is not valid JSON: ${describe(messageOf(error))}`);
  }
  const stored = (Array.isArray(value) ? { codewords: value } : value) as Stored;
  const { format = CODEBOOK_FORMAT } = stored;
  if (format !== CODEBOOK_FORMAT && stored.curves === undefined) {
    const known = `this version of ppm-stc reads format ${CODEBOOK_FORMAT}`;
    throw new FileError(`${name} has codebook format ${describe(format)}; ${known}`);
  }
  const found = wordsOf(stored, bytes, name, options);
  const stated = FACTS.flatMap((key) => (stored[key] === undefined ? [] : [[key, stored[key]]]));
  return {
    data: { ...found.data, ...formerFacts(stored), ...Object.fromEntries(stated) },
    openSlots: found.openSlots && stored.slots === undefined,
  };
}
