// The channel files that were dropped on the page. They stay in its memory.
import type { Chain } from '../../chain/chain.js';
import type { Loader } from '../../chain/prepare/loader.js';
import type { MeasuredChannel } from '../../channel/channel.js';
import { CHANNEL_NAMES } from '../../channel/models.js';
import { FileError, PpmStcError } from '../../core/errors.js';
import type { Platform } from '../../run/platform.js';
import { READ_FIELDS } from '../../scenario/fields/channel-file.js';
import { platform } from '../platform.js';
import { cleanValue } from './state.js';

/** A file is read on the page's own thread. */
const MOST_BYTES = 100e6;

interface Dropped {
  readonly bytes: Uint8Array;
  /** By their options. Every edit of the form asks for the channel again. */
  readonly readings: Map<string, ReturnType<Loader['readChannel']>>;
}

const READINGS_KEPT = 4;
const dropped = new Map<string, Dropped>();

export const fileNames = (): string[] => [...dropped.keys()];

/** Keeps a file, and returns the name by which a curve chooses it. */
export async function keepFile(file: Pick<File, 'name' | 'size' | 'arrayBuffer'>): Promise<string> {
  if (file.size > MOST_BYTES) {
    throw new FileError(
      `${file.name} has over ${MOST_BYTES / 1e6} MB; use the command line for it`,
    );
  }
  const name = `${CHANNEL_NAMES.includes(file.name) ? './' : ''}${cleanValue(file.name)}`;
  dropped.set(name, { bytes: new Uint8Array(await file.arrayBuffer()), readings: new Map() });
  return name;
}

function refuse(given: unknown): never {
  const what = JSON.stringify(given);
  throw new PpmStcError(`The playground loads no module, and only channels as files; got ${what}`);
}

async function parse(
  name: string,
  bytes: Uint8Array,
  options: Parameters<Loader['readChannel']>[1],
): ReturnType<Loader['readChannel']> {
  return (await import('../../formats/channel/read.js')).loadChannel([{ name, bytes }], options);
}

/** Settings come from links that anyone can write, so they must never name code to import. */
export const pagePlatform: Platform = {
  ...platform,
  isFile: async (name) => dropped.has(name),
  async readChannel([name], options) {
    const { bytes, readings } = dropped.get(name) ?? refuse(name);
    const key = JSON.stringify(options, [...READ_FIELDS, 'align']);
    const reading = readings.get(key) ?? parse(name, bytes, options);
    if (readings.size >= READINGS_KEPT) readings.clear();
    readings.set(key, reading);
    return reading;
  },
  moduleUrl: refuse,
  moduleDigest: refuse,
  readCode: refuse,
  readBasis: refuse,
  readCodebook: refuse,
};

/** The responses of a chain whose channel is a file. */
export async function channelFile({ settings }: Chain): Promise<MeasuredChannel | undefined> {
  const name = String(settings.channel);
  if (!dropped.has(name)) return undefined;
  const options = Object.fromEntries(READ_FIELDS.map((field) => [field, settings[field]]));
  return pagePlatform.readChannel([name], { ...options, align: settings.align });
}
