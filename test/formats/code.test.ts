import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { chooseCodes } from '../../src/chain/prepare/choose-code.js';
import { dataOf } from '../../src/codebook/data.js';
import { findAnyDecoder, matchingGeneral } from '../../src/codes/general/table.js';
import { FAMILIES } from '../../src/codes/table.js';
import { createDecoder } from '../../src/core/decode.js';
import { encode } from '../../src/core/encode.js';
import { FileError } from '../../src/core/errors.js';
import { createRandom } from '../../src/core/random.js';
import { writeArrays } from '../../src/formats/arrays/write.js';
import { codeToArrays } from '../../src/formats/code/arrays.js';
import { readCode } from '../../src/formats/code/read.js';
import { reportCodebook, reportToCsv, reportToJson } from '../../src/formats/codebook-report.js';
import { simulate } from '../../src/index.js';
import { platform } from '../../src/node/platform.js';
import { indices, rowsOf } from '../../src/reference/algebra.js';
import { codewordMatrix } from '../../src/reference/matrix.js';
import { expectSameRates, pointOf } from '../agree.js';
import { workspace } from '../cli/run.js';
import { errorsAt, noisyLink } from '../codes/link.js';

const { at, write } = workspace();
const bytesOf = (content) => (typeof content === 'string' ? Buffer.from(content) : content);
const read = (content, options?) => readCode(bytesOf(content), 'mine', options);
const dense = (code, blocks = indices(code.size).map((word) => code.codeword(word))) =>
  blocks.flatMap((block) =>
    rowsOf(codewordMatrix(code, block))
      .flat()
      .map((x) => Math.round(x * 1e9) + 0),
  );

const SCENARIOS = [
  ...FAMILIES.map(({ name }) => ({ code: name })),
  { code: 'unitary', tx: 3, ppm: 3 },
  { code: 'scalable', ppm: 3, theta: 2 },
  { code: 'scalable', ppm: 3, theta: 2, carry: false },
  { code: 'rate-one', ppm: 3, pam: 2 },
  { code: 'energy', tx: 3, ppm: 7 },
];

describe.each(SCENARIOS)('%j, written out and read back', (scenario) => {
  const family = FAMILIES.find(({ name }) => name === scenario.code);
  const settings = { code: scenario.code, ...family.complete(scenario) };
  const code = family.create(settings);
  const report = () => reportCodebook({ code, settings, family, notes: [] }, indices(code.size));
  const json = reportToJson(report());
  const arrays = (extension) => writeArrays(extension, codeToArrays(dataOf(code, family)));

  test.each(['.json', '.npz', '.mat'])(
    'as %s, sends and decides as the original',
    async (format) => {
      const copy = await read(format === '.json' ? json : arrays(format));
      const { symbols, received, channel } = noisyLink(code, createRandom(1), {
        branches: 3,
        words: 20,
        snrDb: -2,
      });
      expect(dense(copy, encode(copy, symbols))).toEqual(dense(code, encode(code, symbols)));
      expect(copy.decoders[0].name).toBe(matchingGeneral(code.decoders[0]));
      for (const decoder of code.decoders.filter(matchingGeneral)) {
        // These two serve only the smallest codes of their families.
        if (decoder.name === 'linear') continue;
        if (decoder.name === 'correlation' && scenario.theta > 1) continue;
        const decide = (one, used) =>
          createDecoder(one, { decoder: used, branches: 3 }).decode(received, channel);
        const expected = decide(code, decoder);
        expect(decide(copy, findAnyDecoder(copy, matchingGeneral(decoder)))).toEqual(expected);
        expect(errorsAt(symbols, expected).length).toBeGreaterThan(0);
      }
    },
  );

  test('has its words in a table and in a .npy file', async () => {
    const { complex, slots } = code;
    expect(dense(await read(reportToCsv(report()), { complex, ppm: slots }))).toEqual(dense(code));
    expect(dense(await read(arrays('.npy')))).toEqual(dense(code));
  });

  test.runIf(Object.keys(scenario).length === 1 || 'carry' in scenario)(
    "has the original's error rate, with no flag but the file",
    async () => {
      write('copy.json', json);
      const run = { snr: 9, precision: 0.05, method: 'plain' };
      expectSameRates(
        await pointOf({ ...run, code: at('copy.json') }),
        await pointOf({ ...run, ...scenario }),
      );
    },
  );

  test('is completed from its family where the file is of the first kind', async () => {
    const { receiver, alphabet, fingerSpacing, reference, transitions, ...former } =
      JSON.parse(json);
    const [old, whole] = await Promise.all([read(JSON.stringify(former)), read(json)]);
    const facts = (one) => [one.alphabet, one.fingerSpacing, !one.recursion, one.decoders[0].name];
    expect(facts(old)).toEqual(facts(whole));
  });
});

