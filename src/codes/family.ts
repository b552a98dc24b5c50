import type { Code } from '../core/code.js';

/** The scenario's fields that choose a code within its family. */
export interface CodeSettings {
  tx?: number;
  ppm?: number;
  theta?: number;
  carry?: boolean;
  pam?: number;
  /** A name, or the zero-based tuples themselves. */
  codebook?: string | readonly (readonly number[])[];
  durations?: number;
  diversity?: number;
  constellation?: string;
  labelling?: string;
  /** A rank code's own matrices, as text such as `10/01+01/11`. */
  basis?: string;
  /** For a code from a file, in place of what the file says. See `Code`. */
  differential?: boolean;
  complex?: boolean;
  alphabet?: number;
  /** Keeps this many of the words, a power of two, and numbers them for few bit errors. */
  subset?: number;
}

/** What the simulator and the commands need to know about a family of codes. */
export interface Family {
  readonly name: string;
  /** One line for help texts. */
  readonly summary: string;
  /** The settings that it takes. Any other is refused. */
  readonly takes: readonly (keyof CodeSettings)[];
  /** The front end of a scenario that names none. */
  readonly frontEnd: { readonly fingers: number } | { readonly window: number };
  /** The channel of a scenario that names none. Default: `cm2`. */
  readonly channel?: string;
  /** Fills in the defaults, and drops settings without effect, such as Θ for one antenna. */
  complete(settings: CodeSettings): CodeSettings;
  /** Takes completed settings, and checks them. */
  create(settings: CodeSettings): Code;
  /** What a user of these completed settings should be told, one sentence each. */
  notes?(settings: CodeSettings): string[];
}
