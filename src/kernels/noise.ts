import type { Kernels } from './instance.js';

/** Fills arrays of `length` values with standard normal noise. */
export function noiseSource(kernels: Kernels, length: number): (out: Float64Array) => void {
  const vectors = 2 * Math.ceil(length / 8);
  const address = kernels.allocate(4 * vectors);
  const drawn = kernels.lastingFloats(address, length);
  return (out) => {
    kernels.wasm.fillNormals(address, vectors);
    out.set(drawn());
  };
}
