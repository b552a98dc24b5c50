/**
 * ln(I_(K/2−1)(x)/x^(K/2−1)) up to a constant, from x² and K. That is ln E[exp⟨u, v⟩] for a v of
 * norm x and a unit vector u of uniform direction in K dimensions. It is the integral of Amos's
 * approximation to its derivative, x/((K − 1)/2 + √((K + 1)²/4 + x²)), which is right at both ends.
 */
export function logBessel(square: number, dimensions: number): number {
  const order = (dimensions - 1) / 2;
  const root = Math.sqrt((order + 1) * (order + 1) + Math.max(square, 0));
  return root - order * Math.log(order + root);
}

/** N0/2, but at least so much that products of two energies in its units stay finite. */
export function unitOfEnergy(noiseDensity: number, energy: number): number {
  return Math.max(noiseDensity / 2, energy * 1e-130);
}
