import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { energyOf } from '../../../src/channel/response.js';
import { FileError } from '../../../src/core/errors.js';
import { CLI, workspace } from '../../cli/run.js';
import { load } from '../channel/helpers.js';
import {
  RAY_WRITERS,
  randomRays,
  range,
  SAMPLE_WRITERS,
  SCOPE_WRITERS,
  SWEEP_WRITERS,
  sampled,
  swept,
  workbook,
} from '../channel/writers.js';

const rays = randomRays(1, 2, 4);
const records = rays.map((one) => sampled(one, (t) => Math.exp(-(t ** 2)), 1, 40));
const folder = new URL('samples/', import.meta.url);
const files = await Promise.all([
  ...Object.values(RAY_WRITERS).map((write) => write(rays)),
  ...Object.values(SAMPLE_WRITERS).map((write) => write(records)),
  ...Object.values(SWEEP_WRITERS).map((write) => write(swept(rays[0]))),
  ...Object.values(SCOPE_WRITERS).map((write) => write(range(40, (i) => Math.sin(i) / (i + 1)))),
  ...readdirSync(folder)
    .sort()
    .map((name) => [readFileSync(new URL(name, folder))]),
]);
const isHdf5 = ([content]) => Buffer.from(content).includes('\x89HDF', 0, 'latin1');

test.each([
  ['of HDF5', files.filter(isHdf5), 12],
  ['of any other kind', files.filter((file) => !isHdf5(file)), 1000],
])('a cut or changed file %s gives sound responses or a FileError', async (_, some, numRuns) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('09-.e,[]"\n')));
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), byte), { maxLength: 3 });
  const cuts = fc.option(fc.noBias(fc.nat()), { freq: 2 });
  const property = fc.asyncProperty(
    fc.noBias(fc.nat(some.length - 1)),
    edits,
    cuts,
    async (index, changes, cut) => {
      const [content, options] = some[index];
      const bytes = Buffer.from(content);
      for (const [at, value] of changes) bytes[at % bytes.length] = value;
      const found = await load([
        bytes.subarray(0, cut === null ? undefined : cut % bytes.length),
        options,
      ]).catch((error) => {
        expect(error).toBeInstanceOf(FileError);
        expect(error.message).not.toMatch(/\n|undefined/);
      });
      for (const response of found?.responses ?? []) expect(energyOf(response)).toBeCloseTo(1, 9);
    },
  );
  await fc.assert(property, { numRuns, endOnFailure: true });
});

const { write, at } = workspace();
const repeated = (start, piece, times) =>
  Buffer.concat([
    gzipSync(start),
    ...Array(times).fill(gzipSync(piece.repeat(2 ** 20 / piece.length))),
  ]);

test.each([
  ['gzip', () => repeated('', '0', 300), /256 MiB when unpacked/],
  ['JSON of lists', () => repeated('[', '[], ', 12), /2,097,152 lists/],
  ['JSON of numbers', () => repeated('[', '0.5,', 36), /33,554,432 numbers/],
  [
    'a workbook',
    () => workbook('<row><c r="XFD1"><v>1</v></c></row>'.repeat(3000)),
    /33,554,432 numbers/,
  ],
  [
    'a list in a cell',
    () => Buffer.concat([repeated('a,cir\n1,[', '1 ', 20), gzipSync(']')]),
    /4,194,304 characters/,
  ],
  [
    'Touchstone',
    () => '[Version] 2.0\n[Number of Ports] 99999\n[Network Data]\n1 2 3',
    /number of ports/,
  ],
  ['InSite', () => '999999999\n1 999999999\n1 0 1e-8 -60', /cut short/],
  ['HDF5', () => readFileSync(new URL('vast.h5', folder)), /33,554,432 numbers/],
])('%s that would grow too large is refused within a heap of 256 MB', (_, make, message) => {
  write('file', make());
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=256', CLI, 'channel', at('file')],
    { encoding: 'utf8' },
  );
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});
