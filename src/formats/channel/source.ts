import { Source, type Tally } from '../containers/source.js';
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

  /** The same file, with the sample period that it states itself. */
  withPeriod(sampleNs: number | undefined): ChannelSource {
    return sampleNs
      ? new ChannelSource(this.name, { ...this.options, sampleNs }, this.tally)
      : this;
  }
}
