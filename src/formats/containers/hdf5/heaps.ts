import { ascii, viewOf } from '../binary/bytes.js';
import type { Source } from '../source.js';

const SIGNATURE = 'GCOL\x01';
/** Of a collection, and of each object in it. Both end in a size. */
const HEADER_BYTES = 16;

/**
 * The library loops for ever on a global heap with an object that takes no room, and cannot be
 * interrupted. HDF5 File Format Specification 3.0, III.E.
 */
export function checkGlobalHeaps(bytes: Uint8Array, source: Source): void {
  const view = viewOf(bytes);
  const first = SIGNATURE.charCodeAt(0);
  let objects = bytes.length / HEADER_BYTES;
  for (
    let at = bytes.indexOf(first);
    at >= 0 && at + HEADER_BYTES <= bytes.length;
    at = bytes.indexOf(first, at + 1)
  ) {
    if (bytes[at + 4] !== 1 || ascii(bytes, at, SIGNATURE.length) !== SIGNATURE) continue;
    const end = at + view.getUint32(at + 8, true);
    let isSound = end <= bytes.length;
    for (let object = at + HEADER_BYTES; isSound && object + HEADER_BYTES <= end; ) {
      const size = view.getUint32(object + 8, true);
      // Object 0 is the free space, whose size counts its header.
      const room =
        view.getUint16(object, true) === 0 ? size : HEADER_BYTES + 8 * Math.ceil(size / 8);
      object += room;
      isSound = room > 0 && object <= end && --objects > 0;
    }
    if (!isSound) throw source.damaged('HDF5: a heap is not valid');
  }
}
