import type { Source } from '../source.js';
import { inflate, viewOf } from './bytes.js';
import { crc32 } from './checksums.js';

const END_MARK = 0x06054b50;
const ENTRY_MARK = 0x02014b50;
const LOCAL_MARK = 0x04034b50;
const IN_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export interface Entry {
  readonly name: string;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

/** Replaces the sizes and offset that an entry keeps in its ZIP64 field. */
function widened(fields: number[], extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    let next = 0;
    return fields.map((field) =>
      field === IN_ZIP64 ? Number(extra.getBigUint64(at + 4 + 8 * next++, true)) : field,
    );
  }
  return fields;
}

/** The central directory. fflate's own reader would unpack whatever size an entry claims. */
function directoryOf(bytes: Uint8Array, source: Source): Entry[] {
  const view = viewOf(bytes);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  const nameAt = (at: number, length: number): string =>
    new TextDecoder().decode(bytes.subarray(at, at + Math.min(length, 255)));
  const earliest = Math.max(0, bytes.length - 22 - 0xffff);
  let end = bytes.length - 22;
  while (end >= earliest && long(end) !== END_MARK) end--;
  if (end < earliest) throw source.damaged('the zip directory is missing');
  source.spend('variables', short(end + 10));
  let at = long(end + 16);
  const entries = Array.from({ length: short(end + 10) }, () => {
    if (long(at) !== ENTRY_MARK) throw source.damaged('the zip directory is not valid');
    const extraAt = at + 46 + short(at + 28);
    const extra = viewOf(bytes.subarray(extraAt, extraAt + short(at + 30)));
    const [size, length, local] = widened([long(at + 24), long(at + 20), long(at + 42)], extra);
    const name = nameAt(at + 46, short(at + 28));
    if (long(local) !== LOCAL_MARK || name !== nameAt(local + 30, short(local + 26))) {
      throw source.damaged('a zip entry is not where it should be');
    }
    const from = local + 30 + short(local + 26) + short(local + 28);
    const entry = {
      name,
      // An encrypted entry is as unreadable as one of an unknown method.
      method: short(at + 8) & 1 ? -1 : short(at + 10),
      crc: long(at + 16),
      size,
      packed: bytes.subarray(from, from + length),
    };
    at = extraAt + short(at + 30) + short(at + 32);
    return entry;
  });
  if (long(at) === ENTRY_MARK) throw source.damaged('the zip directory is not valid');
  return entries;
}

export function entriesOf(bytes: Uint8Array, source: Source): Entry[] {
  try {
    return directoryOf(bytes, source);
  } catch (error) {
    throw error instanceof RangeError ? source.damaged('the zip directory points outside') : error;
  }
}

export function unpackEntry({ method, crc, size, packed }: Entry, source: Source): Uint8Array {
  // Entries may overlap, so that their packed bytes too can add up to far more than the file.
  source.spend('unpackedBytes', Math.max(size, packed.length));
  if (method !== STORED && method !== DEFLATED) {
    throw source.error('it is encrypted or packed in an unknown way; save it again without');
  }
  const unpacked = method === STORED ? packed : inflate(packed, size, source);
  if (crc32(unpacked) !== crc) throw source.damaged('a part of it fails its checksum');
  return unpacked;
}
