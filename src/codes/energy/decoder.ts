import { offerBulk } from '../../core/bulk.js';
import type { Code, Decoder } from '../../core/code.js';
import { cellCount, cellOf } from '../../core/codeword.js';
import type { Decider, DecoderSetup } from '../../core/decoder.js';
import { InputError } from '../../core/errors.js';
import { energyNetwork } from '../bulk/networks.js';
import { blockwiseBulk, onFirstUse } from '../bulk/offers.js';
import { bulkEnergyRatios, type EnergyLayout, energyLogLikelihoods } from './likelihood.js';

/** The cell of each pulse of each word. For a large book it takes seconds, so it waits for a block. */
function pulseCellsOf(code: Code): Int32Array {
  const { size, tx } = code;
  const pulses = tx * code.durations;
  const pulseCells = new Int32Array(size * pulses);
  for (let word = 0; word < size; word++) {
    for (const pulse of code.codeword(word)) {
      pulseCells[word * pulses + pulse.duration * tx + pulse.antenna] = cellOf(code, pulse);
    }
  }
  return pulseCells;
}

function prepare(code: Code, setup: DecoderSetup): Decider {
  const { branches, arithmetic } = setup;
  if (setup.coupled) {
    throw new InputError(
      'coupled',
      true,
      'false: the energy detector needs slots that do not interfere',
    );
  }
  const { size, tx, durations } = code;
  const cells = cellCount(code);
  const pulses = tx * durations;
  let table: Int32Array | undefined;
  const cellsOfWords = (): Int32Array => (table ??= pulseCellsOf(code));
  const energies = new Float64Array(cells);
  let scores: Float64Array | undefined;

  function measure(received: Float64Array, firstCell: number, out: Float64Array): void {
    for (let cell = 0, at = firstCell * branches; cell < out.length; cell++, at += branches) {
      out[cell] = arithmetic.dot(received, at, received, at, branches);
    }
  }

  function score(cellEnergies: Float64Array, out: Float64Array, at: number): void {
    const pulseCells = cellsOfWords();
    for (let word = 0, i = 0; word < size; word++) {
      const end = i + pulses;
      let sum = cellEnergies[pulseCells[i++]];
      while (i < end) sum = arithmetic.add(sum, cellEnergies[pulseCells[i++]]);
      out[at + word] = sum;
    }
  }

  function decideEnergies(cellEnergies: Float64Array): number {
    scores ??= new Float64Array(size);
    score(cellEnergies, scores, 0);
    return arithmetic.argmax(scores, 0, size);
  }

  const layout = (): EnergyLayout => ({
    tx,
    durations,
    cells,
    branches,
    pulseCells: cellsOfWords(),
  });
  const decider: Decider = {
    decideEnergies,
    decide(received, words) {
      for (let block = 0; block < words.length; block++) {
        measure(received, block * cells, energies);
        words[block] = decideEnergies(energies);
      }
    },
    metrics(received, out) {
      for (let block = 0; block * size < out.length; block++) {
        measure(received, block * cells, energies);
        score(energies, out, block * size);
      }
    },
    logLikelihoods(received, out, _channel, noiseDensity) {
      const all = new Float64Array(received.length / branches);
      measure(received, 0, all);
      energyLogLikelihoods(layout(), all, noiseDensity, out);
    },
  };

  /** A thread's cells depend on one slot of the tuple, so many words share them. */
  function threadsOf(word: number): [number, number][][] {
    const own = cellsOfWords().subarray(word * pulses, (word + 1) * pulses);
    return Array.from({ length: tx }, (_, thread) =>
      Array.from({ length: durations }, (_, n) => [own[n * tx + ((n + thread) % tx)], 1]),
    );
  }
  const { decide } = blockwiseBulk(code, setup, decider, {
    network: () => energyNetwork(code, setup, threadsOf),
  });
  const ratios = onFirstUse(() => bulkEnergyRatios(layout()));
  return offerBulk(decider, {
    decide,
    llrs: (received, out, _channel, noiseDensity) =>
      ratios()?.(received, noiseDensity, out) ?? false,
  });
}

/** The word whose cells hold the most energy: (5) and (6) of the energy paper. */
export const energyDecoder: Decoder = { name: 'ml', rule: { kind: 'energy' }, prepare };
