/** An eigenvector of unit length, by the rows on which it is not zero. */
export interface Direction {
  readonly value: number;
  readonly rows: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

/** `weight` times the inner product of two rows. */
export type Term = readonly [first: number, second: number, weight: number];

const TINY = 1e-12;

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let k = 0; k < a.length; k++) {
    const old = a[k];
    a[k] = cosine * old - sine * b[k];
    b[k] = sine * old + cosine * b[k];
  }
}

/**
 * Writes a quadratic form as Σ value·‖direction‖², by Jacobi's rotations on the few rows that it
 * touches. This runs on the worker threads, which do without mathjs.
 */
export function diagonalise(terms: readonly Term[]): Direction[] {
  const rows = [...new Set(terms.flatMap((term) => term.slice(0, 2)))];
  const matrix = rows.map(() => new Float64Array(rows.length));
  const vectors = rows.map((_, i) => Float64Array.from(rows, (_, j) => (i === j ? 1 : 0)));
  for (const [first, second, weight] of terms) {
    matrix[rows.indexOf(first)][rows.indexOf(second)] += weight / 2;
    matrix[rows.indexOf(second)][rows.indexOf(first)] += weight / 2;
  }
  for (let settled = false; !settled; ) {
    settled = true;
    for (let i = 0; i < rows.length; i++) {
      for (let j = i + 1; j < rows.length; j++) {
        if (Math.abs(matrix[i][j]) < TINY) continue;
        settled = false;
        const gap = matrix[j][j] - matrix[i][i];
        const angle = gap === 0 ? Math.PI / 4 : Math.atan((2 * matrix[i][j]) / gap) / 2;
        const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
        rotate(matrix[i], matrix[j], cosine, sine);
        for (const row of matrix) {
          const old = row[i];
          row[i] = cosine * old - sine * row[j];
          row[j] = sine * old + cosine * row[j];
        }
        rotate(vectors[i], vectors[j], cosine, sine);
      }
    }
  }
  return vectors
    .map((weights, i) => ({ value: matrix[i][i], rows, weights }))
    .filter(({ value }) => Math.abs(value) > 1e-9);
}
