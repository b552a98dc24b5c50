// Tells signal from noise in the powers of a record's samples.

export interface Noise {
  /** The mean power of a sample of noise. */
  readonly floor: number;
  /** Real numbers in a sample: its power is χ² with so many degrees of freedom. */
  readonly degrees: 1 | 2;
  /** Samples for each independent one. */
  readonly correlation: number;
  /** 1 for the samples of stretches that hold signal. */
  readonly signal: Uint8Array;
  /** False where the quietest part is no plateau, but the end of a decay. */
  readonly isPlateau: boolean;
}

/** The chance that noise alone makes a stretch of signal somewhere in a record. */
const FALSE_STRETCH = 3e-3;
/** A stretch lasts while the signal is as strong as the noise, so that their sum is twice it. */
const LEVEL = 2;
const BLOCK = 8;
export const FEWEST_NOISE_SAMPLES = 16;
/** Dense multipath is level too for a while, so a floor near the peak must last: 13 and 20 dB. */
const HIGHEST_FLOOR = 0.05;
const HIGHEST_BRIEF_FLOOR = 0.01;
const LONG_PLATEAU = 64;
const ROUNDS = 8;
/** No instrument has a floor 100 dB below its peak: that is rounding, or a decay. */
const LOWEST_FLOOR = 1e-10;

/** The multiple of the floor that a sample of noise exceeds with a chance of 1 in `odds`. */
export function levelAt(odds: number, degrees: 1 | 2): number {
  const x = Math.log(odds);
  return degrees === 2 ? x : 2 * x - Math.log(Math.PI * x);
}

function meanOf(power: Float64Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum += power[i];
  return sum / (to - from);
}

function blockMeans(power: Float64Array, size: number): Float64Array {
  const count = Math.max(1, Math.floor(power.length / size));
  return new Float64Array(count).map((_, k) =>
    meanOf(power, k * size, Math.min((k + 1) * size, power.length)),
  );
}

/**
 * The stretches with the greatest sum of power/floor − 2, less a price for each (Viterbi's
 * algorithm with two states). The price is that of Page's cumulative sum test at `FALSE_STRETCH`.
 */
function stretches(
  power: Float64Array,
  floor: number,
  degrees: 1 | 2,
  correlation: number,
): Uint8Array {
  const odds = power.length / FALSE_STRETCH;
  const price = (correlation * Math.log(0.2 * odds)) / (0.4 * degrees);
  const certain = levelAt(odds, degrees) * floor;
  const states = new Uint8Array(power.length);
  // How much better it is to be within a stretch than outside.
  let lead = -price;
  const scale = 1 / floor;
  for (let i = 0; i < power.length; i++) {
    const score = power[i] < certain ? power[i] * scale - LEVEL : price + 1;
    lead = (lead > 0 ? 0 : Math.max(lead, -price)) + score;
    states[i] = lead > 0 ? 1 : lead > -price ? 2 : 0;
  }
  // Where neither was better for sure, the sample that follows decides.
  for (let i = power.length - 1; i >= 0; i--) if (states[i] === 2) states[i] = states[i + 1] ?? 0;
  return states;
}

/** From the autocovariance of the powers outside the signal, which is that of the noise squared. */
function correlationOf(power: Float64Array, signal: Uint8Array, floor: number): number {
  const covariance = (lag: number): number => {
    let [sum, count] = [0, 0];
    for (let i = lag; i < power.length && count < 2048; i++) {
      if (signal[i] || signal[i - lag]) continue;
      sum += (power[i] - floor) * (power[i - lag] - floor);
      count++;
    }
    return sum / count;
  };
  const variance = covariance(0);
  let length = 1;
  for (let lag = 1; lag < 64; lag++) {
    const share = covariance(lag) / variance;
    if (!(share > 0.15)) break;
    length += 2 * share;
  }
  return length;
}

/** Two thirds or more of the samples of noise reach a fifth of its mean. Between weak rays, few do. */
function isEven(power: Float64Array, signal: Uint8Array, floor: number): boolean {
  let [count, reaching] = [0, 0];
  for (let i = 0; i < power.length; i++) {
    if (signal[i]) continue;
    count++;
    if (power[i] > floor / 5) reaching++;
  }
  return reaching > 0.6 * count - 1.5 * Math.sqrt(count);
}

/**
 * Noise comes before the first path as well as after the last, or else it stays level for longer
 * than the decay before it could.
 */
function isPlateau(power: Float64Array, noise: Omit<Noise, 'isPlateau'>): boolean {
  const { signal, floor, degrees, correlation } = noise;
  const [from, to] = [signal.indexOf(1), signal.lastIndexOf(1) + 1];
  const outside = power.length - (to - from);
  if (floor > (outside < LONG_PLATEAU ? HIGHEST_BRIEF_FLOOR : HIGHEST_FLOOR)) return false;
  if (from < 0 || from >= FEWEST_NOISE_SAMPLES) return true;
  const tail = power.length - to;
  if (tail < FEWEST_NOISE_SAMPLES || tail + from < power.length / 5) return false;
  // Its first third may still hold the end of the decay.
  const third = Math.floor(tail / 3);
  const [middle, last] = [2, 1].map((k) =>
    meanOf(power, power.length - k * third, power.length - (k - 1) * third),
  );
  const deviation = Math.sqrt((4 * correlation) / (degrees * third));
  if (Math.log(middle / last) > Math.max(0.4, 3 * deviation)) return false;
  const levels = blockMeans(power.subarray(from, to), BLOCK).map(
    (mean) => 10 * Math.log10(Math.max(mean / floor, 1)),
  );
  const fallDb = 2 * meanOf(levels, 0, levels.length);
  // A pure decay is within 3 dB of its own mean for its last 7 dB. Twice that is a plateau.
  return (tail + from) * fallDb >= 14 * (to - from);
}

/**
 * The floor is the mean power outside the stretches of signal, which are found against it in turn.
 * The powers are relative to the peak. `least` is the lowest floor that the record can show, such as that of its quantisation.
 */
export function findNoise(power: Float64Array, degrees: 1 | 2, least: number): Noise | undefined {
  const blocks = blockMeans(power, Math.max(BLOCK, Math.floor(power.length / 32))).sort();
  let floor = Math.max(blocks[Math.floor(blocks.length / 6)], least);
  let signal: Uint8Array = new Uint8Array(power.length);
  let correlation = 1;
  for (let round = 0; round < ROUNDS; round++) {
    if (!(floor > 0)) return undefined;
    signal = stretches(power, floor, degrees, correlation);
    let [sum, count] = [0, 0];
    for (let i = 0; i < power.length; i++) {
      if (signal[i]) continue;
      sum += power[i];
      count++;
    }
    if (count === 0) return undefined;
    const [before, next] = [floor, Math.max(sum / count, least)];
    floor = next;
    if (round > 0 && Math.abs(next / before - 1) < 0.02) break;
    if (round < 2) correlation = correlationOf(power, signal, floor);
  }
  if (!(floor > 0)) return undefined;
  const noise = { floor, degrees, correlation, signal };
  const isCoarse = floor < 50 * least;
  const isNoise = floor > LOWEST_FLOOR && (isCoarse || isEven(power, signal, floor));
  return { ...noise, isPlateau: isNoise && isPlateau(power, noise) };
}
