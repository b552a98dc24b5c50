// The library's calls that are timed beside NumPy, each with its input.
import { drawGains } from '../src/analysis/workload.js';
import { alphabetOf, type Code, symbolsPerBlock } from '../src/core/code.js';
import { type Codeword, cellCount, cellOf } from '../src/core/codeword.js';
import { randomIndex } from '../src/core/random.js';
import { library } from './built.js';

export const BLOCKS = 2000;
export const FRAME = 25;
const SNR_DB = 12;

export interface CodecCall {
  readonly name: string;
  readonly link: string;
  /** What peers/codec.py reads. */
  job(seconds: number): Buffer;
  run(): ArrayLike<number>;
}

function matrixOf(code: Code, codeword: Codeword): number[] {
  const entries = new Array<number>(cellCount(code) * code.tx).fill(0);
  for (const pulse of codeword) {
    entries[cellOf(code, pulse) * code.tx + pulse.antenna] = pulse.amplitude;
  }
  return entries;
}

function callOf(name: string, link: string, code: Code, branches: number): CodecCall {
  const frame = name === 'feedback' ? FRAME : undefined;
  const references = code.differential ? BLOCKS / (frame ?? BLOCKS) : 0;
  const random = library.createRandom(1);
  const channel = drawGains(code, { branches, coupled: false }, random);
  const symbols = Array.from({ length: (BLOCKS - references) * symbolsPerBlock(code) }, () =>
    randomIndex(random, alphabetOf(code)),
  );
  const blocks = library.encode(code, symbols, { frame });
  const noise = { noiseDensity: library.noiseDensity(code, SNR_DB), random };
  const received = library.transmit(code, blocks, channel, noise);
  const decoder = code.decoders.find((one) => one.name === name) ?? code.decoders[0];
  const { decode, llrs } = library.createDecoder(code, { decoder, branches, frame });
  const runs: Record<string, CodecCall['run']> = {
    llrs: () => llrs(received, noise.noiseDensity, channel),
    transmit: () => library.transmit(code, blocks, channel, noise),
  };
  return {
    name,
    link: `${link}, ${branches} branches`,
    run: runs[name] ?? (() => decode(received, channel)),
    job(seconds) {
      const table = Array.from({ length: code.size }, (_, i) => matrixOf(code, code.codeword(i)));
      const keys = table.map(String);
      const sent = blocks.map((block) => keys.indexOf(String(matrixOf(code, block))));
      const cells = cellCount(code);
      const header = {
        call: name === 'decode' || name === 'llrs' ? `${name} ${decoder.rule?.kind}` : name,
        shapes: [
          [code.size, cells, code.tx],
          [code.tx, branches],
          [BLOCKS, cells, branches],
          [BLOCKS],
        ],
        alphabet: alphabetOf(code),
        noiseDensity: noise.noiseDensity,
        frame,
        seconds,
      };
      const arrays = [Float64Array.from(table.flat()), channel, received, Float64Array.from(sent)];
      return Buffer.concat([
        Buffer.from(`${JSON.stringify(header)}\n`),
        ...arrays.map((array) => Buffer.from(array.buffer)),
      ]);
    },
  };
}

/** Each call is made when its turn comes, since its input takes up to 20 MB. */
export function* codecCalls(): Generator<CodecCall> {
  const { energyCode, rateOneCode, scalableCode, unitaryCode } = library;
  const differential: [string, Code, number][] = [
    ['unitary P = 2, M = 4', unitaryCode({ tx: 2, ppm: 4 }), 6],
    ['unitary P = 4, M = 8', unitaryCode({ tx: 4, ppm: 8 }), 20],
    ['scalable M = 4, Θ = 2', scalableCode({ ppm: 4, theta: 2 }), 50],
  ];
  const rateOne: [string, Code, number] = ['rate-one M = 4', rateOneCode({ ppm: 4 }), 5];
  const energy: [string, Code, number] = ['energy P = 3, M = 8', energyCode({ tx: 3, ppm: 8 }), 50];
  // Only a book of 2^k words has bits.
  const binary: typeof energy = ['energy P = 2, M = 4', energyCode({ tx: 2, ppm: 4 }), 50];
  const links = {
    decode: [...differential, energy, rateOne],
    glrt: differential,
    feedback: differential,
    llrs: [...differential, binary, rateOne],
    transmit: [differential[0], differential[1]],
  };
  for (const [name, list] of Object.entries(links)) {
    for (const link of list) yield callOf(name, ...link);
  }
}
