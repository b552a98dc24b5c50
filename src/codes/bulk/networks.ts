// The rules of core/rule.ts as networks, for any code.
import type { Code } from '../../core/code.js';
import { cellCount, cellOf } from '../../core/codeword.js';
import type { DecoderSetup } from '../../core/decoder.js';
import type { CorrelationTerm } from '../../core/rule.js';
import { wordBetween } from '../../core/state.js';
import {
  MOST_SCORES,
  Network,
  type NetworkShape,
  NetworkTooLarge,
  type Term,
} from '../../kernels/bulk/network.js';

import { checkedCodeword } from '../coherent/checked-codeword.js';

/** What one antenna sends in one codeword. */
type Column = (readonly [cell: number, amplitude: number])[];

const upTo = (length: number): number[] => Array.from({ length }, (_, i) => i);

function networkFor(scores: number, shape: NetworkShape): Network {
  if (scores > MOST_SCORES) throw new NetworkTooLarge();
  return new Network(shape);
}

function shapeOf(code: Code, { branches }: DecoderSetup, blocks: 1 | 2): NetworkShape {
  return { rows: cellCount(code), width: branches, blocks };
}

/** As [state][antenna]. */
function columnsOf(code: Code): Column[][] {
  return upTo(code.size).map((state) => {
    const columns = upTo(code.tx).map((): Column => []);
    for (const pulse of code.codeword(state)) {
      columns[pulse.antenna].push([cellOf(code, pulse), pulse.amplitude]);
    }
    return columns;
  });
}

/** The terms of ‖Cᵀ·Y‖²/2, for the block that starts at row `first`. */
function halfEnergy(network: Network, columns: readonly Column[], first: number): Term[] {
  return columns.flatMap((column) =>
    column.flatMap(([cell, amplitude], i) =>
      column
        .slice(i)
        .map(
          ([other, factor], j): Term => [
            network.product(first + cell, first + other),
            (amplitude * factor) / (j === 0 ? 2 : 1),
          ],
        ),
    ),
  );
}

export function correlationNetwork(
  code: Code,
  setup: DecoderSetup,
  termsOf: (word: number) => readonly CorrelationTerm[],
): Network {
  const network = networkFor(code.size, { ...shapeOf(code, setup, 2), against: 'next' });
  for (let word = 0; word < code.size; word++) {
    const terms = termsOf(word).map(
      (one): Term => [network.cross(one.earlier, one.later), one.weight],
    );
    network.score(word, terms);
  }
  return network;
}

export function pairNetwork(code: Code, setup: DecoderSetup, glrt: boolean): Network {
  const network = networkFor(code.size ** 2, { ...shapeOf(code, setup, 2), against: 'next' });
  const cells = cellCount(code);
  const states = columnsOf(code);
  // Many states share a column, and so its product with each later cell.
  const withCells = (column: Column): Term[] =>
    upTo(cells).map((later) =>
      network.sum(column.map(([cell, amplitude]) => [network.cross(cell, later), amplitude])),
    );
  if (glrt) for (let row = 0; row < 2 * cells; row++) network.product(row, row);
  const own = [0, cells].map((first) =>
    states.map((columns) => (glrt ? [network.sum(halfEnergy(network, columns, first))] : [])),
  );
  for (const [a, earlier] of states.entries()) {
    const halves = earlier.map(withCells);
    for (const [b, later] of states.entries()) {
      const terms = [...own[0][a], ...own[1][b]];
      for (let antenna = 0; antenna < code.tx; antenna++) {
        for (const [cell, amplitude] of later[antenna]) {
          const [node, weight] = halves[antenna][cell];
          terms.push([node, weight * amplitude]);
        }
      }
      network.score(wordBetween(code, a, b), terms);
    }
  }
  return network;
}

/**
 * Weighted sums of the cells' energies, each in parts that words may share. The cell after the last
 * stands for all.
 */
export function energyNetwork(
  code: Code,
  { branches }: DecoderSetup,
  partsOf: (word: number) => readonly Iterable<readonly [cell: number, weight: number]>[],
): Network {
  const network = networkFor(code.size, {
    rows: cellCount(code),
    width: 1,
    blocks: 1,
    against: 'one',
    branches,
  });
  const nodes = upTo(cellCount(code)).map((cell) => network.cross(cell, 0));
  const nodeOf = (cell: number): number =>
    (nodes[cell] ??= network.sum(nodes.map((node) => [node, 1]))[0]);
  for (let word = 0; word < code.size; word++) {
    const parts = partsOf(word).map((part) =>
      Array.from(part, ([cell, weight]): Term => [nodeOf(cell), weight]),
    );
    network.score(word, parts.length === 1 ? parts[0] : parts.map((part) => network.sum(part)));
  }
  return network;
}

/** ‖Cᵀ·Y‖²/2. */
export function projectionNetwork(code: Code, setup: DecoderSetup): Network {
  const network = networkFor(code.size, shapeOf(code, setup, 1));
  for (const [word, columns] of columnsOf(code).entries()) {
    network.score(word, halfEnergy(network, columns, 0));
  }
  return network;
}

/** ⟨Y, C·H⟩. Its offsets are left to the caller. */
export function matchNetwork(code: Code, { branches, coupled }: DecoderSetup): Network {
  const { tx, durations, slots, size } = code;
  const network = networkFor(
    size,
    coupled
      ? { rows: durations, width: slots * branches, blocks: 1, against: tx * slots }
      : { rows: durations * slots, width: branches, blocks: 1, against: tx },
  );
  for (let word = 0; word < size; word++) {
    const terms = checkedCodeword(code, word).map(
      ({ antenna, duration, slot, amplitude }): Term => {
        const node = coupled
          ? network.cross(duration, antenna * slots + slot)
          : network.cross(duration * slots + slot, antenna);
        return [node, amplitude];
      },
    );
    network.score(word, terms);
  }
  return network;
}

/** ⟨F, Cᵀ·Y⟩ + ‖Cᵀ·Y‖²/2, with the estimate F as the channel. */
export function feedbackNetwork(code: Code, setup: DecoderSetup): Network {
  const network = networkFor(code.size, { ...shapeOf(code, setup, 1), against: code.tx });
  for (let row = 0; row < cellCount(code); row++) network.product(row, row);
  for (const [state, columns] of columnsOf(code).entries()) {
    const matches = columns.flatMap((column, antenna) =>
      column.map(([cell, amplitude]): Term => [network.cross(cell, antenna), amplitude]),
    );
    network.score(state, [...matches, ...halfEnergy(network, columns, 0)]);
  }
  return network;
}

/** For blocks that hold a value for each state: the sum for each pair. */
export function changeNetwork(code: Code): Network {
  const { size } = code;
  const network = networkFor(size ** 2, { rows: size, width: 1, blocks: 2, against: 'one' });
  for (let a = 0; a < size; a++) {
    for (let b = 0; b < size; b++) {
      const terms = [a, size + b].map((row): Term => [network.cross(row, 0), 1]);
      network.score(wordBetween(code, a, b), terms);
    }
  }
  return network;
}
