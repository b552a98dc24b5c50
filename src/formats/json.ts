import { describe, FileError, messageOf } from '../core/errors.js';
import { decodeText } from './text.js';

/** Half of the longest text that JavaScript can hold. */
export const MOST_STORED_BYTES = 2 ** 28;

/** A stored JSON object. `what` names its kind in messages, and `latest` is its newest format. */
export function parseStored(
  bytes: Uint8Array,
  name: string,
  what: string,
  latest: number,
): Record<string, unknown> {
  if (bytes.length > MOST_STORED_BYTES)
    throw new FileError(
      `${name} is over ${MOST_STORED_BYTES / 2 ** 20} MiB, the limit for a ${what}`,
    );
  const text = decodeText(bytes, name);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new FileError(
      `${name} is damaged, or not a ${what} in JSON: ${messageOf(error).replace(/\s+/g, ' ')}`,
    );
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new FileError(`${name} is not a ${what}: it must hold one JSON object`);
  }
  const stored = value as Record<string, unknown>;
  const known = Array.from({ length: latest }, (_, i): unknown => i + 1);
  if (stored.format !== undefined && !known.includes(stored.format)) {
    throw new FileError(
      `${name} has format ${describe(stored.format)}; this version of ppm-stc reads format ${known.join(' or ')}`,
    );
  }
  return stored;
}
