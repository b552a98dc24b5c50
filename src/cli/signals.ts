// What encode and decode share: one code, its channel and noise, and files of arrays.
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { chooseCodes } from '../chain/prepare/choose-code.js';
import { CHANNEL_NAMES } from '../channel/models.js';
import { checkInteger, checkNumber, checkPositive } from '../core/check.js';
import { type Code, noiseDensity } from '../core/code.js';
import { checkFrame } from '../core/encode.js';
import { InputError } from '../core/errors.js';
import { type ArrayFile, openArrays } from '../formats/arrays/read.js';
import { ARRAY_FORMATS, type Entry, extensionOf, writeArrays } from '../formats/arrays/write.js';
import { checkWritable, exists, readBytes, writeAtomically } from '../node/files.js';
import { platform } from '../node/platform.js';
import { FIELD_GROUPS } from '../scenario/fields.js';
import { parseDecimal } from '../scenario/numbers.js';
import { addScenarioFlags, scenarioFromFlags } from './flags.js';

export interface SignalFlags extends Record<string, unknown> {
  out?: string[];
  variable?: string;
  channel?: string;
  frame?: string;
  snr?: string;
  noiseDensity?: string;
}

/** What goes to a file or a pipe: as named arrays, of which a .npy takes the first, or as a table. */
export interface Output {
  readonly entries: readonly Entry[];
  table(extension: string): string;
}

const FORMATS = [...ARRAY_FORMATS, '.csv', '.txt'];
const MOST_BYTES = 2 ** 28;

export function addSignalFlags(command: Command): Command {
  return addScenarioFlags(command, ['Code'])
    .optionsGroup('Signal:')
    .option('--variable <name>', "the input's array, in a file of several")
    .option('--frame <blocks>', 'a differential code starts again after this many (default: never)')
    .option('--channel <file>', 'gains as [antenna][branch], or [block][antenna][branch]')
    .option('--snr <dB>', 'Eb/N0, which sets N0')
    .option('--noise-density <N0>', 'in its place: each real output has noise of variance N0/2');
}

/** Text that is no number goes on as it is, so that the check says what is allowed. */
export function numberOf(text: string | undefined): number | undefined {
  return text === undefined ? text : (parseDecimal(text) ?? (text as unknown as number));
}

export function countOf(flag: string, text: string | undefined, most: number): number | undefined {
  return text === undefined ? text : checkInteger(flag, numberOf(text), 1, most);
}

export function tell(sentence: string): void {
  process.stderr.write(`${sentence.replace(/\p{Cc}/gu, ' ')}\n`);
}

export async function chooseOneCode(flags: SignalFlags): Promise<Code> {
  const own = Object.keys(FIELD_GROUPS.Code).map((field) => [field, flags[field]]);
  const codes = await chooseCodes(scenarioFromFlags(Object.fromEntries(own)), platform);
  if (codes.length > 1)
    throw new InputError('the number of codes', codes.length, '1: give no list');
  for (const note of codes[0].notes) tell(note);
  return codes[0].code;
}

export function openFile(path: string): Promise<ArrayFile> {
  return openArrays(readBytes(path, MOST_BYTES), path, {
    isKnown: (name) => /^(symbol|branch)/i.test(name),
  });
}

export function openChannelFile(path: string): Promise<ArrayFile> {
  if (!CHANNEL_NAMES.includes(path) || exists(path)) return openFile(path);
  throw new InputError('--channel', path, 'a file of gains: only simulate draws them from a model');
}

/** As in the simulator, the reference block of a frame is charged to Eb. */
export function densityOf(code: Code, flags: SignalFlags, frame?: number): number | undefined {
  if (flags.snr === undefined) {
    const given = numberOf(flags.noiseDensity);
    return given === undefined ? given : checkPositive('--noise-density', given);
  }
  if (flags.noiseDensity !== undefined) {
    throw new InputError('--noise-density', flags.noiseDensity, 'left out when --snr is given');
  }
  return noiseDensity(
    code,
    checkNumber('--snr', numberOf(flags.snr), -50, 300),
    checkFrame(code, frame),
  );
}

/** Refuses, before any work is done, an output that could not be written after it. */
export function checkPaths(byFlag: Readonly<Record<string, readonly string[] | undefined>>): void {
  const seen = new Set<string>();
  for (const [flag, paths = []] of Object.entries(byFlag)) {
    for (const path of paths) {
      if (!FORMATS.includes(extensionOf(path))) {
        throw new InputError(flag, path, `a file that ends in ${FORMATS.join(', ')}`);
      }
      if (seen.size === seen.add(resolve(path)).size)
        throw new InputError(flag, path, 'a file of its own');
      checkWritable(path);
    }
  }
}

/** Everything is made before anything is written, so that a wrong call leaves no file. */
export function writeAll(outputs: readonly (readonly [path: string, Output])[]): void {
  const files = outputs.map(([path, { entries, table }]) => {
    const extension = extensionOf(path);
    const isTable = extension === '.csv' || extension === '.txt';
    const held = extension === '.npz' || extension === '.mat' ? entries : entries.slice(0, 1);
    const what = held.map(({ name, shape }) =>
      shape.length > 0 ? `${name} (${shape.join(' × ')})` : name,
    );
    return { path, what, content: isTable ? table(extension) : writeArrays(extension, entries) };
  });
  for (const { path, what, content } of files) {
    writeAtomically(path, content);
    tell(`Wrote ${path}: ${what.join(', ')}`);
  }
}
