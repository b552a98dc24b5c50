// A pilot run tries components, and pools their errors into one weighted sample of how the chain
// fails. None of its trials enter the estimate.
import type { Trials } from '../chain/trials.js';
import type { PilotLinks } from './pilot-links.js';
import type { Component, Outcome, Sampler } from './sampler.js';

/** A component, and what its trials have shown. */
export interface Tried extends Component {
  /** The trials that a set is worth, and rough nanoseconds to draw one. */
  repeats: number;
  setCost: number;
  sets: number;
  trials: number;
  /** The symbol errors a symbol, summed over its trials. */
  errors: number;
  /** The trials that erred. */
  erred: number;
  /** As in `Part`. */
  logMean: number;
  efficiency: number;
}

interface Sample {
  readonly source: Tried;
  /** Errors a symbol. */
  readonly value: number;
  readonly logWeight: number;
  readonly outcome: Outcome;
  /** For each component tried so far, as `Sampler.logRatio`. */
  readonly logRatios: number[];
  /** How many errors this one stands for. */
  copies: number;
}

/** One error of the pooled sample. */
export interface WeightedError {
  /** Its share of the error rate, and its errors a symbol. */
  readonly share: number;
  readonly value: number;
  /** For each component, its density over the true one, times the error rate and its efficiency. */
  readonly ratios: Float64Array;
}

export interface Findings {
  /** A rough symbol error rate, or 0 if no error was seen. */
  readonly ser: number;
  /** The effective number of errors behind it. With few, the mixture is a guess. */
  readonly evidence: number;
  readonly errors: readonly WeightedError[];
}

/** A set that is dear to draw serves this many trials at most. */
const MOST_REPEATS = 16;
/** Errors with less than this share of the rate cannot change the mixture. */
const LEAST_SHARE = 1e-4;
/** A term exceeds the mean that it belongs to by this factor once in as many times. */
const DOUBT = 20;
const LEAST_EFFICIENCY = 1e-6;
/** A few sets miss the rare heavy weights: among this many, weights look half as uneven as they are. */
const UNSEEN_SETS = 200;

export class Pilot {
  readonly tried: Tried[] = [];
  /** About the least that the error rate can be, as no tilt is much above 1. */
  leastRate = 0;
  private samples: Sample[] = [];
  /** For each component: the sums of its sets' weights and of their squares, over e^unit. */
  private readonly sums = new Map<Tried, { unit: number; first: number; second: number }>();

  constructor(
    readonly sampler: Sampler,
    readonly trials: Trials,
    readonly links: PilotLinks,
  ) {}

  /** The variance of the log weights in a few sets, which no trial is run on. */
  unevenness(component: Component, count: number): number {
    const { sigma, random } = this.links;
    const logWeights = new Float64Array(Math.min(count, this.sampler.pools.capacity));
    this.sampler.prepareTilts().proposal.draw(component, sigma, random, logWeights);
    const drawn = logWeights.filter(Number.isFinite);
    const mean = drawn.reduce((a, b) => a + b, 0) / drawn.length;
    return drawn.reduce((sum, logWeight) => sum + (logWeight - mean) ** 2, 0) / (drawn.length || 1);
  }

  find({ family, tilt, weak, widening }: Component): Tried | undefined {
    return this.tried.find(
      (one) =>
        one.family === family &&
        one.tilt === tilt &&
        one.weak === weak &&
        one.widening === widening,
    );
  }

  private open({ family, tilt, weak, boldness, widening }: Component): Tried {
    const counts = { repeats: 1, setCost: 0, sets: 0, trials: 0, errors: 0, erred: 0 };
    const tried = { family, tilt, weak, boldness, widening, ...counts, logMean: 0, efficiency: 1 };
    this.tried.push(tried);
    return tried;
  }

  private addWeights(tried: Tried, logWeights: Float64Array): void {
    const sums = this.sums.get(tried) ?? { unit: -Number.MAX_VALUE, first: 0, second: 0 };
    for (const logWeight of logWeights) {
      if (logWeight === Number.NEGATIVE_INFINITY) continue;
      if (logWeight > sums.unit) {
        const factor = Math.exp(sums.unit - logWeight);
        Object.assign(sums, {
          unit: logWeight,
          first: sums.first * factor,
          second: sums.second * factor ** 2,
        });
      }
      const weight = Math.exp(logWeight - sums.unit);
      sums.first += weight;
      sums.second += weight ** 2;
    }
    this.sums.set(tried, sums);
    tried.sets += logWeights.length;
    if (sums.first === 0) return;
    tried.logMean = sums.unit + Math.log(sums.first / tried.sets);
    const unevenness = (sums.second * tried.sets) / sums.first ** 2 - 1;
    tried.efficiency = 1 / (1 + unevenness * (1 + UNSEEN_SETS / tried.sets));
  }

  /** What an error would add to the rate, if its own component were the only one and had one trial. */
  private massAlone({ source, value, logWeight, outcome, copies }: Sample): number {
    return value * copies * Math.exp(logWeight - this.sampler.logRatio(source, outcome));
  }

