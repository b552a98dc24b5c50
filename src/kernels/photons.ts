import { alphabetOf, type Code } from '../core/code.js';
import { cellCount } from '../core/codeword.js';
import { logPoisson } from '../core/poisson.js';
import type { Kernels } from './instance.js';

/** The kernel holds its work in vectors of 16 bytes. */
const MOST_VECTORS = 2 ** 21;
/** As kernels/assembly/poisson.ts has them. */
const GUIDE_BITS = 10;
const QUICK_THRESHOLDS = 6;
/** Up to this background, those thresholds settle all but one count in two hundred. */
const FAINT = 1.5;

/** A rule for counted photons, on a table as codes/photon/spots.ts makes it. */
export interface PhotonRuleTable {
  readonly beams: Float64Array;
  readonly cells: Int32Array;
  readonly beamOf: Int32Array;
  readonly starts: Int32Array;
  readonly spots: Int32Array;
  /** The weight of each beam, for the rule that knows no intensities. */
  readonly brightness?: Float64Array;
  readonly apertures: number;
  /** Above 0. */
  readonly background: number;
  /** The mean count of a unit pulse on a link of gain 1. */
  readonly photons: number;
}

export interface PhotonKernel {
  /** About how many nanoseconds a trial takes. */
  readonly cost: number;
  /** Runs a trial on each of the first `count` picked sets, and reports those that erred. */
  run(
    count: number,
    report: (trial: number, symbolErrors: number, bitErrors: number) => void,
  ): void;
}

/** Tabulates the background's distribution, as far as 32 random bits reach. */
function loadBackground(kernels: Kernels, mean: number): void {
  const reach = 7 * Math.sqrt(mean);
  const first = Math.max(0, Math.floor(mean - reach));
  const length = Math.ceil(mean + reach) + 2 * QUICK_THRESHOLDS - first;
  let below = 0;
  const thresholds = Int32Array.from({ length }, (_, i) => {
    below += Math.exp(logPoisson(first + i, mean));
    const words = i === length - 1 ? 2 ** 32 : Math.round(below * 2 ** 32);
    return Math.min(Math.max(words, 1), 2 ** 32) - 2 ** 31 - 1;
  });
  let at = 0;
  const guide = Int32Array.from({ length: 2 ** GUIDE_BITS }, (_, share) => {
    while (thresholds[at] < share * 2 ** (32 - GUIDE_BITS) - 2 ** 31) at++;
    return at;
  });
  const tables = [thresholds, guide].map((table) => kernels.storeIntegers(table));
  kernels.wasm.setBackground(first, tables[0], tables[1], mean <= FAINT);
}

/** `count` Poisson counts, a multiple of four, as the kernel draws a signal or a background. */
export function drawKernelCounts(
  kernels: Kernels,
  kind: 'signal' | 'background',
  mean: number,
  count: number,
): Float32Array {
  const address = kernels.allocate(count);
  if (kind === 'signal') {
    kernels.wasm.fillPoisson(address, count / 4, mean);
  } else {
    loadBackground(kernels, mean);
    kernels.wasm.fillBackground(address, count / 4);
  }
  return kernels.floats(address, count).slice();
}

/** Loads a code and its rule into the kernels. Returns undefined where they cannot hold it. */
export function loadPhotonRule(
  kernels: Kernels,
  code: Code,
  table: PhotonRuleTable,
  capacity: number,
): PhotonKernel | undefined {
  const { tx, durations, slots, size, cycle = size, differential = false } = code;
  const { beams, cells, beamOf, starts, spots, brightness, apertures, background } = table;
  const beamCount = beams.length / tx;
  const outputs = cellCount(code) * apertures;
  const { wasm } = kernels;
  const store = (values: Int32Array): number => kernels.storeIntegers(values);
  let longest = 0;
  for (let word = 0; word < size; word++)
    longest = Math.max(longest, starts[word + 1] - starts[word]);
  const vectors = outputs + 2 * beamCount * apertures + 2 * cells.length + (size * longest) / 4;
  if (vectors > MOST_VECTORS) return undefined;
  wasm.setCode(
    tx,
    durations,
    slots,
    size,
    cycle,
    alphabetOf(code),
    differential,
    false,
    apertures,
    0,
  );
  wasm.setSpots(
    kernels.storeFloats(beams),
    beamCount,
    store(cells),
    store(beamOf),
    cells.length,
    store(starts),
    store(spots),
    longest,
  );
  wasm.preparePhotons(table.photons, background, brightness ? kernels.storeFloats(brightness) : 0);
  loadBackground(kernels, background);
  const errorLog = kernels.allocate(3 * capacity);
  const blockCost =
    outputs + 15 * longest * apertures + 0.2 * (cells.length * apertures + spots.length);
  return {
    cost: (differential ? 2 : 1) * blockCost + 2 * beamCount * apertures,
    run(count, report) {
      const log = kernels.integers(errorLog, 3 * wasm.runPhotonTrials(count, errorLog));
      for (let i = 0; i < log.length; i += 3) report(log[i], log[i + 1], log[i + 2]);
    },
  };
}
