import type { Chain } from '../../chain/chain.js';
import { type ChannelModel, drawLink } from '../../channel/channel.js';
import { energyOf, type ImpulseResponse } from '../../channel/response.js';
import { alphabetOf, noiseDensity, symbolsPerBlock } from '../../core/code.js';
import { type Codeword, cellCount } from '../../core/codeword.js';
import { channelLength, createDecoder } from '../../core/decode.js';
import { encode } from '../../core/encode.js';
import { PpmStcError } from '../../core/errors.js';
import { type Random, randomIndex } from '../../core/random.js';
import { transmit } from '../../receiver/transmit.js';

/** A few blocks, from the symbols sent to those decided. */
export interface Transmission {
  readonly sent: number[];
  readonly decided: number[];
  readonly blocks: Codeword[];
  /** From each transmit antenna to the first receive antenna. */
  readonly responses: ImpulseResponse[];
  /** The energy that the front end collects from a unit pulse on each of these. */
  readonly captured: number[];
  /** Of each cell of each block, over all branches, in units of the mean for noise alone. */
  readonly energies: number[];
}

const MOST_CELLS = 512;
/** This decoding runs on the page's own thread, which must stay quick. */
const MOST_WORK = 2e8;

/** Under a complex code, a path with a random sign has a uniform phase, as in the simulator. */
function drawResponse({ code, model, settings }: Chain, random: Random): ImpulseResponse {
  const response = drawLink(model as ChannelModel, random, { shadowingDb: settings.shadowing });
  if (!code.complex || !model?.zeroMean) return response;
  const [size, angle] = [Math.sqrt(energyOf(response)), 2 * Math.PI * random()];
  return { delaysNs: [0], real: [size * Math.cos(angle)], imag: [size * Math.sin(angle)] };
}

/** Draws an antenna set, with its gains in the layout that `transmit` and the decoders take. */
function drawChannel(chain: Chain, random: Random) {
  const { code, settings, setup, observation, width } = chain;
  const channel = new Float64Array(channelLength(code, setup));
  const gains = new Float32Array(observation.rows * width);
  const responses: ImpulseResponse[] = [];
  const captured: number[] = [];
  for (let p = 0; p < code.tx; p++) {
    for (let q = 0; q < settings.rx; q++) {
      const response = drawResponse(chain, random);
      const energy = observation.toGains(observation.taps(response), gains);
      if (q === 0) [responses[p], captured[p]] = [response, energy];
      for (let row = 0; row < observation.rows; row++) {
        const at = (p * observation.rows + row) * setup.branches + q * width;
        channel.set(gains.subarray(row * width, (row + 1) * width), at);
      }
    }
  }
  return { channel, responses, captured };
}

/** Sends as many words as fit in about `room` cells, and at least one. */
export function sendBlocks(
  chain: Chain,
  snrDb: number,
  room: number,
  random: Random,
): Transmission {
  const { code, decoder, setup, settings } = chain;
  const cells = cellCount(code);
  if (cells > MOST_CELLS || code.size * cells * setup.branches > MOST_WORK) {
    throw new PpmStcError('This link is too large to show slot by slot.');
  }
  if (chain.real) throw new PpmStcError('These slots cannot be shown one by one: they overlap.');
  const { frame } = settings;
  const fitting = Math.floor(room / cells) - (code.differential ? 1 : 0);
  const words = Math.max(1, Math.min(fitting, 4, (frame ?? Number.POSITIVE_INFINITY) - 1));
  const { channel, responses, captured } = drawChannel(chain, random);
  const length = words * symbolsPerBlock(code);
  const sent = Array.from({ length }, () => randomIndex(random, alphabetOf(code)));
  const blocks = encode(code, sent, { frame });
  const density = noiseDensity(code, snrDb, frame);
  const { branches, coupled, forgetting } = setup;
  const received = transmit(code, blocks, channel, { noiseDensity: density, random, coupled });
  const receiver = createDecoder(code, { decoder, branches, coupled, forgetting, frame });
  const energies = Array.from({ length: blocks.length * cells }, (_, cell) => {
    const outputs = received.subarray(cell * branches, (cell + 1) * branches);
    return outputs.reduce((sum, value) => sum + value * value, 0) / ((branches * density) / 2);
  });
  const decided = [...receiver.decode(received, channel)];
  return { sent, decided, blocks, responses, captured, energies };
}
