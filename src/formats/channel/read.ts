import type { MeasuredChannel } from '../../channel/channel.js';
import { type ImpulseResponse, isSampled } from '../../channel/response.js';
import { FileError, InputError } from '../../core/errors.js';
import type { Contents } from '../containers/contents.js';
import { loadContainer, readContainer } from '../containers/open.js';
import { emptyTally } from '../containers/source.js';
import type { TextHints } from '../containers/text/hints.js';
import { type Cleaning, CleaningTally } from './cleaning.js';
import { formerResponsesOf } from './format-1/variables.js';
import { responsesOf } from './meaning/responses.js';
import { normaliseTogether } from './normalise.js';
import { type ChannelFileOptions, checkOptions, parsePorts } from './options.js';
import { prepareResponses } from './prepare.js';
import { withPulses } from './pulses.js';
import { ChannelSource, type RawResponse } from './source.js';

/** The responses of one or more files, ready for `simulate`. */
export interface ChannelFile extends MeasuredChannel {
  /** How many responses were left out: failed or incomplete frames, and those of all zeros. */
  readonly skipped: number;
  /** What was skipped and what was assumed, one sentence each. */
  readonly notes: string[];
  /** Set where records went through the noise gate. */
  readonly cleaning?: Cleaning;
}

type Files = readonly { name: string; bytes: Uint8Array }[];

/** So many values of a radio channel are all positive less than once in a thousand times. */
const FEWEST_UNSIGNED = 10;

function kindOf(response: ImpulseResponse): string {
  return isSampled(response) ? `samples ${+response.sampleNs.toPrecision(6)} ns apart` : 'rays';
}

/** A receiver needs one kind of response: rays or samples of one period, real or complex. */
function asOneKind(files: readonly [ChannelSource, ImpulseResponse[]][]): ImpulseResponse[] {
  const [firstSource, [first]] = files[0];
  const periodOf = (response: ImpulseResponse): number =>
    isSampled(response) ? response.sampleNs : 0;
  const complex = files.some(([, all]) => all.some(({ imag }) => imag));
  return files.flatMap(([source, responses]) =>
    responses.map((response) => {
      if (Math.abs(periodOf(response) - periodOf(first)) > 1e-3 * periodOf(first)) {
        throw new FileError(
          `${firstSource.name} holds ${kindOf(first)}, but ${source.name} holds ` +
            `${kindOf(response)}; --taps rays reads them all as rays`,
        );
      }
      const timed = isSampled(first) ? { ...response, sampleNs: first.sampleNs } : response;
      if (!complex || response.imag) return timed;
      source.note('Real responses among complex ones were given an imaginary part of 0.');
      return { ...timed, imag: new Float64Array(response.real.length) };
    }),
  );
}

function hintsOf(source: ChannelSource): TextHints {
  const { decimal, hex, layout, timeUnit } = source.options;
  const roleOf = (name: string): string | undefined => source.headingOf(name).role;
  return {
    decimal,
    hex,
    plain: source.isFormer,
    isKnown: (name) => roleOf(name) !== undefined && roleOf(name) !== 'fact',
    isAxis: (name) => roleOf(name) === 'delay',
    severalColumns: Boolean(layout) && layout !== 'columns' && layout !== 'rows',
    countingRow: Boolean(timeUnit) || layout === 'delay-rows',
  };
}

function rawResponsesOf(contents: Contents, source: ChannelSource): RawResponse[] {
  if (contents.texts.get('instrument') !== 'DecaRanging') {
    return (source.isFormer ? formerResponsesOf : responsesOf)(contents, source);
  }
  if (Math.abs((source.options.sampleNs ?? 1) - 1.0016) > 0.01002) {
    throw source.error('a DecaRanging log has a sample every 1.0016 ns; leave out --sample-ns');
  }
  const frames = responsesOf(contents, new ChannelSource(source.name, {}, source.tally));
  return frames.map((frame) => ({ ...frame, includesPulse: true }));
}

/** One channel while its files are read, one after the other. */
class Reading {
  readonly sources: ChannelSource[];
  private readonly read: [ChannelSource, ImpulseResponse[]][] = [];
  private readonly cleaning = new CleaningTally();
  private hasSweeps = false;
  private namedUnsigned = true;

