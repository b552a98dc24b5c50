import { Source, type Tally } from '../containers/source.js';
import { formerHeadingOf } from './format-1/headings.js';
import { type Heading, headingOf } from './meaning/headings.js';
import type { ChannelFileOptions } from './options.js';

/** A response as its file has it. It owns its arrays, and has either delays or a period. */
export interface RawResponse {
  /** Where it is in the file, such as "column 3". */
  readonly label: string;
  readonly real: Float64Array;
  readonly imag?: Float64Array;
  readonly delaysNs?: Float64Array;
  readonly sampleNs?: number;
  /** Set where the file says that its values include the pulse. */
  readonly includesPulse?: boolean;
  /** The index of the first path, where the instrument gives it. */
  readonly firstPath?: number;
  /** The magnitude below which the instrument takes a sample for noise. */
  readonly threshold?: number;
  /** Set where the file names its values as magnitudes or powers, and has no phase. */
  readonly unsigned?: boolean;
  /** Set where it names them as voltages. */
  readonly isWaveform?: boolean;
  /** Set for the transform of a sweep. */
  readonly isSweep?: boolean;
}

/** The file being read, with the user's options. */
export class ChannelSource extends Source {
  constructor(
    name: string,
    readonly options: ChannelFileOptions,
    tally: Tally,
  ) {
    super(name, tally);
  }

  /** Whether it is read as format 1 did. */
  get isFormer(): boolean {
    return this.options.reader === 1;
  }

  headingOf(name: string): Heading {
    return this.isFormer ? formerHeadingOf(name) : headingOf(name);
  }

  withOptions(changes: ChannelFileOptions): ChannelSource {
    return new ChannelSource(this.name, { ...this.options, ...changes }, this.tally);
  }
}
