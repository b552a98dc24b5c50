import { checkChoice, checkFinite, checkLength } from '../../core/check.js';
import { InputError } from '../../core/errors.js';
import type { SampledResponse } from '../response.js';
import { relativePowers } from './clean.js';
import { inverseDft, paddedDft } from './fourier.js';
import { TAPERS, type Taper, taperAt } from './taper.js';

/** A transfer function at evenly spaced frequencies, in any order. */
export interface Sweep {
  readonly frequenciesGhz: ArrayLike<number>;
  readonly real: ArrayLike<number>;
  readonly imag: ArrayLike<number>;
}

export interface SweepOptions {
  /** The lowest and the highest frequency to use. Default: all. */
  readonly bandGhz?: readonly [number, number];
  /** The window over the band. Default: `hann`. */
  readonly taper?: Taper;
  /** Whether the response may be turned round so that it does not wrap. Default: true. */
  readonly align?: boolean;
}

const FEWEST_POINTS = 8;
/** Printed values are rounded, so a grid's may be off by this share of a step. */
const GRID_TOLERANCE = 0.05;
/** A path at time 0 has the samples of its main lobe on both sides. */
const MAIN_LOBE = 4;
/** 25 dB below the peak. */
const QUIET_POWER = 0.003;

/** The step of values that rise evenly. */
export function stepOf(values: Float64Array): number | undefined {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const onGrid = (value: number, i: number): boolean =>
    Math.abs(value - values[0] - i * step) <= GRID_TOLERANCE * step;
  return step > 0 && values.every(onGrid) ? Number(step.toPrecision(12)) : undefined;
}

/** The indices of the band's frequencies, rising. */
function pointsIn(frequencies: ArrayLike<number>, band: SweepOptions['bandGhz']): Uint32Array {
  const all = Uint32Array.from(frequencies, (_, i) => i).sort(
    (a, b) => frequencies[a] - frequencies[b],
  );
  if (all.length < FEWEST_POINTS) {
    throw new InputError('the number of frequencies', all.length, `at least ${FEWEST_POINTS}`);
  }
  if (!band) return all;
  checkLength('band', checkFinite('band', band), 2, 'from and to');
  const [low, high] = band;
  const [first, last] = [frequencies[all[0]], frequencies[all[all.length - 1]]];
  const slack = (last - first) / all.length;
  const within = all.filter((i) => frequencies[i] >= low - 1e-9 && frequencies[i] <= high + 1e-9);
  if (low < first - slack || high > last + slack || within.length < FEWEST_POINTS) {
    const swept = `${+first.toPrecision(6)} to ${+last.toPrecision(6)} GHz`;
    throw new InputError(
      'band',
      band.join(':'),
      `${FEWEST_POINTS} points or more of the sweep, ${swept}`,
    );
  }
  return within;
}

/** Where a periodic response is best cut open: just before time 0, or else in its longest gap. */
function startOf(power: Float64Array): number {
  const { length } = power;
  // Noise may lie above the quiet level, but hardly so far above its own median.
  const level = Math.min(0.25, Math.max(QUIET_POWER, 20 * power.slice().sort()[length >> 1]));
  const isLoud = (i: number): boolean => power[i % length] > level;
  const last = power.findLastIndex((_, i) => i < length - MAIN_LOBE && isLoud(i));
  if (last < length - Math.max(2 * MAIN_LOBE, length / 8)) return length - MAIN_LOBE;
  let [run, longest, end] = [0, 0, 0];
  for (let i = 0; i < 2 * length; i++) {
    run = isLoud(i) ? 0 : run + 1;
    if (run > longest) [longest, end] = [run, i];
  }
  return (end - (longest >> 3) + length) % length;
}

/**
 * The complex envelope of a band's impulse response: the inverse DFT of its N tapered points, as
 * samples 1/(N·Δf) apart. They include the pulse whose spectrum is the taper.
 *
 * @example
 * const frequenciesGhz = Array.from({ length: 100 }, (_, k) => 4 + k / 100);
 * const turns = frequenciesGhz.map((f) => -2 * Math.PI * f * 20);
 * const sweep = { frequenciesGhz, real: turns.map(Math.cos), imag: turns.map(Math.sin) };
 * const { sampleNs, real } = sweepToResponse(sweep, { taper: 'none', align: false });
 * [sampleNs, Math.round(real[20])]; // [1, 1]
 */
export function sweepToResponse(sweep: Sweep, options: SweepOptions = {}): SampledResponse {
  const { bandGhz, taper = 'hann', align = true } = options;
  checkChoice('taper', taper, TAPERS);
  const { length } = checkFinite('frequenciesGhz', sweep?.frequenciesGhz);
  for (const part of ['real', 'imag'] as const) {
    checkLength(part, checkFinite(part, sweep[part]), length, 'one for each frequency');
  }
  const points = pointsIn(sweep.frequenciesGhz, bandGhz);
  const count = points.length;
  const frequencies = Float64Array.from(points, (i) => sweep.frequenciesGhz[i]);
  const stepGhz = stepOf(frequencies);
  if (stepGhz === undefined) {
    const steps = [1, count - 1].map((i) => +(frequencies[i] - frequencies[i - 1]).toPrecision(4));
    const allowed = 'equal, as in one linear sweep, or in the part that --band picks';
    throw new InputError('the steps of the frequencies in GHz', steps.join(' … '), allowed);
  }
  // The band's centre goes to frequency 0.
  const tapered = (values: ArrayLike<number>): Float64Array =>
    frequencies.map((_, place) => {
      const k = (place + (count >> 1)) % count;
      return values[points[k]] * taperAt(taper, (k + 0.5) / count);
    });
  const periodic = inverseDft({ real: tapered(sweep.real), imag: tapered(sweep.imag) });
  const start = align ? startOf(relativePowers(periodic)[0]) : 0;
  const turned = (values: Float64Array): Float64Array =>
    values.map((_, i) => values[(start + i) % count]);
  const sampleNs = Number((1 / (count * stepGhz)).toPrecision(12));
  return { sampleNs, real: turned(periodic.real), imag: turned(periodic.imag) };
}

/** (Σp)² / (N·Σp²): the share of the values that carry the energy. It is 1/2 for complex noise. */
export function occupancyOf(values: Pick<SampledResponse, 'real' | 'imag'>): number {
  let [sum, squares] = [0, 0];
  for (const power of relativePowers(values)[0]) {
    sum += power;
    squares += power * power;
  }
  return (sum * sum) / (values.real.length * squares);
}

/** A transfer function is spread over all its points, and its transform over few. */
export function looksLikeSpectrum({ real, imag }: Pick<SampledResponse, 'real' | 'imag'>): boolean {
  if (!imag || real.length < 32) return false;
  const occupancy = occupancyOf({ real, imag });
  return occupancy > 0.15 && 2.5 * occupancyOf(paddedDft(real, imag, real.length)) < occupancy;
}
