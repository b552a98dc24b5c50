// A code in a NumPy or MATLAB file: its words as one array, and what they do not tell beside them.
import { blocksToArray, transitionsOfArray, transitionsToArray } from '../../codebook/arrays.js';
import type { CodeData } from '../../codebook/data.js';
import { blocksOf } from '../../codebook/matrices.js';
import type { GeneralName } from '../../codes/general/table.js';
import type { Codeword } from '../../core/codeword.js';
import { type ArrayFile, checkNumbers, type FoundArray } from '../arrays/read.js';
import { type Entry, scalarEntry } from '../arrays/write.js';
import type { Found } from './pulses.js';

const NUMBERS = ['cycle', 'alphabet', 'fingerSpacing'] as const;
const TEXTS = ['decoder', 'channel'] as const;

export function codeToArrays(data: CodeData & { codewords: readonly Codeword[] }): Entry[] {
  const { reference, transitions, receiver = {} } = data;
  const numbers = {
    differential: Number(Boolean(data.differential)),
    complex: Number(Boolean(data.complex)),
    ...Object.fromEntries(NUMBERS.map((name) => [name, data[name]])),
    fingers: receiver.fingers,
    window: receiver.window,
  };
  const first = reference && blocksToArray(data, [reference]);
  return [
    { name: 'codewords', ...blocksToArray(data, data.codewords) },
    ...(first ? [{ name: 'reference', ...first, shape: first.shape.slice(1) }] : []),
    ...(transitions ? [{ name: 'transitions', ...transitionsToArray(data, transitions) }] : []),
    ...Object.entries(numbers).flatMap(([name, value]) =>
      value === undefined ? [] : [scalarEntry(name, value)],
    ),
    ...TEXTS.flatMap((name) => {
      const text = receiver[name];
      return text ? [{ name, shape: [], texts: [text] }] : [];
    }),
  ];
}

/** MATLAB drops the lengths of 1 at the end of a shape. */
function padded(array: FoundArray, axes: number): FoundArray {
  const missing = Math.max(0, axes - array.shape.length);
  return { ...array, shape: [...array.shape, ...new Array<number>(missing).fill(1)] };
}

export function fromArrays(
  file: ArrayFile,
  words: FoundArray | undefined,
  options: { ppm?: number; complex?: boolean },
): Found {
  const { source } = file;
  const [matrices, first] = ['transitions', 'reference'].map((name) => file.named(name));
  const reference = first && { ...first, shape: [1, ...first.shape] };
  const given = [words, reference, matrices].flatMap((array) =>
    array ? [checkNumbers(array, source)] : [],
  );
  if (Boolean(matrices) !== Boolean(reference))
    throw source.error('transitions and reference must come together');
  const complex = Boolean(
    options.complex || file.number('complex') || given.some(({ imag }) => imag),
  );
  const isPrinted = !complex && given[0].shape.length === 3;
  if (isPrinted && options.ppm === undefined) {
    throw source.error(
      `the words are ${given[0].shape.join(' × ')}, not [word][antenna][duration][slot]; give --complex for [word][antenna][duration], or --ppm for [word][cell][antenna]`,
    );
  }
  const read = (array: FoundArray): ReturnType<typeof blocksOf> =>
    blocksOf(complex ? padded(array, 3) : array, complex, isPrinted ? options.ppm : undefined);
  const { blocks, ...shape } = read(given[0]);
  const [fingers, window, differential] = ['fingers', 'window', 'differential'].map(file.number);
  // `codeFromData` checks the names.
  const [decoder, channel] = TEXTS.map(file.text) as [GeneralName?, string?];
  return {
    data: {
      ...shape,
      ...Object.fromEntries(NUMBERS.map((name) => [name, file.number(name)])),
      differential: differential === undefined ? undefined : differential !== 0,
      codewords: words && blocks,
      reference: reference && read(reference).blocks[0],
      transitions: matrices && transitionsOfArray(shape, padded(matrices, 3)),
      receiver:
        (decoder ?? fingers ?? window) === undefined
          ? undefined
          : { decoder, fingers, window, channel },
    },
    openSlots: isPrinted,
  };
}
