// Trials through the decoder's own `decide`, on every decision variable and in 64 bits.
import { plainArithmetic } from '../core/arithmetic.js';
import { type Codeword, cellCount } from '../core/codeword.js';
import { channelLength } from '../core/decode.js';
import { type Random, randomIndex } from '../core/random.js';
import { nextState } from '../core/state.js';
import { noiseSource } from '../kernels/noise.js';
import { addSignal } from '../receiver/transmit.js';
import type { Chain } from './chain.js';
import { judgeOf } from './judge.js';
import type { LoadedChain, Report, Trials } from './trials.js';

/** The blocks that carry a trial's words. A differential code sends them from `state`. */
function blocksOf({ code }: Chain, state: number, words: Int32Array): Codeword[] {
  if (!code.differential) return [code.codeword(words[0])];
  const blocks = [code.recursion?.reference ?? code.codeword(state)];
  let now = state;
  for (const word of words) {
    now = nextState(code, now, word);
    blocks.push(code.recursion?.next(blocks[blocks.length - 1], word) ?? code.codeword(now));
  }
  return blocks;
}

/** Draws the words of one trial, and returns the blocks that carry them. */
export function drawBlocks(chain: Chain, words: Int32Array, random: Random): Codeword[] {
  const { code, settings } = chain;
  for (let i = 0; i < words.length; i++) words[i] = randomIndex(random, code.size);
  // A frame opens with the reference block; an unbroken stream is met in any state.
  const anyState = code.differential && !settings.frame && !code.recursion;
  return blocksOf(chain, anyState ? randomIndex(random, code.size) : 0, words);
}

export interface DecoderTrials extends Trials {
  /** One trial with these words, sent from this state. */
  redo(
    trial: number,
    state: number,
    words: Int32Array,
    sigma: number,
    random: Random,
    report: Report,
  ): void;
}

export function decoderTrials(loaded: LoadedChain): DecoderTrials {
  const { chain, kernels, sets } = loaded;
  const { code, decoder, setup, settings } = chain;
  const judge = judgeOf(loaded);
  const length = channelLength(code, setup);
  const blockLength = cellCount(code) * setup.branches;
  const received = new Float64Array(chain.blocks * blockLength);
  const fillNoise = noiseSource(kernels, received.length);
  const gains = new Float64Array(sets.layout.sets * length);
  const channel = new Float64Array(length);
  const known = new Float64Array(decoder.coherent ? length : 0);
  const sent = new Int32Array(chain.words);
  const { coherence } = settings;

  function turnChannel(block: number, sigma: number): void {
    const angle = coherence === undefined ? 0 : (Math.PI / 2) * (block / coherence);
    const [first, second] = [sigma * Math.cos(angle), sigma * Math.sin(angle)];
    for (let i = 0; i < length; i++) channel[i] = first * gains[i];
    for (let i = 0; angle > 0 && i < length; i++) channel[i] += second * gains[length + i];
  }

  /** `received` holds the noise, in units of σ. */
  function decide(
    trial: number,
    blocks: readonly Codeword[],
    sigma: number,
    random: Random,
    report: Report,
  ): void {
    sets.read(trial, gains);
    for (let i = 0; i < received.length; i++) received[i] *= sigma;
    for (let t = 0; t < blocks.length; t++) {
      if (t === 0 || coherence !== undefined) turnChannel(t, sigma);
      addSignal(code, blocks[t], channel, setup.coupled, received, t * blockLength);
      if (t === 0 && decoder.coherent) known.set(channel);
    }
    judge(trial, received, known, sent, sigma, random, report);
  }

  const cost =
    500 + received.length * (6 + Math.min(code.size, 64)) + 10 * Math.min(code.size, 1000);
  const variates = received.length;
  const runWidened: Trials['run'] = (count, sigma, random, report, widening) => {
    for (let trial = 0; trial < count; trial++) {
      fillNoise(received);
      for (let i = 0; i < variates; i++) received[i] *= widening;
      const squares = plainArithmetic.dot(received, 0, received, 0, variates);
      decide(trial, drawBlocks(chain, sent, random), sigma, random, (_, symbols, bits) =>
        report(trial, symbols, bits, squares),
      );
    }
  };

  return {
    cost,
    // A frame has so much noise that widening it all would only spread the weights.
    widened: chain.words === 1 ? { cost, variates, run: runWidened } : undefined,
    run(count, sigma, random, report) {
      for (let trial = 0; trial < count; trial++) {
        fillNoise(received);
        decide(trial, drawBlocks(chain, sent, random), sigma, random, report);
      }
    },
    redo(trial, state, words, sigma, random, report) {
      sent.set(words);
      fillNoise(received);
      decide(trial, blocksOf(chain, state, sent), sigma, random, report);
    },
  };
}