  /** About `kept` of these errors, by systematic resampling. The heavy ones all stay. */
  private thinned(samples: readonly Sample[], kept: number): Sample[] {
    const masses = samples.map((sample) => this.massAlone(sample));
    const unit = masses.reduce((a, b) => a + b) / kept;
    let level = this.links.random();
    return samples.filter((sample, i) => {
      const chance = Math.min(1, masses[i] / unit);
      level += chance;
      if (!(level >= 1)) return false;
      level -= 1;
      sample.copies /= chance;
      return true;
    });
  }

  /** Runs `count` more sets, and keeps about `kept` of their errors. Returns the share of wrong symbols. */
  run(component: Component, sets: number, kept: number, repeats = 1): number {
    const { sampler, trials } = this;
    const { sigma, random } = this.links;
    const { proposal } = sampler.prepareTilts();
    const [count, spent] = [4 * Math.ceil(sets / 4), proposal.spent];
    const tried = this.find(component) ?? this.open(component);
    const samples: Sample[] = [];
    let [erred, total] = [0, 0];
    sampler.runBiased(
      trials,
      tried,
      { count, repeats },
      sigma,
      random,
      (symbolErrors, _bitErrors, logWeight, read) => {
        const value = symbolErrors / sampler.symbolsPerTrial;
        total += value;
        // Weighted values differ too much for the first few to stand for all.
        if (erred++ >= kept && Number.isInteger(symbolErrors)) return;
        samples.push({
          source: tried,
          value,
          logWeight,
          outcome: read(),
          logRatios: [],
          copies: 1,
        });
      },
      (logWeights) => this.addWeights(tried, logWeights),
    );
    for (const sample of samples) sample.copies = erred / samples.length;
    this.samples.push(...(samples.length > kept ? this.thinned(samples, kept) : samples));
    tried.errors += total;
    tried.erred += erred;
    tried.trials += count * repeats;
    tried.setCost += (proposal.spent - spent - count * tried.setCost) / tried.sets;
    tried.repeats = Math.min(MOST_REPEATS, Math.ceil(tried.setCost / trials.cost));
    const rate = (Math.exp(tried.logMean) * tried.errors) / tried.trials;
    if (tried.widening === 1) this.leastRate = Math.max(this.leastRate, rate);
    return total / (count * repeats);
  }

  /**
   * A component that is hard to draw can miss most of its own mean, and would then claim errors that
   * it never finds. Each error of another component gives a term of that mean, and so a bound.
   */
  private doubtMeans(): void {
    const { tried, samples, sampler } = this;
    const bounds = tried.map(({ logMean }) => logMean);
    for (const { source, logWeight, outcome, logRatios } of samples) {
      for (let k = logRatios.length; k < tried.length; k++) {
        logRatios[k] = sampler.logRatio(tried[k], outcome);
      }
      const term = logWeight - logRatios[tried.indexOf(source)] - Math.log(DOUBT * source.sets);
      for (let k = 0; k < tried.length; k++) bounds[k] = Math.max(bounds[k], term + logRatios[k]);
    }
    for (const [k, one] of tried.entries()) {
      one.efficiency = Math.max(
        LEAST_EFFICIENCY,
        one.efficiency * Math.exp(one.logMean - bounds[k]),
      );
      one.logMean = bounds[k];
    }
  }

  /** Weights grow more uneven with the tilt, so a component that looks better than gentler ones was lucky. */
  private doubtEfficiencies(): void {
    const { tried } = this;
    const own = Float64Array.from(tried, ({ efficiency }) => efficiency);
    for (const one of tried) {
      for (let k = 0; k < tried.length; k++) {
        const { family, tilt, weak, sets } = tried[k];
        const isGentler = family === one.family && tilt <= one.tilt && weak === one.weak;
        if (isGentler && sets >= one.sets / 2) one.efficiency = Math.min(one.efficiency, own[k]);
      }
    }
  }

  /** Weighs every error so far by the balance heuristic over every component so far. */
  findings(): Findings {
    const { tried } = this;
    // An error weighs no more than it would under its own component alone.
    const samples = this.samples.filter(
      (sample) => this.massAlone(sample) / sample.source.trials > LEAST_SHARE * this.leastRate,
    );
    this.samples = samples;
    this.doubtMeans();
    this.doubtEfficiencies();
    const offsets = tried.map(({ efficiency, logMean }) => Math.log(efficiency) - logMean);
    const masses = samples.map(({ source, value, logWeight, logRatios, copies }) => {
      const level = logWeight - source.logMean;
      let density = 0;
      for (let k = 0; k < tried.length; k++) {
        const exponent = logRatios[k] + offsets[k] - level;
        if (exponent > -30) density += tried[k].trials * Math.exp(exponent);
      }
      return density > 0 ? (value * copies * source.efficiency) / density : 0;
    });
    const ser = masses.reduce((a, b) => a + b, 0);
    if (!(ser > 0)) return { ser: 0, evidence: 0, errors: [] };
    const squares = masses.reduce((sum, mass, i) => sum + (mass / ser) ** 2 / samples[i].copies, 0);
    const errors = samples.flatMap(({ value, logRatios }, i) => {
      if (masses[i] < LEAST_SHARE * ser) return [];
      const ratios = Float64Array.from(logRatios, (logRatio, k) =>
        Math.exp(Math.min(200, logRatio + offsets[k] + Math.log(ser))),
      );
      return { share: masses[i] / ser, value, ratios };
    });
    return { ser, evidence: 1 / squares, errors };
  }
}
