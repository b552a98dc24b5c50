import type { Code } from '../../core/code.js';
import { cellCount, type Pulse } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import type { Entry, Kernels } from '../instance.js';
import type { AntennaSets } from '../sets.js';
import type { BlockTable } from './blocks.js';
import type { Forms } from './forms.js';
import { type RealExports, type RealLayout, realExports } from './layout.js';

/** In the order in which assembly/real/wanted.ts numbers them, after links without a table. */
const HEARD_IN = ['slot', 'frame', 'stream'];
const PULSE_FLOATS = 5;

export interface TrialShape {
  readonly code: Code;
  readonly blocks: number;
  /** The gains that the decoder is given. */
  readonly known: number;
  /** The most pulses that the wanted user sends in a trial, copies included. */
  readonly pulses: number;
  readonly variates: number;
  /** Whether the pulses come from `send`, and not from a table of codewords. */
  readonly listed: boolean;
  /** For a changing channel, the weights of its two sets in each block that is sent. */
  readonly turns?: readonly number[];
}

export interface TrialValues {
  readonly received: Float64Array;
  readonly known: Float64Array;
}

export type ErrorVisitor = (trial: number, sent: number, decided: number, squares: number) => void;

function inEights(count: number): number {
  return 8 * Math.ceil(count / 8);
}

/** Groups products by their first row, four at a time, and gives each one's new number. */
function inFives(pairs: readonly number[]): { rows: number[]; places: number[] } {
  const rows: number[] = [];
  const open = new Map<number, number>();
  const places = Array.from({ length: pairs.length / 2 }, (_, i) => {
    const [first, second] = [pairs[2 * i], pairs[2 * i + 1]];
    let at = open.get(first) ?? 0;
    if (at % 5 === 0) at = rows.push(first, first, first, first, first) - 4;
    rows[at] = second;
    open.set(first, at + 1);
    return at - 1 - Math.floor(at / 5);
  });
  return { rows, places };
}

/** The kernel of a real link. It works on four trials at a time, in units of the noise. */
export class RealReceiver {
  readonly outputs: number;
  /** The index, among a trial's values, of the decoder's gains. */
  readonly knownAt: number;
  private readonly wasm: RealExports;
  private readonly stride: number;
  private readonly doubles: number;
  private readonly placed: number;
  private readonly lists: number;
  private readonly listFloats: number;
  private readonly log: number;
  private readonly results: number;
  private view: TrialValues = { received: new Float64Array(0), known: new Float64Array(0) };
  private otherSets = 0;
  private floatView: Float32Array = new Float32Array(0);
  private integerView: Int32Array = new Int32Array(0);

  constructor(
    private readonly kernels: Kernels,
    private readonly sets: AntennaSets,
    private readonly layout: RealLayout,
    private readonly shape: TrialShape,
  ) {
    const { framing, taps, table, before, after, copies, offsetNs } = layout;
    const { code, blocks, turns } = shape;
    const { tx, rx, width, capacity, correlation } = sets.layout;
    const wasm = realExports(kernels);
    this.wasm = wasm;
    this.results = wasm.realResults.value >> 2;
    const { stepsApart = 0, stepNs = 1 } = table ?? layout.others?.table ?? {};
    wasm.setAntennas(tx, correlation);
    this.placed = wasm.setFingers(rx, taps.parts, taps.fingers, taps.count, stepsApart);
    wasm.setStep(stepNs);
    wasm.setFrames(framing.slots, framing.slotNs, framing.frameNs);
    if (table) {
      const { zeros, origin, earliestNs, latestNs } = table;
      // Echoes that reach no other frame need not be followed there.
      const where = Math.min(1 + HEARD_IN.indexOf(framing.heardIn), before + after > 0 ? 3 : 2);
      wasm.setWantedTable(
        where,
        width,
        zeros,
        origin,
        earliestNs,
        latestNs,
        offsetNs,
        layout.coupled,
      );
    }
    const turnTable = turns ? kernels.storeFloats(turns) : 0;
    wasm.setWantedBlocks(blocks, before, after, code.durations, copies, turnTable);
    this.outputs = blocks * cellCount(code) * rx * taps.parts * taps.fingers;
    this.knownAt = inEights(this.outputs);
    this.stride = this.knownAt + inEights(shape.known);
    wasm.setRealTrials(
      sets.layout.sets,
      capacity,
      inEights(sets.links.length),
      taps.selective,
      shape.variates,
      this.outputs,
      shape.known,
    );
    this.doubles = kernels.allocate(2 * this.stride);
    this.listFloats = 1 + PULSE_FLOATS * shape.pulses;
    this.lists = shape.listed ? kernels.allocate(4 * this.listFloats) : 0;
    this.log = kernels.allocate(4 * capacity);
  }

  /** The wanted user sends these codewords at random. */
  loadCode(codewords: BlockTable): void {
    const { size, cycle = size } = this.shape.code;
    this.wasm.setWantedCode(codewords.address, size, cycle);
  }

