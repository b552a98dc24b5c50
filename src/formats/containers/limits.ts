/** The most that one call reads, over all its files. */
export const CONTAINER_LIMITS = {
  fileBytes: 256 * 2 ** 20,
  unpackedBytes: 256 * 2 ** 20,
  numbers: 2 ** 25,
  /** Counting a struct's fields and a cell array's cells. */
  variables: 250_000,
  /** Lists, objects and strings in JSON, each of which takes memory of its own. */
  items: 2 ** 21,
  responses: 100_000,
  /** In one text table. */
  lines: 5_000_000,
  lineCharacters: 2 ** 22,
  /** Different texts in the cells of one table. */
  labels: 100_000,
} as const;
