import type { Heading } from './headings.js';
import type { Series } from './matrix.js';
import type { Stated } from './stated.js';

/** A series with its meaning. */
export interface Field extends Series {
  readonly heading: Heading;
}

/** The fields that make up one response. */
export interface Parts {
  readonly values: Field;
  /** Delays or frequencies. */
  readonly axis?: Field;
  readonly imag?: Field;
  readonly phase?: Field;
  readonly stated?: Stated;
  /** Set where the file itself sets its responses apart, so that this cannot be several. */
  readonly isSingle?: boolean;
}
