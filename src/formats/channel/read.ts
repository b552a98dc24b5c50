import type { MeasuredChannel } from '../../channel/channel.js';
import { type ImpulseResponse, isSampled } from '../../channel/response.js';
import { checkChoice, checkNumber } from '../../core/check.js';
import { FileError, InputError } from '../../core/errors.js';
import { emptyTally } from '../containers/source.js';
import { readResponses } from './formats.js';
import { normaliseTogether } from './normalise.js';
import { type ChannelFileOptions, LAYOUTS, TIME_UNITS } from './options.js';
import { prepareResponses } from './prepare.js';
import { ChannelSource } from './source.js';

/** The responses of one or more files, ready for `simulate`. */
export interface ChannelFile extends MeasuredChannel {
  /** How many responses were left out: failed or incomplete frames, and those of all zeros. */
  readonly skipped: number;
  /** What was skipped and what was assumed, one sentence each. */
  readonly notes: string[];
}

function checkOptions(options: ChannelFileOptions): void {
  const choices = {
    timeUnit: TIME_UNITS,
    layout: LAYOUTS,
    taps: ['rays', 'samples'],
    decimal: ['point', 'comma'],
    normalise: ['each', 'mean'],
  };
  for (const field of Object.keys(choices) as (keyof typeof choices)[]) {
    if (options[field] !== undefined) checkChoice<string>(field, options[field], choices[field]);
  }
  const { sampleNs, variable, align } = options;
  if (sampleNs !== undefined) checkNumber('sampleNs', sampleNs, 1e-4, 1e4);
  if (typeof (variable ?? '') !== 'string') throw new InputError('variable', variable, 'a name');
  if (typeof (align ?? true) !== 'boolean') throw new InputError('align', align, 'true or false');
}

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

/**
 * Reads impulse responses from text tables, MATLAB and NumPy files, and DecaRanging logs. Each
 * starts at its first path and has unit energy. What a file leaves open, and `options` does not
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
  if (!Array.isArray(files) || files.length === 0) {
    throw new InputError('files', files, 'a list of at least one { name, bytes }');
  }
  checkOptions(options);
  const tally = emptyTally();
  const sources = files.map((file, i) => {
    if (typeof file?.name !== 'string' || !ArrayBuffer.isView(file.bytes)) {
      throw new InputError(`files[${i}]`, file, '{ name, bytes } with bytes in a Uint8Array');
    }
    return new ChannelSource(file.name, options, tally);
  });
  const responses = asOneKind(
    sources.map((source, i) => [
      source,
      prepareResponses(readResponses(files[i].bytes, source), source),
    ]),
  );
  if (options.normalise === 'mean') normaliseTogether(responses);
  else for (const response of responses) normaliseTogether([response]);
  const name = files[0].name + (files.length > 1 ? ` and ${files.length - 1} more` : '');
  return { name, responses, skipped: tally.skipped, notes: [...tally.notes] };
}
