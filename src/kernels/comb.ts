/** Evenly spaced taps. A ray at delay d gives the tap at time t the output shape(t − d). */
export interface Comb {
  readonly startNs: number;
  readonly spacingNs: number;
  readonly count: number;
  /** `shape` is 0 from this distance on. */
  readonly reachNs: number;
  shape(lagNs: number): number;
}

/** What a unit ray gives a comb that opens at `startNs`, from tap `first` to the last that it reaches. */
export function tapsOf(comb: Comb, startNs: number, delayNs: number, first = 0): number[] {
  const end = Math.min(comb.count, Math.ceil((delayNs + comb.reachNs - startNs) / comb.spacingNs));
  return Array.from({ length: Math.max(0, end - first) }, (_, i) =>
    comb.shape(startNs + (first + i) * comb.spacingNs - delayNs),
  );
}

/** The energy that such a comb captures of the ray. */
export function capturedOf(comb: Comb, startNs: number, delayNs: number): number {
  const first = Math.max(0, Math.ceil((delayNs - comb.reachNs - startNs) / comb.spacingNs));
  return tapsOf(comb, startNs, delayNs, first).reduce((sum, tap) => sum + tap * tap, 0);
}