test('a stored codebook of format 1 is a code', async () => {
  const bytes = readFileSync('test/samples/format-1/codebook.json');
  expect((await read(bytes)).size).toBe(JSON.parse(String(bytes)).size);
});

const TWO_PPM = [1e9, 0, 0, 1e9];

test.each([
  'word,antenna,duration,slot,amplitude\n0,0,0,0,1\n1,0,0,1,1\n',
  'Slot;Word;Amplitude;Antenna;Duration;remark\r\n1;1;0,5;0;0;b\r\n0;0;0,5;0;0;a\r\n',
  ',word,antenna,duration,slot\n0,0,0,0,0\n1,1,0,0,1\n',
  '# word antenna duration slot amplitude\n0.0e+00 0.0e+00 0.0e+00 0.0e+00 2.0e+00\n1 0 0 1 2\n',
  '1 1 1 1 1\n2 1 1 2 1\n',
  '[[[[1, 0]]], [[[0, 1]]]]',
  '\uFEFF{"codewords": [[{"antenna":0,"duration":0,"slot":0,"amplitude":3}],[{"antenna":0,"duration":0,"slot":1,"amplitude":3}]]}',
])('%j is 2-PPM', async (text) => {
  expect(dense(await read(text))).toEqual(TWO_PPM);
});

test('a table of complex symbols, and matrices of cells × antennas', async () => {
  const code = await read('word,antenna,duration,re,im\n0,0,0,1,0\n1,0,0,0,1\n');
  expect([code.complex, dense(code)]).toEqual([true, TWO_PPM]);
  const printed = writeArrays('.mat', [{ name: 'X', shape: [2, 2, 1], real: [1, 0, 0, 1] }]);
  expect(dense(await read(printed, { ppm: 2 }))).toEqual(TWO_PPM);
  await expect(read(printed)).rejects.toThrow('--ppm for [word][cell][antenna]');
});

const HEADING = 'word,antenna,duration,slot,amplitude\n';
const alamouti = dataOf(FAMILIES.find(({ name }) => name === 'alamouti').create({ ppm: 2 }));

test.each([
  [`${HEADING}0,0,0,0,1\n2,0,0,1,1\n`, 'lacks word 1'],
  [`${HEADING}0,0,0,0,1\n0,0,0,0,1\n1,0,0,1,1\n`, 'line 3, column 1: word 0 already has a pulse'],
  [`${HEADING}0,0,0,0,1\n1,0,0,1.5,1\n`, 'the slot is 1.5'],
  [`${HEADING}0,0,0,0,1\n1,0,0,1,\n`, 'line 3, column 5 is blank'],
  [`${HEADING}0,0,0,0,1\n1,99,0,1,1\n`, 'the number of antennas'],
  ['0,1\n1,2\n', '--code energy --codebook'],
  ['{"codewords": [[', 'not valid JSON'],
  ['{"codewords": [null, 3]}', 'word 0 must be a list of pulses'],
  ['{"format": 2, "curves": []}', 'no "codewords" array'],
  ['{"partial": true, "size": 9, "codewords": [[], []]}', 'only 2 of its 9 words'],
  [JSON.stringify({ ...alamouti, receiver: { channel: 'run.mjs' } }), 'receiver.channel must be'],
  [
    JSON.stringify({ ...alamouti, codewords: alamouti.codewords.toReversed() }),
    'its transition times',
  ],
])('a wrong file is refused (%#)', async (text, message) => {
  const error = await read(text).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(FileError);
  expect(error.message).toContain(message);
});

test('a run names the decoder that ml stood for, and is not resumed on a changed file', async () => {
  const scenario = { code: at('two.csv'), decoder: 'ml', channel: 'awgn', snr: 0, threads: 1 };
  write('two.csv', `${HEADING}0,0,0,0,1\n1,0,0,1,1\n`);
  const resume = await simulate(scenario);
  expect(resume.curves[0].scenario.decoder).toBe('coherent');
  expect(await simulate(scenario, { resume })).toEqual(resume);
  write('two.csv', `${HEADING}0,0,0,0,1\n1,0,0,1,2\n`);
  await expect(simulate(scenario, { resume })).rejects.toThrow('whose content differs');
});

test("a rank code's basis comes from a file, and is stored as text", async () => {
  write(
    'basis.npy',
    writeArrays('.npy', [{ name: 'b', shape: [2, 2, 2], real: [1, 0, 0, 1, 0, 1, 1, 1] }]),
  );
  const [{ settings }] = await chooseCodes({ code: 'rank', basis: at('basis.npy') }, platform);
  expect(settings).toMatchObject({ basis: '10/01+01/11', diversity: 2 });
});

test('a module without decoders gets the general ones', async () => {
  const { decoders, ...bare } = FAMILIES[0].create({ tx: 2, ppm: 2 });
  const [{ code }] = await chooseCodes({ code: bare }, platform);
  expect(code.decoders.map(({ name }) => name)).toContain('correlation');
});
