import { describe, expect, test } from 'vitest';
import { energyOf } from '../../../src/channel/response.js';
import { InputError } from '../../../src/core/errors.js';
import type { ChannelFileOptions } from '../../../src/formats/channel/options.js';
import { type ChannelFile, readChannel } from '../../../src/formats/channel/read.js';
import { expectResponses, frame, read } from './helpers.js';

function readAll(texts: string[], options?: ChannelFileOptions): ChannelFile {
  const bytes = texts.map((text) => new TextEncoder().encode(text));
  return readChannel(
    bytes.map((bytes, i) => ({ name: `file${i}`, bytes })),
    options,
  );
}

describe('a DecaRanging log', () => {
  const samples = ['9, -9', '9, 9', '30, 0', '0, -40'];
  const good = frame('RX OK WInd(0735), HLP(0002.9375), PSC(0429)', samples);
  const failed = frame('RX E\0 WInd(0735), PSC(0375)', samples);
  const response = { sampleNs: 1 / 0.9984, real: [0.6, 0], imag: [0, -0.8] };

  test('gives each good frame from ⌊HLP⌋ on, and counts the failed ones', () => {
    const file = read(good + failed + good + failed.replace('\0', 'C'));
    expectResponses(file, [response, response]);
    expect(file.skipped).toBe(2);
    expect(file.notes).toEqual(['room: skipped 2 failed frames.']);
  });

  test('may stop anywhere', () => {
    for (let length = 0; length < good.indexOf('-40'); length++) {
      const file = read(good + good.slice(0, length));
      expectResponses(file, [response]);
      expect(file.skipped).toBe(length > good.indexOf('Len ') + 4 ? 1 : 0);
    }
  });

  test('never lends a status to the next frame', () => {
    expect(read(good + frame('', samples)).skipped).toBe(1);
  });

  test('keeps the whole accumulator without alignment', () => {
    expect(read(good, { align: false }).responses[0].real).toHaveLength(4);
  });

  test('is refused with no good frame, or with another sample period', () => {
    expect(() => read(failed)).toThrow(/no good frame \(1 failed/);
    expect(() => read(good, { sampleNs: 2 })).toThrow(/leave out --sample-ns/);
  });
});

test('a response of all zeros is skipped by name, and a file of them is refused', () => {
  const file = read('delay_ns,a,b,c\n0,1,0,3\n2,1,0,4');
  expect(file.responses).toHaveLength(2);
  expect(file.skipped).toBe(1);
  expect(file.notes.join()).toMatch(/column 3 \("b"\) \(all zeros\)/);
  expect(() => read('0\n0\n0', { sampleNs: 1 })).toThrow(/all zeros: column 1/);
});

test('noise before the first path is cut with a note, but a weak first sample stays', () => {
  const noisy = read(`${'0.1\n-0.2\n'.repeat(20)}3\n-4`, { sampleNs: 1 });
  expectResponses(noisy, [{ sampleNs: 1, real: [0.6, -0.8] }]);
  expect(noisy.notes.join()).toMatch(/in the noise was cut/);
  expect(read('0\n0.1\n3\n-4', { sampleNs: 1 }).responses[0].real).toHaveLength(3);
});

test('without alignment the leading delay stays', () => {
  const file = read('delay_ns,h\n10,3\n12,4', { align: false });
  expectResponses(file, [{ delaysNs: [10, 12], real: [0.6, 0.8] }]);
});

test('samples become rays on request', () => {
  const file = read('0\n3\n0\n4', { sampleNs: 0.25, taps: 'rays' });
  expectResponses(file, [{ delaysNs: [0, 0.5], real: [0.6, 0.8] }]);
});

test('normalising in the mean keeps the strengths, across files too', () => {
  const { responses, name } = readAll(['1\n1', '3\n3'], { sampleNs: 1, normalise: 'mean' });
  expect(responses.map(energyOf)).toEqual([expect.closeTo(0.2, 12), expect.closeTo(1.8, 12)]);
  expect(name).toBe('file0 and 1 more');
});

test('real responses join complex ones, but rays do not join samples', () => {
  expectResponses(readAll(['1', '1i'], { sampleNs: 1 }), [
    { sampleNs: 1, real: [1], imag: [0] },
    { sampleNs: 1, real: [0], imag: [1] },
  ]);
  expect(() => readAll(['t_ns,h\n0,1', '1\n2'], { sampleNs: 1 })).toThrow(
    /file0 holds rays, but file1 holds samples 1 ns apart; --taps rays/,
  );
});

test.each([
  { sampleNs: 0 },
  { sampleNs: Number.NaN },
  { timeUnit: 'min' },
  { layout: 'diagonal' },
  { taps: 'both' },
  { decimal: ',' },
  { normalise: true },
  { variable: 3 },
  { align: 'no' },
])('the option %o is refused', (options) => {
  expect(() => read('1', options as ChannelFileOptions)).toThrow(InputError);
});

test('anything but a list of named bytes is refused', () => {
  for (const files of [[], 'room.csv', [null], [{ name: 'a', bytes: '1' }]]) {
    expect(() => readChannel(files as never)).toThrow(InputError);
  }
});
