// A link's signed gain g, drawn from its law times exp(−a·g² + 2β·g), or from something close to it.
import { normal, type Random } from '../../core/random.js';
import type { GainFactor } from '../../kernels/fading.js';
import { Discrete } from '../discrete.js';
import { type GainTable, gainTable, type TabledFactor } from './gain-table.js';

export interface GainLaw {
  readonly meanSquare: number;
  /** Whether `draw` follows the tilted law exactly when β is not 0, so that one draw serves. */
  readonly exact: boolean;
  /** The last gain drawn. */
  readonly gain: number;
  /** About ln E[exp(−a·g² + 2β·g)]. */
  logMean(a: number, beta: number): number;
  /**
   * Draws `gain`, and returns the log of its true density over the one drawn from. Where β is not 0
   * and the law is not exact, `parity` picks one of two ways to draw, and must be each as often.
   */
  draw(a: number, beta: number, parity: number, random: Random): number;
}

/** The chance of a positive sign, under a pull of β·|g| towards it. */
function positiveChance(pull: number): number {
  return pull === 0 ? 0.5 : 1 / (1 + Math.exp(-4 * pull));
}

class ConstantGain implements GainLaw {
  readonly meanSquare = 1;
  readonly exact = true;
  gain = 1;

  constructor(private readonly signed: boolean) {}

  logMean(a: number, beta: number): number {
    if (!this.signed) return 2 * beta - a;
    return 2 * Math.abs(beta) - a - Math.log(2 * positiveChance(Math.abs(beta)));
  }

  draw(_a: number, beta: number, _parity: number, random: Random): number {
    if (!this.signed) return 0;
    this.gain = random() < positiveChance(beta) ? 1 : -1;
    return -Math.log(2 * positiveChance(beta * this.gain));
  }
}

class NormalGain implements GainLaw {
  readonly meanSquare = 1;
  readonly exact = true;
  gain = 0;

  logMean(a: number, beta: number): number {
    return (2 * beta * beta) / (1 + 2 * a) - Math.log1p(2 * a) / 2;
  }

  draw(a: number, beta: number, _parity: number, random: Random): number {
    const precision = 1 + 2 * a;
    const z = normal(random);
    this.gain = (2 * beta) / precision + z / Math.sqrt(precision);
    return (z * z - this.gain * this.gain - Math.log(precision)) / 2;
  }
}

/** The table's law times exp(−a·g²), on the cells from `first` on that matter. */
interface TiltedTable {
  readonly a: number;
  readonly first: number;
  readonly cells: Discrete;
  readonly logMean: number;
  readonly meanSquare: number;
}

const TABLES_AN_OCTAVE = 4;
/** A tilt below this over the mean square is left out. */
const FAINTEST_TILT = 2 ** -6;
/** A tilted table ends where its density is e^−42 of its peak. */
const DEPTH = 42;
/** From this β²/a on, half of the draws are normal, around β/a. */
const LEAST_SHIFT = 0.2;

class TabledGain implements GainLaw {
  readonly meanSquare: number;
  readonly exact = false;
  gain = 0;
  private readonly logMasses: Float64Array;
  private readonly squares: Float64Array;
  private readonly tables: TiltedTable[] = [];

  constructor(
    private readonly table: GainTable,
    private readonly signed: boolean,
  ) {
    const { masses, start, step } = table;
    this.logMasses = masses.map(Math.log);
    this.squares = masses.map((_, i) => Math.exp(2 * (start + i * step)));
    this.meanSquare = masses.reduce((sum, mass, i) => sum + mass * this.squares[i], 0);
  }

  private tilt(a: number): TiltedTable {
    const { logMasses, squares } = this;
    let peak = 0;
    const level = (i: number): number => logMasses[i] - a * squares[i];
    for (let i = 1; i < squares.length; i++) if (level(i) > level(peak)) peak = i;
    let first = peak;
    let end = peak + 1;
    while (first > 0 && level(first - 1) > level(peak) - DEPTH) first--;
    while (end < squares.length && level(end) > level(peak) - DEPTH) end++;
    const weights = new Float64Array(end - first);
    let moment = 0;
    for (let i = first; i < end; i++) {
      weights[i - first] = Math.exp(level(i) - level(peak));
      moment += weights[i - first] * squares[i];
    }
    const cells = new Discrete(weights);
    const logMean = level(peak) + Math.log(cells.total);
    return { a, first, cells, logMean, meanSquare: moment / cells.total };
  }

