import type { Command } from 'commander';
import { randomWord } from '../analysis/words.js';
import { blocksToArray } from '../codebook/arrays.js';
import { alphabetOf, type Code, symbolsPerBlock } from '../core/code.js';
import { type Codeword, cellCount } from '../core/codeword.js';
import { encode } from '../core/encode.js';
import { InputError } from '../core/errors.js';
import { createRandom, type Random } from '../core/random.js';
import { gainsOf, receivedToArray, symbolsOf } from '../formats/arrays/signals.js';
import { type Entry, scalarEntry, writeTable } from '../formats/arrays/write.js';
import { transmit } from '../receiver/transmit.js';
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
  writeAll,
} from './signals.js';

interface Flags extends SignalFlags {
  random?: string;
  seed?: string;
}

const MOST_BLOCKS = 1e6;
const MOST_RECEIVED = 2 ** 25;

async function symbolsFor(
  code: Code,
  path: string | undefined,
  flags: Flags,
  random: Random,
): Promise<ArrayLike<number>> {
  const count = countOf('--random', flags.random, MOST_BLOCKS);
  if (path !== undefined && count === undefined)
    return symbolsOf(await openFile(path), code, flags.variable);
  if (path !== undefined || count === undefined) {
    throw new InputError('the symbols', path, 'given either as a file or as --random BLOCKS');
  }
  return Array.from({ length: count * symbolsPerBlock(code) }, () =>
    randomWord(random, alphabetOf(code)),
  );
}

function pulseTable(blocks: readonly Codeword[]): Output['table'] {
  const heading = ['block', 'antenna', 'duration', 'slot', 'amplitude'];
  const rows = (block: Codeword, i: number): number[] =>
    block.flatMap(({ antenna, duration, slot, amplitude }) => [
      i,
      antenna,
      duration,
      slot,
      amplitude,
    ]);
  return (extension) => writeTable(extension, heading, { real: blocks.flatMap(rows) });
}

async function receive(
  code: Code,
  blocks: Codeword[],
  path: string,
  flags: Flags,
  random: Random,
): Promise<Output> {
  const file = await openChannelFile(path);
  const array = file.main('the channel', 'channel', 'h');
  const { values, branches, coupled, blocks: sets = 1 } = gainsOf(file, array, code);
  if (sets !== 1 && sets !== blocks.length) {
    throw file.source.error(`it has gains for ${sets} blocks, and ${blocks.length} are sent`);
  }
  const length = blocks.length * cellCount(code) * branches;
  if (length > MOST_RECEIVED) {
    const most = Math.floor(MOST_RECEIVED / (length / blocks.length));
    throw new InputError(
      'the number of blocks',
      blocks.length,
      `at most ${most} through this channel`,
    );
  }
  const all = new Float64Array(length);
  const noiseDensity = densityOf(code, flags, numberOf(flags.frame));
  for (let set = 0, each = values.length / sets; set < sets; set++) {
    const gains = values.subarray(set * each, (set + 1) * each);
    const part = transmit(code, sets > 1 ? [blocks[set]] : blocks, gains, {
      noiseDensity,
      random,
      coupled,
    });
    all.set(part, set * part.length);
  }
  const received = receivedToArray(code, { values: all, branches }, array.imag !== undefined);
  const heading = Array.from({ length: received.shape.at(-1) ?? 0 }, (_, i) => `branch${i}`);
  return {
    entries: [
      { name: 'received', ...received },
      { name: 'channel', shape: array.shape, real: array.real, imag: array.imag },
      ...(noiseDensity ? [scalarEntry('noiseDensity', noiseDensity)] : []),
    ],
    table: (extension) => writeTable(extension, heading, received),
  };
}

async function run(path: string | undefined, flags: Flags): Promise<void> {
  const { out = [], channel } = flags;
  checkPaths({ '--out': out });
  const code = await chooseOneCode(flags);
  if (channel === undefined && densityOf(code, flags) !== undefined) {
    throw new InputError('--channel', channel, 'given, for noise to be added to what it delivers');
  }
  const stream = (name: string): Random => createRandom(flags.seed ?? 1, name);
  const symbols = await symbolsFor(code, path, flags, stream('symbols'));
  const frame = numberOf(flags.frame);
  const blocks = encode(code, symbols, { frame });
  const heard =
    channel === undefined
      ? undefined
      : await receive(code, blocks, channel, flags, stream('noise'));
  const table = heard?.table ?? pulseTable(blocks);
  if (out.length === 0) {
    process.stdout.write(table('.csv'));
    return;
  }
  const entries: Entry[] = [
    ...(heard?.entries ?? []),
    { name: 'blocks', ...blocksToArray(code, blocks) },
    { name: 'symbols', shape: [symbols.length], real: symbols, whole: true },
    ...(frame ? [scalarEntry('frame', frame)] : []),
  ];
  writeAll(out.map((name) => [name, { entries, table }]));
}

export function addEncodeCommand(program: Command): void {
  const command = program.command('encode').argument('[file]', 'the symbols, counted from 0');
  addSignalFlags(command)
    .option('--random <blocks>', 'draw the symbols of this many blocks, in place of a file')
    .option('--seed <seed>', 'for those symbols and the noise (default 1)')
    .optionsGroup('Output:')
    .option(
      '--out <file>',
      'a .npy, .npz, .mat, .csv or .txt file (default: print a table)',
      collect,
    )
    .addHelpText(
      'after',
      `
It writes the blocks that are sent, as [block][antenna][duration][slot]; with --channel, those that
are received, as [block][duration][slot][branch]. A .npz or .mat file holds both, and the symbols.
A differential code opens with its reference block. See simulate --help for the codes.

Example:
  ppm-stc encode z.npy --code unitary --tx 3 --ppm 5 --out x.npy`,
    )
    .action(run);
}
