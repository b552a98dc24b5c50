import { delayAt, type ImpulseResponse, isSampled } from '../../channel/response.js';
import { checkChoice } from '../../core/check.js';
import { FileError, InputError } from '../../core/errors.js';
import { encodeMat, encodeNpz, type NamedArray } from '../containers/encode.js';
import { COMMITTEE } from './meaning/catalogue.js';
import { CHANNEL_FILE_LIMITS, EXPORT_FORMATS, type ExportFormat } from './options.js';

/** `readChannel` knows samples, which include the pulse, by this name of their times. */
const SAMPLE_TIMES = 'sample_time_ns';

/** No file is written that `readChannel` would refuse. */
function checkSize(bytes: number): void {
  const limit = CHANNEL_FILE_LIMITS.fileBytes;
  if (bytes <= limit) return;
  throw new FileError(`the export would exceed ${limit / 2 ** 20} MiB; export fewer responses`);
}

function inTimeOrder(response: ImpulseResponse): ImpulseResponse {
  if (isSampled(response)) return response;
  const { delaysNs, real, imag } = response;
  const order = Uint32Array.from(real, (_, i) => i).sort((a, b) => delaysNs[a] - delaysNs[b]);
  const sorted = (values: ArrayLike<number>): Float64Array =>
    Float64Array.from(order, (i) => values[i]);
  return { delaysNs: sorted(delaysNs), real: sorted(real), ...(imag && { imag: sorted(imag) }) };
}

function toCsv(responses: readonly ImpulseResponse[]): Uint8Array {
  const time = isSampled(responses[0]) ? SAMPLE_TIMES : 'delay_ns';
  const blocks = [`response,${time},${responses[0].imag ? 'real,imag' : 'amplitude'}\n`];
  const lines = responses.reduce((sum, { real }) => sum + real.length, 1);
  if (lines > CHANNEL_FILE_LIMITS.lines) {
    throw new FileError(`the CSV would have ${lines} lines; export fewer responses, or a .mat`);
  }
  let length = 0;
  for (const [index, response] of responses.entries()) {
    const rows = Array.from(response.real, (real, i) => {
      const imag = response.imag ? `,${response.imag[i]}` : '';
      return `${index},${delayAt(response, i)},${real}${imag}\n`;
    });
    blocks.push(rows.join(''));
    length += blocks[index + 1].length;
    checkSize(length + blocks[0].length);
  }
  return new TextEncoder().encode(blocks.join(''));
}

/** A response a column, padded with zeros. */
function toArrays(responses: readonly ImpulseResponse[]): NamedArray[] {
  const [first] = responses;
  const longest = responses.reduce((most, { real }) => Math.max(most, real.length), 0);
  // One more row keeps a square from hiding which axis is time, and a single sample its period.
  const unclear = isSampled(first) && (longest === responses.length || longest === 1);
  const rows = unclear ? Math.max(longest, responses.length) + 1 : longest;
  const shape = [rows, responses.length];
  const matrices = (first.imag ? 2 : 1) + (isSampled(first) ? 0 : 1);
  checkSize(8 * (matrices * rows * responses.length + rows + responses.length) + 1024);
  const padded = (part: (response: ImpulseResponse) => ArrayLike<number>): Float64Array => {
    const values = new Float64Array(rows * responses.length);
    for (const [i, response] of responses.entries()) values.set(part(response), i * rows);
    return values;
  };
  const real = padded((response) => response.real);
  const imag = first.imag && padded((response) => response.imag ?? []);
  if (isSampled(first)) {
    const times = new Float64Array(rows).map((_, i) => i * first.sampleNs);
    return [
      { name: 'h', shape, real, imag },
      { name: SAMPLE_TIMES, shape: [rows], real: times },
    ];
  }
  const delays = padded((response) => (isSampled(response) ? [] : response.delaysNs));
  const counts = Float64Array.from(responses, (response) => response.real.length);
  return [
    { name: COMMITTEE.values, shape, real, imag },
    { name: COMMITTEE.delays, shape, real: delays },
    { name: 'np', shape: [1, responses.length], real: counts },
  ];
}

/**
 * Responses of one kind as a file that `readChannel`, NumPy and MATLAB load, to the last bit. A CSV
 * has a row for each tap; a .mat or .npz has a column for each response.
 *
 * @example
 * const bytes = writeChannel([{ delaysNs: [0, 2], real: [0.6, -0.8] }], 'csv');
 * new TextDecoder().decode(bytes); // 'response,delay_ns,amplitude\n0,0,0.6\n0,2,-0.8\n'
 */
export function writeChannel(
  responses: Iterable<ImpulseResponse>,
  format: ExportFormat,
): Uint8Array {
  checkChoice('format', format, EXPORT_FORMATS);
  const kindOf = (response: ImpulseResponse): string =>
    `${response.imag ? 'complex' : 'real'} ` +
    (isSampled(response) ? `samples ${response.sampleNs} ns apart` : 'rays');
  const sorted: ImpulseResponse[] = [];
  let taps = 0;
  for (const response of responses) {
    taps += response.real.length;
    checkSize(8 * taps);
    if (sorted.length === CHANNEL_FILE_LIMITS.responses) {
      throw new FileError(`an export may hold ${sorted.length} responses; export fewer`);
    }
    if (sorted.length > 0 && kindOf(response) !== kindOf(sorted[0])) {
      throw new InputError(`responses[${sorted.length}]`, kindOf(response), kindOf(sorted[0]));
    }
    sorted.push(inTimeOrder(response));
  }
  if (sorted.length === 0) throw new InputError('responses', [], 'at least one response');
  if (format === 'csv') return toCsv(sorted);
  return (format === 'mat' ? encodeMat : encodeNpz)(toArrays(sorted));
}
