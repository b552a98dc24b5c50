import type { Chain } from '../../chain/chain.js';
import { noiseDeviation } from '../../chain/light.js';
import type { MeasuredChannel } from '../../channel/channel.js';
import type { ImpulseResponse } from '../../channel/response.js';
import { alphabetOf, symbolsPerBlock } from '../../core/code.js';
import { type Codeword, cellCount } from '../../core/codeword.js';
import { createDecoder } from '../../core/decode.js';
import { encode } from '../../core/encode.js';
import { PpmStcError } from '../../core/errors.js';
import { pulsePhotons } from '../../core/light.js';
import { type Random, randomIndex } from '../../core/random.js';
import { countPhotons } from '../../receiver/photons.js';
import { receive } from '../../receiver/real/receive.js';
import { transmit } from '../../receiver/transmit.js';
import { drawLinks } from './draw-links.js';

/** A few blocks, from the symbols sent to those decided. */
export interface Transmission {
  readonly sent: number[];
  readonly decided: number[];
  readonly blocks: Codeword[];
  /** From each transmit antenna to the first receive antenna. */
  readonly responses: ImpulseResponse[];
  /** Where that antenna's fingers or samples lie. */
  readonly fingersNs: number[];
  /** For each cell of each block: its photons, or its energy in units of the mean of noise alone. */
  readonly levels: number[];
  /** The mean level of a cell without a pulse. */
  readonly noiseLevel: number;
}

interface Air {
  readonly chain: Chain;
  readonly blocks: Codeword[];
  readonly snrDb: number;
  readonly random: Random;
  drawLinks(): ImpulseResponse[][];
}

interface Heard {
  readonly links: ImpulseResponse[][];
  readonly received: Float64Array;
  readonly channel: ArrayLike<number>;
  readonly coupled?: boolean;
  readonly fingersNs?: Float64Array;
}

const MOST_CELLS = 512;
/** This decoding runs on the page's own thread, which must stay quick. */
const MOST_WORK = 2e8;
const MOST_PULSES = 2e4;

const densityOf = ({ chain, snrDb }: Air): number => 2 * noiseDeviation(chain, snrDb) ** 2;

function hearPhotons(air: Air): Heard {
  const { code, settings } = air.chain;
  const links = air.drawLinks();
  const intensities = links.flat().map((link) => link.real[0]);
  const photonsPerBit = 10 ** (air.snrDb / 10);
  const options = { photonsPerBit, background: settings.background, random: air.random };
  const channel = intensities.map((one) => one * pulsePhotons(code, photonsPerBit));
  return { links, channel, received: countPhotons(code, air.blocks, intensities, options) };
}

/** A gain a + ib takes the real part to (a, b), and the imaginary part to (−b, a). */
function hearSymbols(air: Air): Heard {
  const links = air.drawLinks();
  const channel = links.flatMap((row) => {
    const [a, b] = [row.map(({ real }) => real[0]), row.map(({ imag }) => imag?.[0] ?? 0)];
    return [a, b, b.map((value) => -value), a].flat();
  });
  const noise = { noiseDensity: densityOf(air), random: air.random };
  return { links, channel, received: transmit(air.chain.code, air.blocks, channel, noise) };
}

function hearPulses(air: Air): Heard {
  const { code, decoder, observation, settings } = air.chain;
  const links = air.drawLinks();
  const others = Array.from({ length: (settings.users ?? 1) - 1 }, () => ({
    links: air.drawLinks(),
  }));
  const reception = receive(code, air.blocks, links, {
    ...observation.frontEnd,
    noiseDensity: densityOf(air),
    random: air.random,
    jitterNs: settings.jitter,
    timingOffsetNs: settings.timingOffset,
    pilots: settings.pilots,
    rake: settings.rake,
    slotNs: settings.slot,
    frameNs: settings.frameNs,
    pulsesPerSymbol: settings.pulses,
    others,
    sirDb: settings.sir,
    coupled: Boolean(decoder.coherent),
  });
  return { links, ...reception };
}

function checkSize({ code, setup, settings: { users = 1, pulses = 1, rx } }: Chain): void {
  const cells = cellCount(code);
  const drawn = users * pulses * rx * code.tx * code.durations;
  if (cells > MOST_CELLS || code.size * cells * setup.branches > MOST_WORK || drawn > MOST_PULSES) {
    throw new PpmStcError('This link is too large to show slot by slot.');
  }
}

/** Sends as many words as fit in about `room` cells, and at least one. */
export function sendBlocks(
  chain: Chain,
  snrDb: number,
  room: number,
  random: Random,
  file?: MeasuredChannel,
): Transmission {
  checkSize(chain);
  const { code, decoder, setup, settings } = chain;
  const { frame, background = 0 } = settings;
  const { branches } = setup;
  const fitting = Math.floor(room / cellCount(code)) - (code.differential ? 1 : 0);
  const words = Math.max(1, Math.min(fitting, 4, (frame ?? Number.POSITIVE_INFINITY) - 1));
  const length = words * symbolsPerBlock(code);
  const sent = Array.from({ length }, () => randomIndex(random, alphabetOf(code)));
  const blocks = encode(code, sent, { frame });

  const air = { chain, blocks, snrDb, random, drawLinks: () => drawLinks(chain, random, file) };
  const counting = settings.noise === 'poisson';
  const hear = counting ? hearPhotons : code.complex ? hearSymbols : hearPulses;
  const { links, received, channel, coupled, fingersNs = [0] } = hear(air);
  const noiseDensity = densityOf(air);
  const receiver = createDecoder(code, {
    ...setup,
    coupled,
    frame,
    noiseDensity,
    random,
    decoder: { ...decoder, prepare: (_, own) => decoder.prepare(code, { ...own, background }) },
  });
  const levelOf = (value: number): number =>
    counting ? value : (value * value) / ((branches * noiseDensity) / 2);
  const levels = Array.from({ length: received.length / branches }, (_, cell) =>
    received
      .subarray(cell * branches, (cell + 1) * branches)
      .reduce((sum, y) => sum + levelOf(y), 0),
  );
  return {
    sent,
    decided: [...receiver.decode(received, channel)],
    blocks,
    responses: links.map(([first]) => first),
    fingersNs: Array.from(fingersNs).slice(0, Math.ceil(fingersNs.length / settings.rx)),
    levels,
    noiseLevel: counting ? background * branches : 1,
  };
}
