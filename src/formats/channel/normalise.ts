import { energyOf, type ImpulseResponse } from '../../channel/response.js';
import { peakSize } from '../../core/peak.js';

function partsOf({ real, imag }: ImpulseResponse): Float64Array[] {
  return (imag ? [real, imag] : [real]) as Float64Array[];
}

function divide(responses: readonly ImpulseResponse[], divisor: number): void {
  for (const part of responses.flatMap(partsOf)) {
    for (let i = 0; i < part.length; i++) part[i] /= divisor;
  }
}

/** Scales responses held in Float64Arrays, in place and by one factor, to a mean energy of 1. */
export function normaliseTogether(responses: readonly ImpulseResponse[]): void {
  const peak = peakSize(responses.flatMap(partsOf).map(peakSize));
  // The peak goes first, so that no square overflows or vanishes at any scale.
  divide(responses, peak);
  const energy = responses.reduce((sum, response) => sum + energyOf(response), 0);
  divide(responses, Math.sqrt(energy / responses.length));
}
