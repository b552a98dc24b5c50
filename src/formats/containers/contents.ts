/** Numbers with the last index running fastest. NaN marks a cell that was left blank. */
export interface Values {
  readonly real: Float64Array;
  readonly imag?: Float64Array;
}

/** What a table knows of its rows and columns. */
export interface Captions {
  /** The header. */
  readonly names?: readonly string[];
  /** The columns that hold text. A cell of theirs is the index of its text in the list. */
  readonly texts?: ReadonlyMap<number, readonly string[]>;
  /** The line of each row in the file. */
  readonly lines?: Uint32Array;
}

/** A named array of numbers, whatever container it came in. */
export interface Variable {
  /** With the structs, groups or objects that hold it: `scan.h`. */
  readonly name: string;
  /** A scalar has no axes, or only axes of length 1. */
  readonly shape: readonly number[];
  /**
   * The cells of a cell array, and the fields of a list of records, share one name. This tells
   * them apart, with an index for each level of nesting: `/3/0`.
   */
  readonly record?: string;
  /** Set for a text table or a sheet, whose shape is rows × columns. */
  readonly table?: Captions;
  /** Set where the array was written as lists within lists, so that it could have been ragged. */
  readonly nested?: boolean;
  /** Set where the values only stand for texts, equal for equal ones. */
  readonly isText?: boolean;
  /** Set for a field of NumPy's records. */
  readonly isField?: boolean;
  /** Only what is loaded counts towards the limits. The caller owns the arrays: load once. */
  load(): Values;
}

/** What a file holds. */
export interface Contents {
  readonly variables: Variable[];
  /** The names of what is not numeric, each with its kind. */
  readonly others: string[];
  /** Short texts by name, such as units. */
  readonly texts: Map<string, string>;
}

export function emptyContents(): Contents {
  return { variables: [], others: [], texts: new Map() };
}

const LONGEST_WORD_BYTES = 256;

/** Keeps a short text in ASCII, whatever the width and the byte order of its characters. */
export function addWord(contents: Contents, name: string, bytes: Uint8Array): void {
  if (bytes.length > LONGEST_WORD_BYTES || bytes.some((byte) => byte > 0x7f)) return;
  contents.texts.set(name, String.fromCharCode(...bytes.filter(Boolean)));
}

export function sizeOf(shape: readonly number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((a, b) => a * b, 1);
}

export function scalar(name: string, value: number, record?: string): Variable {
  return { name, shape: [], record, load: () => ({ real: Float64Array.of(value) }) };
}

export function vector(name: string, values: Values, record?: string): Variable {
  return { name, shape: [values.real.length], record, load: () => values };
}

/** Real and imaginary parts that alternate. */
export function fromPairs(pairs: ArrayLike<number>): Required<Values> {
  const [real, imag] = [0, 1].map(() => new Float64Array(pairs.length >> 1));
  for (let i = 0; i < real.length; i++) {
    real[i] = pairs[2 * i];
    imag[i] = pairs[2 * i + 1];
  }
  return { real, imag };
}
