import { codeFromData, type ListedCode } from '../../codebook/build.js';
import type { CodeData } from '../../codebook/data.js';
import type { CodeSettings } from '../../codes/family.js';
import { checkInteger, LIMITS } from '../../core/check.js';
import { FileError, InputError } from '../../core/errors.js';
import { openArrays } from '../arrays/read.js';
import { parseCodebook } from '../codebook.js';
import { decodeText } from '../text.js';
import { fromArrays } from './arrays.js';
import { fromJson } from './json.js';
import { type Found, fromTable, fromTuples, isPulseHeading } from './pulses.js';

/** What a file may leave open. These take the place of what it says. */
export type CodeFileOptions = Pick<CodeSettings, 'ppm' | 'complex' | 'differential' | 'alphabet'>;

export interface CodeFile {
  readonly data: CodeData;
  readonly code: ListedCode;
  /** How the file was understood, one sentence each. */
  readonly notes: readonly string[];
  /** The options that it has a use for. */
  readonly takes: readonly (keyof CodeFileOptions)[];
}

const WORD_NAMES = ['codewords', 'code', 'c'];
const TUPLE_HEADING = /^s_?\d+$/i;

function isJson(bytes: Uint8Array): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, 256));
  // A byte-order mark and the zeros of UTF-16 may come first.
  return /^[\s\0\xef\xbb\xbf\xfe\xff]*[[{]/.test(start);
}

async function find(bytes: Uint8Array, name: string, options: CodeFileOptions): Promise<Found> {
  if (isJson(bytes)) return fromJson(decodeText(bytes, name), bytes, name, options);
  const isKnown = (text: string): boolean => isPulseHeading(text) || TUPLE_HEADING.test(text);
  const file = await openArrays(bytes, name, { isKnown, severalColumns: true });
  if (file.has('transitions')) return fromArrays(file, file.named(...WORD_NAMES), options);
  const array = file.main('the codewords', ...WORD_NAMES);
  if (array.table?.names?.some((text) => TUPLE_HEADING.test(text))) {
    return fromTuples(parseCodebook(bytes, name), options.ppm);
  }
  const isComplex = options.complex || array.imag || file.number('complex');
  const isTable = array.table || (array.shape.length === 2 && !isComplex);
  return isTable ? fromTable(array, file.source) : fromArrays(file, array, options);
}

const counted = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

function readingNote(
  { name, size, tx, durations, slots, complex }: ListedCode,
  open: boolean,
): string {
  const kind = complex ? 'complex symbols' : counted(slots, 'slot');
  const shape = `${size} words on ${counted(tx, 'antenna')}, with ${counted(durations, 'duration')} of ${kind}`;
  return `${name} is read as ${shape}${open ? '; each block stands alone, unless --differential is given' : ''}.`;
}

export async function readCodeFile(
  bytes: Uint8Array,
  path: string,
  options: CodeFileOptions = {},
): Promise<CodeFile> {
  const name = path.replace(/^.*[\\/]/, '');
  try {
    const found = await find(bytes, path, options);
    const { complex = found.data.complex, differential = found.data.differential } = options;
    const { alphabet = found.data.alphabet, ppm } = options;
    const openSlots = found.openSlots && !complex;
    let { slots, receiver } = found.data;
    if (complex && found.openSlots) slots = Math.max(slots, 2);
    if (openSlots && ppm !== undefined) slots = checkInteger('ppm', ppm, slots, LIMITS.ppm);
    // The file's decoder was meant for the kind of code that the file states.
    if (Boolean(differential) !== Boolean(found.data.differential)) {
      receiver = receiver && { ...receiver, decoder: undefined };
    }
    const data = { ...found.data, name, slots, complex, differential, alphabet, receiver };
    const code = codeFromData(data);
    const isOpen = differential === undefined && !code.differential && !receiver;
    const read = receiver && !found.openSlots ? [] : [readingNote(code, isOpen)];
    return {
      data,
      code,
      notes: [...(found.notes ?? []), ...read],
      takes: [...(openSlots ? (['ppm'] as const) : []), 'complex', 'differential', 'alphabet'],
    };
  } catch (error) {
    const isOwn = error instanceof InputError && options[error.field as 'ppm'] === undefined;
    throw isOwn ? new FileError(`${path}: ${error.message}`) : error;
  }
}

/**
 * A code from the bytes of a file: the JSON that `ppm-stc codebook` writes, a table of pulses, or a
 * NumPy or MATLAB array of [word][antenna][duration][slot]. `name` stands for the file in messages.
 *
 * @example
 * const table = 'word,antenna,duration,slot\n0,0,0,0\n1,0,0,1\n';
 * (await readCode(new TextEncoder().encode(table), 'ppm.csv')).size; // 2
 */
export async function readCode(
  bytes: Uint8Array,
  name: string,
  options: CodeFileOptions = {},
): Promise<ListedCode> {
  const { code, notes } = await readCodeFile(bytes, name, options);
  return Object.defineProperty(code, 'notes', { value: [...notes, ...code.notes] });
}
