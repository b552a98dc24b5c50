/** What the search knows of the largest book for one size of code. */
export interface TableEntry {
  readonly tx: number;
  readonly ppm: number;
  readonly size: number;
  /** No book is larger. The entry is proved optimal where this equals `size`. */
  readonly bound: number;
  /** A bit for each admissible tuple, in base 64. Left out where a construction is as large. */
  readonly words?: string;
}
