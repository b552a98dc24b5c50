// What the kernel of a real link is told, and what it exports.
import type { Kernels } from '../instance.js';

/** A response as spline coefficients. See assembly/real/fingers.ts. */
export interface TableLayout {
  /** The floats of all its parts. */
  readonly length: number;
  /** In each part, the index of the four zeros that end it. */
  readonly zeros: number;
  /** The index that the first position reads from, for a pulse that is on time. */
  readonly origin: number;
  readonly stepNs: number;
  /** The steps from one position to the next. */
  readonly stepsApart: number;
  /** A slot hears a pulse if it opens between these times after it. */
  readonly earliestNs: number;
  readonly latestNs: number;
}

export interface RealLayout {
  readonly framing: {
    readonly slots: number;
    readonly slotNs: number;
    readonly frameNs: number;
    readonly repeats: number;
    readonly heardIn: 'slot' | 'frame' | 'stream';
  };
  readonly taps: {
    readonly parts: number;
    readonly count: number;
    readonly fingers: number;
    readonly selective: boolean;
  };
  /** It follows the gains of a stored link. Without one, pulses are on time and in their own slot. */
  readonly table?: TableLayout;
  readonly others?: { readonly count: number; readonly gain: number; readonly table: TableLayout };
  /** Whether the decoder is given a matrix between slots. */
  readonly coupled: boolean;
  /** The blocks before and after those of a trial whose pulses it hears. */
  readonly before: number;
  readonly after: number;
  /** The copies of the wanted user's pulses that need to be told apart. */
  readonly copies: number;
  readonly offsetNs: number;
}

type Name =
  | `set${'Antennas' | 'Fingers' | 'Forms' | 'Frames' | 'OtherBlocks' | 'Others'}`
  | `set${'RealNoise' | 'RealTrials' | 'Step' | 'WantedBlocks' | 'WantedCode' | 'WantedTable'}`
  | 'decideFour'
  | `${'read' | 'write'}Values`
  | 'receiveFour'
  | 'runRealTrials';

/** What assembly/real/trials.ts exports. */
export type RealExports = Readonly<Record<Name, (...values: (number | boolean)[]) => number>> & {
  readonly realResults: { readonly value: number };
};

export function realExports(kernels: Kernels): RealExports {
  return kernels.wasm as unknown as RealExports;
}