  loadForms({ width, pairs, lists, words, groups }: Forms): void {
    const { kernels } = this;
    const { rows, places } = inFives(pairs);
    const starts = kernels.storeIntegers(rows);
    const terms = kernels.storeLists(
      lists.map((list) => list.map(([product, weight]): Entry => [places[product], weight])),
    );
    const values = kernels.storeIntegers(words);
    const size = lists.length / groups;
    this.wasm.setForms(
      this.stride,
      width,
      starts,
      (4 * rows.length) / 5,
      terms,
      size,
      groups,
      values,
    );
  }

  /** Other users take their links from `setCount` sets, and their blocks in turn or at random. */
  loadOthers(setCount: number, blocks: BlockTable, inTurn: boolean): void {
    const { others, framing } = this.layout;
    if (!others) return;
    const { length, zeros, origin, earliestNs, latestNs } = others.table;
    const gain = others.gain / framing.repeats;
    const { signed } = this.sets.layout;
    const table = [inEights(length), zeros, origin, earliestNs, latestNs];
    this.otherSets = this.wasm.setOthers(others.count, gain, signed, setCount, ...table);
    const trial = [this.shape.blocks, this.shape.code.durations, framing.repeats];
    this.wasm.setOtherBlocks(blocks.address, blocks.count, inTurn, ...trial);
  }

  /** The table of another user's link, numbered [set][tx][rx]. The view soon ends. */
  otherLink(index: number): Float32Array {
    const length = this.layout.others?.table.length ?? 0;
    return this.kernels.floats(this.otherSets + 4 * index * inEights(length), length);
  }

  /**
   * Without `white`, no noise is added. `pilots` is the deviation of the estimates, over σ. A `widening`
   * multiplies both kinds of noise, which then count among the squares.
   */
  setNoise(sigma: number, jitterNs: number, white: boolean, pilots: number, widening = 0): void {
    this.wasm.setRealNoise(1 / sigma, jitterNs, white, pilots, widening);
  }

  /** Whole trials, once a code and forms are loaded. */
  run(count: number, visit: ErrorVisitor): void {
    const errors = this.wasm.runRealTrials(count, this.log);
    for (let at = this.log >> 2, i = 0; i < errors; i++, at += 4) {
      const { integers, floats } = this;
      visit(integers[at], integers[at + 1], integers[at + 2], floats[at + 3]);
    }
  }

  /** Gives one of the next four trials its pulses, whose amplitudes are over √N_f. */
  send(lane: number, pulses: readonly (Pulse & { frame: number; delayNs: number })[]): void {
    if (pulses.length > this.shape.pulses) {
      throw new InputError('the pulses of a trial', pulses.length, `at most ${this.shape.pulses}`);
    }
    const { integers, floats } = this;
    const share = 1 / Math.sqrt(this.layout.copies);
    let at = (this.lists >> 2) + lane * this.listFloats;
    integers[at++] = pulses.length;
    for (const { antenna, duration, frame, slot, delayNs, amplitude } of pulses) {
      integers[at++] = (slot << 16) | antenna;
      integers[at++] = duration;
      integers[at++] = frame;
      floats[at++] = delayNs;
      floats[at++] = amplitude * share;
    }
  }

  /** Makes the values of the picked sets `first` to `first` + 3. */
  receive(first: number): void {
    this.wasm.receiveFour(first, this.lists, this.listFloats);
  }

  /** A trial's outputs and gains, times `sigma`. The arrays serve until the next call. */
  read(lane: number, sigma: number): TrialValues {
    this.wasm.readValues(lane, sigma, this.doubles);
    if (this.view.received.length === 0) {
      const { buffer } = this.kernels.wasm.memory;
      this.view = {
        received: new Float64Array(buffer, this.doubles, this.outputs),
        known: new Float64Array(buffer, this.doubles + 8 * this.knownAt, this.shape.known),
      };
    }
    return this.view;
  }

  /** Takes back the arrays that `read` gave, for `decide`. */
  write(lane: number, sigma: number): void {
    this.wasm.writeValues(lane, 1 / sigma, this.doubles);
  }

  decide(): void {
    this.wasm.decideFour();
  }

  /** A trial's fingers, as [receive antenna][finger]. The view soon ends. */
  positions(lane: number): Int32Array {
    const count = this.sets.layout.rx * this.layout.taps.fingers;
    return this.kernels.integers(this.placed + 4 * lane * count, count);
  }

  sent(lane: number): number {
    return this.integers[this.results + lane];
  }

  decided(lane: number): number {
    return this.integers[this.results + 4 + lane];
  }

  /** The sum of the squares of a trial's variates, before any widening. */
  squares(lane: number): number {
    return this.floats[this.results + 8 + lane];
  }

  private get floats(): Float32Array {
    if (this.floatView.length === 0)
      this.floatView = new Float32Array(this.kernels.wasm.memory.buffer);
    return this.floatView;
  }

  private get integers(): Int32Array {
    if (this.integerView.length === 0)
      this.integerView = new Int32Array(this.kernels.wasm.memory.buffer);
    return this.integerView;
  }
}
