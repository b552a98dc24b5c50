// A tilt exp(−xᵀ·K·x) on all links x of a set, split into one stage for each link given those
// before it. The links still to come are integrated out as if they were normal, which is exact for
// Gaussian links and a guide for any others: the weights are right either way.
import { inverseOf, leastEigenvalue, matrixOf, orderOf, traceOf } from './matrix.js';

/** One link's part of the exponent: −xᵀ·form·x + 2·pullᵀ·x, for its `block` rows x. */
export interface Stage {
  readonly form: Float64Array;
  /** The pull on row r is Σ couplings[r][k] × row `earlier[k]` of the set. */
  readonly earlier: readonly number[];
  readonly couplings: Float64Array;
  /** The earlier stages have counted on this one's mean factor being exp(pullᵀ·inverse·pull). */
  readonly inverse: Float64Array;
  /**
   * The form if the later links were 0, where `form` counts on them to cancel most of this one. Real
   * links seldom can, and the tilt may then lie mostly on sets in which all of them are weak.
   */
  readonly alone?: Float64Array;
}

/** Later links are counted on, where they lower a stage's form by this factor. */
const CANCELLED = 4;

/**
 * A ridge for gains that shun 0, as a normal law does not. With a `boldness` from 0 to below 1, the
 * earlier links keep stronger than a normal law would have them.
 */
export function ridgeOf(form: Float64Array, normalRidge: number, boldness: number): number {
  if (boldness === 0) return normalRidge;
  return normalRidge - boldness * leastEigenvalue(form, normalRidge);
}

/** `ridge` is 1/(2·variance) of the normal law that stands in for a link's values. */
export function stagesOf(form: Float64Array, block: number, ridge: number): Stage[] {
  const n = orderOf(form);
  const rest = form.slice();
  const negligible = 1e-15 * traceOf(form);
  const stages: Stage[] = [];
  for (let first = n - block; first >= 0; first -= block) {
    const at = (row: number, column: number): number => rest[(first + row) * n + column];
    const own = matrixOf(block, (i, j) => at(i, first + j));
    const inverse = inverseOf(own, ridge);
    const earlier: number[] = [];
    for (let column = 0; column < first; column++) {
      let row = 0;
      while (row < block && Math.abs(at(row, column)) < negligible) row++;
      if (row < block) earlier.push(column);
    }
    const { length } = earlier;
    const couplings = new Float64Array(block * length).map(
      (_, i) => -at(Math.floor(i / length), earlier[i % length]),
    );
    for (let pair = 0; pair < block * block; pair++) {
      const [row, other] = [Math.floor(pair / block), pair % block];
      for (let i = 0; i < length; i++) {
        const factor = couplings[row * length + i] * inverse[pair];
        for (let j = 0; factor !== 0 && j < length; j++) {
          rest[earlier[i] * n + earlier[j]] -= factor * couplings[other * length + j];
        }
      }
    }
    const whole = matrixOf(block, (i, j) => form[(first + i) * n + first + j]);
    const isCancelled = whole.some(
      (value, i) => i % (block + 1) === 0 && value > CANCELLED * Math.max(own[i], negligible),
    );
    stages.unshift({
      form: own,
      earlier,
      couplings,
      inverse,
      alone: isCancelled ? whole : undefined,
    });
  }
  return stages;
}
