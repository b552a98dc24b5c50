// A differential code in the form S(t) = U_z·S(t−1), with an orthogonal U_z for each word z.
import type { Code, Recursion } from '../../core/code.js';
import { type BlockShape, type Codeword, cellCount, type Pulse } from '../../core/codeword.js';
import { InputError } from '../../core/errors.js';
import type { CorrelationTerm } from '../../core/rule.js';
import { nextState } from '../../core/state.js';
import { addScaled, type Column, columnsOf, inner, listColumns, ROUNDING } from './columns.js';

/** The entries of U_z other than 0: `later` is the row and `earlier` the column. */
export type Transition = readonly CorrelationTerm[];

/** What rounding leaves of terms that cancel lies below this. */
const CANCELLED = 1e-12;
const MOST_TERMS = 2 ** 22;

const found = new WeakMap<Code, readonly Transition[] | undefined>();

function times(transition: Transition, column: Column): Column {
  const image: Column = new Map();
  for (const { earlier, later, weight } of transition) {
    const value = column.get(earlier);
    if (value) image.set(later, (image.get(later) ?? 0) + weight * value);
  }
  return image;
}

/** U·S. */
export function advance(shape: BlockShape, transition: Transition, block: Codeword): Codeword {
  const { tx, durations, slots } = shape;
  const pulses: Pulse[] = [];
  for (const [antenna, column] of columnsOf({ tx, durations, slots }, block).entries()) {
    for (const [cell, amplitude] of times(transition, column)) {
      if (Math.abs(amplitude) < CANCELLED) continue;
      pulses.push({ antenna, duration: Math.floor(cell / slots), slot: cell % slots, amplitude });
    }
  }
  return pulses;
}

/** The largest entry of UᵀU − I. */
export function orthogonalityError(transition: Transition, cells: number): number {
  const rows = new Map<number, Column>();
  for (const { earlier, later, weight } of transition) {
    rows.set(later, addScaled(rows.get(later) ?? new Map(), new Map([[earlier, weight]]), 1));
  }
  const gram = Array.from({ length: cells }, (_, cell): Column => new Map([[cell, -1]]));
  for (const row of rows.values())
    for (const [cell, value] of row) addScaled(gram[cell], row, value);
  return gram.reduce((most, row) => Math.max(most, ...Array.from(row.values(), Math.abs)), 0);
}

function maps(transition: Transition, from: Column[], to: Column[]): boolean {
  const energy = from.reduce((sum, column) => sum + inner(column, column), 0);
  return from.every((column, i) => {
    const error = addScaled(times(transition, column), to[i], -1);
    return inner(error, error) <= ROUNDING ** 2 * energy;
  });
}

function listed(code: Code, transitionOf: (word: number) => Transition): Transition[] {
  let terms = 0;
  return Array.from({ length: code.size }, (_, word) => {
    const transition = transitionOf(word);
    terms += transition.length;
    if (terms <= MOST_TERMS) return transition;
    throw new InputError('code.size', code.size, `small enough for ${MOST_TERMS} matrix entries`);
  });
}

/** A recursion shows each column of its matrices when it is given a lone pulse. */
function probe(code: Code, { reference, next }: Recursion): Transition[] | undefined {
  const { slots } = code;
  const cells = cellCount(code);
  const words = listColumns(code);
  const lone = (cell: number): Codeword => [
    { antenna: 0, duration: Math.floor(cell / slots), slot: cell % slots, amplitude: 1 },
  ];
  const transitions = listed(code, (word) =>
    Array.from({ length: cells }, (_, earlier) =>
      Array.from(columnsOf(code, next(lone(earlier), word))[0], ([later, weight]) => ({
        earlier,
        later,
        weight,
      })),
    ).flat(),
  );
  const last = code.size - 1;
  const holds = (transition: Transition, word: number): boolean =>
    orthogonalityError(transition, cells) < ROUNDING &&
    maps(transition, columnsOf(code, reference), words[word]) &&
    maps(transition, words[last], columnsOf(code, next(code.codeword(last), word)));
  return transitions.every(holds) ? transitions : undefined;
}

/** A unit vector, as a sum of the codewords' columns, which are numbered state × width + column. */
interface Direction {
  readonly vector: Column;
  readonly parts: Column;
}

/** Gram–Schmidt on the columns of all codewords. */
function spanOf(columns: readonly Column[], cells: number): Direction[] {
  const basis: Direction[] = [];
  for (let i = 0; i < columns.length && basis.length < cells; i++) {
    const vector = new Map(columns[i]);
    const parts: Column = new Map([[i, 1]]);
    for (const known of basis) {
      const share = inner(vector, known.vector);
      if (Math.abs(share) < CANCELLED) continue;
      addScaled(vector, known.vector, -share);
      addScaled(parts, known.parts, -share);
    }
    const energy = inner(vector, vector);
    if (energy <= ROUNDING ** 2 * inner(columns[i], columns[i])) continue;
    const unit = (column: Column): Column => addScaled(new Map(), column, 1 / Math.sqrt(energy));
    basis.push({ vector: unit(vector), parts: unit(parts) });
  }
  return basis;
}

/** Words that reach every state when they are sent again and again. */
function generators({ size, cycle = size }: Code): number[] {
  return cycle < size ? [1, cycle] : [1];
}

/** U_z moves each direction as it moves the columns that make it up, and leaves all else alone. */
function solve(code: Code): Transition[] | undefined {
  const cells = cellCount(code);
  const words = listColumns(code);
  const width = words[0].length;
  const basis = spanOf(words.flat(), cells);

  function transitionOf(word: number): Transition {
    const columns = Array.from({ length: cells }, (_, cell): Column => new Map([[cell, 1]]));
    for (const { vector, parts } of basis) {
      const change = addScaled(new Map(), vector, -1);
      for (const [i, share] of parts) {
        addScaled(change, words[nextState(code, Math.floor(i / width), word)][i % width], share);
      }
      for (const [cell, value] of vector) addScaled(columns[cell], change, value);
    }
    return columns.flatMap((column, earlier) =>
      Array.from(column, ([later, weight]) => ({ earlier, later, weight })).filter(
        ({ weight }) => Math.abs(weight) > CANCELLED,
      ),
    );
  }

  const holds = (word: number): boolean => {
    const transition = transitionOf(word);
    return (
      orthogonalityError(transition, cells) < 10 * ROUNDING &&
      words.every((from, state) => maps(transition, from, words[nextState(code, state, word)]))
    );
  };
  return generators(code).every(holds) ? listed(code, transitionOf) : undefined;
}

/** The matrix of each word of a differential code, or undefined if no orthogonal ones fit it. */
export function transitionsOf(code: Code): readonly Transition[] | undefined {
  if (!code.differential) return undefined;
  if (!found.has(code)) found.set(code, code.recursion ? probe(code, code.recursion) : solve(code));
  return found.get(code);
}
