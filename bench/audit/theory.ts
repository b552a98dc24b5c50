// What theory says of a scenario, from this project's sources and not from the audited build.
import erfc from '@stdlib/math-base-special-erfc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { coherentPpmRates, energyPpmRates } from '../../src/analysis/closed-forms.js';
import { integrate } from '../../src/analysis/flat-link.js';
import { channelModel } from '../../src/channel/models.js';
import { eddyShapes } from '../../src/channel/optical.js';
import type { Case } from './draw.js';
import { deviateAt } from './evidence.js';
import { type Fields, MEASURED } from './kinds.js';

const DB_A_NEPER = 20 / Math.LN10;
/** Outside these, the error rate without fading is constant, or nothing. */
const [LEAST_DB, MOST_DB] = [-35, 28];

/** The standard deviation of a link's log-normal gain in dB, or 0. */
function shadowingOf({ channel, shadowing, turbulence }: Fields): number {
  if (channel === 'optical-lognormal') return DB_A_NEPER * Math.sqrt(Number(turbulence));
  if (shadowing !== undefined || channel === MEASURED) return Number(shadowing ?? 0);
  return channelModel(String(channel)).shadowingDb ?? 0;
}

/**
 * The least that an error rate can fall to over `stepDb`. Errors depend on each link's gain times
 * the signal's, so a stronger signal is a shifted law of the gains. If the density of ln(gain) rises
 * by at most a factor e^k a neper, each link can bring no more. A normal law gives Neyman and
 * Pearson's bound instead.
 */
export function leastAfter({ fields, code }: Case, rate: number, stepDb: number): number {
  const { channel, turbulence, pointing = Number.POSITIVE_INFINITY } = fields;
  const sets = (fields.coherence ? 2 : 1) * Number(fields.users ?? 1);
  const links = sets * code.tx * Number(fields.rx ?? 1);
  // Photons go with the gain, and Gaussian Eb/N0 with its square.
  const gainDb = fields.noise === 'poisson' ? 2 * stepDb : stepDb;
  let power = Number(pointing) ** 2;
  if (channel === 'rayleigh') power = 2;
  if (channel === 'optical-gamma-gamma') power = Math.min(power, ...eddyShapes(Number(turbulence)));
  const shift = (Math.sqrt(links) * gainDb) / shadowingOf(fields);
  return Math.max(
    rate * Math.exp((-links * power * gainDb) / DB_A_NEPER),
    erfc((deviateAt(rate) + shift) / Math.SQRT2) / 2,
  );
}

/** The density of the log of a gamma variable of mean 1. */
function logGammaDensity(shape: number): (log: number) => number {
  const scale = shape * Math.log(shape) - gammaln(shape);
  return (log) => Math.exp(scale + shape * (log - Math.exp(log)));
}

/** The density of the log of a single path's gain. */
function gainDensity(fields: Fields): (log: number) => number {
  if (fields.channel === 'rayleigh') return (log) => 2 * logGammaDensity(1)(2 * log);
  if (fields.channel === 'optical-gamma-gamma') {
    const [a, b] = eddyShapes(Number(fields.turbulence)).map(logGammaDensity);
    return (log) => integrate((u) => a(u) * b(log - u), Math.min(log, 0) - 5, 5, 0.1);
  }
  const deviation = shadowingOf(fields) / DB_A_NEPER;
  const mean = fields.channel === 'awgn' ? 0 : -(deviation ** 2) / 2;
  return (log) =>
    Math.exp(-(((log - mean) / deviation) ** 2) / 2) / (deviation * Math.sqrt(2 * Math.PI));
}

const unfaded = new Map<string, number>();

function unfadedSer({ code, ppm }: Fields, snrDb: number): number {
  const key = `${code} ${ppm} ${snrDb}`;
  const rates = code === 'rate-one' ? coherentPpmRates : energyPpmRates;
  const ser = unfaded.get(key) ?? rates({ ppm: Number(ppm), snrDb }).ser;
  unfaded.set(key, ser);
  return ser;
}

/** The symbol error rate of a `SINGLE_PATH`: its closed form, over the law of the gain. */
export function exactSer(fields: Fields, snrDb: number): number {
  const density = gainDensity(fields);
  const weighted = (heardDb: number): number =>
    unfadedSer(fields, Math.max(heardDb, LEAST_DB)) * density((heardDb - snrDb) / DB_A_NEPER);
  return integrate(weighted, LEAST_DB - 60, MOST_DB, 1) / DB_A_NEPER;
}