  private tableFor(a: number): TiltedTable {
    const relative = (a * this.meanSquare) / FAINTEST_TILT;
    const index = relative > 1 ? Math.round(TABLES_AN_OCTAVE * Math.LOG2E * Math.log(relative)) : 0;
    this.tables[index] ??= this.tilt(
      index === 0 ? 0 : (2 ** (index / TABLES_AN_OCTAVE) * FAINTEST_TILT) / this.meanSquare,
    );
    return this.tables[index];
  }

  /** β²/a, where the gain can follow the pull. */
  private shiftOf(a: number, beta: number): number {
    return a > 0 && (this.signed || beta > 0) ? (beta * beta) / a : 0;
  }

  /** The tilt on g² alone that serves for a pull too. */
  private plainTilt(a: number, beta: number, shift: number): number {
    // A gentler one reaches out to the size of β/a.
    if (this.signed || beta >= 0) return a / (1 + shift);
    const steeper = a - beta / Math.sqrt(this.tableFor(a).meanSquare);
    return a - (0.8 * beta) / Math.sqrt(this.tableFor(steeper).meanSquare);
  }

  logMean(a: number, beta: number): number {
    const shift = this.shiftOf(a, beta);
    const gentler = this.plainTilt(a, beta, shift);
    const tilted = this.tableFor(gentler);
    const within = tilted.logMean - (gentler - tilted.a) * tilted.meanSquare;
    if (shift === 0) return within;
    // Of the gains up to the size of β/a, those that are near it; and few are much above the mean.
    const size = shift / (2 * a * this.meanSquare);
    return within + shift - Math.log(Math.sqrt(1 + shift) * (1 + size * size * size));
  }

  draw(a: number, beta: number, parity: number, random: Random): number {
    const { start, step, masses } = this.table;
    const shift = this.shiftOf(a, beta);
    const tilted = this.tableFor(this.plainTilt(a, beta, shift));
    const isMixed = shift > LEAST_SHIFT;
    let cell: number;
    if (isMixed && parity === 1) {
      this.gain = beta / a + normal(random) / Math.sqrt(2 * a);
      // Math.round can give −0, on which V8 compiles this hot function again.
      cell = Math.floor((Math.log(Math.abs(this.gain)) - start) / step + 0.5);
      if (!(masses[cell] > 0) || (this.gain < 0 && !this.signed)) {
        // A set of weight 0 may still be run, so its gain must be a possible one.
        this.gain = Math.sqrt(this.meanSquare);
        return Number.NEGATIVE_INFINITY;
      }
    } else {
      cell = tilted.first + tilted.cells.indexAt(random());
      this.gain = Math.exp(start + (cell + random() - 0.5) * step);
      if (this.signed && random() >= positiveChance(beta * this.gain)) this.gain = -this.gain;
    }
    const logRatio = -tilted.a * this.squares[cell] - tilted.logMean;
    if (beta === 0) return -logRatio;
    const { gain } = this;
    const signRatio = this.signed ? 2 * positiveChance(beta * gain) : 1;
    if (!isMixed) return -logRatio - Math.log(signRatio);
    const density = masses[cell] / (step * Math.abs(gain) * (this.signed ? 2 : 1));
    const near = Math.sqrt(a / Math.PI) * Math.exp(-a * (gain - beta / a) ** 2);
    return -Math.log((Math.exp(logRatio) * signRatio + near / density) / 2);
  }
}

export function gainLawOf(factors: readonly GainFactor[], signed: boolean): GainLaw {
  if (factors.length === 0) return new ConstantGain(signed);
  if (factors[0].kind === 'normal') return new NormalGain();
  return new TabledGain(gainTable(factors as readonly TabledFactor[]), signed);
}
