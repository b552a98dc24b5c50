import { alphabetOf, type Code, symbolsPerBlock } from '../core/code.js';
import { type Codeword, cellCount, cellOf, type Pulse } from '../core/codeword.js';
import type { DecoderSetup } from '../core/decoder.js';
import type { Rule } from '../core/rule.js';
import type { Entry, Kernels } from './instance.js';

/** In the order in which `runTrials` numbers them. */
const KINDS: readonly Rule['kind'][] = [
  'shift',
  'energy',
  'nearest',
  'correlation',
  'pair',
  'strongest-slot',
  'feedback',
  'joint',
];
/** These take the states for shifts round one ring, which they are not without the carry. */
const RING_KINDS: readonly Rule['kind'][] = ['shift', 'strongest-slot', 'joint'];

/** The kernels list every codeword, and hold their work in vectors of 16 bytes. */
const MOST_PULSES = 2 ** 17;
const MOST_VECTORS = 2 ** 21;
/** A cell's number shares a signed 32-bit key with an antenna's. */
const MOST_CELLS = 2 ** 15;

/** A tilted trial takes the mean over this many draws of the noise, which share its set-up. */
const TILTED_DRAWS = 4;
/** That set-up grows as the square of the shifts. */
const MOST_TILTED_SHIFTS = 512;

export interface RuleKernel {
  /** About how many nanoseconds a trial takes. */
  readonly cost: number;
  /**
   * Runs a trial on each of the first `count` picked sets, and reports those that erred. With
   * `redo`, a trial that 32 bits cannot decide goes there instead, with what it sent.
   */
  run(
    count: number,
    report: (trial: number, symbolErrors: number, bitErrors: number) => void,
    redo?: (trial: number, state: number, words: Int32Array) => void,
  ): void;
  /** The same trials under noise that is tilted towards errors. These are weighted, and so not whole. */
  readonly tilted?: Pick<RuleKernel, 'cost' | 'run'>;
}

interface Context {
  readonly kernels: Kernels;
  readonly code: Code;
  readonly setup: DecoderSetup;
  readonly words: readonly Codeword[];
  /** Where a pulse lands: its row of the block, and its row of the channel. */
  place(pulse: Pulse): { use: number; input: number };
  readonly inputs: number;
  readonly uses: number;
}

/** Rough nanoseconds a trial for a multiply-add and for a random variate. */
const PRODUCT = 0.15;
const VARIATE = 1.3;

function prepareEnergy({ kernels, code, words, uses }: Context): number | undefined {
  const cells = words.map((word) => word.map((pulse): Entry => [cellOf(code, pulse), 1]));
  if (cells.some((list) => new Map(list).size < list.length)) return undefined;
  kernels.wasm.prepareEnergy(kernels.storeLists(cells));
  return 3 * VARIATE * uses + PRODUCT * cells.flat().length;
}

function prepareNearest({ kernels, code, setup, words, place, inputs, uses }: Context): number {
  const pairs = new Map<number, number>();
  const lists = words.map((word) => {
    const terms = new Map<number, number>();
    const addTerm = (index: number, weight: number): void => {
      terms.set(index, (terms.get(index) ?? 0) + weight);
    };
    for (const pulse of word) {
      const { use, input } = place(pulse);
      addTerm(use * inputs + input, 2 * pulse.amplitude);
      for (const other of word.filter((candidate) => place(candidate).use === use)) {
        const second = place(other).input;
        const key = (Math.min(input, second) << 16) | Math.max(input, second);
        if (!pairs.has(key)) pairs.set(key, uses * inputs + pairs.size);
        addTerm(pairs.get(key) ?? 0, -pulse.amplitude * other.amplitude);
      }
    }
    return [...terms];
  });
  const pairTable = kernels.storeIntegers([...pairs.keys()]);
  kernels.wasm.prepareNearest(kernels.storeLists(lists), pairTable, pairs.size);
  const width = setup.coupled ? code.slots * setup.branches : Math.min(setup.branches, 2 * inputs);
  const products = (uses * inputs + pairs.size) * width + lists.flat().length;
  return (code.differential ? 2 : 1) * (VARIATE * uses * width + PRODUCT * products);
}

/** Stores the distinct columns of the codewords, and returns their number. */
function storeColumns({ kernels, code, words }: Context): number {
  const columns: Entry[][] = [];
  const numbers = new Map<string, number>();
  const ofWords = words.flatMap((word) =>
    Array.from({ length: code.tx }, (_, antenna) => {
      const column = word
        .filter((pulse) => pulse.antenna === antenna)
        .map((pulse): Entry => [cellOf(code, pulse), pulse.amplitude]);
      const key = column.join();
      if (!numbers.has(key)) numbers.set(key, columns.push(column) - 1);
      return numbers.get(key) ?? 0;
    }),
  );
  const cellTable = kernels.storeLists(columns);
  kernels.wasm.setColumns(columns.length, cellTable, kernels.storeIntegers(ofWords));
  return columns.length;
}

