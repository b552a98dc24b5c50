/** The largest absolute value: 0 if there is none, and NaN if one is NaN. */
export function peakSize(values: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, Math.abs(values[i]));
  return peak;
}
