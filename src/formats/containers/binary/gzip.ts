import { Gunzip } from 'fflate';
import { FileError, messageOf } from '../../../core/errors.js';
import type { Source } from '../source.js';
import { join, STEP_BYTES, viewOf } from './bytes.js';
import { crc32 } from './checksums.js';

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** The members of a gzip file (RFC 1952), each held to the checksum and the length that end it. */
export function unpackGzip(bytes: Uint8Array, source: Source): Uint8Array {
  const chunks: Uint8Array[] = [];
  let [crc, length] = [0, 0];
  const endMember = (end: number): void => {
    const word = (at: number): number => viewOf(bytes).getUint32(at, true);
    if (end < 18 || word(end - 8) !== crc || word(end - 4) !== length) {
      throw source.damaged('the gzip data fail their checksum');
    }
    source.spend('variables', 1);
    [crc, length] = [0, 0];
  };
  const stream = new Gunzip((chunk) => {
    source.spend('unpackedBytes', chunk.length);
    chunks.push(chunk);
    [crc, length] = [crc32(chunk, crc), length + chunk.length];
  });
  stream.onmember = endMember;
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch (error) {
    throw error instanceof FileError ? error : source.damaged(messageOf(error));
  }
  endMember(bytes.length);
  return join(chunks);
}
