// The public batch call on users' arrays, with its checks of the input.
import { Bench } from 'tinybench';
import { drawGains } from '../src/analysis/workload.js';
import type { Decoder } from '../src/core/code.js';
import { alphabetOf, type Code, symbolsPerBlock } from '../src/core/code.js';
import { randomIndex } from '../src/core/random.js';
import { builtUrl, library } from './built.js';
import { figure, printTable, printText } from './report.js';
import type { BenchOptions } from './section.js';

const BLOCKS = 1000;
const SNR_DB = 15;

async function codes(): Promise<[name: string, code: Code, branches: number][]> {
  const rank: typeof import('../src/codes/rank/index.js') = await import(builtUrl('rank'));
  return [
    ['unitary P = 2, M = 4', library.unitaryCode({ tx: 2, ppm: 4 }), 6],
    ['unitary P = 4, M = 8', library.unitaryCode({ tx: 4, ppm: 8 }), 20],
    ['scalable M = 4, Θ = 2', library.scalableCode({ ppm: 4, theta: 2 }), 50],
    ['rate-one P = 2, M = 4', library.rateOneCode({ tx: 2, ppm: 4 }), 5],
    ['energy P = 3, M = 8', library.energyCode({ tx: 3, ppm: 8 }), 50],
    ['rank P = 2, qam4', rank.rankCode({ tx: 2, constellation: 'qam4' }), 1],
    ['repetition P = 2, M = 4', library.repetitionCode({ tx: 2, ppm: 4 }), 6],
    ['alamouti M = 4', library.alamoutiCode({ ppm: 4 }), 6],
  ];
}

/** Some decoders are for certain sizes of their code only. */
function applies(code: Code, decoder: Decoder): boolean {
  try {
    library.createDecoder(code, { decoder });
    return true;
  } catch (error) {
    if (error instanceof library.InputError) return false;
    throw error;
  }
}

/** Blocks a second from a Float64Array, a Float32Array and a plain array. */
function measure(code: Code, decoder: Decoder, branches: number, ms: number): number[] {
  const random = library.createRandom(1);
  const channel = drawGains(code, { branches, coupled: Boolean(code.complex) }, random);
  const symbols = Array.from({ length: BLOCKS * symbolsPerBlock(code) }, () =>
    randomIndex(random, alphabetOf(code)),
  );
  const blocks = library.encode(code, symbols, { frame: decoder.frame });
  const noiseDensity = library.noiseDensity(code, SNR_DB);
  const received = library.transmit(code, blocks, channel, { noiseDensity, random });
  const { decode } = library.createDecoder(code, { decoder, branches, frame: decoder.frame });
  const bench = new Bench({
    time: ms,
    warmupTime: ms / 2,
    iterations: 3,
    warmupIterations: 1,
    throws: true,
  });
  for (const input of [received, Float32Array.from(received), Array.from(received)]) {
    bench.add(input.constructor.name, () => decode(input, channel));
  }
  return bench.runSync().map(({ result }) => {
    if (result.state !== 'completed') throw new Error(`a benchmark ended as ${result.state}`);
    return (1000 * BLOCKS) / result.latency.p50;
  });
}

export async function benchDecoders({ length }: BenchOptions): Promise<void> {
  const rows = (await codes()).flatMap(([name, code, branches]) =>
    code.decoders
      .filter((decoder) => applies(code, decoder))
      .map((decoder, i) => [
        ...(i === 0 ? [name, String(branches)] : ['', '']),
        decoder.name,
        ...measure(code, decoder, branches, 80 * length).map(figure),
      ]),
  );
  printTable(['code', 'branches', 'decoder', 'Float64Array', 'Float32Array', 'Array'], rows);
  printText(
    `Blocks a second through \`createDecoder(…).decode\`: the median call, on ${BLOCKS} blocks at ${SNR_DB} dB.`,
  );
}
