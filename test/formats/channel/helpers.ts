import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import type { ImpulseResponse } from '../../../src/channel/response.js';
import type { ChannelFileOptions } from '../../../src/formats/channel/options.js';
import { type ChannelFile, loadChannel, readChannel } from '../../../src/formats/channel/read.js';

export function sample(name: string): Uint8Array {
  return new Uint8Array(readFileSync(new URL(`samples/${name}`, import.meta.url)));
}

export function read(content: string | Uint8Array, options?: ChannelFileOptions): ChannelFile {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return readChannel([{ name: 'room', bytes }], options);
}

function rounded(response: ImpulseResponse): unknown {
  const round = (value: number): number => Math.round(value * 1e9) / 1e9 + 0;
  return Object.fromEntries(
    Object.entries(response).map(([field, value]) => [
      field,
      typeof value === 'number' ? round(value) : Array.from(value, round),
    ]),
  );
}

/** Equal to nine decimals, whatever kind of array holds the numbers. */
export function expectResponses(file: ChannelFile, expected: readonly ImpulseResponse[]): void {
  expect(file.responses.map(rounded)).toEqual(expected.map(rounded));
}

/** A frame as DecaRanging logs it. */
export function frame(status: string, samples: readonly string[], length = samples.length): string {
  return ['RX DATA: 41cc', '', status, `Accum Len ${length}`, ...samples, '', ''].join('\r\n');
}

/** Reads what a writer gave: a file, and perhaps its options. */
export async function load(written): Promise<ChannelFile> {
  const [content, options] = await written;
  return loadChannel([{ name: 'room', bytes: Buffer.from(content) }], options);
}
