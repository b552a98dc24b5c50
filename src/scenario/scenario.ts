import type { Channel } from '../channel/channel.js';
import type { Basis } from '../codes/rank/basis.js';
import type { AffineLabelling } from '../codes/rank/labelling.js';
import type { UnifiedConstellation } from '../codes/rank/unified.js';
import type { Code, Decoder } from '../core/code.js';
import type { Impairment } from '../receiver/real/impairment.js';
import type { ChannelFiles, CurveSettings } from './settings.js';

/** The fields that take a list: those that their group makes with `listOf`. */
export type ListField =
  | 'code'
  | 'tx'
  | 'rx'
  | 'ppm'
  | 'theta'
  | 'carry'
  | 'pam'
  | 'codebook'
  | 'durations'
  | 'diversity'
  | 'constellation'
  | 'labelling'
  | 'basis'
  | 'subset'
  | 'decoder'
  | 'frame'
  | 'forgetting'
  | 'fingers'
  | 'fingerSpacing'
  | 'window'
  | 'slot'
  | 'channel'
  | 'shadowing'
  | 'turbulence'
  | 'correlation'
  | 'coherence'
  | 'jitter'
  | 'timingOffset'
  | 'pilots'
  | 'rake'
  | 'users'
  | 'sir'
  | 'pulses'
  | 'frameNs'
  | 'impairment'
  | 'power'
  | 'noise'
  | 'background'
  | 'pointing'
  | 'estimate'
  | 'method';

/** A Float64Array, or any other typed array of numbers. */
export type TypedList = ArrayBufferView & ArrayLike<number>;

/** A scenario with one value in each field. */
export interface Choice
  extends Partial<
    Omit<
      CurveSettings,
      | 'code'
      | 'decoder'
      | 'channel'
      | 'snr'
      | 'constellation'
      | 'labelling'
      | 'basis'
      | 'subset'
      | 'impairment'
    >
  > {
  /** A family's name, or your own code: as a file's path, a module's path or URL, or an object. */
  code?: string | URL | Code;
  constellation?: string | UnifiedConstellation;
  labelling?: string | AffineLabelling;
  /** A rank code's own matrices: as arrays, as text, or as a file's path. */
  basis?: Basis;
  /** Keeps this many of the words, a power of two, and numbers them for few bit errors. */
  subset?: number | 'max';
  decoder?: string | URL | Decoder;
  channel?: string | URL | ChannelFiles | Channel;
  /** Your own impairment, as a module's path or URL or as an object, or `none`. */
  impairment?: string | URL | Impairment;
  /** Eb/N0, or the photons a bit, in dB: a number, a list, or text such as `10:2:30`. */
  snr?: number | readonly number[] | TypedList | string;
  /** Default: one for each core. It has no effect on the numbers. */
  threads?: number;
  /** What happens to a setting that no curve has a use for. Default: `refuse`. */
  unused?: 'refuse' | 'ignore';
}

/**
 * What to simulate. The fields are the command line's flags in camel case, and all have defaults.
 * Lists give one curve for each combination of their values.
 */
export type Scenario = {
  readonly [Field in keyof Choice]: Field extends ListField
    ?
        | Choice[Field]
        | readonly NonNullable<Choice[Field]>[]
        | (number extends Choice[Field] ? TypedList : never)
    : Choice[Field];
};

export const DEFAULTS = {
  rx: 1,
  channel: 'cm2',
  estimate: 'simulation',
  method: 'auto',
  snr: '10:2:30',
  precision: 0.1,
  seed: 1,
} as const satisfies Choice;
