import type { OperationCounts } from '../analysis/operations.js';
import type { Choice } from '../scenario/scenario.js';

/** One decoder's cost for a block. */
export interface DecoderCost extends OperationCounts {
  readonly frame?: number;
  readonly forgetting?: number;
  /** Null where it was not timed. */
  readonly nanoseconds: number | null;
}

/** A code behind one front end. */
export interface LinkCost {
  readonly settings: Choice;
  /** Real outputs of each cell: Q·L for a Rake. */
  readonly branches: number;
  /** Those of the input that is decoded. */
  readonly snrDb: number;
  readonly seed: number | string;
  readonly decoders: DecoderCost[];
  /** The code's decoders that do not apply to this link. */
  readonly skipped: { decoder: string; reason: string }[];
}

export interface OperationsReport {
  readonly links: LinkCost[];
}
