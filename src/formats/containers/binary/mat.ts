import { addWord, type Contents, emptyContents, sizeOf, type Values } from '../contents.js';
import type { Source } from '../source.js';
import { ascii, GETTERS, inflate, inRowOrder, viewOf } from './bytes.js';
import { adler32 } from './checksums.js';

// Level 5 of MathWorks, MAT-File Format: what MATLAB 5 to 7 write.
export const MAT_HEADER_BYTES = 128;
export const MI = {
  int8: 1,
  int32: 5,
  uint32: 6,
  double: 9,
  matrix: 14,
  compressed: 15,
  utf16: 17,
};
export const MX = { cell: 1, struct: 2, char: 4, double: 6, uint64: 15 };
export const COMPLEX_FLAG = 0x800;
const LOGICAL_FLAG = 0x200;
const OPAQUE_CLASS = 17;
const DEEPEST = 16;

/** By data type. MATLAB stores an array in the smallest that holds its values. */
const STORAGE = ['', 'i1', 'u1', 'i2', 'u2', 'i4', 'u4', 'f4', '', 'f8', '', '', 'i8', 'u8'];
const OTHER_CLASSES: Record<number, string> = {
  4: 'text',
  5: 'sparse; save full(…) of it',
  [OPAQUE_CLASS]: 'an object; of a table, save table2array(…)',
};

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

class MatReader {
  readonly contents = emptyContents();

  constructor(
    private readonly little: boolean,
    private readonly source: Source,
  ) {}

  readFile(bytes: Uint8Array): void {
    for (const element of this.elementsOf(bytes.subarray(MAT_HEADER_BYTES))) {
      this.addArray(
        element.type === MI.compressed ? this.unpack(element.data) : element,
        '',
        '',
        0,
      );
    }
  }

  private word(bytes: Uint8Array, at: number): number {
    if (at + 4 > bytes.length) throw this.source.damaged('an element ends early');
    return viewOf(bytes).getUint32(at, this.little);
  }

  private *elementsOf(bytes: Uint8Array): Generator<Element, undefined> {
    for (let at = 0; at < bytes.length; ) {
      const tag = this.word(bytes, at);
      // Up to four bytes of data share eight with their tag.
      const small = tag > 0xffff;
      const [type, from] = [tag & 0xffff, at + (small ? 4 : 8)];
      const size = small ? tag >>> 16 : this.word(bytes, at + 4);
      if (from + size > bytes.length || (small && size > 4)) {
        throw this.source.damaged('an element ends early');
      }
      yield { type, data: bytes.subarray(from, from + size) };
      at = small ? at + 8 : from + (type === MI.compressed ? size : 8 * Math.ceil(size / 8));
    }
  }

  /** A zlib stream that holds one element, whose tag gives its size. */
  private unpack(stream: Uint8Array): Element {
    const packed = stream.subarray(2, -4);
    const tag = inflate(packed, 8, this.source, true);
    const size = 8 + this.word(tag, 4);
    this.source.spend('unpackedBytes', size);
    const bytes = inflate(packed, size, this.source);
    if (adler32(bytes) !== viewOf(stream).getUint32(stream.length - 4)) {
      throw this.source.damaged('a variable fails its checksum');
    }
    return { type: this.word(tag, 0), data: bytes.subarray(8) };
  }

  private valuesOf({ type, data }: Element, shape: readonly number[]): () => Float64Array {
    const get = GETTERS[STORAGE[type]];
    const width = Number(STORAGE[type]?.[1]);
    if (!get || data.length !== sizeOf(shape) * width) {
      throw this.source.damaged('an array does not hold what its size says');
    }
    return () => {
      this.source.spend('numbers', sizeOf(shape));
      const view = viewOf(data);
      return inRowOrder(shape, true, (i) => get(view, i * width, this.little));
    };
  }

  /** `path` names a field or a cell; a variable of the file has a name of its own. */
  private addArray({ type, data }: Element, path: string, record: string, depth: number): void {
    this.source.spend('variables', 1);
    if (type !== MI.matrix) throw this.source.damaged('an element is not an array');
    if (data.length === 0) return;
    const elements = this.elementsOf(data);
    const next = (): Element => {
      const { value } = elements.next();
      if (!value) throw this.source.damaged('an array ends early');
      return value;
    };
    const flags = this.word(next().data, 0);
    const kind = flags & 0xff;
    const axes = kind === OPAQUE_CLASS ? new Uint8Array() : next().data.subarray(0, 4 * 64);
    const shape = Array.from({ length: axes.length >> 2 }, (_, i) => this.word(axes, 4 * i));
    const ownName = ascii(next().data, 0, 64);
    const name = path || ownName;
    // The nameless array at a file's end holds the data of its objects.
    if (name === '') return;
    if (kind >= MX.double && kind <= MX.uint64 && !(flags & LOGICAL_FLAG)) {
      const real = this.valuesOf(next(), shape);
      const imag = flags & COMPLEX_FLAG ? this.valuesOf(next(), shape) : undefined;
      const load = (): Values => ({ real: real(), imag: imag?.() });
      this.contents.variables.push({ name, shape, record, load });
    } else if (kind === MX.cell && depth < DEEPEST) {
      let index = 0;
      for (const cell of elements) this.addArray(cell, name, `${record}/${index++}`, depth + 1);
    } else if (kind === MX.struct && depth < DEEPEST) {
      const width = this.word(next().data, 0);
      const names = next().data;
      let at = 0;
      for (const field of elements) {
        const [fieldName] = ascii(names, at % names.length, Math.min(width, 64)).split('\0');
        const element = sizeOf(shape) > 1 ? `/${Math.floor(at / names.length)}` : '';
        this.addArray(field, `${name}.${fieldName}`, record + element, depth + 1);
        at += width;
      }
    } else {
      this.contents.others.push(`${name} (${OTHER_CLASSES[kind] ?? 'not numeric'})`);
      const text = kind === MX.char && shape[0] === 1 && elements.next().value;
      if (text) addWord(this.contents, name, text.data);
    }
  }
}

/** Level 5 has its version and a byte-order mark at the end of its header. */
export function isMat(bytes: Uint8Array): boolean {
  const marked = ['\0\x01IM', '\x01\0MI', '\0\x02IM', '\x02\0MI'].includes(ascii(bytes, 124, 4));
  return marked || /^MATLAB \d\.\d MAT-file/.test(ascii(bytes, 0, 20));
}

/** Level 4 has no mark: it starts with a type code, two sizes, a flag and the name's length. */
export function isMat4(bytes: Uint8Array): boolean {
  if (bytes.length < 22) return false;
  return [true, false].some((little) => {
    const [code, , , complex, name] = [0, 4, 8, 12, 16].map((at) =>
      viewOf(bytes).getUint32(at, little),
    );
    return code <= 1052 && complex <= 1 && name >= 2 && name <= 64 && bytes[19 + name] === 0;
  });
}

export function readMat(bytes: Uint8Array, source: Source): Contents {
  const mark = ascii(bytes, 126, 2);
  if (mark !== 'IM' && mark !== 'MI') throw source.damaged('the MAT header is not valid');
  if (viewOf(bytes).getUint16(124, mark === 'IM') === 0x200) {
    throw source.damaged('a MAT-file of version 7.3 without its HDF5 header');
  }
  const reader = new MatReader(mark === 'IM', source);
  reader.readFile(bytes);
  return reader.contents;
}
