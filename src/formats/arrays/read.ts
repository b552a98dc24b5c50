// Arrays whose meaning is fixed by their names and shapes: codes, symbols, blocks and channels.
import type { Dense } from '../../codebook/arrays.js';
import { describe } from '../../core/errors.js';
import type { Captions, Variable } from '../containers/contents.js';
import { loadContainer } from '../containers/open.js';
import { listed, Source } from '../containers/source.js';
import type { TextHints } from '../containers/text/hints.js';

export interface FoundArray extends Dense {
  readonly real: Float64Array;
  readonly imag?: Float64Array;
  /** Set for a text table or a sheet. */
  readonly table?: Captions;
}

export interface ArrayFile {
  readonly source: Source;
  has(name: string): boolean;
  /** The array with one of these names, in any case, and within a struct or not. */
  named(...names: string[]): FoundArray | undefined;
  /** That array, or else the only one that is no scalar. `what` names it in messages. */
  main(what: string, ...names: string[]): FoundArray;
  /** The value of a scalar of this name. */
  number(name: string): number | undefined;
  text(name: string): string | undefined;
}

/** Where an array holds no number, in the user's terms. */
export function placeOf({ shape, table }: FoundArray, at: number): string {
  if (table) {
    const row = Math.floor(at / shape[1]);
    return `line ${table.lines?.[row] ?? row + 1}, column ${(at % shape[1]) + 1}`;
  }
  const indices = shape.map((length, axis) => {
    const stride = shape.slice(axis + 1).reduce((a, b) => a * b, 1);
    return `[${Math.floor(at / stride) % length}]`;
  });
  return `element ${indices.join('')}`;
}

/** A data frame's row numbers stand in a first column without a name. */
function withoutIndex(array: FoundArray): FoundArray {
  const { shape, table } = array;
  if (table?.names?.[0] !== '' || shape[1] < 2) return array;
  const kept = (_: number, at: number): boolean => at % shape[1] > 0;
  const texts = new Map([...(table.texts ?? [])].map(([column, list]) => [column - 1, list]));
  return {
    shape: [shape[0], shape[1] - 1],
    real: array.real.filter(kept),
    imag: array.imag?.filter(kept),
    table: { ...table, names: table.names.slice(1), texts },
  };
}

/** Refuses text, blanks and NaN in a table's `columns`, or anywhere in the array. */
export function checkNumbers(
  array: FoundArray,
  source: Source,
  columns?: readonly number[],
): FoundArray {
  const { shape, real, imag, table } = array;
  const matters = (column: number): boolean => columns?.includes(column) ?? column >= 0;
  for (const [column, texts] of table?.texts ?? []) {
    if (matters(column))
      throw source.error(`column ${column + 1} holds text, such as ${describe(texts[0])}`);
  }
  for (let at = 0; at < real.length; at++) {
    if (Number.isFinite(real[at] + (imag?.[at] ?? 0)) || (table && !matters(at % shape[1])))
      continue;
    throw source.error(`${placeOf(array, at)} is blank, or not a finite number`);
  }
  return array;
}

function isNamed(wanted: string): (variable: Variable) => boolean {
  return ({ name }) =>
    name === wanted || name.split('.').at(-1)?.toLowerCase() === wanted.toLowerCase();
}

export async function openArrays(
  bytes: Uint8Array,
  name: string,
  hints: TextHints = {},
): Promise<ArrayFile> {
  const source = new Source(name);
  const { variables, others, texts } = await loadContainer(bytes, source, {
    countingRow: true,
    ...hints,
  });

  function load(variable: Variable): FoundArray {
    if (variables.some((other) => other !== variable && other.name === variable.name)) {
      throw source.error(`${variable.name} is in several pieces; join them into one array`);
    }
    if (variable.isText) throw source.error(`${variable.name} holds text`);
    return withoutIndex({ shape: variable.shape, table: variable.table, ...variable.load() });
  }

  function named(...names: string[]): FoundArray | undefined {
    const found = names.map((wanted) => variables.find(isNamed(wanted))).find(Boolean);
    return found && load(found);
  }

  return {
    source,
    has: (wanted) => variables.some(isNamed(wanted)),
    named,
    text: (wanted) => texts.get(wanted),
    main(what, ...names) {
      const found = named(...names);
      if (found) return found;
      const arrays = variables.filter(
        ({ shape, table }) => table || shape.some((length) => length !== 1),
      );
      const candidates = arrays.length > 0 ? arrays : variables;
      if (new Set(candidates.map((variable) => variable.name)).size === 1)
        return load(candidates[0]);
      const all = [...new Set(variables.map((variable) => variable.name)), ...others];
      throw source.error(
        `${what} must be the only array, or be named ${names.join(' or ')}; it holds ${listed(all) || 'nothing'}`,
      );
    },
    number(wanted) {
      const found = named(wanted);
      if (!found && others.some((other) => other.startsWith(`${wanted} (`))) {
        throw source.error(`${wanted} must be saved as a number, such as 1`);
      }
      if (found && found.real.length !== 1) throw source.error(`${wanted} must be one number`);
      return found?.real[0];
    },
  };
}
