import type { Kernels } from './instance.js';

/** The law of one of the independent factors whose product is a link's gain. */
export type GainFactor =
  /** exp(mean + deviation·Z) for a standard normal Z. */
  | { readonly kind: 'lognormal'; readonly mean: number; readonly deviation: number }
  /** G^exponent for a gamma variable G of mean 1, with a `shape` of at least 1. */
  | { readonly kind: 'gamma'; readonly shape: number; readonly exponent: 0.5 | 1 }
  /** U^(1/shape) for a uniform U, scaled to mean 1. */
  | { readonly kind: 'power'; readonly shape: number }
  /** The size of a standard normal variate. It is a link's only factor. */
  | { readonly kind: 'normal' };

function rowOf(factor: GainFactor): number[] {
  switch (factor.kind) {
    case 'lognormal':
      return [0, factor.mean, factor.deviation];
    case 'gamma':
      return [1, factor.shape, factor.exponent];
    case 'normal':
      return [1, 0.5, 0.5];
    case 'power':
      return [2, factor.shape, 0];
  }
}

export function loadFading(kernels: Kernels, factors: readonly GainFactor[]): void {
  kernels.wasm.setFading(kernels.storeFloats(factors.flatMap(rowOf)), factors.length);
}
