import type { Command } from 'commander';
import { sourceOf } from '../chain/prepare/custom.js';
import { openDecoder } from '../chain/prepare/job.js';
import { bitsOf } from '../core/bits.js';
import { LIMITS } from '../core/check.js';
import type { Code, Decoder } from '../core/code.js';
import { cellCount } from '../core/codeword.js';
import { createDecoder } from '../core/decode.js';
import { InputError } from '../core/errors.js';
import { createRandom } from '../core/random.js';
import type { ArrayFile } from '../formats/arrays/read.js';
import { type Gains, gainsOf, receivedOf, type Signal } from '../formats/arrays/signals.js';
import { writeTable } from '../formats/arrays/write.js';
import { plural } from '../formats/containers/source.js';
import { platform } from '../node/platform.js';
import { collect } from './flags.js';
import {
  addSignalFlags,
  checkPaths,
  chooseOneCode,
  countOf,
  densityOf,
  numberOf,
  type Output,
  openChannelFile,
  openFile,
  type SignalFlags,
  tell,
  writeAll,
} from './signals.js';

interface Flags extends SignalFlags {
  decoder?: string;
  forgetting?: string;
  branches?: string;
  llrs?: string[];
  metrics?: string[];
}

type Call = (received: Float64Array, channel?: Float64Array) => ArrayLike<number>;

/** From --channel, or else from the input, as `encode` leaves it there. */
async function gainsFor(
  code: Code,
  decoder: Decoder,
  input: ArrayFile,
  signal: Signal,
  path?: string,
): Promise<Gains | undefined> {
  if (!decoder.coherent) {
    if (path === undefined) return undefined;
    throw new InputError(
      '--channel',
      path,
      `left out: the ${decoder.name} decoder does not use it`,
    );
  }
  const file = path === undefined ? input : await openChannelFile(path);
  const array =
    path === undefined ? file.named('channel', 'h') : file.main('the channel', 'channel', 'h');
  if (!array)
    throw new InputError(
      '--channel',
      path,
      `a file of gains: the ${decoder.name} decoder is coherent`,
    );
  const gains = gainsOf(file, array, code);
  const blocks = signal.values.length / (cellCount(code) * signal.branches);
  const faults = [
    gains.branches !== signal.branches &&
      `has ${gains.branches} real branches, and the received blocks ${signal.branches}`,
    (gains.blocks ?? 1) !== 1 &&
      gains.blocks !== blocks &&
      `has gains for ${gains.blocks} blocks, and ${blocks} were received`,
    (gains.blocks ?? 1) !== 1 &&
      code.differential &&
      'must hold for all blocks of a differential code',
  ];
  const fault = faults.find(Boolean);
  if (fault) throw file.source.error(`the channel ${fault}`);
  return gains;
}

/** One call on all blocks, or one for each where each has its own gains. */
function overChannels({ values }: Signal, gains: Gains | undefined, call: Call): ArrayLike<number> {
  const count = gains?.blocks ?? 1;
  if (!gains || count === 1) return call(values, gains?.values);
  const part = (all: Float64Array, i: number): Float64Array =>
    all.subarray((i * all.length) / count, ((i + 1) * all.length) / count);
  return Array.from({ length: count }, (_, i) =>
    Array.from(call(part(values, i), part(gains.values, i))),
  ).flat();
}

function byBlock(name: string, column: string, width: number, real: ArrayLike<number>): Output {
  const heading = Array.from({ length: width }, (_, i) => `${column}${i}`);
  return {
    entries: [{ name, shape: [real.length / width, width], real }],
    table: (extension) => writeTable(extension, heading, { real }),
  };
}

async function run(path: string, flags: Flags): Promise<void> {
  const { out = [], llrs = [], metrics = [], variable } = flags;
  checkPaths({ '--out': out, '--llrs': llrs, '--metrics': metrics });
  const code = await chooseOneCode(flags);
  const bits = bitsOf(code.size);
  if (llrs.length > 0 && bits === null) {
    throw new InputError(
      '--llrs',
      llrs[0],
      `left out, or given with --subset: ${code.size} words are no whole number of bits`,
    );
  }
  const named = await sourceOf<Decoder>(
    'decoder',
    flags.decoder ?? code.decoders[0].name,
    platform,
  );
  const decoder = await openDecoder(named.source, code);
  if (flags.forgetting !== undefined && decoder.frame === undefined) {
    throw new InputError(
      'forgetting',
      flags.forgetting,
      `left out: the ${decoder.name} decoder has no frames`,
    );
  }
  const input = await openFile(path);
  const signal = receivedOf(input, code, {
    variable,
    branches: countOf('--branches', flags.branches, LIMITS.branches),
  });
  const gains = await gainsFor(code, decoder, input, signal, flags.channel);
  const frame = numberOf(flags.frame) ?? input.number('frame');
  const noiseDensity = densityOf(code, flags, frame) ?? input.number('noiseDensity');
  if (llrs.length > 0 && noiseDensity === undefined) {
    throw new InputError('--snr', undefined, 'given with --llrs, or else --noise-density');
  }
  const blocks = createDecoder(code, {
    decoder,
    branches: signal.branches,
    coupled: gains?.coupled,
    frame,
    forgetting: numberOf(flags.forgetting),
    noiseDensity,
    random: createRandom(1, 'decoder'),
  });
  const real = overChannels(signal, gains, (y, h) => blocks.decode(y, h));
  const symbols: Output = {
    entries: [{ name: 'symbols', shape: [real.length], real, whole: true }],
    table: (extension) => writeTable(extension, ['symbol'], { real }),
  };
  const outputs = out.map((name): [string, Output] => [name, symbols]);
  for (const name of llrs) {
    const values = overChannels(signal, gains, (y, h) => blocks.llrs(y, noiseDensity ?? 0, h));
    outputs.push([name, byBlock('llrs', 'bit', bits ?? 1, values)]);
  }
  for (const name of metrics) {
    const values = overChannels(signal, gains, (y, h) => blocks.metrics(y, h));
    outputs.push([name, byBlock('metrics', 'word', code.size, values)]);
  }
  const count = signal.values.length / (cellCount(code) * signal.branches);
  tell(`Decoded ${plural(count, 'block')} with ${decoder.name}; branches: ${signal.branches}`);
  if (outputs.length === 0) process.stdout.write(symbols.table('.txt'));
  writeAll(outputs);
}

export function addDecodeCommand(program: Command): void {
  const command = program
    .command('decode')
    .argument('<file>', 'the received values, as [block][duration][slot][branch]');
  addSignalFlags(command)
    .option('--branches <count>', 'for a table or a flat list whose shape leaves it open')
    .option(
      '--decoder <name>',
      "one of the code's (default: its first), a general one, or a module",
    )
    .option('--forgetting <factor>', 'feedback: weight of the old estimate (default 1)')
    .optionsGroup('Output, each as .npy, .npz, .mat, .csv or .txt:')
    .option('--out <file>', 'the symbols, counted from 0 (default: print them)', collect)
    .option('--llrs <file>', 'ln(P(0)/P(1)) as [block][bit, lowest first]; needs N0', collect)
    .option(
      '--metrics <file>',
      "the rule's metric as [block][word]; the decision has the largest",
      collect,
    )
    .addHelpText(
      'after',
      `
A differential code's blocks open with its reference block. A coherent decoder needs --channel,
unless the input holds an array named channel. See simulate --help for the codes.

Example:
  ppm-stc decode y.npy --code unitary --tx 3 --ppm 5 --out z.npy`,
    )
    .action(run);
}
