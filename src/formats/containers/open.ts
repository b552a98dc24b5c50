// Bytes to named arrays. The content tells the container, whatever the file is called.
import { decodeText } from '../text.js';
import { ascii } from './binary/bytes.js';
import { isGzip, unpackGzip } from './binary/gzip.js';
import { isMat, isMat4, readMat } from './binary/mat.js';
import { addNpy, NPY_MAGIC, readNpz } from './binary/npy.js';
import { isWorkbook, readWorkbook } from './binary/xlsx.js';
import { entriesOf } from './binary/zip.js';
import { type Contents, emptyContents } from './contents.js';
import { isDecaRangingLog, readDecaRanging } from './instruments/decaranging.js';
import { readInSite } from './instruments/insite.js';
import { readQd } from './instruments/qd.js';
import { readScope } from './instruments/scope.js';
import { readTouchstone } from './instruments/touchstone.js';
import type { Source } from './source.js';
import type { TextHints } from './text/hints.js';
import { readJson } from './text/json.js';
import { readLists } from './text/lists.js';
import { checkLineCount, readTable } from './text/table.js';

/** Formats that people may hand in, by their first bytes, and the way out of each. */
const REFUSED: readonly (readonly [string, string])[] = [
  ['\xd0\xcf\x11\xe0', 'this is an old or encrypted workbook; save it as .xlsx or CSV'],
  ['version https://git-lfs', 'this is a Git LFS pointer; fetch the file with git lfs pull'],
  ['\x1f\x8b', 'this is a gzip file within another; unpack it'],
];

/** Each gives undefined for a text that is not in its format. */
const TEXT_READERS = [readJson, readTouchstone, readInSite, readQd, readScope, readLists];

/** MAT 7.3 is HDF5 behind a block of 512 bytes. */
function isHdf5(bytes: Uint8Array): boolean {
  return [0, 512, 1024, 2048].some((at) => ascii(bytes, at, 8) === '\x89HDF\r\n\x1a\n');
}

function unpacked(bytes: Uint8Array, source: Source): Uint8Array {
  if (bytes.length === 0) throw source.error('the file is empty');
  source.spend('fileBytes', bytes.length);
  return isGzip(bytes) ? unpackGzip(bytes, source) : bytes;
}

function readText(text: string, source: Source, hints: TextHints): Contents {
  if (isDecaRangingLog(text)) return readDecaRanging(text, source);
  checkLineCount(text, source);
  for (const read of hints.plain ? [] : TEXT_READERS) {
    const contents = read(text, source, hints);
    if (contents) return contents;
  }
  return readTable(text, source, hints);
}

function readUnpacked(bytes: Uint8Array, source: Source, hints: TextHints): Contents {
  const start = ascii(bytes, 0, 32);
  if (start.startsWith(NPY_MAGIC)) {
    const contents = emptyContents();
    addNpy(bytes, 'the array', contents, source);
    return contents;
  }
  if (start.startsWith('PK\x03\x04')) {
    const entries = entriesOf(bytes, source);
    return isWorkbook(entries) ? readWorkbook(entries, source, hints) : readNpz(entries, source);
  }
  if (isHdf5(bytes)) {
    throw source.error(
      'this is HDF5 or MAT 7.3, whose reader loads on first use: call loadChannel',
    );
  }
  if (isMat(bytes)) return readMat(bytes, source);
  if (isMat4(bytes)) {
    throw source.error("this is a MAT-file of version 4; save it again with save(…, '-v7')");
  }
  const refused = REFUSED.find(([mark]) => start.startsWith(mark));
  if (refused) throw source.error(refused[1]);
  return readText(decodeText(bytes, source.name), source, hints);
}

/** The arrays in a file of any container but HDF5. */
export function readContainer(bytes: Uint8Array, source: Source, hints: TextHints = {}): Contents {
  return readUnpacked(unpacked(bytes, source), source, hints);
}

/** The arrays in a file of any container. */
export async function loadContainer(
  bytes: Uint8Array,
  source: Source,
  hints: TextHints = {},
): Promise<Contents> {
  const plain = unpacked(bytes, source);
  if (!isHdf5(plain)) return readUnpacked(plain, source, hints);
  return (await import('./hdf5/read.js')).readHdf5(plain, source);
}