/** Sets the rule's kernel up and returns its cost, or undefined if it cannot take this link. */
function prepare(context: Context, rule: Rule, frame: number): number | undefined {
  const { kernels, code, setup, uses } = context;
  const { wasm } = kernels;
  const { size, tx } = code;
  const width = Math.min(setup.branches, tx + uses);
  const rowsCost = 2 * VARIATE * uses * width;
  const correlationsCost = rowsCost + PRODUCT * uses * uses * width;
  if (rule.kind !== 'shift' && uses * Math.min(setup.branches, 2 * uses) > MOST_VECTORS / 4) {
    return undefined;
  }
  switch (rule.kind) {
    case 'shift':
      wasm.prepareShift();
      return 3 * VARIATE * size + PRODUCT * size * Math.min(size / 2, 60);
    case 'energy':
      return prepareEnergy(context);
    case 'nearest':
      return prepareNearest(context);
    case 'strongest-slot':
    case 'joint':
      wasm.prepareStrongestSlot();
      return rowsCost;
    case 'correlation': {
      if (uses * uses > MOST_VECTORS) return undefined;
      const values = rule.bySymbol ? alphabetOf(code) : size;
      const length = rule.bySymbol ? values * symbolsPerBlock(code) : size;
      const lists = Array.from({ length }, (_, i) =>
        rule
          .terms((i % values) * values ** Math.floor(i / values))
          .map((term): Entry => [term.earlier * uses + term.later, term.weight]),
      );
      wasm.prepareCorrelation(kernels.storeLists(lists), values);
      return correlationsCost + PRODUCT * lists.flat().length;
    }
    case 'pair':
      if (Math.max(uses, storeColumns(context)) ** 2 > MOST_VECTORS / 3) return undefined;
      wasm.preparePair(rule.glrt);
      return correlationsCost + PRODUCT * size * size * (2 * tx + 6);
    case 'feedback': {
      const stored = (rule.passes === 2 ? frame : 1) * storeColumns(context) * setup.branches;
      if (stored > MOST_VECTORS) return undefined;
      wasm.prepareFeedback(frame, rule.passes, setup.forgetting);
      return frame * setup.branches * (VARIATE * uses + PRODUCT * size * (tx + 3) * rule.passes);
    }
  }
}

function trialRunner(
  kernels: Kernels,
  rule: number,
  capacity: number,
  words: number,
): RuleKernel['run'] {
  const errorLog = kernels.allocate(3 * capacity);
  const sentLog = kernels.storeIntegers(new Int32Array(1 + words));
  kernels.wasm.setSentLog(sentLog);
  return (count, report, redo) => {
    for (let from = 0; from < count; ) {
      // A score that gathers a frame grows with its words.
      const erred = kernels.wasm.runTrials(rule, from, count, redo ? words : 0, errorLog);
      const log = kernels.integers(errorLog, 3 * erred);
      for (let i = 0; i < log.length; i += 3) report(log[i], log[i + 1], log[i + 2]);
      const [next, closeLanes] = kernels.integers(kernels.wasm.stopped.value, 2);
      for (let lane = 0; closeLanes >> lane; lane++) {
        const sent = kernels.integers(sentLog, 1 + words);
        if ((closeLanes >> lane) & 1) redo?.(next - 4 + lane, sent[0], sent.subarray(1));
      }
      from = next;
    }
  };
}

function tiltedShifts(kernels: Kernels, size: number, capacity: number, cost: number): RuleKernel {
  kernels.wasm.prepareTiltedShift();
  const results = kernels.allocate(3 * capacity);
  return {
    cost: 2 * TILTED_DRAWS * cost + PRODUCT * size * size,
    run(count, report) {
      kernels.wasm.runTiltedShifts(count, TILTED_DRAWS, results);
      const values = kernels.floats(results, 3 * count);
      for (let trial = 0; trial < count; trial++) {
        if (values[3 * trial + 1] === 0) continue;
        const scale = Math.exp(values[3 * trial]) / TILTED_DRAWS;
        report(trial, scale * values[3 * trial + 1], scale * values[3 * trial + 2]);
      }
    },
  };
}

/** Loads a code and a rule into the kernels. Returns undefined where they cannot run it. */
export function loadRule(
  kernels: Kernels,
  code: Code,
  rule: Rule,
  setup: DecoderSetup,
  capacity: number,
  frame = 2,
): RuleKernel | undefined {
  const { coupled } = setup;
  if (coupled && rule.kind !== 'nearest') return undefined;
  if (code.cycle !== undefined && RING_KINDS.includes(rule.kind)) return undefined;
  if (cellCount(code) > MOST_CELLS) return undefined;
  if (code.size * code.codeword(0).length > MOST_PULSES) return undefined;
  const words = Array.from({ length: code.size }, (_, index) => code.codeword(index));
  const place: Context['place'] = (pulse) =>
    coupled
      ? { use: pulse.duration, input: pulse.antenna * code.slots + pulse.slot }
      : { use: cellOf(code, pulse), input: pulse.antenna };
  const pulses = [...words, code.recursion?.reference ?? words[0]].map((word) =>
    word.map((pulse): Entry => [(place(pulse).use << 16) | place(pulse).input, pulse.amplitude]),
  );
  const { tx, durations, slots, size, differential = false } = code;
  const table = kernels.storeLists(pulses);
  const alphabet = alphabetOf(code);
  kernels.wasm.setCode(
    tx,
    durations,
    slots,
    size,
    code.cycle ?? size,
    alphabet,
    differential,
    coupled,
    setup.branches,
    table,
  );
  const inputs = coupled ? tx * slots : tx;
  const uses = coupled ? durations : cellCount(code);
  const cost = prepare({ kernels, code, setup, words, place, inputs, uses }, rule, frame);
  if (cost === undefined) return undefined;
  const run = trialRunner(kernels, KINDS.indexOf(rule.kind), capacity, frame - 1);
  const canTilt = rule.kind === 'shift' && size <= MOST_TILTED_SHIFTS;
  return { cost, run, tilted: canTilt ? tiltedShifts(kernels, size, capacity, cost) : undefined };
}
