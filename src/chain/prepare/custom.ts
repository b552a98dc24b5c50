// A user's own code, decoder or channel: loaded from a module, and held to its contract.
import { type Channel, type Fading, isMeasured } from '../../channel/channel.js';
import { checkResponse } from '../../channel/response.js';
import { generalDecoders, generalNamesFor } from '../../codes/general/table.js';
import { checkChoice, checkInteger, checkNumber, LIMITS } from '../../core/check.js';
import type { Decoder } from '../../core/code.js';
import { type Code, checkNumbering } from '../../core/code.js';
import { checkPlace } from '../../core/codeword.js';
import { FileError, InputError, messageOf } from '../../core/errors.js';
import { importModule } from './import.js';
import type { Loader } from './loader.js';

/** Where a part comes from, in a form that threads can be given unless it is an object. */
export type Source<T> = { name: string } | { url: string } | { object: T };

const OBJECT_PREFIX = 'object:';
const WORDS_CHECKED = 256;

/** Sorts what a scenario's field holds, and gives the text that a result stores for it. */
export async function sourceOf<T extends { name: string }>(
  field: string,
  given: string | URL | T,
  loader: Loader,
): Promise<{ source: Source<T>; text: string }> {
  if (typeof given === 'object' && !(given instanceof URL)) {
    return { source: { object: given }, text: `${OBJECT_PREFIX}${given.name}` };
  }
  const text = String(given);
  if (text.startsWith(OBJECT_PREFIX)) {
    throw new InputError(field, text, 'given again, as an object or a module: no file holds it');
  }
  const isModule = /\.[cm]?[jt]s(#\w+)?$/.test(text);
  return { source: isModule ? { url: await loader.moduleUrl(text) } : { name: text }, text };
}

/** The default export of a module, or the one that a `#name` at the end of its URL asks for. */
export async function importPart(url: string): Promise<unknown> {
  const [location, name = 'default'] = url.split('#');
  let exported: Record<string, unknown>;
  try {
    exported = await importModule(location);
  } catch (error) {
    throw new FileError(`cannot load ${location}: ${messageOf(error).split('\n')[0]}`);
  }
  if (exported[name] === undefined) throw new FileError(`${location} has no ${name} export`);
  return exported[name];
}

function checkNamed(field: string, value: unknown, method: string): void {
  const members = Object(value) as Record<string, unknown>;
  if (typeof members.name !== 'string' || members[method] === undefined) {
    throw new InputError(field, value, `an object with name and ${method}`);
  }
}

export function checkDecoder(value: unknown): Decoder {
  checkNamed('decoder', value, 'prepare');
  return value as Decoder;
}

export function checkCode(value: unknown): Code {
  checkNamed('code', value, 'codeword');
  const given = value as Code;
  const decoders = generalNamesFor(given).map((name) => generalDecoders[name]);
  const code: Code =
    given.decoders === undefined
      ? { ...given, codeword: (index) => given.codeword(index), decoders }
      : given;
  checkInteger('code.tx', code.tx, 1, LIMITS.tx);
  checkInteger('code.durations', code.durations, 1, 1024);
  checkInteger('code.slots', code.slots, code.complex ? 2 : 1, code.complex ? 2 : LIMITS.ppm);
  checkInteger('code.size', code.size, 2, 2 ** 31);
  checkNumbering(code);
  if (!Array.isArray(code.decoders) || code.decoders.length === 0) {
    throw new InputError('code.decoders', code.decoders, 'a list of at least one decoder');
  }
  code.decoders.forEach(checkDecoder);
  const count = Math.min(code.size, WORDS_CHECKED);
  let energy = 0;
  for (let index = 0; index < count; index++) {
    const word = code.codeword(index);
    const field = `code.codeword(${index})`;
    if (!Array.isArray(word)) throw new InputError(field, word, 'a list of pulses');
    for (const pulse of word) {
      checkPlace(code, pulse, `${field}: `);
      energy += checkNumber(`${field}: amplitude`, pulse.amplitude, -1e3, 1e3) ** 2;
    }
  }
  // Any other energy would shift the SNR axis unnoticed.
  const mean = energy / (count * code.durations);
  if (count === code.size && Math.abs(mean - 1) > 1e-3) {
    throw new InputError("the code's mean energy a duration", mean, '1, over all antennas');
  }
  return code;
}

function checkFading(fading: Fading): void {
  checkChoice('channel.fading.kind', fading.kind, ['lognormal', 'gamma']);
  if (fading.kind === 'lognormal') {
    checkNumber('channel.fading.mean', fading.mean, -10, 10);
    checkNumber('channel.fading.deviation', fading.deviation, 1e-4, 3);
    return;
  }
  checkNumber('channel.fading.shape', fading.shape, 1, 1e6);
  if (fading.exponent !== 0.5 && fading.exponent !== 1) {
    throw new InputError('channel.fading.exponent', fading.exponent, '0.5 or 1');
  }
}

export function checkChannel(value: unknown): Channel {
  const channel = Object(value) as Channel;
  checkNamed('channel', value, isMeasured(channel) ? 'responses' : 'draw');
  if (isMeasured(channel)) {
    checkInteger('channel.responses.length', channel.responses.length, 1, 1e6);
    for (const [i, response] of channel.responses.entries())
      checkResponse(`responses[${i}]`, response);
  } else {
    for (const law of [channel.fading, channel.amplitude]) if (law) checkFading(law);
  }
  return channel;
}
