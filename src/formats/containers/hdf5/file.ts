// Typed calls into the HDF5 library, compiled to WebAssembly by NIST's h5wasm.
import type { Metadata, ready } from 'h5wasm';
import createModule from '../../../../node_modules/h5wasm/dist/esm/hdf5_util.js';
import { FileError } from '../../../core/errors.js';
import { sizeOf } from '../contents.js';
import type { Source } from '../source.js';
import { checkGlobalHeaps } from './heaps.js';

export type { Metadata };

/** The classes of H5T_class_t. */
export const H5T = { integer: 0, float: 1, string: 3, compound: 6, reference: 7, enum: 8, vlen: 9 };

/** Deflate, shuffle, Fletcher's checksum, SZIP, n-bit and scale-offset are built in. */
const LAST_FILTER = 6;
const LONGEST_TEXT = 200;

/** A dataset, or an attribute of a dataset or group. */
export interface Place {
  readonly path: string;
  readonly attribute?: string;
}

export class Hdf5File {
  private readonly id: bigint;

  private constructor(
    private readonly library: Awaited<typeof ready>,
    private readonly source: Source,
  ) {
    this.id = this.call(() => library.open('file', library.H5F_ACC_RDONLY, false, -1, -1));
  }

  /** The library sees a file system in memory that holds this file alone. */
  static async open(bytes: Uint8Array, source: Source): Promise<Hdf5File> {
    checkGlobalHeaps(bytes, source);
    const library = await createModule({ noInitialRun: true, printErr: () => {} });
    library.activate_throwing_error_handler();
    library.FS.writeFile('file', bytes);
    return new Hdf5File(library, source);
  }

  private call<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      if (error instanceof FileError) throw error;
      const cause = [...String(error).matchAll(/minor: (.*)/g)].at(-1)?.[1];
      throw this.source.damaged(`HDF5: ${cause?.toLowerCase() ?? 'it cannot be read'}`);
    }
  }

  kindOf(path: string): 'group' | 'dataset' | 'link' {
    const kind = this.call(() => this.library.get_type(this.id, path));
    if (kind === this.library.H5G_GROUP) return 'group';
    return kind === this.library.H5G_DATASET ? 'dataset' : 'link';
  }

  membersOf(path: string): string[] {
    return this.call(() => this.library.get_names(this.id, path, false));
  }

  attributesOf(path: string): string[] {
    return this.call(() => this.library.get_attribute_names(this.id, path));
  }

  describe({ path, attribute }: Place): Metadata {
    return this.call(() =>
      attribute === undefined
        ? this.library.get_dataset_metadata(this.id, path)
        : this.library.get_attribute_metadata(this.id, path, attribute),
    );
  }

  /** What an object reference points to. An object's own reference tells it under any path. */
  referenceTo(path: string): string {
    return this.call(() => this.library.create_object_reference(this.id, path)).join();
  }

  pathOf(reference: Uint8Array): string {
    return this.call(() => this.library.get_referenced_name(this.id, reference, true));
  }

  /** A view of the library's memory, which the next call may move. */
  memory(at: number, length: number): Uint8Array {
    if (at + length > this.library.HEAPU8.length) throw this.source.damaged('a list is misplaced');
    return this.library.HEAPU8.subarray(at, at + length);
  }

  /** Hands the stored bytes to `use`, which must copy what it keeps. */
  read<T>(place: Place, type: Metadata, use: (bytes: Uint8Array) => T): T {
    const { library, id, source } = this;
    const { path, attribute } = place;
    const size = type.size * sizeOf(type.shape ?? [0]);
    source.check('unpackedBytes', type.size * sizeOf(type.chunks ?? []));
    source.check('unpackedBytes', size);
    return this.call(() => {
      if (type.virtual_sources?.length) throw source.error(`${path} has its data in other files`);
      const filters = type.chunks ? library.get_dataset_filters(id, path) : [];
      const unknown = filters.find((filter) => filter.id > LAST_FILTER);
      if (unknown) {
        throw source.error(`${path} is packed with ${unknown.name}; save it again with gzip`);
      }
      const at = library._malloc(Math.max(size, 8));
      if (at === 0) throw source.error(`${path} is too large to read`);
      library.HEAPU8.fill(0, at, at + size);
      if (attribute === undefined) library.get_dataset_data(id, path, null, null, null, BigInt(at));
      else library.get_attribute_data(id, path, attribute, BigInt(at));
      const result = use(this.memory(at, size));
      library._free(at);
      return result;
    });
  }

  /** A single string, or undefined for anything else. */
  text(place: Place, type: Metadata): string | undefined {
    if (type.type !== H5T.string || sizeOf(type.shape ?? [0]) !== 1) return undefined;
    return this.read(place, type, (bytes) => {
      const start = type.vlen ? new Uint32Array(bytes.slice(0, 4).buffer)[0] : bytes.byteOffset;
      const length = type.vlen ? LONGEST_TEXT : Math.min(type.size, LONGEST_TEXT);
      return new TextDecoder().decode(this.memory(start, length)).split('\0')[0].trim();
    });
  }
}
