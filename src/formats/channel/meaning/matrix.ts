import type { Values } from '../../containers/contents.js';

/** Numbers by row and column. NaN marks a cell that was left blank. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Row by row, or column by column if `transposed`. */
  readonly real: Float64Array;
  readonly imag?: Float64Array;
  readonly transposed?: boolean;
  /** The header. */
  readonly names?: readonly string[];
  /** The columns that hold text. A cell of theirs is the index of its text in the list. */
  readonly texts?: ReadonlyMap<number, readonly string[]>;
  /** The line of each row in a text file. */
  readonly lines?: Uint32Array;
}

/** A column of a table, or a row of one that is read by rows. */
export interface Series {
  /** For messages, such as `column 2 ("gain")`. */
  readonly label: string;
  readonly name?: string;
  readonly real: Float64Array;
  readonly imag?: Float64Array;
  readonly isText?: boolean;
  /** Where a value is, for messages. */
  place(index: number): string;
}

export function transpose(matrix: Matrix): Matrix {
  const { rows, columns, real, imag, transposed, lines } = matrix;
  return { rows: columns, columns: rows, real, imag, transposed: !transposed, lines };
}

export function seriesOf(matrix: Matrix, column: number): Series {
  const { rows, columns, transposed, lines } = matrix;
  const take = (values: Float64Array): Float64Array => {
    if (transposed) return values.subarray(column * rows, (column + 1) * rows);
    const taken = new Float64Array(rows);
    for (let row = 0; row < rows; row++) taken[row] = values[row * columns + column];
    return taken;
  };
  const across = (index: number): string => (lines ? `line ${lines[index]}` : `row ${index + 1}`);
  const name = matrix.names?.[column];
  const position = transposed ? across(column) : `column ${column + 1}`;
  return {
    label: name ? `${position} (${JSON.stringify(name.slice(0, 40))})` : position,
    name,
    real: take(matrix.real),
    imag: matrix.imag && take(matrix.imag),
    isText: matrix.texts?.has(column),
    place: (i) => (transposed ? `${position}, value ${i + 1}` : `${across(i)}, ${position}`),
  };
}

/** Some of the columns of a table that is not transposed. */
export function columnsOf(matrix: Matrix, kept: ArrayLike<number>): Matrix {
  const { rows, columns, names, texts, lines } = matrix;
  const take = (values: Float64Array): Float64Array => {
    const taken = new Float64Array(rows * kept.length);
    for (let row = 0, at = 0; row < rows; row++) {
      for (let i = 0; i < kept.length; i++) taken[at++] = values[row * columns + kept[i]];
    }
    return taken;
  };
  const places = Array.from(kept);
  return {
    rows,
    columns: kept.length,
    real: take(matrix.real),
    imag: matrix.imag && take(matrix.imag),
    names: names && places.map((column) => names[column]),
    texts: new Map(
      places.flatMap((column, i) => (texts?.has(column) ? [[i, texts.get(column) ?? []]] : [])),
    ),
    lines,
  };
}

export function isComplex({ imag }: Values): boolean {
  return imag?.some(Boolean) ?? false;
}

/** The number of values before the zeros or blanks that pad the end. */
export function unpaddedLength(values: Float64Array): number {
  return values.findLastIndex(Boolean) + 1;
}

/** Whether the values could be delays: real, and never falling until their padding. */
export function neverFalls(series: Values): boolean {
  const length = unpaddedLength(series.real);
  for (let i = 1; i < length; i++) if (!(series.real[i] >= series.real[i - 1])) return false;
  return !isComplex(series);
}

/** Whether they also rise, and are more than two. */
export function rises(series: Values): boolean {
  const length = unpaddedLength(series.real);
  return length > 2 && series.real[length - 1] > series.real[0] && neverFalls(series);
}

/** Whether the values are 0, 1, 2, … or 1, 2, 3, … */
export function counts(values: Float64Array): boolean {
  return (
    (values[0] === 0 || values[0] === 1) && values.every((value, i) => value === values[0] + i)
  );
}
