/** A weight on a node of a network. */
export type Term = readonly [node: number, weight: number];

export interface NetworkShape {
  /** A block has `rows` rows of `width` values. */
  readonly rows: number;
  readonly width: number;
  /** With 2, a decision sees a block and the next, whose rows are numbered on from the first's. */
  readonly blocks: 1 | 2;
  /**
   * What every row is multiplied with: each row of the next block, this many rows of a channel, or
   * the number 1, which makes the network linear in rows of one value.
   */
  readonly against?: 'next' | 'one' | number;
  /** If given, each value of a block is the energy of this many values of the input. */
  readonly branches?: number;
}

/** A score's number must be below the mark of assembly/bulk/best.ts. */
export const MOST_SCORES = 2 ** 14;
const MOST_NODES = 2 ** 16;
const MOST_TERMS = 2 ** 18;
const MOST_BLOCK_VALUES = 2 ** 16;

type Bound = Readonly<Pick<Network, 'gain' | 'roundings'>>;
const PRODUCT: Bound = { gain: 1, roundings: 0 };

const roundUp = (count: number, step: number): number => step * Math.ceil(count / step);

/** Thrown as soon as a network outgrows the kernels, so that building it stays quick. */
export class NetworkTooLarge extends Error {}

/**
 * The scores of a decision rule as data: inner products of rows, and weighted sums of those. Nodes
 * of the grid are numbered from 0 and listed products after them; sums count down from −1.
 */
export class Network {
  /** The grid's sides, padded to the kernel's tiles. */
  readonly gridRows: number;
  readonly gridColumns: number;
  readonly pairs: [number, number][] = [];
  readonly sums: (readonly Term[])[] = [];
  readonly scores: (readonly Term[])[] = [];
  /** The word that each score stands for. */
  readonly words: number[] = [];
  /** No node exceeds the largest product by more than this factor. */
  gain = 1;
  /** The most roundings that lie between a product and a score. */
  roundings = 0;
  termCount = 0;
  private readonly bounds: Bound[] = [];
  private readonly listed = new Map<number, number>();
  private readonly formed = new Map<string, number>();

  constructor(readonly shape: NetworkShape) {
    const { rows, width, blocks, against = 0 } = shape;
    this.gridRows = roundUp(against === 'next' ? rows : blocks * rows, 4);
    this.gridColumns = roundUp(against === 'next' ? rows : against === 'one' ? 1 : against, 2);
    const longest = Math.max(this.gridRows, this.gridColumns) * width;
    if (longest > MOST_BLOCK_VALUES) throw new NetworkTooLarge();
    this.checkSize();
  }

  /** The product of a row with a row of what the shape sets it against. */
  cross(row: number, other: number): number {
    return row * this.gridColumns + other;
  }

  /** The product of any two rows. Rows' own energies are quickest if they are asked for together. */
  product(first: number, second: number): number {
    const key = Math.min(first, second) * 2 * this.shape.rows + Math.max(first, second);
    const index = this.listed.get(key) ?? this.pairs.push([first, second]) - 1;
    this.listed.set(key, index);
    return this.gridRows * this.gridColumns + index;
  }

  /** A term that stands for the sum of these. It is formed once, however often it is asked for. */
  sum(terms: readonly Term[]): Term {
    if (terms.length === 1) return terms[0];
    const key = String(terms);
    let node = this.formed.get(key);
    if (node === undefined) {
      this.bounds.push(this.admit(terms));
      node = -this.sums.push(terms);
      this.formed.set(key, node);
    }
    return [node, 1];
  }

  score(word: number, terms: readonly Term[]): void {
    this.admit(terms);
    this.scores.push(terms);
    this.words.push(word);
  }

  /** Counts the terms, and bounds their sum. */
  private admit(terms: readonly Term[]): Bound {
    this.termCount += terms.length;
    this.checkSize();
    let gain = 0;
    let before = 0;
    for (const [node, weight] of terms) {
      const bound = node < 0 ? this.bounds[-node - 1] : PRODUCT;
      gain += Math.abs(weight) * bound.gain;
      before = Math.max(before, bound.roundings);
    }
    // A term is rounded as its weight, in the product with that, and in each addition.
    const roundings = before + 2 + terms.length;
    this.gain = Math.max(this.gain, gain);
    this.roundings = Math.max(this.roundings, roundings);
    return { gain, roundings };
  }

  private checkSize(): void {
    const nodes = this.gridRows * this.gridColumns + this.pairs.length + this.sums.length;
    if (nodes > MOST_NODES || this.termCount > MOST_TERMS || this.scores.length > MOST_SCORES) {
      throw new NetworkTooLarge();
    }
  }
}
