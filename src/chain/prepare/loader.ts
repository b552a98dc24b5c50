import type { MeasuredChannel } from '../../channel/channel.js';
import type { CodeFile, CodeFileOptions } from '../../formats/code/read.js';
import type { ReadSettings } from '../../scenario/settings.js';

/** Finds and reads what a scenario names. */
export interface Loader {
  /** The URL to import for a path or URL that the user gave. */
  moduleUrl(specifier: string): Promise<string>;
  /** A checksum of a module's own file, or empty where that cannot be read. */
  moduleDigest(url: string): Promise<string>;
  /** Whether a name that is no model or codebook stands for a file. */
  isFile(name: string): Promise<boolean>;
  readChannel(
    paths: readonly string[],
    options: ReadSettings & { align?: boolean },
  ): Promise<MeasuredChannel & { notes: readonly string[] }>;
  readCode(path: string, options: CodeFileOptions): Promise<CodeFile>;
  readBasis(path: string): Promise<string>;
  readCodebook(path: string): Promise<number[][]>;
}
