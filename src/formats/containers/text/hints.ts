/** How hex digits make signed integers: the bits of one, and little- or big-endian. */
export const HEX_WORDS = ['16le', '16be', '24le', '24be', '32le', '32be'] as const;
export type HexWord = (typeof HEX_WORDS)[number];

/** What the caller knows that helps to split a text. A container gives no number its meaning. */
export interface TextHints {
  readonly decimal?: 'point' | 'comma';
  /** Reads a run of hex digits as pairs of such words, real and imaginary. */
  readonly hex?: HexWord;
  /** Whether the caller knows this name of a column, which makes its line a header. */
  isKnown?(name: string): boolean;
  /** Whether it names an axis, so that numbers beside it in the header count the columns. */
  isAxis?(name: string): boolean;
  /** Whether the table is known to have more than one column. */
  readonly severalColumns?: boolean;
  /** Whether a first row of 0, 1, 2, … may be data, and is not taken as a header. */
  readonly countingRow?: boolean;
  /** Reads text only as format 1 did: as a DecaRanging log, or else as a plain table. */
  readonly plain?: boolean;
}