  constructor(
    files: Files,
    private readonly options: ChannelFileOptions,
  ) {
    if (!Array.isArray(files) || files.length === 0) {
      throw new InputError('files', files, 'a list of at least one { name, bytes }');
    }
    checkOptions(options);
    const tally = emptyTally();
    this.sources = files.map((file, i) => {
      if (typeof file?.name !== 'string' || !ArrayBuffer.isView(file.bytes)) {
        throw new InputError(`files[${i}]`, file, '{ name, bytes } with bytes in a Uint8Array');
      }
      return new ChannelSource(file.name, options, tally);
    });
  }

  add(contents: Contents, source: ChannelSource): void {
    const raws = rawResponsesOf(contents, source);
    const isSweep = raws.some((raw) => raw.isSweep);
    const idle = (['band', 'taper'] as const).find((field) => this.options[field] !== undefined);
    if (idle && !isSweep) throw source.error(`it holds no frequency sweep; leave out --${idle}`);
    this.hasSweeps ||= isSweep;
    this.namedUnsigned &&= raws.every((raw) => raw.unsigned);
    this.read.push([source, prepareResponses(raws, source, this.cleaning)]);
  }

  private normalised(responses: ImpulseResponse[]): ImpulseResponse[] {
    if (this.options.normalise === 'mean') normaliseTogether(responses);
    else for (const response of responses) normaliseTogether([response]);
    return responses;
  }

  private isUnsigned(responses: readonly ImpulseResponse[]): boolean {
    let positive = 0;
    for (const { real, imag } of responses) {
      if (imag) return false;
      for (let i = 0; i < real.length; i++) {
        if (real[i] < 0) return false;
        if (real[i] > 0) positive++;
      }
    }
    return this.namedUnsigned || positive >= FEWEST_UNSIGNED;
  }

  finish(): ChannelFile {
    const { sources, options } = this;
    const [first] = sources;
    const plain = this.normalised(asOneKind(this.read));
    const timed = first.isFormer ? plain : withPulses(plain, first, !this.hasSweeps);
    const responses = timed === plain ? plain : this.normalised(timed);
    if (first.isFormer) {
      first.note(
        "The files were read as format 1 did, with their noise left in; --reader 2 gives today's reading.",
      );
    }
    const cleaning = this.cleaning.summary();
    const links = options.ports === undefined ? 1 : parsePorts(options.ports).length;
    if (links > 1 && first.tally.skipped > 0) {
      throw first.error('a pair of --ports holds no response, so that the links would not match');
    }
    return {
      name: first.name + (sources.length > 1 ? ` and ${sources.length - 1} more` : ''),
      responses,
      ...(links > 1 && { links: 'sets' as const }),
      ...(!first.isFormer && this.isUnsigned(responses) && { unsigned: true }),
      skipped: first.tally.skipped,
      notes: [...first.tally.notes],
      ...(cleaning && { cleaning }),
    };
  }
}

/**
 * Reads impulse responses from files of any format but HDF5, which `loadChannel` adds. Each is
 * cleaned of noise, starts at its first path and has unit energy. What a file leaves open, and `options` does not
 * settle, is a `FileError` that names the option as its flag.
 *
 * @example
 * const bytes = new TextEncoder().encode('delay (ns),amplitude\n10,3\n12.5,-4\n');
 * const [response] = readChannel([{ name: 'room.csv', bytes }]).responses;
 * response.real[1]; // -0.8
 */
export function readChannel(
  files: readonly { name: string; bytes: Uint8Array }[],
  options: ChannelFileOptions = {},
): ChannelFile {
  const reading = new Reading(files, options);
  for (const [i, source] of reading.sources.entries()) {
    reading.add(readContainer(files[i].bytes, source, hintsOf(source)), source);
  }
  return reading.finish();
}

/** As `readChannel`, and for HDF5 and MAT 7.3 too, whose reader is loaded on first use. */
export async function loadChannel(
  files: readonly { name: string; bytes: Uint8Array }[],
  options: ChannelFileOptions = {},
): Promise<ChannelFile> {
  const reading = new Reading(files, options);
  for (const [i, source] of reading.sources.entries()) {
    reading.add(await loadContainer(files[i].bytes, source, hintsOf(source)), source);
  }
  return reading.finish();
}
