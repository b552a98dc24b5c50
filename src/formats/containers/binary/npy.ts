import { describe } from '../../../core/errors.js';
import { addWord, type Contents, emptyContents, sizeOf, type Values } from '../contents.js';
import type { Source } from '../source.js';
import { ascii, GETTERS, inRowOrder, viewOf } from './bytes.js';
import { type Entry, unpackEntry } from './zip.js';

export const NPY_MAGIC = '\x93NUMPY';

/** The whole of an element, or one field of a record. */
interface Member {
  readonly name: string;
  readonly type: string;
  /** Its own axes within a record. */
  readonly shape: number[];
}

function axesOf(text = ''): number[] {
  return (text.match(/\d+/g) ?? []).map(Number);
}

/** The fields of records that are not nested, from a header's `[('t', '<f8'), ('h', '<c8', (9,))]`. */
function fieldsOf(header: string, name: string): Member[] | undefined {
  const list = /'descr': *\[([^[\]]*)\]/.exec(header)?.[1] ?? '(';
  const field = /\('([^']*)', '([^']*)'(?:, \(([\d, ]*)\))?\)/g;
  if (list.replace(field, '').includes('(')) return undefined;
  return [...list.matchAll(field)].map(([, own, type, axes]) => ({
    name: `${name}.${own}`,
    type,
    shape: axesOf(axes),
  }));
}

function bytesOf({ type, shape }: Member): number {
  return Number(/\d+/.exec(type)?.[0]) * (type[1] === 'U' ? 4 : 1) * sizeOf(shape);
}

/** Adds the array of a .npy file (versions 1 to 3 of `numpy.lib.format`) to `contents`. */
export function addNpy(bytes: Uint8Array, name: string, contents: Contents, source: Source): void {
  if (bytes.length < 12 || ascii(bytes, 0, 6) !== NPY_MAGIC) throw source.damaged('no .npy header');
  if (bytes[6] < 1 || bytes[6] > 3) {
    throw source.error(`.npy version ${bytes[6]} is not known; versions 1 to 3 are`);
  }
  const view = viewOf(bytes);
  const from = bytes[6] === 1 ? 10 : 12;
  const start = from + (bytes[6] === 1 ? view.getUint16(8, true) : view.getUint32(8, true));
  if (start > bytes.length) throw source.damaged('the .npy header ends early');
  const header = ascii(bytes, from, start - from).replaceAll('"', "'");
  const type = /'descr': *(\[|'[^']*')/.exec(header)?.[1].replaceAll("'", '');
  const order = /'fortran_order': *(True|False)/.exec(header)?.[1];
  const axes = /'shape': *\(((?:\d{1,15}L?, ?){0,64}(?:\d{1,15}L?)?)\)/.exec(header)?.[1];
  if (!type || !order || axes === undefined) throw source.damaged('the .npy header is not valid');
  const members = type === '[' ? fieldsOf(header, name) : [{ name, type, shape: [] }];
  if (!members || members.some((member) => member.type.endsWith('O'))) {
    const kind = members
      ? 'pickled objects; pad them with zeros to one array'
      : 'nested records; save each field as an array';
    contents.others.push(`${name} (${kind})`);
    return;
  }
  const outer = axesOf(axes);
  const stride = members.reduce((sum, member) => sum + bytesOf(member), 0);
  let next = start;
  for (const member of members) {
    const first = next;
    next += bytesOf(member);
    const [, byteOrder, kind, digits] = /^([<>|=])([a-z])(\d+)$/.exec(member.type) ?? [];
    const parts = kind === 'c' ? 2 : 1;
    const width = Number(digits) / parts;
    const get = GETTERS[`${kind === 'c' ? 'f' : kind}${width}`];
    const inner = sizeOf(member.shape);
    if (!get || (inner > 1 && order === 'True')) {
      if (member.type[1] === 'U' && outer.length === 0)
        addWord(contents, member.name, bytes.subarray(first, next));
      const advice = 'save it as float64 or complex128';
      contents.others.push(`${member.name} (of type ${describe(member.type)}; ${advice})`);
      continue;
    }
    const [needed, held] = [sizeOf(outer) * stride, bytes.length - start];
    if (!(needed <= held)) throw source.damaged(`${name} needs ${needed} bytes and has ${held}`);
    if (needed < held) {
      throw source.error(`${held - needed} bytes follow the array; save several with numpy.savez`);
    }
    const shape = [...outer, ...member.shape];
    const part = (offset: number): Float64Array =>
      inRowOrder(shape, order === 'True', (i) => {
        const within =
          inner === 1 ? i * stride : Math.floor(i / inner) * stride + (i % inner) * parts * width;
        return get(view, first + within + offset * width, byteOrder !== '>');
      });
    const load = (): Values => {
      source.spend('numbers', sizeOf(shape) * parts);
      return { real: part(0), imag: parts === 2 ? part(1) : undefined };
    };
    contents.variables.push({
      name: member.name,
      shape,
      load,
      ...(type === '[' && { isField: true }),
    });
  }
}

/** The arrays of a .npz file: a zip of .npy files. */
export function readNpz(all: readonly Entry[], source: Source): Contents {
  const entries = all.filter(({ name }) => name.endsWith('.npy'));
  if (entries.length === 0) {
    const workbook = all.some(({ name }) => /^(xl\/|content\.xml)/.test(name));
    throw source.error(
      workbook ? 'save this workbook as .xlsx or as CSV' : 'this zip has no .npy array; unpack it',
    );
  }
  source.check(
    'unpackedBytes',
    entries.reduce((sum, { size }) => sum + size, 0),
  );
  const contents = emptyContents();
  for (const entry of entries) {
    addNpy(unpackEntry(entry, source), entry.name.slice(0, -'.npy'.length), contents, source);
  }
  return contents;
}
