import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { rateOneCode } from '../../src/codes/rate-one/code.js';
import { unitaryCode } from '../../src/codes/unitary/code.js';
import { createDecoder } from '../../src/core/decode.js';
import { createRandom } from '../../src/core/random.js';
import { openArrays } from '../../src/formats/arrays/read.js';
import { gainsOf, receivedOf, symbolsOf } from '../../src/formats/arrays/signals.js';
import { writeArrays } from '../../src/formats/arrays/write.js';
import { noisyLink } from '../codes/link.js';
import { workspace } from './run.js';

const { at, run, shell, write } = workspace();
const load = async (name) => (await openArrays(readFileSync(at(name)), name)).main('it');
const npy = (shape, real, imag?) => writeArrays('.npy', [{ name: 'x', shape, real, imag }]);
const open = (content) =>
  openArrays(typeof content === 'string' ? Buffer.from(content) : content, 'in');
const counting = (length) => Array.from({ length }, (_, i) => i + 1);

test('decode takes the branches from the shape, and gives what the library gives', async () => {
  const code = rateOneCode();
  const { received, channel } = noisyLink(code, createRandom(1), {
    branches: 6,
    words: 9,
    snrDb: 0,
  });
  write('y.npy', npy([9, 2, 4, 6], received));
  write('h.npy', npy([2, 6], channel));
  shell(
    'ppm-stc decode y.npy --code rate-one --channel h.npy --noise-density 0.3 --out z.mat --llrs l.csv --metrics m.npz',
  );
  const decoder = createDecoder(code, { branches: 6 });
  expect([...(await load('z.mat')).real]).toEqual([...decoder.decode(received, channel)]);
  expect(await load('l.csv')).toMatchObject({
    shape: [9, 4],
    real: decoder.llrs(received, 0.3, channel),
  });
  expect(await load('m.npz')).toMatchObject({
    shape: [9, 16],
    real: decoder.metrics(received, channel),
  });
});

test('symbols come back through tables, complex gains and frames', () => {
  write('z.txt', '3\n0\n7\n7\n1\n');
  write('h.txt', '1+2j 0.5-1j\n-1+0j 0.25+3j\n');
  const sent = shell(`ppm-stc encode z.txt --channel h.txt --frame 3 --snr 60 --out y.csv
ppm-stc decode y.csv --frame 3 --decoder feedback`);
  expect(sent).toBe('3\n0\n7\n7\n1\n');
});

test.each([
  ['decode y.npy --code rate-one', '--channel must be a file of gains'],
  ['decode y.npy --llrs out.npy', '--snr must be given with --llrs'],
  ['decode y.npy --out y.npy', 'it is an input'],
  ['encode --random 3 --snr 3 --out out.npy', '--channel must be given'],
])('%s is refused, and writes nothing', (line, message) => {
  write('y.npy', npy([2, 2, 4, 1], counting(16)));
  const { status, stderr } = run(line);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(existsSync(at('out.npy'))).toBe(false);
});

const code = unitaryCode({ tx: 2, ppm: 2 });

test.each([
  [[3, 2, 2, 5], undefined, 5],
  [[3, 2, 2], undefined, 1],
  [[12, 5], undefined, 5],
  [[3, 20], undefined, 5],
  [[60], 5, 5],
  [[4, 8], 2, 2],
  [[4, 8], 8, 8],
  [[4, 8], undefined, 'give --branches'],
  [[60], undefined, 'give --branches'],
  [[3, 5, 2, 2], undefined, 'n × 2 × 2 × any'],
  [[3, 4, 5], undefined, 'n × 2 × 2 × any'],
  [[3, 2, 2, 5], 4, 'not the 4 of --branches'],
  [[61], 5, 'whole blocks'],
])('received values of shape %j with branches %j: %j', async (shape, branches, expected) => {
  const file = await open(npy(shape, counting(shape.reduce((a, b) => a * b))));
  const read = () => receivedOf(file, code, { branches }).branches;
  if (typeof expected === 'number') expect(read()).toBe(expected);
  else expect(read).toThrow(expected);
});

test('wrong symbols, samples and gains are named', async () => {
  const [symbols, samples, gains] = await Promise.all(
    ['1\n2\n4\n', npy([1, 2, 2, 1], [1, 2, Number.NaN, 4]), npy([3, 2], counting(6))].map(open),
  );
  expect(() => symbolsOf(symbols, code)).toThrow('line 3, column 1 is 4');
  expect(() => receivedOf(samples, code, {})).toThrow('element [0][1][0][0]');
  expect(() => gainsOf(gains, gains.main('it'), code)).toThrow('the channel is 3 × 2');
});
