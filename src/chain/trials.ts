import { unionBound } from '../analysis/union-bound.js';
import { bitDistance } from '../core/bits.js';
import { alphabetOf, type Code } from '../core/code.js';
import { type Codeword, cellCount } from '../core/codeword.js';
import { channelLength } from '../core/decode.js';
import { InputError } from '../core/errors.js';
import { type Random, randomIndex } from '../core/random.js';
import { nextState } from '../core/state.js';
import type { Kernels } from '../kernels/instance.js';
import { loadRule } from '../kernels/rules.js';
import { addSignal } from '../receiver/transmit.js';
import type { Chain } from './chain.js';

/** Takes the errors of one trial. They are weighted, and so not whole, where the noise is biased. */
export type Report = (trial: number, symbolErrors: number, bitErrors: number) => void;

/** One way to run trials on the antenna sets that the kernels have picked. */
export interface Trials {
  /** About how many nanoseconds one takes. */
  readonly cost: number;
  /** Runs `count`, a multiple of four, and reports those that erred. */
  run(count: number, sigma: number, random: Random, report: Report): void;
}

export function symbolDistance(code: Code, sent: number, decided: number): number {
  const alphabet = alphabetOf(code);
  let wrong = 0;
  for (
    let a = sent, b = decided;
    a !== b;
    a = Math.floor(a / alphabet), b = Math.floor(b / alphabet)
  ) {
    if (a % alphabet !== b % alphabet) wrong++;
  }
  return wrong;
}

/** Calls `visit` with each picked set, in units of the noise. It must not keep the array. */
export function eachSet(
  kernels: Kernels,
  length: number,
  count: number,
  visit: (trial: number, gains: Float64Array) => void,
): void {
  const lanes = kernels.floats(kernels.wasm.channel.value, 4 * length);
  const gains = new Float64Array(length);
  for (let trial = 0; trial < count; trial++) {
    if (trial % 4 === 0) kernels.wasm.assemble(trial);
    for (let i = 0; i < length; i++) gains[i] = lanes[4 * i + (trial % 4)];
    visit(trial, gains);
  }
}

/** Fills arrays of up to `length` values with standard normal noise. */
export function noiseSource(kernels: Kernels, length: number): (out: Float64Array) => void {
  const vectors = 2 * Math.ceil(length / 8);
  const address = kernels.allocate(4 * vectors);
  let drawn = kernels.floats(address, length);
  return (out) => {
    if (drawn.length === 0) drawn = kernels.floats(address, length);
    kernels.wasm.fillNormals(address, vectors);
    out.set(drawn);
  };
}

/** The trials in WebAssembly, if the decoder has a rule that they can run. */
export function kernelTrials(kernels: Kernels, chain: Chain, capacity: number): Trials | undefined {
  const { code, decoder, setup, settings } = chain;
  if (!decoder.rule || settings.coherence !== undefined) return undefined;
  const rule = loadRule(kernels, code, decoder.rule, setup, settings.frame);
  if (!rule) return undefined;
  const address = kernels.allocate(3 * capacity);
  return {
    cost: 5 + rule.cost + 0.5 * channelLength(code, setup) + 4 * code.tx * settings.rx,
    run(count, _sigma, _random, report) {
      const log = kernels.integers(address, 3 * kernels.wasm.runTrials(rule.id, count, address));
      for (let i = 0; i < log.length; i += 3) report(log[i], log[i + 1], log[i + 2]);
    },
  };
}

/** Draws the words of one trial, and returns the blocks that carry them. */
export function drawBlocks(chain: Chain, words: Int32Array, random: Random): Codeword[] {
  const { code, settings } = chain;
  for (let i = 0; i < words.length; i++) words[i] = randomIndex(random, code.size);
  if (!code.differential) return [code.codeword(words[0])];
  // A frame opens with the reference block; an unbroken stream is met in any state.
  let state = settings.frame || code.recursion ? 0 : randomIndex(random, code.size);
  const blocks = [code.recursion?.reference ?? code.codeword(state)];
  for (const word of words) {
    state = nextState(code, state, word);
    blocks.push(code.recursion?.next(blocks[blocks.length - 1], word) ?? code.codeword(state));
  }
  return blocks;
}

/** Trials through the decoder's own `decide`, on every decision variable. */
export function decoderTrials(kernels: Kernels, chain: Chain): Trials {
  const { code, decoder, setup, settings } = chain;
  const decider = decoder.prepare(code, setup);
  const length = channelLength(code, setup);
  const blockLength = cellCount(code) * setup.branches;
  const received = new Float64Array(chain.blocks * blockLength);
  const fillNoise = noiseSource(kernels, received.length);
  const channel = new Float64Array(length);
  const known = decoder.coherent ? new Float64Array(length) : new Float64Array(0);
  const sent = new Int32Array(chain.words);
  const decided = new Int32Array(chain.words);
  const { coherence } = settings;
  const sets = coherence === undefined ? 1 : 2;

  function channelAt(block: number, gains: Float64Array, sigma: number): Float64Array {
    const angle = coherence === undefined ? 0 : (Math.PI / 2) * (block / coherence);
    const [own, other] = [sigma * Math.cos(angle), sigma * Math.sin(angle)];
    for (let i = 0; i < length; i++)
      channel[i] = own * gains[i] + (other && other * gains[length + i]);
    return channel;
  }

  return {
    cost: 1000 + received.length * (6 + Math.min(code.size, 64)) + 10 * Math.min(code.size, 1000),
    run(count, sigma, random, report) {
      eachSet(kernels, sets * length, count, (trial, gains) => {
        fillNoise(received);
        for (let i = 0; i < received.length; i++) received[i] *= sigma;
        for (const [t, block] of drawBlocks(chain, sent, random).entries()) {
          addSignal(
            code,
            block,
            channelAt(t, gains, sigma),
            setup.coupled,
            received,
            t * blockLength,
          );
          if (t === 0 && decoder.coherent) known.set(channel);
        }
        decider.decide(received, decided, known);
        let symbolErrors = 0;
        let bitErrors = 0;
        for (let i = 0; i < sent.length; i++) {
          if (decided[i] < 0 || decided[i] >= code.size) {
            throw new InputError(
              `a word from ${decoder.name}`,
              decided[i],
              `from 0 to ${code.size - 1}`,
            );
          }
          symbolErrors += symbolDistance(code, sent[i], decided[i]);
          bitErrors += bitDistance(sent[i], decided[i]);
        }
        if (symbolErrors > 0) report(trial, symbolErrors, bitErrors);
      });
    },
  };
}

/** In place of a decision, each set's union bound, which as a probability is at most 1. */
export function boundTrials(kernels: Kernels, { code, setup }: Chain): Trials {
  const length = channelLength(code, setup);
  return {
    cost: 200 + length * (3 + code.tx),
    run(count, _sigma, _random, report) {
      // In units of the noise, N0 is 2.
      eachSet(kernels, length, count, (trial, gains) => {
        const bound = Math.min(1, unionBound(code, gains, 2));
        if (bound > 0) report(trial, bound, 0);
      });
    },
  };
}
