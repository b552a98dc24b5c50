import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { zipSync, zlibSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { delaySpread, energyOf } from '../../../src/channel/response.js';
import { FileError } from '../../../src/core/errors.js';
import {
  CHANNEL_FILE_LIMITS,
  type ChannelFileOptions,
  LAYOUTS,
} from '../../../src/formats/channel/options.js';
import type { ChannelFile } from '../../../src/formats/channel/read.js';
import { frame, read, sample } from './helpers.js';

const texts = [
  'Room 3\ndelay (ns);gain;phase\r\n0;0,5;1\r\n1,5;-0,25;2\r\n4;1e-2;3\r\n',
  '0,2,7,8\n1.5,-3,8.5,4\n4,6,11,-1\n0,0,0,0\n',
  ',link,t_ps,h,remark\n0,a,0,1-2i,"x, y"\n1,a,900,3i,\n2,b,0,4,z\n',
  frame('RX OK HLP(0001.5)', ['1, 2', '3, -4', '5, 6']).repeat(2),
];
const files = [
  ...readdirSync(new URL('samples', import.meta.url))
    .filter((name) => /\.(np.|mat|txt)$/.test(name))
    .sort()
    .map(sample),
  ...texts.map((text) => new TextEncoder().encode(text)),
];
const anyOptions = fc.record(
  {
    sampleNs: fc.constant(0.5),
    timeUnit: fc.constant('ns' as const),
    layout: fc.constantFrom('columns', 'columns', 'columns', ...LAYOUTS),
    taps: fc.constantFrom('rays' as const, 'samples' as const),
    align: fc.boolean(),
  },
  { requiredKeys: [] },
);

function attempt(bytes: Uint8Array | string, options: ChannelFileOptions): ChannelFile | undefined {
  try {
    return read(bytes, options);
  } catch (error) {
    if (error instanceof FileError && !/\n|undefined/.test(error.message)) return undefined;
    throw error;
  }
}

function isSoundOrRefused(bytes: Uint8Array | string, options: ChannelFileOptions): boolean {
  return (attempt(bytes, options)?.responses ?? []).every(
    (response) => Math.abs(energyOf(response) - 1) < 1e-9 && delaySpread(response).meanNs >= 0,
  );
}

describe('a reader gives sound responses or a FileError', () => {
  test('on a file cut anywhere', () => {
    const property = fc.property(
      fc.constantFrom(...files),
      fc.nat(),
      anyOptions,
      (file, at, options) => isSoundOrRefused(file.subarray(0, at % (file.length + 1)), options),
    );
    fc.assert(property, { numRuns: 800 });
  });

  test('on a file with changed bytes', () => {
    const changes = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    const property = fc.property(
      fc.constantFrom(...files),
      changes,
      anyOptions,
      (file, edits, options) => {
        const bytes = file.slice();
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        return isSoundOrRefused(bytes, options);
      },
    );
    fc.assert(property, { numRuns: 2000 });
  });

  test('on any jumble of cells', () => {
    const words = '0 1 2 -3.5 0,5 1e308 1e-320 2i NaN t_ns h re im phase dB link n x " #'.split(
      ' ',
    );
    const row = fc.array(fc.constantFrom('', ...words), { maxLength: 5 });
    const rows = fc.array(row, { maxLength: 5 });
    const property = fc.property(
      rows,
      fc.constantFrom(...',;\t '),
      anyOptions,
      (cells, mark, options) =>
        isSoundOrRefused(cells.map((line) => line.join(mark)).join('\n'), options),
    );
    fc.assert(property, { numRuns: 2000 });
  });
});

test.each(['complex-compressed.mat', 'parts.npz'])(
  'no flipped bit in %s changes a value unnoticed',
  (name) => {
    const options = { sampleNs: 1, layout: 'columns' };
    const { responses } = read(sample(name), options);
    for (let at = 0; at < sample(name).length; at++) {
      const bytes = sample(name);
      bytes[at] ^= 1 << (at % 8);
      const file = attempt(bytes, options);
      if (file) expect(file.responses).toEqual(responses);
    }
  },
);

describe('limits', () => {
  const sampled = { sampleNs: 1 };

  function npy(shape: string, data: number): Uint8Array {
    const header = `{'descr': '|i1', 'fortran_order': False, 'shape': (${shape}), }\n`;
    const start = `\x93NUMPY\x01\0${String.fromCharCode(header.length)}\0${header}`;
    return Buffer.concat([Buffer.from(start, 'latin1'), Buffer.alloc(data, 1)]);
  }

  function zipThatClaims(size: number): Uint8Array {
    const zip = Buffer.from(zipSync({ 'h.npy': npy('1000000,', 1e6) }));
    zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
    return zip;
  }

  function matThatClaims(size: number): Uint8Array {
    const packed = zlibSync(
      new Uint8Array(Uint32Array.of(14, size, ...Array(9999).fill(0)).buffer),
    );
    const tag = new Uint8Array(Uint32Array.of(15, packed.length).buffer);
    return Buffer.concat([sample('real.mat').subarray(0, 128), tag, packed]);
  }

  test('a size in a header is checked before it is believed', () => {
    expect(() => read(npy('99999999999,', 8), sampled)).toThrow(/needs 99999999999 bytes/);
    for (const fileThatClaims of [zipThatClaims, matThatClaims]) {
      expect(() => read(fileThatClaims(2 ** 31), sampled)).toThrow(/256 MiB when unpacked/);
      expect(() => read(fileThatClaims(2 ** 27), sampled)).toThrow(/shorter than it says/);
      expect(() => read(fileThatClaims(1000), sampled)).toThrow(/longer than it says/);
    }
  });

  test('each limit is named when it is passed', () => {
    const { fileBytes, numbers, taps, lines, lineCharacters } = CHANNEL_FILE_LIMITS;
    const columns = { ...sampled, layout: 'columns' };
    expect(() => read(new Uint8Array(fileBytes + 1))).toThrow(/256 MiB/);
    expect(() => read(npy(`${numbers + 1},`, numbers + 1), sampled)).toThrow(/33,554,432 numbers/);
    expect(() => read(npy(`${taps + 1},`, taps + 1), sampled)).toThrow(/may have 1,048,576/);
    expect(() => read(npy('2, 400000', 800_000), columns)).toThrow(/100,000 responses/);
    expect(() => read('\n'.repeat(lines + 1))).toThrow(/5,000,000 lines/);
    expect(() => read('1'.repeat(lineCharacters + 1))).toThrow(/4,194,304 characters/);
    expect(() => read('1.5,'.repeat(6000) + '\n1,1'.repeat(6000))).toThrow(/33,554,432 numbers/);
  });
});
