import * as z from 'zod/mini';
import { checksum } from '../core/checksum.js';
import { FileError } from '../core/errors.js';
import { RESULT_FORMAT, type Result, STOPS } from '../result/result.js';
import { parseStored } from './json.js';
import { fromStored, toStored } from './unstarted.js';

const amount = z.number().check(z.gte(0));
const count = z.int().check(z.gte(0));
const rate = z.number().check(z.gte(0), z.lte(1));

const point = z.looseObject({
  snrDb: z.number(),
  ser: z.nullable(rate),
  serLow: rate,
  serHigh: rate,
  ber: z.nullable(rate),
  berLow: z.nullable(rate),
  berHigh: z.nullable(rate),
  rate: z.optional(amount),
  rateLow: z.optional(amount),
  rateHigh: z.optional(amount),
  rateLimit: z.optional(amount),
  symbols: amount,
  errors: amount,
  stop: z.enum(STOPS),
  method: z.enum(['plain', 'importance']),
  reliable: z.boolean(),
  sums: z.looseObject({
    batches: count,
    independent: amount,
    ser: amount,
    serSquares: amount,
    ber: amount,
    berSquares: amount,
    largest: amount,
    loss: z.optional(amount),
    lossSquares: z.optional(amount),
  }),
});

const schema = z.looseObject({
  format: z.literal([1, RESULT_FORMAT]),
  version: z.string(),
  shard: z.optional(z.looseObject({ index: count, count })),
  merged: z.optional(z.looseObject({ count, missing: z.array(count) })),
  curves: z
    .array(
      z.looseObject({
        label: z.string(),
        scenario: z.looseObject({ code: z.string(), snr: z.array(z.number()), precision: amount }),
        modules: z.optional(z.string()),
        notes: z.array(z.string()),
        points: z.array(point),
      }),
    )
    .check(z.minLength(1)),
});

/** Over what resuming and merging build on, whatever the order of the keys. Labels may be edited. */
function checksumOf({ shard, curves }: Result): string {
  const sorted = (object: object): unknown[] =>
    Object.entries(object).sort(([a], [b]) => (a < b ? -1 : 1));
  const content = curves.map(({ scenario, points }) => [
    sorted({ ...scenario, label: null }).filter((entry) => (entry as unknown[])[1] !== undefined),
    points.map(({ snrDb, symbols, errors, method, sums, rateLimit }) => [
      snrDb,
      symbols,
      errors,
      method,
      sorted(sums),
      ...(rateLimit === undefined ? [] : [rateLimit]),
    ]),
  ]);
  return checksum([JSON.stringify([shard?.index, shard?.count, content])]);
}

/** A result as the text of a JSON file, with a checksum. */
export function resultToJson(result: Result): string {
  const curves = result.curves.map((curve) => ({ ...curve, points: curve.points.map(toStored) }));
  return `${JSON.stringify({ ...result, curves, checksum: checksumOf(result) }, null, 2)}\n`;
}

/** Reads a result, a checkpoint or a shard. One that is damaged is refused. */
export function parseResult(bytes: Uint8Array, name: string): Result {
  const { checksum: stored, ...content } = parseStored(bytes, name, 'result', RESULT_FORMAT);
  const checked = schema.safeParse(content);
  if (!checked.success) {
    const place = checked.error.issues[0].path.join('.');
    throw new FileError(`${name} is damaged, or not a result: ${place} is missing or wrong`);
  }
  const result = content as unknown as Result;
  const complete = result.curves.every(
    ({ scenario, points }) =>
      points.length === scenario.snr.length &&
      points.every(({ ser, symbols }) => ser !== null || symbols === 0),
  );
  if (!complete || (stored !== undefined && stored !== checksumOf(result))) {
    throw new FileError(
      `${name} is damaged: its settings or its sums have changed since it was written`,
    );
  }
  for (const curve of result.curves) curve.points = curve.points.map(fromStored);
  return result;
}
