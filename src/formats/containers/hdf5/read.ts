// HDF5, and MAT 7.3 on top of it: MATLAB reverses the axes, and keeps cells behind references.
import { GETTERS, inRowOrder, viewOf } from '../binary/bytes.js';
import { type Contents, emptyContents, sizeOf, type Values } from '../contents.js';
import type { Source } from '../source.js';
import { H5T, Hdf5File, type Metadata, type Place } from './file.js';

const DEEPEST = 16;
const REAL_PART = /^(r|re|real)$/i;
const IMAGINARY_PART = /^(i|im|imag|imaginary)$/i;
const NUMERIC_CLASS = /^(double|single|u?int\d+|cell|struct)$/;
/** MATLAB's own bookkeeping, and that of netCDF and of PyTables. */
const INTERNAL = /^(#|MATLAB_|H5PATH$|_|DIMENSION_|REFERENCE_LIST$|CLASS$|NAME$)/;

type Member = Metadata & { offset?: number };
type Getter = (view: DataView, at: number) => number;

/** The library hands over little-endian bytes, unless a compound mixes both orders. */
function getterOf({ type, size, signed, offset = 0 }: Member): Getter | undefined {
  if (type !== H5T.integer && type !== H5T.float) return undefined;
  const get = GETTERS[`${type === H5T.float ? 'f' : signed ? 'i' : 'u'}${size}`];
  return get && ((view, at) => get(view, at + offset, true));
}

/** The getters of the real part and, for a compound of two, of the imaginary one. */
function partsOf(type: Member): Getter[] | undefined {
  const members = type.compound_type?.members ?? [];
  const parts = [REAL_PART, IMAGINARY_PART].flatMap(
    (part) => members.find(({ name }) => part.test(name)) ?? [],
  );
  const isComplex = members.length === 2 && parts.length === 2;
  const getters = (isComplex ? parts : [{ ...type, offset: 0 }]).map(getterOf);
  if (!getters.every((get) => get !== undefined)) return undefined;
  return getters.map((get) => (view, at) => get(view, at + (type.offset ?? 0)));
}

function leavesOf(type: Metadata): Metadata[] {
  return (
    type.compound_type?.members.flatMap(leavesOf) ?? (getterOf(type) && type.size > 1 ? [type] : [])
  );
}

class Hdf5Reader {
  readonly contents = emptyContents();
  private readonly groups = new Set<string>();
  /** The library would search the whole file for the path of each reference. */
  private cells?: Map<string, string>;

  constructor(
    private readonly file: Hdf5File,
    private readonly source: Source,
  ) {}

  add(path: string, name: string, record: string, depth: number): void {
    const { file, contents } = this;
    this.source.spend('variables', 1);
    const kind = path === '/' ? 'group' : file.kindOf(path);
    const attributes = kind === 'link' ? [] : file.attributesOf(path);
    const classAt = { path, attribute: 'MATLAB_class' };
    const matlab = attributes.includes(classAt.attribute)
      ? file.text(classAt, file.describe(classAt))
      : undefined;
    if (attributes.includes('MATLAB_empty')) return;
    if (kind === 'link' || depth > DEEPEST || attributes.includes('MATLAB_sparse')) {
      contents.others.push(`${name} (a link, a sparse array, or nested too deep)`);
      return;
    }
    if (matlab && !NUMERIC_CLASS.test(matlab)) {
      contents.others.push(`${name} (${matlab === 'char' ? 'text' : matlab})`);
      return;
    }
    const within = (member: string): string => (name ? `${name}.${member}` : member);
    for (const attribute of attributes.filter((one) => !INTERNAL.test(one))) {
      this.source.spend('variables', 1);
      this.addData({ path, attribute }, within(attribute), record, depth, false);
    }
    if (kind === 'dataset') this.addData({ path }, name, record, depth, matlab !== undefined);
    else if (this.groups.size < this.groups.add(file.referenceTo(path)).size) {
      for (const member of file.membersOf(path).filter((one) => one[0] !== '#')) {
        this.add(`${path === '/' ? '' : path}/${member}`, within(member), record, depth + 1);
      }
    }
  }

  private pathOf(reference: Uint8Array): string {
    const { file } = this;
    this.cells ??= new Map(
      (file.membersOf('/').includes('#refs#') ? file.membersOf('/#refs#') : []).map((member) => [
        file.referenceTo(`/#refs#/${member}`),
        `/#refs#/${member}`,
      ]),
    );
    return this.cells.get(reference.join()) ?? file.pathOf(reference);
  }

  private addData(
    place: Place,
    name: string,
    record: string,
    depth: number,
    matlab: boolean,
  ): void {
    const { file, contents, source } = this;
    const type = file.describe(place);
    const stored = type.shape ?? [0];
    const count = sizeOf(stored);
    const text = file.text(place, type);
    if (text !== undefined) contents.texts.set(name, text);
    else if (type.type === H5T.reference && type.ref_type === 'object' && !place.attribute) {
      source.check('variables', count);
      const references = file.read(place, type, (bytes) => bytes.slice());
      for (let i = 0; i < count; i++) {
        const target = this.pathOf(references.subarray(i * type.size, (i + 1) * type.size));
        this.add(target, name, `${record}/${i}`, depth + 1);
      }
    } else if (type.type === H5T.vlen && type.vlen_type) this.addRagged(place, type, name, record);
    else {
      const shape = matlab ? stored.toReversed() : stored;
      const whole = partsOf(type);
      const fields = whole ? undefined : type.compound_type?.members;
      if (new Set(leavesOf(type).map(({ littleEndian }) => littleEndian)).size > 1) {
        contents.others.push(`${name} (of mixed byte orders)`);
        return;
      }
      for (const field of fields ?? [undefined]) {
        const [parts, own] = field ? [partsOf(field), `${name}.${field.name}`] : [whole, name];
        if (!parts) {
          contents.others.push(`${own} (not numeric)`);
          continue;
        }
        const load = (): Values => {
          source.spend('numbers', count * parts.length);
          return file.read(place, type, (bytes) => decode(bytes, shape, matlab, type.size, parts));
        };
        contents.variables.push({ name: own, shape, record, load });
      }
    }
  }

  /** Lists of unequal length. Each is a length and an address in the library's memory. */
  private addRagged(place: Place, type: Metadata, name: string, record: string): void {
    const element = type.vlen_type as Metadata;
    const parts = partsOf(element);
    if (!parts) return void this.contents.others.push(`${name} (not numeric)`);
    this.source.spend('variables', sizeOf(type.shape ?? [0]));
    const lists = this.file.read(place, type, (bytes) => new Uint32Array(bytes.slice().buffer));
    for (let i = 0; 2 * i < lists.length; i++) {
      const shape = [lists[2 * i]];
      const load = (): Values => {
        this.source.spend('numbers', shape[0] * parts.length);
        const bytes = this.file.memory(lists[2 * i + 1], shape[0] * element.size);
        return decode(bytes, shape, false, element.size, parts);
      };
      this.contents.variables.push({ name, shape, record: `${record}/${i}`, load });
    }
  }
}

function decode(
  bytes: Uint8Array,
  shape: readonly number[],
  firstFastest: boolean,
  width: number,
  parts: readonly Getter[],
): Values {
  const view = viewOf(bytes);
  const [real, imag] = parts.map((get) =>
    inRowOrder(shape, firstFastest, (i) => get(view, i * width)),
  );
  return { real, imag };
}

/** Groups are named as structs are, with dots, and attributes as their members. */
export async function readHdf5(bytes: Uint8Array, source: Source): Promise<Contents> {
  const reader = new Hdf5Reader(await Hdf5File.open(bytes, source), source);
  reader.add('/', '', '', 0);
  return reader.contents;
}
