// The pilot run tries a ladder of tilts, and picks the mixture of them that would have given its
// errors the least variance. None of its trials enter the estimate.

import type { Trials } from '../chain/trials.js';
import type { Random } from '../core/random.js';
import { ALIKE, ALL, type Sampler, type Tilt } from './sampler.js';

export interface Rung extends Tilt {
  readonly logMean: number;
}

export interface Survey {
  /** A rough symbol error rate, or 0 if no error was seen. */
  readonly ser: number;
  /** Tilts with equal shares of the trials. One may stand more than once. */
  readonly mixture: readonly Rung[];
  /** The effective number of errors behind the estimate. With few, the mixture is a guess. */
  readonly evidence: number;
  /** The variance of one trial under the chosen tilts, over the square of the error rate. */
  readonly spread: number;
}

interface Sample {
  /** Errors a symbol, and how many such trials this one stands for. */
  readonly value: number;
  readonly copies: number;
  /** For each antenna that a tilt can name, from `ALIKE` up. */
  readonly energies: readonly number[];
}

export const NO_TILT: Rung = { tilt: 0, antenna: ALL, logMean: 0 };

/** Tilts from 2^−12 to 2, each √2 times the last. */
const LADDER = Array.from({ length: 27 }, (_, i) => Math.fround(2 ** (i / 2 - 12)));
const SAMPLES_A_RUNG = 48;
/**
 * A pilot misses the rare errors on stronger links, and so leans too hard. Each tilt that it chooses
 * is therefore eased by one of these numbers of rungs.
 */
const EASINGS = [1, 0, 2, 0, 1, 3, 0, 1];

/**
 * Where codewords hold runs of pulses, the pair rule can mistake both states for others of a
 * different distance when just one antenna is weak. A shift by one cell swaps neighbouring antennas'
 * links, so the differential rules also fail on fairly strong links that are alike.
 */
function antennasToTilt({ chain }: Sampler): number[] {
  const { code, decoder, model, settings } = chain;
  const hasRuns = code.codeword(code.size - 1).length > code.tx;
  if (decoder.rule?.kind === 'pair' && hasRuns && code.tx === 2) return [ALL, 0, 1];
  const canAlign = model?.clusters && code.differential && settings.rx === 1;
  return canAlign && code.tx > 2 ? [ALL, ALIKE] : [ALL];
}

function climb(
  sampler: Sampler,
  trials: Trials,
  count: number,
  sigma: number,
  random: Random,
  steepest: number,
): { rungs: Rung[]; samples: Sample[] } {
  const rungs: Rung[] = [];
  const samples: Sample[] = [];
  const antennas = Array.from({ length: sampler.chain.code.tx - ALIKE }, (_, i) => i + ALIKE);

  /** Returns the share of symbols that were wrong. */
  function tryRung(tilt: Tilt): number {
    const kept: Omit<Sample, 'copies'>[] = [];
    let [erred, total, rounds, logMeans] = [0, 0, 0, 0];
    sampler.run(trials, count, tilt, sigma, random, (logMean) => {
      const energy = sampler.energyReader();
      rounds++;
      logMeans += logMean;
      return (trial, symbolErrors) => {
        const value = symbolErrors / sampler.symbolsPerTrial;
        total += value;
        // Weighted values differ too much for the first few to stand for all.
        if (erred++ >= SAMPLES_A_RUNG && Number.isInteger(symbolErrors)) return;
        kept.push({ value, energies: antennas.map((antenna) => energy(trial, antenna)) });
      };
    });
    rungs.push({ ...tilt, logMean: logMeans / rounds });
    for (const sample of kept) samples.push({ ...sample, copies: erred / kept.length });
    return total / count;
  }

  tryRung(NO_TILT);
  for (const antenna of antennasToTilt(sampler)) {
    for (const tilt of LADDER.filter((rung) => rung <= steepest)) {
      // A tilt this gentle changes nothing, and one that makes most symbols wrong is past its best.
      if (tilt * sampler.chain.code.tx * sampler.chain.settings.rx < sigma ** 2 / 2) continue;
      if (tryRung({ tilt, antenna }) > 0.3) break;
    }
  }
  return { rungs, samples };
}

/** Runs `count` trials without a tilt, and on each rung of the ladder up to `steepest`. */
export function survey(
  sampler: Sampler,
  trials: Trials,
  count: number,
  snrDb: number,
  random: Random,
  steepest: number,
): Survey {
  const { rungs, samples } = climb(sampler, trials, count, sampler.sigma(snrDb), random, steepest);
  // For each rung and sample, the tilted density over the true one.
  const ratios = rungs.map(({ tilt, antenna, logMean }) =>
    Float64Array.from(samples, ({ energies }) =>
      tilt > 0 ? Math.exp(Math.min(300, -tilt * energies[antenna - ALIKE] - logMean)) : 1,
    ),
  );
  const weights = samples.map(
    ({ copies }, k) => copies / (count * ratios.reduce((sum, ratio) => sum + ratio[k], 0)),
  );
  const ser = samples.reduce((sum, { value }, k) => sum + weights[k] * value, 0);
  const squares = samples.reduce(
    (sum, { value, copies }, k) => sum + (weights[k] * value) ** 2 / copies,
    0,
  );

  const moments = Float64Array.from(samples, ({ value }, k) => weights[k] * value * value);
  const density = new Float64Array(samples.length).fill(1);
  const secondMoment = (ratio: Float64Array): number => {
    let sum = 0;
    for (let k = 0; k < moments.length; k++) sum += moments[k] / (density[k] + ratio[k]);
    return sum;
  };
  const chosen: number[] = [];
  while (chosen.length < EASINGS.length) {
    const costs = ratios.map(secondMoment);
    const best = costs.indexOf(Math.min(...costs));
    chosen.push(best);
    for (let k = 0; k < density.length; k++) density[k] += ratios[best][k];
  }
  const eased = chosen.map((index, i) => {
    const { antenna, tilt } = rungs[index];
    const gentler = rungs.filter(
      (rung) => rung.antenna === antenna && rung.tilt > 0 && rung.tilt <= tilt,
    );
    return gentler.at(-1 - EASINGS[i]) ?? rungs[0];
  });
  // The pilot sees too few errors to tell which single antenna matters, so both get each tilt.
  const mirrored = (rung: Rung): Rung =>
    rungs.find(
      ({ tilt, antenna }) =>
        rung.antenna >= 0 && antenna === 1 - rung.antenna && tilt === rung.tilt,
    ) ?? rung;
  const mixture = [rungs[0], ...eased];
  return {
    ser,
    mixture: eased.some(({ antenna }) => antenna >= 0)
      ? [...mixture, ...mixture.map(mirrored)]
      : mixture,
    spread: ((chosen.length + 1) * secondMoment(new Float64Array(samples.length))) / ser ** 2,
    evidence: squares > 0 ? ser ** 2 / squares : 0,
  };
}
