// Small symmetric matrices, row after row. This runs on the worker threads, which do without mathjs.

export function orderOf(matrix: ArrayLike<number>): number {
  return Math.round(Math.sqrt(matrix.length));
}

export function matrixOf(order: number, entry: (i: number, j: number) => number): Float64Array {
  const matrix = new Float64Array(order * order);
  for (let i = 0; i < order; i++) {
    for (let j = 0; j < order; j++) matrix[i * order + j] = entry(i, j);
  }
  return matrix;
}

export function traceOf(matrix: Float64Array): number {
  let sum = 0;
  for (let i = 0, step = orderOf(matrix) + 1; i < matrix.length; i += step) sum += matrix[i];
  return sum;
}

/** The pivots of Gaussian elimination on a positive semidefinite matrix plus `ridge` times I. */
export function pivotsOf(matrix: Float64Array, ridge: number): Float64Array {
  const n = orderOf(matrix);
  const rest = matrix.slice();
  const pivots = new Float64Array(n);
  for (let k = 0; k < n; k++) {
    pivots[k] = Math.max(rest[k * n + k], 0) + ridge;
    for (let i = k + 1; i < n; i++) {
      const factor = rest[k * n + i] / pivots[k];
      for (let j = i; factor !== 0 && j < n; j++) rest[i * n + j] -= factor * rest[k * n + j];
    }
  }
  return pivots;
}

/** The inverse of a positive semidefinite matrix plus `ridge` times I, by Gauss and Jordan. */
export function inverseOf(matrix: Float64Array, ridge: number): Float64Array {
  const n = orderOf(matrix);
  const out = matrixOf(n, (i, j) => matrix[i * n + j] + (i === j ? ridge : 0));
  for (let k = 0; k < n; k++) {
    const pivot = out[k * n + k];
    out[k * n + k] = 1;
    for (let j = 0; j < n; j++) out[k * n + j] /= pivot;
    for (let i = 0; i < n; i++) {
      const factor = out[i * n + k];
      if (i === k || factor === 0) continue;
      out[i * n + k] = 0;
      for (let j = 0; j < n; j++) out[i * n + j] -= factor * out[k * n + j];
    }
  }
  return out;
}

/** A bound from below, close unless it is a multiple one: the fourth root of 1/tr((A + ridge·I)⁻⁴). */
export function leastEigenvalue(matrix: Float64Array, ridge: number): number {
  const n = orderOf(matrix);
  const inverse = inverseOf(matrix, ridge);
  const square = matrixOf(n, (i, j) => {
    let sum = 0;
    for (let k = 0; k < n; k++) sum += inverse[i * n + k] * inverse[k * n + j];
    return sum;
  });
  return square.reduce((sum, value) => sum + value * value, 0) ** -0.25;
}

/**
 * Mᵀ·A·M, where M mixes the antennas of an array as kernels/sets.ts does, each with `block` rows: the
 * same quadratic form, in the independent links.
 */
export function beforeMixing(form: Float64Array, block: number, rho: number): Float64Array {
  if (rho === 0) return form;
  const n = orderOf(form);
  const kept = Math.sqrt(1 - rho * rho);
  const timesMix = (matrix: Float64Array): Float64Array =>
    matrixOf(n, (column, row) => {
      let sum = 0;
      for (let k = column, power = 1; k < n; k += block, power *= rho) {
        sum += matrix[row * n + k] * power;
      }
      return column < block ? sum : sum * kept;
    });
  return timesMix(timesMix(form));
}
